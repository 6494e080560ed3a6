(** B-splines, knot insertion and LR B-splines (F. Patrizi, arXiv:2110.00880, section 2). *)

From Coq Require Import Bool List ZArith QArith Qcanon Relations Sorted.
From EG Require Import model.Boxes model.Meshes.
Import ListNotations.
Local Open Scope Q_scope.

Definition Qlt_bool (u v : Q) : bool := negb (Qle_bool v u).

(** * One variable *)

(** Knots are rationals in lowest terms, so that equal B-splines are equal terms. *)
Notation knot := Qc.

Definition ascending (t : list knot) : Prop := StronglySorted (fun a b : knot => a <= b) t.
Definition first_knot (t : list knot) : knot := hd (Q2Qc 0) t.
Definition last_knot (t : list knot) : knot := last t (Q2Qc 0).
Definition occurrences (z : knot) (t : list knot) : nat := count_occ Qc_eq_dec t z.

(** The Cox-de Boor recursion on p + 2 knots. Intervals are half-open, and a term with an empty
    interval vanishes because division by 0 gives 0. *)
Fixpoint cox_de_boor (p : nat) (t : list knot) (x : Q) : Q :=
  match p with
  | O => if Qle_bool (first_knot t) x && negb (Qle_bool (last_knot t) x) then 1 else 0
  | S p =>
      let term u := cox_de_boor p u x / (last_knot u - first_knot u) in
      (x - first_knot t) * term (removelast t) + (last_knot t - x) * term (tl t)
  end.

Fixpoint insert_knot (z : knot) (t : list knot) : list knot :=
  match t with
  | [] => [z]
  | k :: rest => if Qle_bool z k then z :: t else k :: insert_knot z rest
  end.

(** Knot insertion: the two B-splines that replace the one on [t], with their coefficients. *)
Definition split_knots (z : knot) (t : list knot) : list (Q * list knot) :=
  let low := removelast (insert_knot z t) in
  let high := tl (insert_knot z t) in
  [((z - first_knot low) / (last_knot low - first_knot low), low);
   ((last_knot high - z) / (last_knot high - first_knot high), high)].

(** Every run of [n] consecutive knots. *)
Fixpoint runs (n : nat) (t : list knot) : list (list knot) :=
  match t with
  | [] => []
  | _ :: rest => if (n <=? length t)%nat then firstn n t :: runs n rest else []
  end.

(** The knots [low] and [high] repeated p + 1 times, and [inner] between them. *)
Definition open_knots (p : nat) (low : knot) (inner : list knot) (high : knot) : list knot :=
  repeat low (S p) ++ inner ++ repeat high (S p).

(** * Two variables *)

Record bspline := BSpline { x_knots : list knot; y_knots : list knot }.

Definition knots (a : axis) (B : bspline) : list knot := match a with X => x_knots B | Y => y_knots B end.

Definition with_knots (a : axis) (t : list knot) (B : bspline) : bspline :=
  match a with X => BSpline t (y_knots B) | Y => BSpline (x_knots B) t end.

Definition bspline_eq_dec (B C : bspline) : {B = C} + {B <> C}.
Proof. decide equality; apply (list_eq_dec Qc_eq_dec). Defined.

(** The degree on an axis is the number of knots less 2. *)
Definition value (B : bspline) (x y : Q) : Q :=
  cox_de_boor (length (x_knots B) - 2) (x_knots B) x * cox_de_boor (length (y_knots B) - 2) (y_knots B) y.

(** The support is [support_lower X B, support_upper X B] x [support_lower Y B, support_upper Y B]. *)
Definition support_lower (a : axis) (B : bspline) : knot := first_knot (knots a B).
Definition support_upper (a : axis) (B : bspline) : knot := last_knot (knots a B).

Definition covers (B : bspline) (b : box) : bool :=
  forallb (fun a => Qle_bool (support_lower a B) (lower a b) && Qle_bool (upper a b) (support_upper a B)) [X; Y].

Definition tensor_basis (p1 p2 : nat) (xs ys : list knot) : list bspline :=
  flat_map (fun x => map (BSpline x) (runs (p2 + 2) ys)) (runs (p1 + 2) xs).

(** Section 2.2: the support of [inner] lies in that of [outer], and where the two share an edge,
    [inner] repeats that knot no more often than [outer]. *)
Definition nested_in (inner outer : bspline) : Prop :=
  forall a,
    support_lower a outer <= support_lower a inner /\ support_upper a inner <= support_upper a outer /\
    forall z, z = support_lower a inner /\ z = support_lower a outer \/
              z = support_upper a inner /\ z = support_upper a outer ->
              (occurrences z (knots a inner) <= occurrences z (knots a outer))%nat.

(** The non-nested-support property. *)
Definition N2S (basis : list bspline) : Prop :=
  forall B C, In B basis -> In C basis -> nested_in B C -> B = C.

