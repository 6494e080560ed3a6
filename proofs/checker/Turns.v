(** Algorithm 1 on the tree. It gives the bricks that [tensor_step] gives. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa.
From EG Require Import model.Splines model.SplineSpace model.TensorMeshes model.TensorSplines tensor.Bricks
  tensor.Traversal tensor.Splitting tensor.NestedBasis checker.TensorChecker checker.TensorSoundness tensor.Steps
  tensor.Halving tensor.Least tensor.Selection tensor.Ending checker.Cells checker.SearchTree checker.Tallies
  checker.Functions checker.Certify checker.Deepen checker.Pool.
Import ListNotations.

Definition same_items {A} (l m : list A) : Prop := forall item, In item l <-> In item m.

Section Start.
  Variable s : start.
  Local Notation d := (length s).
  Local Notation level := (level_at s).

  Definition marks_left (T marked : cell_tree) : cell_tree :=
    select s true support_low support_high
           (fun c _ => forallb (fun b => brick_level b <=? brick_level c)%nat (bricks_meeting s T c)) marked [].

  Definition cells_under (T : cell_tree) (selected : list spline) : list brick :=
    bricks_in (select s true support_low support_high (fun _ near => if near then false else true) T selected).

  Definition halve_lowest (T : cell_tree) (near : list brick) : cell_tree :=
    let levels := map brick_level near in
    let lowest := fold_right Nat.min (hd O levels) levels in
    fold_left (deepen s (S lowest)) (map corner_of (filter (fun b => brick_level b =? lowest)%nat near)) T.

  Fixpoint turns (tallies : list tally) (patience fuel : nat) (marked T : cell_tree) (pool : list spline)
      : option (cell_tree * list spline) :=
    let remaining := marks_left T marked in
    match bricks_in remaining, fuel with
    | [], _ => Some (T, pool)
    | _, O => None
    | _, S fuel =>
        match settle s tallies T remaining patience pool [] [] with
        | Some (selected, rest) =>
            turns tallies patience fuel marked (halve_lowest T (cells_under T selected)) (selected ++ rest)
        | None => None
        end
    end.

  Hypothesis open : open_start s.

  (** * Meshes with the same bricks *)

  Definition all_sides (M : list brick) : Prop := forall b, In b M -> length (brick_sides b) = d.

  Lemma same_by_levels M N : is_mesh s M -> is_mesh s N -> all_sides M -> all_sides N -> above s M N -> above s N M ->
    same_items M N.
  Proof.
    enough (half : forall M N, is_mesh s M -> is_mesh s N -> all_sides M -> all_sides N -> above s M N -> above s N M ->
      incl M N)
      by (split; now apply half).
    clear M N. intros M N mesh mesh' ? ? up down b listed. pose proof (brick_is_cell s M b mesh listed) as cell.
    pose proof (cell_corner s b cell) as corner. pose proof (cell_in_start s b _ open cell corner) as start.
    destruct (brick_at_spec s N mesh' _ start) as (listed' & within). generalize (up _ start) (down _ start).
    unfold level_at. rewrite (brick_at_unique s M mesh b) by easy. intros.
    erewrite (same_cell s b); [exact listed' | ..]; eauto using brick_is_cell. lia.
  Qed.

  Lemma same_brick_at M N x : is_mesh s M -> is_mesh s N -> same_items M N -> in_start s x ->
    brick_at s M x = brick_at s N x.
  Proof. intros mesh mesh' same (?%same & ?)%(brick_at_spec s N mesh'). now apply brick_at_unique. Qed.

  Lemma halving_keeps_sides chosen M : all_sides M -> all_sides (halve_bricks s chosen M).
  Proof.
    intros all c (b & ? & part)%in_flat_map. destruct chosen; [|destruct part as [<- | []]; auto].
    destruct part as [<- | [<- | []]]; cbn; now rewrite map_length, seq_length.
  Qed.

  Lemma grading_keeps_sides fuel N : forall M, all_sides M -> grade_bricks s fuel M = Some N -> all_sides N.
  Proof.
    induction fuel as [|fuel IH]; intros M ?; cbn [grade_bricks]; destruct grading_fault; try easy;
      try now intros [= <-].
    now apply IH, halving_keeps_sides.
  Qed.

  Lemma same_meeting among among' b : same_items among among' -> meets_some s among b = true <->
    meets_some s among' b = true.
  Proof. intros same. rewrite !meets_some_iff. setoid_rewrite in_overlapping. red in same. now setoid_rewrite same. Qed.

  Lemma in_selected {A} strict low high (test : cell -> list A -> bool) (keep : brick -> Prop) T items b :
    ordered s T ->
    (forall c, test c (filter (touches s strict low high c) items) = true <-> keep c) ->
    In b (bricks_in (select s strict low high test T items)) <-> In b (bricks_in T) /\ keep b.
  Proof.
    intros sorted spec. unfold bricks_in. rewrite (proj2 (select_spec s _ _ _ _ T sorted items)), !in_map_iff.
    setoid_rewrite filter_In. setoid_rewrite spec. split; [intros (c & <- & ? & ?) | intros ((c & <- & ?) & ?)]; eauto.
  Qed.

  Lemma is_lowest n (near : list brick) b : In b near -> (brick_level b <= n)%nat \/ In n (map brick_level near) ->
    brick_level b = fold_right Nat.min n (map brick_level near) <-> forall c, In c near ->
      (brick_level b <= brick_level c)%nat.
  Proof.
    intros listed%(in_map brick_level) start. destruct (least_of n (map brick_level near)) as (attained & least).
    split; [intros -> c ?; now apply least, in_map|]. intros all. apply Nat.le_antisymm; [|auto].
    assert (below : forall k, In k (map brick_level near) -> (brick_level b <= k)%nat)
      by (intros k (c & <- & ?)%in_map_iff; auto).
    destruct attained as [<- | ?], start; auto.
  Qed.

  (** * One turn *)

  Section Turn.
    Variables (T : cell_tree) (M : list brick).
    Hypotheses (nest : nested_tree s T) (same : same_items (bricks_in T) M).
    Let tiling := proj1 nest.
    Let sorted := tiles_ordered s open T _ tiling.
    Let tree_mesh := tree_is_mesh s open T tiling.
    Let mesh := same_mesh s _ M same tree_mesh.

    Lemma marks_left_spec marked marks : ordered s marked -> same_items (bricks_in marked) marks ->
      same_items (bricks_in (marks_left T marked)) (still_whole s M marks).
    Proof.
      intros ? listed b. unfold marks_left, still_whole. rewrite filter_In, <- (listed b).
      apply (in_selected _ _ _ _ (fun b => forallb (fun c => brick_level c <=? brick_level b)%nat (overlapping s b M) =
        true)); [easy|].
      intros c. rewrite bricks_meeting_eq, !forallb_forall by easy. setoid_rewrite in_overlapping. red in same.
      now setoid_rewrite same.
    Qed.

    Lemma cells_under_spec selected functions : same_items selected functions ->
      same_items (cells_under T selected) (filter (meets_some s (map support_brick functions)) M).
    Proof.
      intros listed b. unfold cells_under. rewrite filter_In, <- (same b).
      apply (in_selected _ _ _ _ (fun b => meets_some s (map support_brick functions) b = true)); [easy|]. intros c.
      transitivity (exists B, In B (filter (touches s true support_low support_high c) selected));
        [destruct filter; split; try easy; [now intros (? & []) | eauto using in_eq]|].
      rewrite meets_some_iff. setoid_rewrite in_overlapping. setoid_rewrite filter_In. setoid_rewrite touches_iff.
      split; [intros (B & ?%listed & all); exists (support_brick B) | intros (? & (B & <- & ?%listed)%in_map_iff & all);
        exists B];
        (split; [auto using in_map|]); intros a on%all; destruct (support_brick_sides B a) as (low & high);
        now rewrite low, high in *.
    Qed.

    Lemma halve_lowest_spec selected functions : same_items selected functions ->
      let N := halve_lowest T (cells_under T selected) in
      nested_tree s N /\ above s (bricks_in N) (bricks_in T) /\ exists G,
        ends_with (fun fuel => grade_bricks s fuel (halve_bricks s (lowest_under s M functions) M)) G /\
        same_items (bricks_in N) G.
    Proof.
      intros under%cells_under_spec. unfold halve_lowest. set (near := cells_under T selected) in *.
      set (lowest := fold_right _ _ _). set (targets := filter _ near). set (chosen := lowest_under s M functions).
      assert (target : forall b, In b targets <-> In b M /\ chosen b = true).
      { intros b. unfold targets, chosen, lowest_under. set (near' := filter _ M) in *. rewrite filter_In, Nat.eqb_eq.
        assert (agree : In b near -> brick_level b = lowest <->
          brick_level b = fold_right Nat.min (deepest M) (map brick_level near')).
        { intros listed. unfold lowest.
          rewrite !is_lowest; [red in under; now setoid_rewrite under | now apply under | | easy |].
          - left. now apply under, filter_In in listed as (?%shallow & _).
          - right. destruct near; [easy | now left]. }
        rewrite (under b) in *. unfold near' at 1 in agree. unfold near' at 1. rewrite filter_In in *.
        destruct (Nat.eqb_spec (brick_level b) (fold_right Nat.min (deepest M) (map brick_level near')));
          intuition easy. }
      assert (corners : forall b, In b targets -> brick_level b = lowest /\ in_start s (corner_of b) /\
        brick_at s M (corner_of b) = b).
      { intros b listed. split; [now apply filter_In in listed as (_ & ?%Nat.eqb_eq)|].
        apply target in listed as (listed & _).
        pose proof (cell_corner s b (brick_is_cell s M b mesh listed)).
        split; [now apply (brick_in_start s M mesh b) | now apply brick_at_unique]. }
      destruct (deepen_all s open (S lowest) (map corner_of targets) T nest) as [(tiling' & nest') range deep least].
      { now intros x (b & <- & ?%corners)%in_map_iff. }
      set (N := fold_left _ _ _) in *. pose proof (tree_is_mesh s open N tiling') as mesh'.
      assert (before : forall x, in_start s x -> level M x = brick_level (cell_at T x))
        by (intros; rewrite <- (level_in_tree s open T tiling) by easy; unfold level_at;
          now rewrite (same_brick_at _ M x tree_mesh)).
      pose proof (halving_keeps_mesh s chosen M mesh) as halved.
      destruct (grading_is_least s _ halved) as (G & ends & graded & ? & finer%above_iff & smallest); try easy.
      split; [easy | split; [intros x ?; rewrite !level_in_tree by easy; now apply range|]]. exists G. split; [easy|].
      apply same_by_levels; try easy; [exact (tree_sides s N tiling') | | |].
      - destruct ends as (n & ends). apply (grading_keeps_sides n G _) with (2 := ends n (le_n n)), halving_keeps_sides.
        intros b ?%same. now apply (tree_sides s T tiling).
      - apply above_iff, smallest, above_iff; try easy. intros x start. rewrite level_after_halving by easy.
        destruct chosen eqn:test; [|rewrite before, level_in_tree by easy; now apply range].
        destruct (brick_at_spec s M mesh x start) as (listed & within). unfold level_at at 1.
        set (b := brick_at s M x) in *.
        assert (member : In b targets) by now apply target. destruct (corners b member) as (E & ? & _).
        apply (halved_throughout s _ b (corner_of b)); eauto using brick_is_cell;
          [apply (cell_corner s); eauto using brick_is_cell|].
        rewrite level_in_tree, E by easy. now apply deep, in_map.
      - intros x ?. rewrite level_in_tree by easy. apply least; try easy.
        + intros y ?. rewrite <- before, <- (finer y) by easy. now apply halving_refines.
        + intros y (b & <- & member)%in_map_iff. destruct (corners b member) as (at_lowest & ? & E).
          rewrite <- (finer (corner_of b)), level_after_halving by easy. unfold level_at. rewrite E, at_lowest.
          now apply target in member as (_ & ->).
    Qed.
  End Turn.

  Theorem turns_spec patience marked marks N pool' fuel : ordered s marked -> same_items (bricks_in marked) marks ->
    forall T pool M, nested_tree s T -> is_pool s (bricks_in T) pool -> same_items (bricks_in T) M ->
    turns (start_tallies s) patience fuel marked T pool = Some (N, pool') ->
    nested_tree s N /\ is_pool s (bricks_in N) pool' /\ exists n G, same_items (bricks_in N) G /\
      forall i j, (n <= i)%nat -> (n <= j)%nat -> tensor_step s i j marks M = Some G.
  Proof.
    intros sorted listed. induction fuel as [fuel IH] using Wf_nat.lt_wf_ind. intros T pool M nest stage same.
    pose proof (marks_left_spec T M nest same marked marks sorted listed) as remaining.
    destruct (still_whole s M marks) as [|b rest] eqn:whole.
    { destruct fuel; cbn [turns]; rewrite (incl_l_nil (fun b => proj1 (remaining b))); intros [= <- <-];
        do 2 (split; [easy|]); exists O, M; (split; [easy|]); intros i [|j] _ _; cbn [tensor_step]; now rewrite whole. }
    pose proof (proj2 (remaining b) (in_eq _ _)) as some.
    destruct fuel as [|fuel]; cbn [turns]; destruct (bricks_in (marks_left T marked)) eqn:E; try easy.
    rewrite <- E in remaining.
    clear some E. destruct settle as [(selected, idle)|] eqn:settled; [|easy]. pose proof nest as (tiling & nested).
    apply settle_spec in settled as (stage' & selects); [|easy | easy | now apply select_spec | easy | easy].
    pose proof (tree_is_mesh s open T tiling) as mesh. destruct (lr_splines_exist s _ mesh) as (basis & complete).
    destruct (selection_is_lr_splines s M (b :: rest) (same_mesh s _ M same mesh) basis (same_nesting s _ M same nested)
                (same_lr_splines s _ M same basis complete)) as (functions & (i & finds) & spec).
    destruct (halve_lowest_spec T M nest same selected functions) as (nest' & finer & G & (j & grades) & same').
    { intros B. now rewrite selects, spec, (lr_splines_are_the_finished s _ mesh nested basis B complete),
        (same_meeting _ _ _ remaining). }
    intros run. apply (IH fuel (le_n _) _ _ G) in run as (? & ? & k & L & ? & ends); try easy.
    - do 2 (split; [easy|]). exists (S (i + j + k)), L. split; [easy|]. intros m [|n] ? ?; [easy|]. cbn [tensor_step].
      rewrite whole, finds, grades by lia. apply ends; lia.
    - revert stage'. apply pool_on_finer_mesh; try easy. now apply tree_is_mesh, nest'.
  Qed.
End Start.
