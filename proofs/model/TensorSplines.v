(** LR B-splines on the meshes of TensorMeshes.v (F. Patrizi, arXiv:2110.00880, section 2, has two axes). *)

From Coq Require Import Bool List QArith Qcanon Relations.
From EG Require Import model.Totals model.Splines model.SplineSpace model.TensorMeshes.
Import ListNotations.
Local Open Scope Q_scope.

(** One knot vector for each axis. *)
Definition spline := list (list knot).

Definition knots_along (a : nat) (B : spline) : list knot := nth a B [].

Definition with_knots_along (a : nat) (t : list knot) (B : spline) : spline :=
  map (fun e => if (e =? a)%nat then t else knots_along e B) (seq 0 (length B)).

(** [nested_in] on one axis. *)
Definition knots_nested (inner outer : list knot) : Prop :=
  first_knot outer <= first_knot inner /\ last_knot inner <= last_knot outer /\
  forall z, z = first_knot inner /\ z = first_knot outer \/ z = last_knot inner /\ z = last_knot outer ->
            (occurrences z inner <= occurrences z outer)%nat.

(** Every way to take one item from each list. *)
Fixpoint tuples {A} (options : list (list A)) : list (list A) :=
  match options with [] => [[]] | first :: rest => flat_map (fun t => map (cons t) (tuples rest)) first end.

Section Mesh.
  Variables (s : start) (M : list brick).
  Local Notation axes := (seq 0 (length s)).

  Definition spline_value (B : spline) (x : nat -> Q) : Q :=
    product (fun a => cox_de_boor (degree_of s a) (knots_along a B) (x a)) axes.

  Definition support_has (B : spline) (x : nat -> Q) : Prop :=
    forall a, (a < length s)%nat -> first_knot (knots_along a B) <= x a < last_knot (knots_along a B).

  Definition support_holds (b : brick) (B : spline) : bool :=
    forallb (fun a => Qle_bool (first_knot (knots_along a B)) (brick_low a b) &&
                      Qle_bool (brick_high a b) (last_knot (knots_along a B))) axes.

  Definition start_basis : list spline := tuples (map (fun a => runs (degree_of s a + 2) (start_knots s a)) axes).

  (** Faces of multiplicity above [m] run at [z] on axis [a] across the whole support. *)
  Definition faces_traverse (B : spline) (a : nat) (z : knot) (m : nat) : Prop :=
    (m < occurrences z (start_knots s a))%nat \/
    m = O /\ forall x, support_has B x -> exists b, In b M /\ brick_low a b = z /\
      forall e, (e < length s)%nat -> e <> a -> brick_low e b <= x e < brick_high e b.

  Definition lacks (B : spline) (a : nat) (z : knot) : Prop :=
    let t := knots_along a B in
    (a < length s)%nat /\ first_knot t < z < last_knot t /\ faces_traverse B a z (occurrences z t).

  (** One knot insertion: any B-spline receives any knot that it lacks. *)
  Inductive splitting : list spline -> list spline -> Prop :=
    Splitting before B after a z : lacks B a z ->
      splitting (before ++ B :: after)
                (before ++ map (fun part => with_knots_along a (snd part) B) (split_knots z (knots_along a B))
                        ++ after).

  (** [basis] lists, each once, what some order of knot insertion leaves when no B-spline lacks a knot. *)
  Definition lr_splines (basis : list spline) : Prop :=
    exists S, clos_refl_trans _ splitting start_basis S /\ (forall B a z, In B S -> ~ lacks B a z) /\
              NoDup basis /\ forall B, In B basis <-> In B S.

  (** All that is proved of the LR B-splines of a nested mesh. *)
  Record sound_basis (basis : list spline) : Prop := {
    none_nested : forall B C, In B basis -> In C basis ->
      (forall a, (a < length s)%nat -> knots_nested (knots_along a B) (knots_along a C)) -> B = C;
    full_cover : forall b, In b M ->
      length (filter (support_holds b) basis) = fold_right (fun a n => (S (degree_of s a) * n)%nat) 1%nat axes;
    sums_to_one : forall x, in_start s x -> sum (fun B => spline_value B x) basis == 1;
    basis_on_each_brick : forall b, In b M ->
      is_basis (in_box (bricks s M) b) spline_value (polynomial_on (bricks s M) b) (filter (support_holds b) basis);
    spans_the_splines : is_basis (in_some_box (bricks s M)) spline_value (is_spline (bricks s M)) basis;
    counts_the_dimension : has_dimension (in_some_box (bricks s M)) (is_spline (bricks s M)) (length basis) }.
End Mesh.