(** * Weighted B-splines *)

(** A formal sum. A B-spline may occur more than once; its weights then add. *)
Definition weighted := list (Q * bspline).

Definition unit_weights (basis : list bspline) : weighted := map (pair 1) basis.

Definition weighted_sum (f : bspline -> Q) (S : weighted) : Q :=
  fold_right (fun term sum => fst term * f (snd term) + sum) 0 S.

Definition weight_in (S : weighted) (B : bspline) : Q :=
  weighted_sum (fun C => if bspline_eq_dec B C then 1 else 0) S.

Definition sum_at (S : weighted) (x y : Q) : Q := weighted_sum (fun B => value B x y) S.

(** What becomes of [w] times [B] when the knot [z] is inserted on axis [a]. *)
Definition split_bspline (a : axis) (z : knot) (w : Q) (B : bspline) : weighted :=
  map (fun part => (w * fst part, with_knots a (snd part) B)) (split_knots z (knots a B)).

(** * LR B-splines *)

(** The segment on which coordinate [line_axis] is [position] and the other runs from [line_start] to
    [line_end]. Segments may abut or overlap; where they overlap the greatest multiplicity counts. *)
Record line := Line { line_axis : axis; position : knot; line_start : Q; line_end : Q; multiplicity : nat }.

(** Lines of multiplicity above [m] run at [z] on axis [a] from one side of the support of [B] to the other. *)
Definition traversed (lines : list line) (B : bspline) (a : axis) (z : knot) (m : nat) : Prop :=
  forall v : Q, support_lower (other a) B <= v < support_upper (other a) B ->
    exists l, In l lines /\ line_axis l = a /\ position l = z /\
              line_start l <= v < line_end l /\ (m < multiplicity l)%nat.

(** The knot grid of [B] is part of the mesh, multiplicities included. *)
Definition lies_on (lines : list line) (B : bspline) : Prop :=
  forall a z m, (m < occurrences z (knots a B))%nat -> traversed lines B a z m.

(** The mesh traverses the interior of the support at [z] more often than [B] has that knot. *)
Definition lacks_knot (lines : list line) (B : bspline) (a : axis) (z : knot) : Prop :=
  support_lower a B < z < support_upper a B /\ support_lower (other a) B < support_upper (other a) B /\
  traversed lines B a z (occurrences z (knots a B)).

Definition minimal_support (lines : list line) (B : bspline) : Prop :=
  forall a z, ~ lacks_knot lines B a z.

(** One knot insertion: any B-spline receives any knot that it lacks. *)
Inductive insertion (lines : list line) : weighted -> weighted -> Prop :=
  Insertion before w B after a z :
    lacks_knot lines B a z ->
    insertion lines (before ++ (w, B) :: after) (before ++ split_bspline a z w B ++ after).

Definition insertions (lines : list line) : weighted -> weighted -> Prop :=
  clos_refl_trans weighted (insertion lines).

(** [S] is what knot insertion makes of [start], in some order, once every B-spline has minimal support. *)
Definition lr_bsplines (lines : list line) (start : list bspline) (S : weighted) : Prop :=
  insertions lines (unit_weights start) S /\ forall w B, In (w, B) S -> minimal_support lines B.

(** * The LR B-splines of a tree of boxes *)

Definition root_knots (s : setting) (a : axis) : list knot :=
  let at_integer i := Q2Qc (inject_Z i) in
  open_knots (degree s a) (at_integer 0%Z)
    (map at_integer (range 1 (Z.to_nat (roots s a - 1)))) (at_integer (roots s a)).

Definition root_basis (s : setting) : list bspline :=
  tensor_basis (degree s X) (degree s Y) (root_knots s X) (root_knots s Y).

(** The edges of the roots: the boundary has full multiplicity, the others are simple. *)
Definition root_lines (s : setting) (a : axis) : list line :=
  map (fun i => Line a (Q2Qc (inject_Z i)) 0 (inject_Z (roots s (other a)))
                     (if (i =? 0)%Z || (i =? roots s a)%Z then S (degree s a) else 1%nat))
      (range 0 (Z.to_nat (roots s a + 1))).

Definition halving_line (b : box) : line :=
  let a := cut_axis (level b) in
  Line a (Q2Qc (lower a (child 1 b))) (lower (other a) b) (upper (other a) b) 1.

Definition mesh_lines (s : setting) (M : mesh) : list line :=
  root_lines s X ++ root_lines s Y ++ map halving_line (halved_boxes M).

Definition lr_bsplines_of (s : setting) (M : mesh) : weighted -> Prop :=
  lr_bsplines (mesh_lines s M) (root_basis s).

(** [basis] lists the B-splines that knot insertion gives, whatever their weights. *)
Definition is_lr_basis (s : setting) (M : mesh) (basis : list bspline) : Prop :=
  exists S, lr_bsplines_of s M S /\ forall B, In B basis <-> In B (map snd S).
