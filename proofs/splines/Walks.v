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

Lemma walk_ext keep keep' k n : (forall x, k < x <= advance keep k n -> keep' x = keep x) ->
  advance keep' k n = advance keep k n /\ walk keep' k n = walk keep k n.
Proof.
  induction n as [|n IH]; [easy|]. rewrite !walk_last, !advance_last. intros agree.
  pose proof (next_bounds keep (advance keep k n)). pose proof (advance_bounds keep k n).
  destruct IH as (-> & ->); [intros; apply agree; lia|]. unfold next. now rewrite agree by lia.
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

  Lemma advance_kept k n : keep (advance keep k (S n)) = true.
  Proof. rewrite advance_last. apply next_kept. Qed.

  (** n knot intervals meet at most n columns. *)
  Lemma advance_columns k n : advance keep k (S n) <= 2 * (k / 2 + Z.of_nat (S n)).
  Proof.
    rewrite advance_first. pose proof (advance_bounds keep (next keep k) n).
    enough (next keep k <= 2 * (k / 2 + 1)) by lia. apply next_least; [|apply evens]; div_lia.
  Qed.

  Lemma advance_increasing k k' n : k < k' -> keep k' = true -> advance keep k n < advance keep k' n.
  Proof.
    revert k k'; induction n as [|n IH]; intros k k' less kept; [easy|]. rewrite !advance_first.
    apply IH; [|apply next_kept]. pose proof (next_least keep k k' less kept). pose proof (next_bounds keep k'). lia.
  Qed.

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

  Lemma next_doubled i : next coarse (doubled i) = doubled (i + 1).
  Proof. unfold next. destruct (coarse_spec (doubled i + 1)); unfold doubled in *; div_lia. Qed.

  Lemma coarse_walk i n : advance coarse (doubled i) n = doubled (i + Z.of_nat n) /\
                          walk coarse (doubled i) n = map doubled (range i (S n)).
  Proof.
    revert i; induction n as [|n IH]; intros i; [cbn; now rewrite Z.add_0_r|].
    rewrite advance_first, walk_first, next_doubled. destruct (IH (i + 1)) as (-> & ->). split; auto. f_equal; lia.
  Qed.

  Lemma filter_coarse i n :
    filter coarse (range (doubled i) (Z.to_nat (doubled (i + Z.of_nat n) - doubled i))) = map doubled (range i n).
  Proof.
    revert i; induction n as [|n IH]; intros i; [now rewrite Z.add_0_r, Z.sub_diag|].
    cbn [range map]. rewrite <- IH. replace (i + Z.of_nat (S n)) with (i + 1 + Z.of_nat n) by lia.
    assert (doubled (i + 1) <= doubled (i + 1 + Z.of_nat n)) by (unfold doubled; lia).
    generalize dependent (doubled (i + 1 + Z.of_nat n)). intros top. rewrite <- next_doubled. unfold next.
    destruct (coarse (doubled i + 1)) eqn:E; intros.
    - replace (Z.to_nat (top - doubled i)) with (S (Z.to_nat (top - (doubled i + 1)))) by lia.
      cbn [range filter]. now rewrite coarse_doubled.
    - replace (Z.to_nat (top - doubled i)) with (S (S (Z.to_nat (top - (doubled i + 2))))) by lia.
      cbn [range filter]. now rewrite coarse_doubled, E, <- Z.add_assoc.
  Qed.
End Coarse.
