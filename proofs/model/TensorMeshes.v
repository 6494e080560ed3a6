(** Meshes that grow from any open tensor mesh, on any number of axes. The paper has two axes and equal squares.

    Axes are numbered from 0 in the order in which they are cut, and level l cuts axis l mod d. A box is called
    a brick here, and a mesh is the list of its bricks. *)

From Coq Require Import Bool List QArith Qcanon.
From EG Require Import model.Splines model.SplineSpace.
Import ListNotations.
Local Open Scope Q_scope.

(** * The start *)

Record start_axis := StartAxis { axis_degree : nat; axis_low : knot; inner_knots : list knot; axis_high : knot }.

Definition start := list start_axis.

Definition axis_of (s : start) (a : nat) : start_axis := nth a s (StartAxis 0 0%Qc [] 0%Qc).
Definition degree_of (s : start) (a : nat) : nat := axis_degree (axis_of s a).

Definition start_knots (s : start) (a : nat) : list knot :=
  let x := axis_of s a in open_knots (axis_degree x) (axis_low x) (inner_knots x) (axis_high x).

(** There is an axis, and on each the knots ascend, none more than p + 1 times. *)
Definition open_start (s : start) : Prop :=
  s <> [] /\ forall a, (a < length s)%nat ->
    ascending (start_knots s a) /\ forall z, (occurrences z (start_knots s a) <= S (degree_of s a))%nat.

Definition in_start (s : start) (x : nat -> Q) : Prop :=
  forall a, (a < length s)%nat -> axis_low (axis_of s a) <= x a < axis_high (axis_of s a).

(** * The tensor grid of each level *)

Definition midpoint (u v : knot) : knot := Q2Qc ((u + v) * (1 # 2)).

Fixpoint bisect (t : list knot) : list knot :=
  match t with
  | u :: (v :: _) as rest => if Qlt_bool u v then u :: midpoint u v :: bisect rest else u :: bisect rest
  | _ => t
  end.

Definition axis_cut (s : start) (l : nat) : nat := l mod length s.

Fixpoint grid (s : start) (l a : nat) : list knot :=
  match l with
  | O => start_knots s a
  | S l => if (axis_cut s l =? a)%nat then bisect (grid s l a) else grid s l a
  end.

(** * Meshes *)

Record brick := Brick { brick_level : nat; brick_sides : list (knot * knot) }.

Definition brick_low (a : nat) (b : brick) : knot := fst (nth a (brick_sides b) (0%Qc, 0%Qc)).
Definition brick_high (a : nat) (b : brick) : knot := snd (nth a (brick_sides b) (0%Qc, 0%Qc)).

(** A face has the multiplicity of the start's knot there, and otherwise 1. *)
Definition multiplicity_at (s : start) (a : nat) (z : Q) : nat := Nat.max 1 (occurrences (Q2Qc z) (start_knots s a)).

Definition bricks (s : start) (M : list brick) : layout nat brick :=
  Layout (seq 0 (length s)) (degree_of s) M (fun a b => brick_low a b) (fun a b => brick_high a b) (multiplicity_at s).

(** [u] and [v] are neighbouring values of [t]. *)
Definition is_span (t : list knot) (u v : knot) : Prop :=
  In u t /\ In v t /\ u < v /\ forall z : knot, In z t -> z <= u \/ v <= z.

(** Each brick is a cell of the grid of its level, and they tile the domain. *)
Record is_mesh (s : start) (M : list brick) : Prop := {
  start_is_open : open_start s;
  bricks_are_cells : forall b a, In b M -> (a < length s)%nat ->
    is_span (grid s (brick_level b) a) (brick_low a b) (brick_high a b);
  bricks_cover : forall x, in_start s x -> in_some_box (bricks s M) x;
  bricks_disjoint : forall b c x, In b M -> In c M -> in_box (bricks s M) b x -> in_box (bricks s M) c x -> b = c }.

(** [N] has every face of [M]. *)
Definition finer_mesh (s : start) (N M : list brick) : Prop :=
  forall b c x, In b M -> In c N -> in_box (bricks s M) b x -> in_box (bricks s N) c x ->
    (brick_level b <= brick_level c)%nat.

(** All the bricks of [M] that meet [b] are finer than it. *)
Definition halved_in (s : start) (M : list brick) (b : brick) : Prop :=
  forall c x, In c M -> in_box (bricks s M) b x -> in_box (bricks s M) c x -> (brick_level b < brick_level c)%nat.

(** The knots that one crosses from [u] to [v], with their multiplicities. *)
Definition knots_between (t : list knot) (u v : Q) : list knot :=
  filter (fun z : knot => xorb (Qle_bool z u) (Qle_bool z v)) t.

(** Where a cell of level l is halved, the mesh has level l or more along the axis of that cut, out to the
    (p + 1)-th line of that level's grid. *)
Definition nested_mesh (s : start) (M : list brick) : Prop :=
  forall l b c x y, In b M -> In c M -> in_box (bricks s M) b x -> in_box (bricks s M) c y ->
    let a := axis_cut s l in
    (forall e, (e < length s)%nat -> e <> a -> x e == y e) ->
    (l < brick_level b -> length (knots_between (grid s l a) (x a) (y a)) <= degree_of s a -> l <= brick_level c)%nat.

(** How often axis [a] has been cut by level [l]. *)
Definition times_cut (s : start) (l a : nat) : nat := l / length s + if (a <? l mod length s)%nat then 1 else 0.
