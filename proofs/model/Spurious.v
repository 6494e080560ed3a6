(** Spurious lines (F. Patrizi, arXiv:2110.00880, Remark 3.2) for any start and any number of axes, and the
    columns by which one can tell from the mesh alone that there are none. *)

From Coq Require Import List QArith Qcanon.
From EG Require Import model.Splines model.SplineSpace model.TensorMeshes model.TensorSplines model.Faces.
Import ListNotations.
Local Open Scope Q_scope.

(** [B] has the knot [z] more than [m] times on axis [a], and its support holds [x] on the other axes. *)
Definition in_knot_grid (s : start) (B : spline) (a : nat) (z : knot) (x : nat -> Q) (m : nat) : Prop :=
  (m < occurrences z (knots_along a B))%nat /\
  forall e, (e < length s)%nat -> e <> a -> first_knot (knots_along e B) <= x e < last_knot (knots_along e B).

(** Every point of every face lies in the knot grid of some function, with the face's multiplicity. *)
Definition no_spurious_faces (s : start) (M : list brick) (basis : list spline) : Prop :=
  forall a z x m, on_faces s (mesh_faces s M) a z x m -> exists B, In B basis /\ in_knot_grid s B a z x m.

(** A column of level l is one cell of that level along the axis that it cuts, times the support of one
    B-spline of that level on every other axis. It is written as a brick of level l. *)
Definition is_column (s : start) (c : brick) : Prop :=
  forall a, (a < length s)%nat ->
    let lines := grid s (brick_level c) a in
    if (a =? axis_cut s (brick_level c))%nat then is_span lines (brick_low a c) (brick_high a c)
    else exists t, In t (runs (degree_of s a + 2) lines) /\
                   brick_low a c = first_knot t /\ brick_high a c = last_knot t.

(** [x] lies in a column of level [l] whose cells are all halved. *)
Definition in_split_column (s : start) (M : list brick) (l : nat) (x : nat -> Q) : Prop :=
  exists c, brick_level c = l /\ is_column s c /\ halved_in s M c /\ in_box (bricks s M) c x.

(** Every halved box lies in a split column. The halved boxes at [x] are those of the levels below its brick's. *)
Definition split_by_columns (s : start) (M : list brick) : Prop :=
  forall b x l, In b M -> in_box (bricks s M) b x -> (l < brick_level b)%nat -> in_split_column s M l x.
