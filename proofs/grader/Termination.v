(** A loop that halves a new box of bounded level at each turn ends within its fuel. *)

From Coq Require Import Bool List ZArith Lia.
From EG Require Import model.Boxes model.Meshes model.Loops mesh.Lists mesh.Grid.
Import ListNotations.

Fixpoint boxes_below (s : setting) (l : nat) : list box :=
  match l with O => [] | S l => root_boxes s ++ flat_map children (boxes_below s l) end.

Lemma in_boxes_below s l b : in_domain s b = true -> level b < l -> In b (boxes_below s l).
Proof.
  revert b. induction l as [|l IH]; intros b inside below; [lia|]. apply in_or_app.
  destruct (Nat.eq_dec (level b) 0); [left; now apply in_root_boxes | right].
  apply in_flat_map. exists (parent b). split; [|now apply in_children].
  apply IH; [now rewrite in_domain_parent | rewrite level_parent; lia].
Qed.

Lemma boxes_below_length s l : length (boxes_below s l) < 2 ^ fuel_below s l.
Proof.
  assert (0 < length (root_boxes s) <= 2 ^ fuel_below s 0) as few_roots.
  { unfold root_boxes, fuel_below.
    erewrite flat_map_length_constant, range_length by (intros; now rewrite map_length, range_length).
    assert (0 < roots s X /\ 0 < roots s Y)%Z as positive by now split.
    split; [nia|]. apply Nat2Z.inj_le.
    rewrite Nat2Z.inj_pow, Nat2Z.inj_mul, Nat.add_0_l, !Z2Nat.id by (lia || apply Z.log2_up_nonneg).
    apply Z.log2_log2_up_spec. lia. }
  enough (length (boxes_below s l) + length (root_boxes s) <= 2 ^ fuel_below s l) by lia.
  induction l as [|l IH]; [cbn [boxes_below length]; lia|].
  change (fuel_below s (S l)) with (S (fuel_below s l)). cbn [boxes_below Nat.pow].
  rewrite app_length, (flat_map_length_constant children 2) by easy. lia.
Qed.

Definition count_whole (M : mesh) (boxes : list box) : nat :=
  length (filter (fun b => negb (halved M b)) boxes).

Lemma count_whole_bound M boxes : count_whole M boxes <= length boxes.
Proof. unfold count_whole. induction boxes as [|b]; cbn; [|destruct (halved M b); cbn]; lia. Qed.

Lemma count_whole_mono M N boxes : refines N M -> count_whole N boxes <= count_whole M boxes.
Proof.
  intros finer. unfold count_whole. induction boxes as [|b]; cbn; [lia|].
  destruct (halved M b) eqn:E; [rewrite (finer b E) | destruct (halved N b)]; cbn; lia.
Qed.

Lemma count_whole_falls M N b boxes : refines N M -> In b boxes ->
  halved M b = false -> halved N b = true -> count_whole N boxes < count_whole M boxes.
Proof.
  intros finer (front & back & ->)%in_split before after.
  generalize (count_whole_mono M N front finer) (count_whole_mono M N back finer).
  unfold count_whole. rewrite !filter_app, !app_length. cbn. rewrite before, after. cbn. lia.
Qed.

(** [N] refines [M] and halves one more box of level below [l]. *)
Definition progress (s : setting) (l : nat) (M N : mesh) : Prop :=
  refines N M /\
  exists b, in_domain s b = true /\ level b < l /\ halved M b = false /\ halved N b = true.

Section While.
  Context {A : Type} (pending : mesh -> option A) (body : A -> mesh -> option mesh).
  Variables (s : setting) (l : nat) (invariant : mesh -> Prop).
  Hypothesis turn : forall M work, invariant M -> pending M = Some work ->
    exists N, body work M = Some N /\ invariant N /\ progress s l M N.

  Let ends_within (n : nat) (loop : mesh -> option mesh) : Prop :=
    forall M, invariant M -> count_whole M (boxes_below s l) < n ->
      exists N, loop M = Some N /\ invariant N /\ pending N = None.

  Lemma turns_end fuel : forall n rest,
    ends_within n rest -> ends_within (2 ^ fuel + n) (turns pending body fuel rest).
  Proof.
    induction fuel as [|fuel IH]; intros n rest rest_ends M holds few; cbn [turns].
    - destruct (pending M) as [work|] eqn:E; [|now exists M].
      destruct (turn M work holds E) as (N & -> & kept & finer & b & inside & below & before & after).
      apply rest_ends; [easy|].
      pose proof (count_whole_falls M N b _ finer (in_boxes_below s l b inside below) before after).
      cbn [Nat.pow] in few. lia.
    - apply (IH _ _ (IH _ _ rest_ends)); [easy | cbn [Nat.pow] in few; lia].
  Qed.

  Theorem while_ends M : invariant M ->
    exists N, while pending body (fuel_below s l) M = Some N /\ invariant N /\ pending N = None.
  Proof.
    intros holds. apply (turns_end _ 0); [intros ? ? ?; lia | easy |].
    pose proof (count_whole_bound M (boxes_below s l)). pose proof (boxes_below_length s l). lia.
  Qed.
End While.
