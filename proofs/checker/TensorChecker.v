(** Plain tests that bricks make a mesh, and a nested one. The model's grader is defined by the second.

    Their time is quadratic in the size of the mesh, and they build the whole grid of each level on each axis.
    scripts/certify runs Certify.v instead. *)

From Coq Require Import Bool List QArith Qcanon.
From EG Require Import model.Splines model.Strategy model.TensorMeshes model.TensorSplines tensor.Traversal
  tensor.Splitting checker.Checker.
Import ListNotations.
Local Open Scope lazy_bool_scope.

Inductive tensor_fault :=
| NotAnOpenStart
| NotACell (b : brick)
| Overlapping (b : brick)
| Uncovered (b : brick)
| TooSteep (coarse fine : brick).

Fixpoint first_of {A F} (fault : A -> option F) (items : list A) : option F :=
  match items with [] => None | item :: rest => fault item or_else first_of fault rest end.

Definition unless {F} (test : bool) (fault : F) : option F := if test then None else Some fault.

Fixpoint is_ascending (t : list knot) : bool :=
  match t with u :: (v :: _) as rest => Qle_bool u v &&& is_ascending rest | _ => true end.

Definition spans_knots (t : list knot) (u v : knot) : bool :=
  existsb (Qc_eq_bool u) t &&& existsb (Qc_eq_bool v) t &&& Qlt_bool u v &&&
  forallb (fun z : knot => Qle_bool z u ||| Qle_bool v z) t.

Section Checker.
  Variables (s : start) (M : list brick).
  Let axes := seq 0 (length s).

  Definition is_open : bool :=
    negb (length s =? 0)%nat &&&
    forallb (fun a => let t := start_knots s a in
                      is_ascending t &&& forallb (fun z => (occurrences z t <=? S (degree_of s a))%nat) t) axes.

  Definition deepest : nat := list_max (map brick_level M).

  Definition with_side (a : nat) (side : knot * knot) (b : brick) : brick :=
    Brick (S (brick_level b)) (map (fun e => if (e =? a)%nat then side else (brick_low e b, brick_high e b)) axes).

  Definition encloses (b c : brick) : bool :=
    forallb (fun a => Qle_bool (brick_low a c) (brick_low a b) &&& Qle_bool (brick_high a b) (brick_high a c)) axes.

  Fixpoint uncovered (fuel : nat) (among : list brick) (b : brick) : option tensor_fault :=
    let near := overlapping s b among in
    if existsb (encloses b) near then None
    else match fuel, near with
         | S fuel, _ :: _ =>
             let a := axis_cut s (brick_level b) in
             let z := midpoint (brick_low a b) (brick_high a b) in
             first_of (uncovered fuel near) [with_side a (brick_low a b, z) b; with_side a (z, brick_high a b) b]
         | _, _ => Some (Uncovered b)
         end.

  Definition root_bricks : list brick := map (Brick 0) (tuples (map (fun a => knot_spans (start_knots s a)) axes)).

  (** The p + 1 lines of [t] on either side of [c]. *)
  Definition lines_beside (t : list knot) (a : nat) (c : brick) : list knot :=
    firstn (S (degree_of s a)) (rev_append (filter (fun z : knot => Qle_bool z (brick_low a c)) t) []) ++
    firstn (S (degree_of s a)) (filter (fun z : knot => Qlt_bool (brick_low a c) z && Qle_bool (brick_high a c) z) t).

  Definition separates (a : nat) (b c : brick) (z : knot) : bool :=
    (Qle_bool (brick_high a b) z &&& Qle_bool z (brick_low a c)) |||
      (Qle_bool (brick_high a c) z &&& Qle_bool z (brick_low a b)).

  (** A brick above level l that is too near [c] along the axis that level l cuts; [t] is that level's grid. *)
  Definition too_steep (c : brick) (l : nat) (t : list knot) : option tensor_fault :=
    let a := axis_cut s l in
    let beside := lines_beside t a c in
    first_of (fun b => unless (negb (forallb (fun e => (e =? a)%nat ||| overlap_on b c e) axes) |||
      (brick_level b <=? l)%nat |||
                               (degree_of s a <? length (filter (separates a b c) beside))%nat) (TooSteep c b)) M.

  Definition all_grids : list (list (list knot)) := map (fun l => map (grid s l) axes) (seq 0 (S deepest)).

  Definition mesh_fault : option tensor_fault :=
    unless is_open NotAnOpenStart or_else
    let grids := all_grids in
    let grid_of l a := nth a (nth l grids []) [] in
    first_of (fun b => unless (forallb (fun a =>
      spans_knots (grid_of (brick_level b) a) (brick_low a b) (brick_high a b)) axes)
                              (NotACell b)) M or_else
    first_of (fun b => unless (length (overlapping s b M) <=? 1)%nat (Overlapping b)) M or_else
    first_of (uncovered deepest M) root_bricks.

  Definition too_coarse (grids : list (list (list knot))) (c : brick) : option tensor_fault :=
    first_of (fun l => too_steep c l (nth (axis_cut s l) (nth l grids []) [])) (seq (S (brick_level c)) (length s)).

  Definition grading_fault : option tensor_fault := first_of (too_coarse all_grids) M.
End Checker.
