(** From any start, the grader ends with the least nested mesh above its input.

    A brick that the grader halves is halved in every nested mesh above, and is coarser than some other brick.
    So the depth does not grow, and there is room for only so many halvings. *)

From Coq Require Import List Arith Lia Wf_nat.
From EG Require Import model.TensorMeshes tensor.Bricks checker.TensorChecker checker.TensorSoundness tensor.Steps
  tensor.Halving tensor.Steepness.

Section Start.
  Variable s : start.
  Local Notation level := (level_at s).

  Lemma grading_ends D M : is_mesh s M -> (forall x, in_start s x -> level M x <= D)%nat ->
    exists N, ends_with (fun fuel => grade_bricks s fuel M) N /\ above s N M /\
              forall L, is_mesh s L -> nested_mesh s L -> above s L M -> above s L N.
  Proof.
    remember (room_below D M) as n eqn:E. revert M E. induction n as [n IH] using lt_wf_ind. intros M -> mesh bounded.
    destruct (grading_fault s M) eqn:fault.
    2: { exists M. split; [|now split]. exists O. intros [|fuel] _; cbn [grade_bricks]; now rewrite fault. }
    pose (chosen c := if too_coarse s M (all_grids s M) c then true else false).
    assert (test : forall c, chosen c = true <-> too_coarse s M (all_grids s M) c <> None)
      by (intros c; unfold chosen; now destruct too_coarse).
    assert (early : forall c, In c M -> chosen c = true -> (brick_level c < D)%nat).
    { intros c ? (l & x & _ & ?%bounded & _ & ? & _)%test%too_coarse_witness; easy || lia. }
    destruct (IH (room_below D (halve_bricks s chosen M))) with (2 := eq_refl (room_below D (halve_bricks s chosen M)))
      as (N & (enough & ends) & finer & least).
    - destruct (first_of_some (too_coarse s M (all_grids s M)) M) as (c & ? & ?%test);
        [now fold (grading_fault s M); rewrite fault | apply halving_takes_room with c; auto].
    - now apply halving_keeps_mesh.
    - intros x ?. rewrite level_after_halving by easy. destruct chosen eqn:?; [|auto].
      apply early; [now apply brick_at_spec | easy].
    - exists N. split; [|split].
      + exists (S enough). intros [|fuel] ?; [easy|]. cbn [grade_bricks]. rewrite fault. apply ends. lia.
      + intros x ?. rewrite <- (finer x) by easy. now apply halving_refines.
      + intros L ? ? ?. apply least; try easy. intros x within. rewrite level_after_halving by easy.
        destruct (brick_at_spec s M mesh x within). destruct chosen eqn:coarse; [|auto].
        apply (too_coarse_is_halved s M); try easy. now apply test.
  Qed.

  Theorem grading_is_least M : is_mesh s M ->
    exists N, ends_with (fun fuel => grade_bricks s fuel M) N /\ is_mesh s N /\ nested_mesh s N /\ finer_mesh s N M /\
              forall L, is_mesh s L -> nested_mesh s L -> finer_mesh s L M -> finer_mesh s L N.
  Proof.
    intros mesh. destruct (grading_ends (deepest M) M mesh) as (N & ends & finer & least).
    { intros x ?. now apply shallow, brick_at_spec. }
    exists N. split; [easy|]. destruct ends as (n & ends), (grading_nests s n M N mesh (ends n (le_n n))).
    do 2 (split; [easy|]). split; [now apply above_iff|]. intros L ? ?. rewrite <- !above_iff by easy. auto.
  Qed.

  Lemma grading_takes_room D fuel :
    forall M N, grade_bricks s fuel M = Some N -> (room_below D N <= room_below D M)%nat.
  Proof.
    induction fuel as [|fuel IH]; intros M N; cbn [grade_bricks]; destruct grading_fault; try easy;
      try now intros [= ->].
    intros ->%IH. apply halving_takes_room.
  Qed.
End Start.
