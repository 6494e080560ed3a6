(** Knot insertion that keeps only what meets a mark ends, with the LR B-splines that meet a mark. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa Wf_nat.
From EG Require Import model.Splines model.TensorMeshes model.TensorSplines splines.Knots tensor.Bricks tensor.Traversal
  tensor.Splitting tensor.NestedBasis tensor.Steps.
Import ListNotations.
Local Open Scope Q_scope.

Lemma below_list_max {A} (f : A -> nat) items item : In item items -> (f item <= list_max (map f items))%nat.
Proof. intros listed%(in_map f). revert listed. generalize (f item). apply Forall_forall. now apply list_max_le. Qed.

Lemma meets_some_iff s among b : meets_some s among b = true <-> exists c, In c (overlapping s b among).
Proof.
  unfold meets_some. destruct overlapping as [|c]; split; try easy; [now intros (? & []) | exists c; now left].
Qed.

Section Selection.
  Variables (s : start) (M marks : list brick).
  Hypothesis mesh : is_mesh s M.
  Local Notation wanted B := (meets_some s marks (support_brick B) = true).

  Lemma parent_is_wanted fuel : forall B C, sound s M B -> In C (split_fully s M fuel B) -> wanted C -> wanted B.
  Proof.
    induction fuel as [|fuel IH]; intros B C good; cbn [split_fully]; [now intros [<- | []]|].
    pose proof (lacked_knot_spec s M mesh B (proj1 good)) as found.
    destruct lacked_knot as [(a, z)|]; [|now intros [<- | []]]. destruct found as (lacking & _).
    intros (D & half & part)%in_flat_map meets. apply (IH D) in meets; [|now apply (half_is_sound s M B a z) | easy].
    apply (in_halves s M B a z D (proj1 good) lacking) in half as (_ & [_ _ range _ _] & others).
    apply meets_some_iff in meets as (c & (? & meets)%in_overlapping). apply meets_some_iff. exists c.
    apply in_overlapping. split; [easy|]. intros e on. generalize (meets e on).
    destruct (support_brick_sides B e) as (-> & ->), (support_brick_sides D e) as (-> & ->).
    destruct (Nat.eq_dec e a) as [->|]; [lra | now rewrite others].
  Qed.

  Lemma nothing_splits functions : let split := flat_map (split_fully s M 1) functions in
    (forall B, In B functions -> sound s M B) -> (length functions <= length split)%nat /\
    (length split = length functions <-> forall B, In B functions -> minimal s M B).
  Proof.
    induction functions as [|B rest IH]; intros split good; [easy|]. destruct IH as (? & IH); [auto using in_cons|].
    subst split. cbn [flat_map]. rewrite app_length. unfold split_fully at 1 3.
    pose proof (lacked_knot_spec s M mesh B (proj1 (good B (in_eq _ _)))) as found.
    destruct lacked_knot as [(a, z)|]; cbn [halves_of flat_map app length]; (split; [lia | split]).
    - lia.
    - intros all. now destruct (all B (in_eq _ _) a z).
    - intros ? C [<- | ?]; [easy | apply IH; [lia | easy]].
    - intros all. rewrite (proj2 IH); auto using in_cons.
  Qed.

  Lemma selection_ends n : forall functions,
    (forall B, In B functions -> sound s M B /\ (minimal s M B \/ room s M B < n)%nat) ->
    exists selected, (forall fuel, (n <= fuel)%nat -> splines_over s fuel M marks functions = Some selected) /\
      (forall C, In C selected -> finished s M C /\ wanted C) /\
      forall B C k, In B functions -> In C (split_fully s M k B) -> minimal s M C -> wanted C -> In C selected.
  Proof.
    induction n as [n IH] using lt_wf_ind. intros functions all.
    pose (kept := nodup same_spline (filter (fun B => meets_some s marks (support_brick B)) functions)).
    assert (in_kept : forall B, In B kept <-> In B functions /\ wanted B)
      by (intros B; unfold kept; now rewrite nodup_In, filter_In).
    destruct (nothing_splits kept) as (_ & done); [now intros B (?%all & _)%in_kept|].
    assert (keeps : forall B C k, In B functions -> In C (split_fully s M k B) -> wanted C -> In B kept).
    { intros B C k ? ? ?. apply in_kept. split; [easy|]. apply (parent_is_wanted k B C); try easy. now apply all. }
    destruct (length (flat_map (split_fully s M 1) kept) =? length kept)%nat eqn:test.
    - exists kept. split; [intros [|fuel] _; cbn [splines_over]; fold kept; now rewrite test|].
      rewrite Nat.eqb_eq, done in test. split.
      + intros C listed. pose proof (test C listed). now apply in_kept in listed as ((? & _)%all & ?).
      + intros B C k listed part _ ?. assert (member : In B kept) by eauto.
        pose proof (lacked_knot_spec s M mesh B (proj1 (proj1 (all B listed)))) as found.
        destruct k; cbn [split_fully] in part;
          [|destruct lacked_knot as [(a, z)|]; [now destruct (test B member a z)|]];
          now destruct part as [<- | []].
    - destruct n as [|n].
      { apply Nat.eqb_neq in test. destruct test. apply done. now intros B ((_ & [|])%all & _)%in_kept. }
      destruct (IH n (le_n _) (flat_map (split_fully s M 1) kept)) as (selected & ends & ? & complete).
      + intros C (B & ((good & small)%all & _)%in_kept & part)%in_flat_map. cbn [split_fully] in part.
        pose proof (lacked_knot_spec s M mesh B (proj1 good)) as found.
        destruct lacked_knot as [(a, z)|]; [|destruct part as [<- | []]; auto]. destruct found as (lacking & place).
        change (In C (halves_of B a z)) in part. split; [now apply (half_is_sound s M B a z) | right].
        pose proof (half_has_less_room s M mesh B a z C (proj1 good) lacking place part).
        destruct small as [least|]; [now destruct (least a z) | lia].
      + exists selected. split; [|split; [easy|]].
        { intros [|fuel] ?; [easy|]. cbn [splines_over]. fold kept. rewrite test. apply ends. lia. }
        intros B C k listed part least ?. assert (In B kept) by eauto.
        enough (exists D j, In D (split_fully s M 1 B) /\ In C (split_fully s M j D)) as (D & j & ? & ?)
          by (apply (complete D C j); try easy; apply in_flat_map; eauto).
        pose proof (lacked_knot_spec s M mesh B (proj1 (proj1 (all B listed)))) as found.
        destruct k as [|k]; cbn [split_fully] in *; destruct lacked_knot as [(a, z)|];
          try (exists B, O; split; [now left | easy]).
        * destruct part as [<- | []]. now destruct (least a z).
        * apply in_flat_map in part as (D & ? & ?). now exists D, k.
  Qed.

  Theorem selection_is_lr_splines basis : nested_mesh s M -> lr_splines s M basis ->
    exists selected, ends_with (fun fuel => splines_over s fuel M marks (start_basis s)) selected /\
      forall B, In B selected <-> In B basis /\ wanted B.
  Proof.
    intros nest complete. set (n := S (list_max (map (room s M) (start_basis s)))).
    assert (start : forall B, In B (start_basis s) -> sound s M B /\ (room s M B < n)%nat).
    { intros B ?. split; [now apply start_is_sound | now apply Nat.lt_succ_r, below_list_max]. }
    destruct (selection_ends n (start_basis s)) as (selected & ends & only & all); [intros B ?%start; tauto|].
    exists selected. split; [now exists n|]. intros C.
    rewrite (lr_splines_are_the_finished s M mesh nest basis) by easy.
    split; [apply only|]. intros (done & ?). pose proof (proj2 done).
    apply (lr_splines_are_the_finished s M mesh nest (split_start s M n)) in done.
    - apply nodup_In, in_flat_map in done as (B & ? & ?). eauto.
    - apply (split_start_spec s M mesh). intros D (B & (? & ?)%start & ?)%nodup_In%in_flat_map _.
      now apply (split_fully_ends s M mesh n B).
  Qed.
End Selection.
