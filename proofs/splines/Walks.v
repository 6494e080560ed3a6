(** Runs of consecutive knots, as indices of a grid in which every even index is a knot. *)

From Coq Require Import Bool List ZArith Lia.
From EG Require Import model.Boxes model.DirectBasis.
Import ListNotations.
Local Open Scope Z_scope.

Ltac div_lia := Z.div_mod_to_equations; lia.

Definition next (keep : Z -> bool) (k : Z) : Z := if keep (k + 1) then k + 1 else k + 2.

Definition dense (keep : Z -> bool) : Prop := forall k, k mod 2 = 0 -> keep k = true.

Lemma advance_first keep k n : advance keep k (S n) = advance keep (next keep k) n.
Proof. reflexivity. Qed.

Lemma advance_last keep k n : advance keep k (S n) = next keep (advance keep k n).
Proof. revert k; induction n; intros k; [easy|]. now rewrite advance_first, IHn. Qed.

Lemma walk_first keep k n : walk keep k (S n) = k :: walk keep (next keep k) n.
Proof. reflexivity. Qed.

Lemma walk_last keep k n : walk keep k (S n) = walk keep k n ++ [advance keep k (S n)].
Proof. revert k; induction n; intros k; [easy|]. now rewrite walk_first, IHn. Qed.

Lemma next_bounds keep k : k + 1 <= next keep k <= k + 2.
Proof. unfold next. destruct keep; lia. Qed.

Lemma next_least keep k x : k < x -> keep x = true -> next keep k <= x.
Proof. unfold next. destruct (Z.eq_dec x (k + 1)) as [->|]; [intros _ -> | destruct (keep (k + 1))]; lia. Qed.

Lemma advance_bounds keep k n : k + Z.of_nat n <= advance keep k n <= k + 2 * Z.of_nat n.
Proof. induction n; [cbn; lia|]. rewrite advance_last. pose proof (next_bounds keep (advance keep k n)). lia. Qed.

Lemma walk_bounds keep k n x : In x (walk keep k n) -> k <= x <= advance keep k n.
Proof.
  revert k; induction n as [|n IH]; intros k; [cbn; lia|]. pose proof (advance_bounds keep k (S n)).
  rewrite walk_first, advance_first in *. pose proof (next_bounds keep k). intros [|?%IH]; lia.
Qed.

Lemma unit_walk keep k n : (forall x, k < x <= k + Z.of_nat n -> keep x = true) ->
  advance keep k n = k + Z.of_nat n /\ walk keep k n = range k (S n).
Proof.
  revert k; induction n as [|n IH]; intros k all; [cbn; split; auto; lia|].
  rewrite advance_first, walk_first. unfold next. rewrite all by lia.
  destruct (IH (k + 1)) as (-> & ->); [intros; apply all; lia|]. split; auto; lia.
Qed.

Lemma unit_walk_inverse keep k n x :
  advance keep k n = k + Z.of_nat n -> k < x <= k + Z.of_nat n -> keep x = true.
Proof.
  induction n as [|n IH]; [lia|]. rewrite advance_last. pose proof (advance_bounds keep k n). unfold next.
  destruct (keep (_ + 1)) eqn:E; [|lia]. intros.
  destruct (Z.eq_dec x (advance keep k n + 1)) as [->|]; [easy | apply IH; lia].
Qed.

Lemma long_walk keep k n :
  k + Z.of_nat n < advance keep k n -> exists x, k < x < advance keep k n /\ keep x = false.
Proof.
  induction n as [|n IH]; [cbn; lia|]. rewrite advance_last. pose proof (advance_bounds keep k n). unfold next.
  destruct (keep (_ + 1)) eqn:E; intros long.
  - destruct IH as (x & ? & ?); [lia|]. exists x. split; auto; lia.
  - exists (advance keep k n + 1). split; auto; lia.
Qed.

Section Dense.
  Variable keep : Z -> bool.
  Hypothesis evens : dense keep.

  Lemma gap_is_odd x : keep x = false -> x mod 2 = 1.
  Proof. intros gap. enough (x mod 2 <> 0) by div_lia. intros ?%evens. congruence. Qed.

  Lemma next_kept k : keep (next keep k) = true.
  Proof. unfold next. destruct (keep (k + 1)) eqn:E; auto. apply gap_is_odd in E. apply evens. div_lia. Qed.

  Lemma in_walk k n x : k <= x <= advance keep k n -> keep x = true -> In x (walk keep k n).
  Proof.
    revert k; induction n as [|n IH]; intros k; [cbn; lia|]. rewrite walk_first, advance_first. intros Hx kept.
    destruct (Z.eq_dec k x); [now left | right]. apply IH; auto. pose proof (next_least keep k x ltac:(lia) kept). lia.
  Qed.
End Dense.

(** * A grid of [size] cells within the grid of their halves *)

Section Coarse.
  Variable size : Z.
  Hypothesis size_positive : 0 < size.

  (** Outside the domain an index is one more copy of the boundary knot, so it is not doubled. *)
  Definition doubled (i : Z) : Z := i + Z.max 0 (Z.min size i).

  Definition coarse (k : Z) : bool := Z.even k || (k <? 0) || (2 * size <? k).

  Lemma coarse_spec k : BoolSpec (k mod 2 = 0 \/ k < 0 \/ 2 * size < k) (k mod 2 = 1 /\ 0 < k < 2 * size) (coarse k).
  Proof.
    unfold coarse. pose proof (Zmod_even k).
    destruct (Z.even k), (Z.ltb_spec k 0), (Z.ltb_spec (2 * size) k); constructor; div_lia.
  Qed.

  Lemma coarse_doubled i : coarse (doubled i) = true.
  Proof. destruct (coarse_spec (doubled i)); auto. unfold doubled in *. div_lia. Qed.
End Coarse.
