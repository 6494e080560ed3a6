(** The nested grader ends, and gives the least nested mesh above its input.

    The pass over level l + 1 halves only boxes above level l that every nested refinement halves too.
    So it leaves the halved boxes of level l alone, and ends with their neighbours in the tree. *)

From Coq Require Import Bool List ZArith Lia.
From EG Require Import model.Boxes model.Meshes model.Loops model.Grader mesh.Lists mesh.Grid mesh.Tree
  grader.Termination grader.Walk.
Import ListNotations.
Local Open Scope Z_scope.

Section Least.
  Variable s : setting.

  (** [N] is [M] with more boxes halved: all above level [l], and all forced by nesting. *)
  Record forced (l : nat) (M N : mesh) : Prop := {
    forced_formed : well_formed s N;
    forced_refines : refines N M;
    forced_coarse : forall b, halved N b = true -> (l <= level b)%nat -> halved M b = true;
    forced_least : forall L, well_formed s L -> nested s L -> refines L M -> refines L N
  }.

  Lemma forced_refl l M : well_formed s M -> forced l M M.
  Proof. split; auto using refines_refl. Qed.

  Lemma forced_trans k l L M N : (k <= l)%nat -> forced l L M -> forced k M N -> forced l L N.
  Proof.
    intros order [] [? ? coarse ?]. split; eauto using refines_trans.
    intros b ? ?. assert (k <= level b)%nat by lia. auto.
  Qed.

  (** * One box *)

  Lemma shadow_leaves M a b c : well_formed s M -> In c (shadow s M a b) -> leaf s M c = true.
  Proof. intros formed (d & _ & crossed)%in_flat_map. now apply walk_leaves in crossed. Qed.

  Lemma halving_is_forced l M b c : well_formed s M -> in_tree s M b = true -> level b = S l ->
    closest_too_large nested_grader s b M = Some c -> forced l M (halve c M) /\ progress s (S l) M (halve c M).
  Proof.
    intros formed exists_b at_level closest.
    destruct (find_some _ _ closest) as [[exists_c whole]%shadow_leaves%leaf_iff large%Nat.ltb_lt]; [|easy].
    split; [split | split]; auto using halve_well_formed, refines_halve.
    - intros ? [->|]%halved_halve; [lia | easy].
    - intros L formed_L nested_L finer ? [->|]%halved_halve; [|auto].
      apply find_flat_map in closest as (d & _ & first). unfold too_large in first.
      cbn [shadow_axis nested_grader] in first. rewrite at_level in first.
      change (across_last_line (S l)) with (cut_axis l) in first.
      apply walk_finds_near in first as (k & near & inside & holds); [|rewrite level_shift; lia].
      destruct (ancestor_of_neighbour (cut_axis l) l (sign d) b) as (step & small & moved); [now destruct d|].
      rewrite moved, shift_shift in inside, holds. rewrite holds.
      apply (ancestor_halved s L formed_L); [|autorewrite with boxes; lia].
      apply (nested_L (ancestor l b)); [| cbn [level ancestor]; lia | easy].
      apply finer, (ancestor_halved s M formed); [easy | lia].
    - exists c. rewrite halved_halve. repeat split; auto; [now apply (in_tree_in_domain s M) | lia].
  Qed.

  (** [b] is halved: its neighbours in direction [d] exist, up to the next halved one. *)
  Definition served (M : mesh) (d : direction) (b : box) : Prop :=
    let a := cut_axis (level b) in
    forall k, 1 <= k <= Z.of_nat (degree s a) ->
      (forall j, 1 <= j < k -> halved M (shift a (sign d * j) b) = false) ->
      in_domain s (shift a (sign d * k) b) = true -> in_tree s M (shift a (sign d * k) b) = true.

  Lemma served_refines M N d b : refines N M -> served M d b -> served N d b.
  Proof.
    intros finer done k reach whole inside. apply (in_tree_refines s M), done; try easy.
    intros j between%whole. apply not_true_is_false. intros ?%finer. congruence.
  Qed.

  Definition far_child (d : direction) (b : box) : box := child (1 - near_half d) b.

  Lemma clear_shadow_serves M d b : well_formed s M -> in_domain s b = true ->
    closest_too_large nested_grader s (far_child d b) M = None -> served M d b.
  Proof.
    intros formed inside clear k reach whole target. set (a := cut_axis (level b)) in *.
    assert (in_domain s (shift a (sign d) b) = true) as next
      by (revert inside target; apply in_domain_between; destruct d; cbn [sign]; lia).
    revert target. replace (sign d * k) with (sign d + sign d * Z.of_nat (Z.to_nat (k - 1)))
      by (destruct d; cbn [sign]; lia).
    rewrite <- shift_shift. intros target.
    apply (walk_reaches s M a d formed _ (degree s a)); rewrite ?level_shift; try easy; [lia | |].
    - replace (child (near_half d) (shift a (sign d) b)) with (shift a (sign d) (far_child d b)).
      + intros c crossed. apply (fun H => find_none _ _ H c) in clear.
        * apply Nat.ltb_ge in clear. unfold far_child in clear. rewrite level_child in clear. lia.
        * unfold far_child at 1. rewrite level_child. apply in_flat_map. exists d.
          split; [destruct d; cbn; auto | easy].
      + unfold far_child. same_box a; rewrite ?index_child, ?other_child by (now rewrite ?level_shift);
          autorewrite with boxes; destruct d; cbn [sign near_half]; lia.
    - intros j ?. rewrite shift_shift, <- (whole (1 + j)) by lia. do 2 f_equal. lia.
  Qed.

  Lemma clear_shadow_spec l M b : well_formed s M -> in_tree s M b = true -> level b = S l ->
    exists N, clear_shadow nested_grader s b M = Some N /\ forced l M N /\
              closest_too_large nested_grader s b N = None.
  Proof.
    intros formed exists_b at_level. unfold clear_shadow. rewrite at_level.
    apply while_ends with (invariant := forced l M); [|now apply forced_refl].
    intros N c so_far closest. exists (halve c N).
    apply (halving_is_forced l) in closest as [? ?]; [| apply so_far | | easy].
    - eauto using forced_trans.
    - apply (in_tree_refines s M); [apply so_far | easy].
  Qed.

  (** * One level *)

  Lemma clear_all_spec l boxes : forall M, well_formed s M ->
    (forall b, In b boxes -> in_tree s M b = true /\ level b = S l) ->
    exists N, for_each boxes (clear_shadow nested_grader s) M = Some N /\ forced l M N /\
              forall d b, in_domain s b = true -> In (far_child d b) boxes -> served N d b.
  Proof.
    induction boxes as [|first boxes IH]; intros M formed listed; cbn [for_each].
    - exists M. now split; [|split; [apply forced_refl|]].
    - destruct (listed first (or_introl eq_refl)) as [exists_first at_level].
      destruct (clear_shadow_spec l M first formed exists_first at_level) as (M' & -> & step & clear).
      destruct (IH M') as (N & ends & steps & all_served); [apply step | |].
      { intros b later. destruct (listed b (or_intror later)).
        split; [apply (in_tree_refines s M); [apply step|] |]; easy. }
      exists N. split; [easy | split; [eauto using forced_trans|]].
      intros d b inside [->|later]; [|auto].
      apply (served_refines M'); [apply steps|]. apply clear_shadow_serves; [apply step | easy..].
  Qed.

  Definition nested_at (l : nat) (M : mesh) : Prop :=
    forall b k, halved M b = true -> level b = l -> Z.abs k <= Z.of_nat (degree s (cut_axis l)) ->
      in_domain s (shift (cut_axis l) k b) = true -> in_tree s M (shift (cut_axis l) k b) = true.

  (** Each halved box passes the duty on to the next halved box of its line. *)
  Lemma served_nested l M : well_formed s M ->
    (forall d b, halved M b = true -> level b = l -> served M d b) -> nested_at l M.
  Proof.
    intros formed all_served. set (a := cut_axis l).
    assert (forall d (n : nat) b k, halved M b = true -> level b = l ->
              Z.of_nat n < k <= Z.of_nat (degree s a) ->
              (forall j, Z.of_nat n < j < k -> halved M (shift a (sign d * j) b) = false) ->
              in_domain s (shift a (sign d * k) b) = true -> in_tree s M (shift a (sign d * k) b) = true)
      as relay.
    { induction n as [|n IH]; intros b k is_halved at_level reach whole inside.
      - subst l. apply (all_served d b is_halved eq_refl); [fold a; lia | | easy].
        intros. apply whole. lia.
      - destruct (halved M (shift a (sign d * Z.of_nat (S n)) b)) eqn:next.
        + pose proof (all_served d _ next) as done. unfold served in done. rewrite level_shift, at_level in done.
          fold a in done. specialize (done eq_refl (k - Z.of_nat (S n))). rewrite shift_shift in done.
          rewrite <- Z.mul_add_distr_l, Zplus_minus in done. apply done; [lia | | easy].
          intros j ?. rewrite shift_shift, <- Z.mul_add_distr_l. apply whole. lia.
        + apply IH; try easy; [lia|]. intros j ?.
          destruct (Z.eq_dec j (Z.of_nat (S n))) as [->|]; [easy | apply whole; lia]. }
    intros b k is_halved at_level. fold a. intros reach.
    destruct (Z.eq_dec k 0) as [->|]; [rewrite shift_0; auto|].
    assert (exists d, k = sign d * Z.abs k) as [d ->]
      by (destruct (Z_lt_dec k 0); [exists Down | exists Up]; cbn [sign]; lia).
    apply (relay d (Z.to_nat (Z.abs k - 1))); try easy; destruct d; cbn [sign] in *; lia.
  Qed.

  Lemma grade_level_spec l M : well_formed s M ->
    exists N, grade_level nested_grader s (S l) M = Some N /\ forced l M N /\ nested_at l N.
  Proof.
    intros formed. unfold grade_level. set (boxes := filter _ _).
    assert (forall b, In b boxes <-> in_tree s M b = true /\ level b = S l) as listed.
    { intros b. unfold boxes. cbn [visited nested_grader]. now rewrite filter_In, in_tree_boxes, Nat.eqb_eq. }
    destruct (clear_all_spec l boxes M formed) as (N & ends & steps & all_served); [apply listed|].
    exists N. split; [easy | split; [easy|]]. apply served_nested; [apply steps|].
    intros d b is_halved at_level. apply (forced_coarse _ _ _ steps) in is_halved; [|lia].
    apply all_served; [apply (in_tree_in_domain s M); auto|].
    apply listed. unfold far_child. rewrite in_tree_child, level_child by now destruct d. auto.
  Qed.

  (** * All levels *)

  Lemma nested_at_forced k l M N : (k <= l)%nat -> forced k M N -> nested_at l M -> nested_at l N.
  Proof.
    intros order steps done b j is_halved at_level reach inside.
    apply (in_tree_refines s M); [apply steps|]. apply done; try easy.
    apply (forced_coarse _ _ _ steps); [easy | lia].
  Qed.

  Lemma grade_levels_spec n : forall M, well_formed s M -> (forall l, (n <= l)%nat -> nested_at l M) ->
    exists N, for_each (rev (seq 1 n)) (grade_level nested_grader s) M = Some N /\
              forced n M N /\ nested s N.
  Proof.
    induction n as [|n IH]; intros M formed finer_done.
    - exists M. split; [easy | split; [now apply forced_refl|]].
      intros b k is_halved. apply (finer_done (level b)); [lia | easy..].
    - rewrite seq_S, rev_unit. cbn [for_each Nat.add].
      destruct (grade_level_spec n M formed) as (M' & -> & step & done).
      destruct (IH M') as (N & ends & steps & is_nested); [apply step | |].
      { intros l order. destruct (Nat.eq_dec l n) as [->|]; [easy|].
        apply (nested_at_forced n l M); [easy.. | apply finer_done; lia]. }
      exists N. split; [easy | split; [|easy]].
      apply (forced_trans n (S n) M M); [lia | now apply forced_refl | eauto using forced_trans].
  Qed.

  Theorem grade_is_least M : well_formed s M ->
    exists N, grade nested_grader s M = Some N /\ well_formed s N /\ nested s N /\ refines N M /\
              forall L, well_formed s L -> nested s L -> refines L M -> refines L N.
  Proof.
    intros formed. destruct (grade_levels_spec (depth M) M formed) as (N & ends & [] & is_nested).
    - intros l deep b k ?%halved_below_depth. lia.
    - now exists N.
  Qed.
End Least.
