(** A1 and A2 for any start, as the verdicts [a1] and [a2] report them. On equal squares r = g = 1, which gives
    the bounds 5/2 and 4 of Rectangles.v. *)

From Coq Require Import List QArith Qcanon.
From EG Require Import model.Totals model.Splines model.SplineSpace model.TensorMeshes.
Local Open Scope Q_scope.

Definition side_length (a : nat) (b : brick) : Q := brick_high a b - brick_low a b.
Definition brick_volume (s : start) (b : brick) : Q := product (fun a => side_length a b) (seq 0 (length s)).

(** No side of a root is more than [r] times a side of a root on another axis. *)
Definition aspect_at_most (s : start) (r : Q) : Prop :=
  1 <= r /\ forall a e (u v u' v' : knot), (a < length s)%nat -> (e < length s)%nat -> a <> e ->
    is_span (start_knots s a) u v -> is_span (start_knots s e) u' v' -> v - u <= r * (v' - u').

(** Spans that meet at a knot of less than full multiplicity differ by a factor of at most [g]. *)
Definition growth_at_most (s : start) (g : Q) : Prop :=
  1 <= g /\ forall a (u z v : knot), (a < length s)%nat ->
    is_span (start_knots s a) u z -> is_span (start_knots s a) z v -> (multiplicity_at s a z <= degree_of s a)%nat ->
    v - z <= g * (z - u) /\ z - u <= g * (v - z).

(** No side is more than 2r times another. The second bound is, in the plane, that on diam^2 / area. *)
Definition scaled_A1 (s : start) (M : list brick) : Prop :=
  forall r b a e, aspect_at_most s r -> In b M -> (a < length s)%nat -> (e < length s)%nat -> a <> e ->
    let w := side_length a b in let h := side_length e b in
    w <= 2 * r * h /\ w * w + h * h <= (2 * r + / (2 * r)) * (w * h).

(** Across a face of less than full multiplicity, volumes differ by a factor of at most 2^d g. *)
Definition scaled_A2 (s : start) (M : list brick) : Prop :=
  forall g a b c, growth_at_most s g -> In b M -> In c M -> share_face (bricks s M) a b c ->
    (multiplicity_at s a (brick_low a c) <= degree_of s a)%nat ->
    brick_volume s b <= power 2 (length s) * g * brick_volume s c /\
    brick_volume s c <= power 2 (length s) * g * brick_volume s b.
