(** The blossom of a polynomial of degree p: the symmetric function of p arguments, affine in each, that
    equals the polynomial where they coincide. At a B-spline's inner knots it gives that B-spline's coefficient. *)

From Coq Require Import List QArith Lia Lqa Permutation.
From EG Require Import model.SplineSpace splines.Sums space.Polynomials.
Import ListNotations.
Local Open Scope Q_scope.

(** The sum of [g k] times the k-th elementary symmetric function of [us]. *)
Fixpoint symmetric (g : nat -> Q) (us : list Q) : Q :=
  match us with [] => g O | u :: us => symmetric g us + u * symmetric (fun k => g (S k)) us end.

Fixpoint binomial (n k : nat) : Q :=
  match n, k with _, O => 1 | O, S _ => 0 | S n, S k => binomial n k + binomial n (S k) end.

Definition blossom (us : list Q) (g : nat -> Q) : Q := symmetric (fun k => g k / binomial (length us) k) us.

Lemma binomial_sign n : forall k, ((k <= n)%nat -> 0 < binomial n k) /\ ((n < k)%nat -> binomial n k == 0).
Proof.
  induction n as [|n IH]; intros [|k]; cbn [binomial]; try (split; intros; lia || lra).
  destruct (IH k) as (A & B), (IH (S k)) as (C & D). split; intros.
  - specialize (A ltac:(lia)). destruct (le_lt_dec (S k) n) as [?%C | ?%D]; lra.
  - now rewrite B, D by lia.
Qed.

Lemma symmetric_ext us : forall g h, (forall k, (k <= length us)%nat -> g k == h k) -> symmetric g us == symmetric h us.
Proof.
  induction us as [|u us IH]; intros g h E; cbn in *; [now apply E|].
  rewrite (IH g h), (IH (fun k => g (S k)) (fun k => h (S k))); [easy | |]; intros; apply E; lia.
Qed.

Lemma symmetric_linear u v us : forall g h,
  symmetric (fun k => u * g k + v * h k) us == u * symmetric g us + v * symmetric h us.
Proof. induction us as [|w us IH]; intros g h; cbn; [|rewrite !IH]; ring. Qed.

Lemma symmetric_first u us g : symmetric g (u :: us) == symmetric (fun k => 1 * g k + u * g (S k)) us.
Proof. rewrite symmetric_linear. cbn. ring. Qed.

Lemma symmetric_last u us : forall g, symmetric g (us ++ [u]) == symmetric g (u :: us).
Proof. induction us as [|w us IH]; intros g; [easy|]. cbn [app symmetric]. rewrite !IH. cbn. ring. Qed.

Lemma symmetric_diagonal x p : forall g, symmetric g (repeat x p) == horner (S p) (fun k => binomial p k * g k) x.
Proof.
  induction p as [|p IH]; intros g; [cbn; ring|]. cbn [repeat symmetric]. rewrite !IH.
  change (horner (S (S p)) ?h x) with (h O + x * horner (S p) (fun k => h (S k)) x). cbn [binomial].
  rewrite (horner_ext (S p) (fun k => (_ + _) * _)
             (fun k => 1 * (binomial p k * g (S k)) + 1 * (binomial p (S k) * g (S k)))) by (intros; ring).
  rewrite horner_linear, (horner_last p (fun k => binomial p (S k) * _)), (proj2 (binomial_sign p (S p))) by lia.
  cbn [horner]. replace (binomial p 0) with 1 by now destruct p. ring.
Qed.

Lemma symmetric_around z p : forall g us, length us = p -> symmetric g us ==
  symmetric (fun k => symmetric (fun i => g (k + i)%nat) (repeat z (p - k))) (map (fun u => u - z) us).
Proof.
  induction p as [|p IH]; intros g [|u us] size; try easy. injection size as size.
  transitivity (symmetric g (z :: us) + (u - z) * symmetric (fun k => g (S k)) us); [cbn; ring|].
  rewrite symmetric_first, !(IH _ us size). cbn [map symmetric]. apply Qplus_comp; [|easy].
  apply symmetric_ext. rewrite map_length. intros k ?. replace (S p - k)%nat with (S (p - k)) by lia.
  cbn [repeat]. rewrite symmetric_first. apply symmetric_ext. intros i _. now rewrite Nat.add_succ_r.
