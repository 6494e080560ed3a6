(** The de Rham complex of the spline spaces of one mesh, for any start and any number of axes. The paper has no such
    complex. Nothing here knows of B-splines. *)

From Coq Require Import List QArith Qcanon.
From EG Require Import model.Totals model.SplineSpace model.TensorMeshes model.Degrees.
Import ListNotations.
Local Open Scope Q_scope.

(** [q h] tends to [v] as h falls to 0. *)
Definition tends (q : Q -> Q) (v : Q) : Prop :=
  forall epsilon, 0 < epsilon -> exists delta, 0 < delta /\ forall h, 0 < h < delta -> - epsilon < q h - v < epsilon.

(** [g] is the derivative of [f] along axis [a]. Boxes are half-open, so it is taken from above. *)
Definition partial_derivative (s : start) (a : nat) (f g : (nat -> Q) -> Q) : Prop :=
  forall x, in_start s x -> tends (fun h => (f (fun e => if (e =? a)%nat then x a + h else x e) - f x) / h) (g x).

(** A set of axes, as one flag for each. It names the component of a form that has dx for just those axes. *)
Notation axis_set := (list bool).
Definition has_axis (K : axis_set) (a : nat) : bool := nth a K false.

Fixpoint set_axis (a : nat) (flag : bool) (K : axis_set) : axis_set :=
  match K, a with [], _ => [] | _ :: K, O => flag :: K | first :: K, S a => first :: set_axis a flag K end.

(** -1 for each axis of [K] before [a]. *)
Definition wedge_sign (a : nat) (K : axis_set) : Q := product (fun flag : bool => if flag then -1 else 1) (firstn a K).

(** Component [K] of the exterior derivative, where [D a J] is the derivative of component [J] along [a]. *)
Definition exterior (D : nat -> axis_set -> Q) (K : axis_set) : Q :=
  sum (fun a => if has_axis K a then wedge_sign a K * D a (set_axis a false K) else 0) (seq 0 (length K)).

(** A form has components of all degrees at once. The derivative takes those of degree k to those of degree k + 1,
    so a statement on such forms holds for each degree apart. *)
Definition form := axis_set -> (nat -> Q) -> Q.

Section Complex.
  Variables (s : start) (M : list brick).

  (** The splines are continuous: the degrees are at least 1, and no inner line has a multiplicity above the degree. *)
  Definition continuous_start : Prop := forall a (z : Q), (a < length s)%nat ->
    axis_low (axis_of s a) < z < axis_high (axis_of s a) -> (multiplicity_at s a z <= degree_of s a)%nat.

  (** The same lines, with the degree lower by one on the axes of [K]. *)
  Definition component_start (K : axis_set) : start := lowered s (fun a => degree_of s a - Nat.b2n (has_axis K a))%nat.

  Definition spline_form (omega : form) : Prop :=
    forall K, length K = length s -> is_spline (bricks (component_start K) M) (omega K).

  (** [eta] is the exterior derivative of [omega]. *)
  Definition has_derivative (omega eta : form) : Prop := exists D : nat -> form, forall K, length K = length s ->
    (forall a, (a < length s)%nat -> has_axis K a = false -> partial_derivative s a (omega K) (D a K)) /\
    forall x, in_start s x -> eta K x == exterior (fun a J => D a J x) K.

  Definition is_closed (omega : form) : Prop := has_derivative omega (fun _ _ => 0).

  (** Every closed form is the derivative of a form, plus a constant in degree 0. *)
  Definition complex_is_exact : Prop := forall omega, spline_form omega -> is_closed omega -> exists eta constant,
    spline_form eta /\ has_derivative eta (fun K x => omega K x - if existsb (fun flag => flag) K then 0 else constant).
End Complex.
