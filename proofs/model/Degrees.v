(** Other degrees on one mesh. The paper has one bidegree. *)

From Coq Require Import List QArith Qcanon Relations.
From EG Require Import model.Totals model.Splines model.SplineSpace model.TensorMeshes model.TensorSplines.
Import ListNotations.
Local Open Scope Q_scope.

(** The lines of [s] with other degrees. An inner line of multiplicity m on axis a gets the multiplicity [count a m]. *)
Definition with_degrees (s : start) (degree : nat -> nat) (count : nat -> nat -> nat) : start :=
  map (fun a => let x := axis_of s a in
                let copies z := repeat z (count a (occurrences z (inner_knots x))) in
                StartAxis (degree a) (axis_low x) (flat_map copies (nodup Qc_eq_dec (inner_knots x))) (axis_high x))
      (seq 0 (length s)).

(** Degree [q a] on axis a. Lines keep their multiplicities, as far as that degree allows. *)
Definition lowered (s : start) (q : nat -> nat) : start := with_degrees s q (fun a m => Nat.min m (S (q a))).

(** The degree and the multiplicity of every line are higher by [k a] on axis a. *)
Definition elevated (s : start) (k : nat -> nat) : start :=
  with_degrees s (fun a => degree_of s a + k a)%nat (fun a m => m + k a)%nat.

(** TensorSplines.v takes the faces that halving makes to be simple. Here they are raised too. *)
Section Raised.
  Variables (s : start) (k : nat -> nat) (M : list brick).
  Local Notation axes := (seq 0 (length s)).
  Local Notation value := (spline_value (elevated s k)).

  Definition raised_bricks : layout nat brick :=
    Layout axes (fun a => degree_of s a + k a)%nat M (fun a b => brick_low a b) (fun a b => brick_high a b)
           (fun a z => multiplicity_at s a z + k a)%nat.

  Definition raised_lacks (B : spline) (a : nat) (z : knot) : Prop :=
    let t := knots_along a B in
    (a < length s)%nat /\ first_knot t < z < last_knot t /\ faces_traverse s M B a z 0 /\
    (occurrences z t < multiplicity_at s a z + k a)%nat.

  Inductive raised_splitting : list spline -> list spline -> Prop :=
    RaisedSplitting before B after a z : raised_lacks B a z ->
      raised_splitting (before ++ B :: after)
        (before ++ map (fun part => with_knots_along a (snd part) B) (split_knots z (knots_along a B)) ++ after).

  (** As [lr_splines]. *)
  Definition raised_lr_splines (basis : list spline) : Prop :=
    exists S, clos_refl_trans _ raised_splitting (start_basis (elevated s k)) S /\
              (forall B a z, In B S -> ~ raised_lacks B a z) /\ NoDup basis /\ forall B, In B basis <-> In B S.

  (** As [sound_basis]. *)
  Record sound_raised_basis (basis : list spline) : Prop := {
    raised_none_nested : forall B C, In B basis -> In C basis ->
      (forall a, (a < length s)%nat -> knots_nested (knots_along a B) (knots_along a C)) -> B = C;
    raised_cover : forall b, In b M ->
      length (filter (support_holds s b) basis) = fold_right (fun a n => (S (degree_of s a + k a) * n)%nat) 1%nat axes;
    raised_sum : forall x, in_start s x -> sum (fun B => value B x) basis == 1;
    raised_on_each_brick : forall b, In b M ->
      is_basis (in_box raised_bricks b) value (polynomial_on raised_bricks b) (filter (support_holds s b) basis);
    raised_spans : is_basis (in_some_box raised_bricks) value (is_spline raised_bricks) basis;
    raised_dimension : has_dimension (in_some_box raised_bricks) (is_spline raised_bricks) (length basis) }.
End Raised.