Qed.

Lemma blossom_linear us : linear (S (length us)) (blossom us).
Proof.
  unfold blossom. split.
  - intros g zero. rewrite (symmetric_ext us _ (fun k => 0 * g k + 0 * g k)), symmetric_linear; [ring|].
    intros k ?. rewrite zero by lia. unfold Qdiv. ring.
  - intros. rewrite <- symmetric_linear. apply symmetric_ext. intros. unfold Qdiv. ring.
Qed.

Lemma blossom_diagonal p g x : symmetric (fun k => g k / binomial p k) (repeat x p) == horner (S p) g x.
Proof.
  rewrite symmetric_diagonal. apply horner_ext. intros k ?. field. pose proof (proj1 (binomial_sign p k) ltac:(lia)).
  lra.
Qed.

Definition unit_polynomial (k : nat) : Q := match k with O => 1 | S _ => 0 end.

Lemma unit_polynomial_value p x : horner (S p) unit_polynomial x == 1.
Proof. cbn. rewrite horner_zero by easy. ring. Qed.

Definition differing (z : Q) (us : list Q) : nat := length (filter (fun u => negb (Qeq_bool u z)) us).

Lemma symmetric_vanishes z us : forall g, (forall k, (k <= differing z us)%nat -> g k == 0) ->
  symmetric g (map (fun u => u - z) us) == 0.
Proof.
  unfold differing. induction us as [|u us IH]; intros g zero; cbn in *; [now apply zero|].
  destruct (Qeq_bool u z) eqn:same; cbn in zero.
  - apply Qeq_bool_iff in same. rewrite IH, same by easy. ring.
  - rewrite !IH by (intros; apply zero; lia). ring.
Qed.

Lemma blossom_unit us : blossom us unit_polynomial == 1.
Proof.
  unfold blossom. rewrite (symmetric_ext us _ unit_polynomial) by (intros [|k] _; [now destruct (length us) | easy]).
  induction us as [|u us IH]; [easy|]. cbn. rewrite IH.
  rewrite (symmetric_ext us _ (fun k => 0 * 0 + 0 * 0)), (symmetric_linear 0 0 us (fun _ => 0) (fun _ => 0)) by easy.
  ring.
Qed.

(** A zero of order [k] at [z] kills the blossom if fewer than [k] of its arguments differ from [z]. *)
Theorem blossom_vanishes us g k z n :
  vanishes_to k z n (horner (S (length us)) g) -> (differing z us < k)%nat -> blossom us g == 0.
Proof.
  intros (r & (r' & E') & E) few. set (p := length us) in *. unfold blossom. rewrite (symmetric_around z p) by easy.
  fold p. set (h := fun k : nat => symmetric _ (repeat z (p - k))). apply symmetric_vanishes. intros i ?.
  assert (differing z us <= p)%nat.
  { unfold differing, p. clear. induction us as [|u us IH]; cbn; [|destruct negb; cbn]; lia. }
  enough (binomial p i * h i == 0) by (pose proof (proj1 (binomial_sign p i) ltac:(lia)); nra).
  apply (low_coefficients_vanish n _ k (order_shift n z r') (S p) (fun i => binomial p i * h i)); try lia.
  intros x. rewrite <- E', <- (horner_proper _ _ (x + z - z) x), <- symmetric_diagonal by ring.
  rewrite <- (power_proper (x + z - z) x ltac:(ring) k k eq_refl), <- E, <- blossom_diagonal.
  rewrite (symmetric_around z p _ (repeat (x + z) p)) by apply repeat_length. fold h.
  enough (forall m, map (fun u => u - z) (repeat (x + z) m) = repeat (x + z - z) m) as -> by easy.
  induction m; cbn; congruence.
Qed.
