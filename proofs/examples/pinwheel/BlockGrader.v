(** The printed grader, followed on blocks.

    A pass makes no box but those within p of a leaf's parent, and their ancestors. It does make those that
    lie beyond a leaf with no halved box between. Where the two bounds agree, the result is known. *)

From Coq Require Import Bool List ZArith Lia.
From EG Require Import model.Boxes model.BoxSets model.Meshes model.Loops model.Grader mesh.Lists mesh.Grid mesh.Tree
  grader.Walk grader.Least adaptivity.Causes examples.pinwheel.Blocks.
Import ListNotations.
Local Open Scope Z_scope.

Section Grader.
  Variable s : setting.

  Section Pass.
    Variable l : nat.
    Let a := cut_axis l.
    Let p := degree s a.

    (** * What a pass does *)

    Definition demands (b c : box) : Prop := exists k, let needed := shift a k (ancestor l b) in
      Z.abs k <= Z.of_nat p /\ in_domain s needed = true /\ (level c < l)%nat /\ c = ancestor (level c) needed.

    Lemma only_demanded boxes : (forall b, In b boxes -> level b = S l) -> forall M N c,
      for_each boxes (clear_shadow printed_grader s) M = Some N -> halved N c = true ->
      halved M c = true \/ exists b, In b boxes /\ demands b c.
    Proof.
      induction boxes as [|b boxes IH]; intros levels M N c; cbn [for_each]; [intros [= <-]; auto|].
      destruct (clear_shadow _ _ b M) as [M'|] eqn:cleared; [|easy]. intros rest cut.
      destruct (IH (fun b later => levels b (or_intror later)) M' N c rest cut) as [early|(b' & ? & ?)];
        [|eauto using in_cons].
      apply (while_invariant _ _ (fun L => halved L c = true -> halved M c = true \/ demands b c)) in cleared;
        [destruct cleared; eauto using in_eq | | auto | easy].
      intros L found ? so_far closest [= <-] [<-|]%halved_halve; [right | auto].
      specialize (levels b (in_eq _ _)). destruct (find_some _ _ closest) as [_ large%Nat.ltb_lt].
      apply find_flat_map in closest as (d & _ & first). unfold too_large in first.
      cbn [shadow_axis printed_grader] in first. rewrite levels in first.
      change (across_last_line (S l)) with a in first.
      apply walk_finds_near in first as (k & near & reached); [|rewrite level_shift; lia].
      destruct (ancestor_of_neighbour a l (sign d) b) as (step & small & moved); [now destruct d|].
      rewrite moved, shift_shift in reached. exists (step + k). fold p in near. repeat split; try apply reached; lia.
    Qed.

    Lemma printed_pass M : well_formed s M -> exists N,
      grade_level printed_grader s (S l) M = Some N /\ forced s l M N /\
      (forall c, halved N c = true -> halved M c = true \/ exists b, leaf s M b = true /\ level b = S l /\ demands b c)
        /\
      forall d b, level b = l -> leaf s M (far_child d b) = true -> served s N d b.
    Proof.
      intros formed. unfold grade_level. set (boxes := filter _ _).
      assert (forall b, In b boxes <-> leaf s M b = true /\ level b = S l) as listed.
      { intros b. unfold boxes. cbn [visited printed_grader]. now rewrite filter_In, in_leaves, Nat.eqb_eq. }
      destruct (clear_all_spec s l boxes M formed) as (N & ends & steps & all_served).
      { now intros b [[? _]%leaf_iff ?]%listed. }
      exists N. split; [exact ends | split; [easy | split]].
      - intros c [|(b & [? ?]%listed & ?)]%(only_demanded boxes (fun b H => proj2 (proj1 (listed b) H)) M N c ends);
          eauto.
      - intros d b at_l is_leaf. apply all_served; [|apply listed; unfold far_child at 2; rewrite level_child; auto].
        apply leaf_iff in is_leaf as [cut _]. unfold far_child in cut. rewrite in_tree_child in cut by now destruct d.
        now apply (in_tree_in_domain s M formed), formed.
    Qed.

    (** * The two bounds *)

    Definition widened (k : block) : block := respan l a (from a k - Z.of_nat p) (until a k + Z.of_nat p) k.

    Definition at_most (leaves : region) : region :=
      map (fun k => common (widened (ancestor_block l k)) (whole_level s l)) leaves.

    Lemma has_at_most leaves b k : has leaves b -> Z.abs k <= Z.of_nat p ->
      in_domain s (shift a k (ancestor l b)) = true -> has (at_most leaves) (shift a k (ancestor l b)).
    Proof.
      intros (K & ? & held%(holds_ancestor l)%(holds_axis a)) near inside. apply has_map. exists K. split; [easy|].
      set (c := shift _ _ _) in *.
      assert (holds (widened (ancestor_block l K)) c) as wide
        by (apply holds_respan; unfold c; rewrite level_shift, index_shift, other_shift; cbn [level ancestor]; lia).
      assert (holds (whole_level s l) c) as all by (apply holds_whole_level; unfold c at 1; now rewrite level_shift).
      apply holds_common; [apply level_respan | easy].
    Qed.

    Lemma at_most_in_domain leaves b : has (at_most leaves) b -> level b = l /\ in_domain s b = true.
    Proof.
      unfold at_most. rewrite has_map. intros (k & _ & held). apply holds_whole_level.
      apply holds_common in held; [easy | apply level_respan].
    Qed.

    (** The boxes whose half on side [d] lies in the block. *)
    Definition casting (d : direction) (k : block) : block :=
      respan l a ((from a k + near_half d) / 2) ((until a k + near_half d) / 2) k.

    Definition moved (d : direction) (k : block) : block :=
      respan (block_level k) a (from a k + sign d) (until a k + sign d) k.

    (** Up to [n] boxes on from [front], stopping at the first that is halved. *)
    Fixpoint sweep (cut : region) (d : direction) (n : nat) (front : region) : region :=
      match n with
      | O => []
      | S n => let next := map (moved d) front in next ++ sweep cut d n (minus next cut)
      end.

    Lemma has_sweep cut d n : forall front c, has (sweep cut d n front) c ->
      exists b k, has front b /\ c = shift a (sign d * k) b /\ 1 <= k <= Z.of_nat n /\
                  forall j, 1 <= j < k -> ~ has cut (shift a (sign d * j) b).
    Proof.
      assert (forall front c, has (map (moved d) front) c -> exists b, has front b /\ c = shift a (sign d * 1) b) as
        back.
      { intros front c (K & ? & held%holds_respan)%has_map. exists (shift a (- sign d) c). split; [|same_box a].
        exists K. rewrite (holds_axis a). autorewrite with boxes. split; [easy | lia]. }
      induction n as [|n IH]; intros front c; cbn [sweep]; [now rewrite has_nil|].
      intros [(b & ? & ->)%back | (? & k & [(b & ? & ->)%back first]%has_minus & -> & ? & later)%IH]%has_app.
      - exists b, 1. repeat split; easy || lia.
      - exists b, (1 + k). rewrite shift_shift, <- Z.mul_add_distr_l. repeat split; try (easy || lia). intros j ?.
        destruct (Z.eq_dec j 1) as [->|]; [easy|]. specialize (later (j - 1)).
        rewrite shift_shift, <- Z.mul_add_distr_l, Zplus_minus in later. apply later. lia.
    Qed.

    Definition at_least (cut leaves : region) : region :=
      flat_map (fun d => sweep cut d p (map (casting d) (at_level (S l) leaves))) [Down; Up].

    Definition pass (R : region) : option region :=
      let leaves := leaves_at s R (S l) in
      let missing := minus (at_most leaves) (at_level l (tree_of s R)) in
      if is_part missing (at_least (at_level l R) leaves) then Some (join (ancestors missing) R) else None.

    Lemma has_casting leaves d b : has (map (casting d) (at_level (S l) leaves)) b ->
      level b = l /\ has leaves (far_child d b).
    Proof.
      intros (K & [? deep%Nat.eqb_eq]%filter_In & (at_l & ?)%holds_respan)%has_map. split; [easy|]. exists K.
      unfold far_child. rewrite (holds_axis a), level_child, index_child, other_child by now rewrite at_l.
      split; [easy|]. Z.div_mod_to_equations. lia.
    Qed.

    Lemma pass_sound R R' M : well_formed s M -> describes R M -> pass R = Some R' ->
      exists N, grade_level printed_grader s (S l) M = Some N /\ well_formed s N /\ describes R' N.
    Proof.
      intros formed same. unfold pass. set (absent := minus (at_most _) _).
      destruct is_part eqn:agree; [|easy]. intros [= <-].
      destruct (printed_pass M formed) as (N & ends & [formed_N finer coarse _] & upper & lower).
      exists N. do 2 (split; [easy|]). intros c. rewrite has_join, has_ancestors, <- (same c). split.
      - intros [|(b & ? & ? & k & near & inside & coarser & above)]%upper; [auto|]. set (needed := shift _ _ _) in *.
        assert (level needed = l) as at_l by apply level_shift.
        destruct (in_tree s M needed) eqn:present; [right; rewrite above; apply (ancestor_halved s); auto; lia | left].
        exists needed. unfold absent. rewrite has_minus, has_at_level, (has_tree_of s R M), present, at_l by easy.
        repeat split; try easy. apply has_at_most; try easy. now apply (has_leaves_at s R M).
      - intros [(needed & missing & coarser & ->)|]; [|auto]. apply (ancestor_halved s N formed_N); [|easy].
        pose proof (proj1 (has_minus _ _ _) missing) as [[_ inside]%at_most_in_domain _].
        apply (is_part_sound _ _ _ agree), has_flat_map in missing as (d & _ & swept).
        apply has_sweep in swept as (b & k & [at_l is_leaf]%has_casting & -> & near & whole).
        rewrite (has_leaves_at s R M) in is_leaf by easy. apply proj1 in is_leaf.
        specialize (lower d b at_l is_leaf). unfold served in lower. rewrite at_l in lower. apply lower; try easy.
        intros j clear%whole. apply not_true_is_false. intros cut%coarse%same; [|rewrite level_shift; lia].
        apply clear, has_at_level. now rewrite level_shift.
    Qed.
  End Pass.

  (** * All passes *)

  Fixpoint passes_from (n : nat) (R : region) : option region :=
    match n with O => Some R | S l => do R' <- pass l R; passes_from l R' end.

  Definition graded (R : region) : option region := passes_from (S (list_max (map block_level R))) R.

  Lemma passes_sound n : forall R R' M, well_formed s M -> describes R M -> passes_from n R = Some R' ->
    exists N, for_each (rev (seq 1 n)) (grade_level printed_grader s) M = Some N /\ well_formed s N /\ describes R' N.
  Proof.
    induction n as [|n IH]; intros R R' M formed same; cbn [passes_from]; [intros [= <-]; now exists M|].
    destruct (pass n R) as [R1|] eqn:first; [|easy]. rewrite seq_S, rev_unit. cbn [for_each Nat.add].
    apply (pass_sound n R R1 M) in first as (M1 & -> & ? & ?); try easy. now apply IH.
  Qed.

  Lemma deeper_passes_idle M n : (depth M <= n)%nat ->
    for_each (rev (seq 1 n)) (grade_level printed_grader s) M = grade printed_grader s M.
  Proof.
    induction 1 as [|n deep IH]; [easy|]. rewrite seq_S, rev_unit. cbn [for_each Nat.add]. unfold grade_level at 1.
    destruct (filter _ _) as [|b rest] eqn:visits; [exact IH|]. pose proof (in_eq b rest) as listed.
    rewrite <- visits in listed.
    apply filter_In in listed as [[?%in_tree_depth _]%in_leaves%leaf_iff ?%Nat.eqb_eq]. lia.
  Qed.

  Theorem graded_sound R R' M : well_formed s M -> describes R M -> graded R = Some R' ->
    exists N, grade printed_grader s M = Some N /\ well_formed s N /\ describes R' N.
  Proof.
    intros formed same result. rewrite <- (deeper_passes_idle M (S (list_max (map block_level R)))).
    - now apply (passes_sound _ R).
    - unfold depth. destruct (BoxSet.max_elt M) as [b|] eqn:last; [|lia].
      apply BoxSet.max_elt_spec1, BoxSet.mem_spec, same in last as (k & listed & -> & _). apply le_n_S.
      pose proof (proj1 (list_max_le (map block_level R) _) (le_n _)) as bounded.
      rewrite Forall_map, Forall_forall in bounded. auto.
  Qed.
End Grader.
