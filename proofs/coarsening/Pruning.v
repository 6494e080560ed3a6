(** One pass of merging leaves the greatest mesh without spurious faces, and the same functions. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa.
From EG Require Import model.Splines model.SplineSpace model.TensorMeshes model.TensorSplines model.Spurious
  model.Coarsening splines.Knots splines.Sums space.Pieces space.Marsden space.Spans tensor.Grids tensor.Bricks
    tensor.Traversal
  tensor.Supports tensor.Splitting tensor.NestedBasis tensor.Steps tensor.Halving coarsening.Runs coarsening.Columns
    coarsening.Faces
  coarsening.Coarsen coarsening.Merging.
Import ListNotations.
Local Open Scope Q_scope.

Section Start.
  Variable s : start.
  Hypothesis open : open_start s.
  Local Notation d := (length s).
  Local Notation cut := (axis_cut s).
  Local Notation level := (level_at s).
  Local Notation holds b x := (in_box (bricks s []) b x).

  (** * The test for a split column *)

  Lemma in_columns_at l x sides : in_start s x ->
    In (Brick l sides) (columns_at s l x) <-> length sides = d /\ is_column s (Brick l sides) /\
      holds (Brick l sides) x.
  Proof.
    intros within. unfold columns_at. set (c := Brick l sides). set (options := map _ (seq 0 d)).
    transitivity (In sides (tuples options)); [split; [now intros (? & [= ->] & ?)%in_map_iff | apply in_map]|].
    rewrite (in_tuples _ (0%Qc, 0%Qc)), in_brick. unfold options at 1 2. rewrite map_length, seq_length.
    apply and_iff_compat_l.
    enough (each : forall a, (a < d)%nat -> In (nth a sides (0%Qc, 0%Qc)) (nth a options []) <->
      (if (a =? cut l)%nat then is_span (grid s l a) (brick_low a c) (brick_high a c)
       else exists t, In t (runs (degree_of s a + 2) (grid s l a)) /\ brick_low a c = first_knot t /\
         brick_high a c = last_knot t) /\
      brick_low a c <= x a < brick_high a c).
    { split; [intros all; split; intros a on; apply (each a on); auto | intros (column & ?) a on; apply each; auto;
        split; [now apply column | auto]]. }
    intros a on. unfold options, brick_low, brick_high. rewrite nth_table by easy. cbn [c brick_sides].
    destruct (nth a sides _) as (u, v). cbn [fst snd]. destruct Nat.eqb.
    - destruct (span_at_spec (grid s l a) (x a)) as (span & range);
        [now apply grid_sorted | destruct (grid_ends s a open on l) as (-> & ->); auto |].
      destruct span_at as (u', v'). cbn [fst snd] in *. split; [now intros [[= <- <-] | []]|].
      intros ((?%span & ?%span & _ & span') & ?). destruct span as (?%span' & ?%span' & _). left.
      f_equal; apply knot_eq; lra.
    - rewrite filter_In, in_map_iff. cbn [fst snd].
      apply Morphisms_Prop.and_iff_morphism; [|compare_rationals; cbn; split; easy || lra].
      split; [intros (t & [= <- <-] & ?) | intros (t & ? & -> & ->)]; now exists t.
  Qed.

  Lemma listed_column l x c : in_start s x -> In c (columns_at s l x) -> brick_level c = l /\ is_column s c /\
    holds c x.
  Proof. intros ? listed. pose proof listed as (sides & <- & _)%in_map_iff. now apply in_columns_at in listed. Qed.

  Lemma holder_is_solid c x : holds c x -> solid s c.
  Proof. rewrite in_brick. intros all a ?%all. lra. Qed.

  Lemma is_split_iff M c : is_mesh s M -> solid s c -> is_split s M c = true <-> halved_in s M c.
  Proof.
    intros mesh wide. unfold is_split. rewrite forallb_forall. setoid_rewrite Nat.ltb_lt. split.
    - intros all b x ? ? ?. now apply all, (sharing_overlaps s _ _ x).
    - intros all b (? & x & ? & ?)%overlapping_shares; eauto using cell_is_solid, brick_is_cell.
  Qed.

  Lemma split_column_listed M l x : is_mesh s M -> in_start s x ->
    split_at s M l x <-> exists c, In c (columns_at s l x) /\ is_split s M c = true.
  Proof.
    intros mesh within. rewrite (split_iff s M mesh). split.
    - intros (c & <- & column & halved & from).
      pose (k := Brick (brick_level c) (map (fun a => (brick_low a c, brick_high a c)) (seq 0 d))).
      assert (sides : forall a, (a < d)%nat -> brick_low a k = brick_low a c /\ brick_high a k = brick_high a c).
      { intros a ?. unfold brick_low at 1, brick_high at 1. cbn [k brick_sides]. now rewrite nth_table. }
      assert (same : forall y, holds k y <-> holds c y).
      { intros y. rewrite !in_brick. split; intros all a on; specialize (all a on); destruct (sides a on); congruence. }
      exists k. split.
      + apply in_columns_at; [easy|]. fold k. rewrite map_length, seq_length, same. repeat (split; try easy).
        intros a on. destruct (sides a on) as (-> & ->). now apply column.
      + apply is_split_iff; [easy | now apply (holder_is_solid k x), same |]. intros b y ? ?%same. now apply halved.
    - intros (c & (? & ? & ?)%listed_column & split); [|easy]. exists c.
      apply is_split_iff in split; eauto using holder_is_solid.
  Qed.

  Lemma has_split_column_iff M l x : is_mesh s M -> in_start s x -> has_split_column s M l x = true <->
    split_at s M l x.
  Proof. intros ? ?. now rewrite split_column_listed, <- existsb_exists. Qed.

  Lemma split_in_finer M N l x : is_mesh s M -> (forall y, split_at s M l y -> (l < level N y)%nat) ->
    split_at s M l x -> split_at s N l x.
  Proof.
    intros mesh deep (within & T & under & all). split; [easy|]. exists T. split; [easy|]. intros y under' same.
    apply deep. split.
    - apply (across_in_start s M mesh l T); [easy|].
      apply (same_span_within s _ open (cut_is_axis s open l) l (x (cut l))); [now apply within, cut_is_axis | easy].
    - exists T. split; [easy|]. intros w ? same'. apply all; [easy|]. intros z ?. now rewrite (same z), (same' z).
  Qed.

  Lemma split_stays M N l x : is_mesh s M -> above s N M -> split_at s M l x -> split_at s N l x.
  Proof.
    intros mesh finer. apply split_in_finer; [easy|]. intros y split.
    generalize (split_is_halved s M l y split) (finer y (proj1 split)). lia.
  Qed.

  (** * Pruning *)

  Section Prune.
    Variable N : list brick.
    Hypotheses (mesh : is_mesh s N) (nest : nested_mesh s N).
    Let P := prune s N.

    Lemma prune_levels : is_mesh s P /\ forall l x, in_start s x -> (l < level P x)%nat <-> split_at s N l x.
    Proof.
      pose (kept c := has_split_column s N (brick_level c) (low_corner c)).
      assert (test : forall l x, in_start s x -> kept (box_at s l x) = true <-> split_at s N l x).
      { intros l x within. pose proof (corner_of_box s open l x within) as same. unfold kept.
        rewrite has_split_column_iff by eauto using same_cell_in_start.
        split; apply split_same_cell; auto using same_cell_sym. }
      destruct (merge_spec s open N kept mesh) as (? & levels);
        [intros k l x ? ?; rewrite !test by easy; now apply split_above|].
      split; [easy|]. intros l x ?. change P with (merge s kept N). rewrite (levels l x), test by easy.
      generalize (split_is_halved s N l x). tauto.
    Qed.

    Let mesh' := proj1 prune_levels.
    Let levels := proj2 prune_levels.

    Lemma prune_is_below : above s N P.
    Proof. apply above_by_halvings. intros l x ? ?. now apply split_is_halved, levels. Qed.

    Theorem prune_is_greatest : greatest_split_below s N P.
    Proof.
      split; [easy | split; [|split; [|split]]].
      - intros [|l] b c x y ? ? ? ? a ?; [lia|].
        rewrite <- (brick_at_unique s P mesh' b x), <- (brick_at_unique s P mesh' c y) by easy.
        intros split%levels ?; [|eauto using brick_in_start].
        apply levels, (shadow_is_split s N mesh nest l x); eauto using brick_in_start.
      - apply split_by_columns_iff; [easy|]. intros l x ? ?. apply (split_in_finer N); [easy | | now apply levels].
        intros y split. apply levels; [apply split | easy].
      - now apply above_iff, prune_is_below.
      - intros L ? split finer%above_iff; try easy. apply above_iff, above_by_halvings; try easy. intros l x ? ?.
        apply levels, (split_stays L); try easy. now apply split_by_columns_iff.
    Qed.

    Lemma finished_after_pruning B : finished s N B -> finished s P B.
    Proof.
      intros ((shape & lies) & least). split; [split; [easy|]|].
      - intros a z m on often. destruct (lies a z m on often) as [| (-> & _)]; [now left|]. apply occurs_iff in often.
        destruct (in_dec Qc_eq_dec z (start_knots s a)) as [?%occurs_iff | new]; [now left|].
        pose proof (new_knot_crosses s N mesh B shape lies a z 0 on often new _ (first_corner s B shape)) as line.
        pose proof (new_knot_inside s a open on 0 _ z line new).
        destruct (birth s a _ z line new) as (l & _ & listed & fresh).
        apply traverse_iff; try easy; [lra|]. split; [now apply multiplicity_bounds|]. intros x over.
        apply (grid_grows s open a on (S l)); [|easy]. pose proof (born_on_cut s a l z listed fresh). subst a.
        pose proof (knot_splits s N mesh nest B shape lies least l z x often listed fresh over) as split.
        apply levels; [apply split | easy].
      - intros a z (on & interior & faces). apply (least a z). do 2 (split; [easy|]).
        pose proof (shaped_within s B shape a on).
        rewrite traverse_iff in * by (easy || lra). split; [easy|]. intros x over.
        eapply (grid_grows s open a on); [|apply (proj2 faces x over)].
        apply prune_is_below, moved_in_start; [now apply (support_in_start s B) | lra].
    Qed.

    (** Both sets sum to 1 and the larger is independent, so it has nothing more. *)
    Theorem prune_keeps_functions basis : lr_splines s N basis <-> lr_splines s P basis.
    Proof.
      assert (nest' : nested_mesh s P) by apply prune_is_greatest.
      assert (same : forall old new, lr_splines s N old -> lr_splines s P new -> forall B, In B old <-> In B new).
      { intros old new complete complete'.
        assert (among : incl old new).
        { intros B ?. now apply (lr_splines_are_the_finished s P), finished_after_pruning,
            (lr_spline_is_finished s N mesh old). }
        intros B. split; [apply among|]. intros listed.
        destruct (in_dec same_spline B old) as [|absent]; [easy | exfalso].
        destruct (holds_some_brick s P new B) as (b & in_b & holds); auto using lr_splines_fit.
        destruct (brick_at_corner s P b mesh' in_b) as (within & E). set (x := low_corner b) in *.
        destruct (spans_the_splines _ _ _ (nested_basis_is_sound s P mesh' nest' new complete'))
          as ((distinct & free) & _).
        pose (kept C := if in_dec same_spline C old then true else false).
        lapply (free (fun C => if kept C then 0 else 1)); [intros zero; specialize (zero B listed); unfold kept in zero;
          now destruct in_dec|].
        intros y (c & ? & ?). assert (in_start s y) by now apply (brick_in_start s P mesh' c). unfold combination.
        rewrite (sum_ext _ (fun C => spline_value s C y + -1 * when (kept C) (spline_value s C y))) by (intros C _;
          destruct (kept C); cbn [when]; ring).
        rewrite sum_plus, sum_scale, <- sum_filter, (sum_permutation _ (filter kept new) old).
        - now rewrite (sums_to_one s P new), (sums_to_one s N old) by auto using nested_basis_is_sound.
        - apply Permutation.NoDup_Permutation; [now apply NoDup_filter | now destruct complete |]. intros C.
          rewrite filter_In. unfold kept.
          specialize (among C). destruct (in_dec same_spline C old); intuition easy. }
      destruct (lr_splines_exist s N mesh) as (old & complete), (lr_splines_exist s P mesh') as (new & complete').
      split; intros given;
        [pose proof complete' as (S & ? & ? & _ & members) | pose proof complete as (S & ? & ? & _ & members)];
        exists S; do 2 (split; [easy|]); (split; [now destruct given|]); intros B; rewrite <- members; [|symmetry];
          now apply same.
    Qed.
  End Prune.

  Theorem coarsen_spec released M : is_mesh s M -> exists N P,
    ends_with (fun fuel => coarsen s fuel released M) P /\ least_nested s M (fun c => negb (released c)) N /\
    greatest_split_below s N P /\ forall basis, lr_splines s N basis <-> lr_splines s P basis.
  Proof.
    intros mesh. destruct (closure_is_least s open (fun c => negb (released c)) M mesh) as (N & (n & ends) & least).
    exists N, (prune s N). split; [exists n; intros; unfold coarsen; now rewrite ends | split; [easy|]].
    destruct least as ((? & ? & _) & _). split; [now apply prune_is_greatest | now apply prune_keeps_functions].
  Qed.

  (** * Keeping the unmarked bricks *)

  Section Saving.
    Variables M N K : list brick.
    Hypotheses (mesh : is_mesh s M) (meshN : is_mesh s N) (below : above s M N).
    Let columns := saving_columns s M N.
    Hypothesis least : least_nested s M (saved s N columns) K.

    Let meshK : is_mesh s K := proj1 (proj1 least).
    Let keeps := proj2 (proj2 (proj1 (keeps_halved_iff s M _ K mesh) (proj1 least))).

    Lemma saved_is_above : above s K N.
    Proof.
      apply above_by_halvings. intros l x within deep. apply keeps; [easy | specialize (below x within); lia |].
      unfold saved. now rewrite (proj2 (meets_finer_mesh s open N l x meshN within)).
    Qed.

    Lemma saving_column_is_split c : In c columns -> solid s c /\ forall x, holds c x -> split_at s K (brick_level c) x.
    Proof.
      intros listed.
      pose proof listed as (b & (within & _)%(brick_at_corner s N b meshN) & (l & _ & member)%in_flat_map)%in_flat_map.
      destruct has_split_column; [easy|].
      apply filter_In in member as ((<- & column & wide%holder_is_solid)%listed_column & halved); [|easy].
      apply is_split_iff in halved; try easy. split; [easy|]. intros x ?. apply (split_iff s K meshK). exists c.
      repeat (split; try easy).
      intros e y ? from ?. assert (there : in_start s y) by now apply (brick_in_start s K meshK e).
      rewrite <- (brick_at_unique s K meshK e y) by easy. destruct (brick_at_spec s M mesh y there).
      apply keeps; [easy | now apply (halved _ y) |]. unfold saved. destruct meets_finer; [easy|]. apply existsb_exists.
      exists c.
      split; [|apply Nat.eqb_refl]. apply (sharing_overlaps s _ _ y); try easy. now apply box_at_spec.
    Qed.

    (** Pruning would keep all that was saved, so it changes nothing. *)
    Lemma saved_is_split : split_by_columns s M -> split_by_columns s K.
    Proof.
      intros split. assert (nest : nested_mesh s K) by apply least.
      destruct (prune_levels K meshK nest) as (meshP & levels). apply split_by_columns_iff; [easy|].
      enough (finer : above s (prune s K) K) by (intros l x within ?; apply levels; [|specialize (finer x within)];
        easy || lia).
      apply above_iff, least, keeps_halved_iff; try easy. split; [easy | split; [now apply prune_is_greatest|]].
      intros l x within deep test. apply levels; [easy|]. unfold saved in test. destruct meets_finer eqn:halved.
      - apply meets_finer_mesh in halved; try easy.
        pose proof (corner_of_brick s open N l x meshN within ltac:(lia)) as same.
        apply (split_same_cell s K meshK l _ _ (same_cell_sym s _ _ _ same)).
        pose proof (same_cell_in_start s N meshN l _ _ within same) as there.
        destruct (has_split_column s N l (low_corner (brick_at s N x))) eqn:found.
        { apply (split_stays N); [easy | apply saved_is_above | now apply has_split_column_iff]. }
        apply (split_by_columns_iff s M mesh), (split_same_cell s M mesh l _ _ same), split_column_listed in deep
          as (c & member & ?); try easy.
        destruct (listed_column _ _ c there member) as (E & _ & ?). rewrite <- E at 1.
        apply saving_column_is_split; [|easy].
        apply in_flat_map. exists (brick_at s N x). split; [now apply brick_at_spec|]. apply in_flat_map. exists l.
        split; [now apply in_axes|]. rewrite found. now apply filter_In.
      - apply existsb_exists in test as (c & meets & E%Nat.eqb_eq). cbn [box_at brick_level] in E.
        apply overlapping_shares in meets as (? & y & same%in_box_at & ?); try easy;
          [| now apply cell_is_solid, box_at_spec | apply saving_column_is_split].
        apply (split_same_cell s K meshK l y); [now apply same_cell_sym|]. rewrite <- E.
        now apply saving_column_is_split.
    Qed.
  End Saving.

  Theorem keeping_unmarked_spec released M : is_mesh s M -> nested_mesh s M -> exists K,
    ends_with (fun fuel => coarsen_keeping_unmarked s fuel released M) K /\
      keeps_halved s M (fun c => negb (released c)) K /\
    finer_mesh s M K /\ (split_by_columns s M -> split_by_columns s K).
  Proof.
    intros mesh nest.
    destruct (closure_is_least s open (fun c => negb (released c)) M mesh) as (N & (n & ends) & least).
    destruct (closure_is_least s open (saved s N (saving_columns s M N)) M mesh) as (K & (k & ends') & least').
    pose proof (least_is_below s M _ N mesh nest least) as below.
    destruct least as ((meshN & _ & keeps)%keeps_halved_iff & _); [|easy].
    apply above_iff in below; try easy. exists K. split; [|split; [|split]].
    - exists (n + k)%nat. intros. unfold coarsen_keeping_unmarked. rewrite ends, ends'; easy || lia.
    - apply keeps_halved_iff; [easy|]. do 2 (split; [apply least'|]). intros l x within ? ?.
      apply Nat.lt_le_trans with (level N x); [now apply keeps | now apply (saved_is_above M N K)].
    - now apply least_is_below in least'.
    - now apply (saved_is_split M N K).
  Qed.

  Theorem unmarked_stay marked M K b c x : is_mesh s M ->
    keeps_halved s M (fun c => negb (released_by s marked M c)) K ->
    finer_mesh s M K -> In b M -> marked b = false -> In c K -> holds b x -> holds c x -> brick_level c = brick_level b.
  Proof.
    intros mesh (meshK & _ & keeps)%keeps_halved_iff below in_b unmarked in_c from to; [|easy].
    apply Nat.le_antisymm; [now apply (below c b x)|]. destruct (brick_level b) as [|l] eqn:E; [lia|].
    pose proof (brick_in_start s M mesh b x in_b from) as within. rewrite <- (brick_at_unique s K meshK c x) by easy.
    apply keeps; [easy | unfold level_at; rewrite (brick_at_unique s M mesh b x); easy || lia |].
    apply negb_true_iff, not_true_iff_false. intros all. unfold released_by in all. rewrite forallb_forall in all.
    lapply (all b); [rewrite unmarked; now destruct Nat.eqb|]. apply (sharing_overlaps s _ _ x); try easy.
    now apply box_at_spec.
  Qed.
End Start.

(** The criterion can be decided. *)
Definition all_split (s : start) (M : list brick) : bool :=
  forallb (fun b => forallb (fun l => has_split_column s M l (low_corner b)) (seq 0 (brick_level b))) M.

Lemma all_split_iff s M : is_mesh s M -> all_split s M = true <-> split_by_columns s M.
Proof.
  intros mesh. pose proof (start_is_open s M mesh) as open. unfold all_split.
  rewrite split_by_columns_iff, forallb_forall by easy.
  setoid_rewrite all_axes. split.
  - intros all l x within deep. pose proof (corner_of_brick s open M l x mesh within ltac:(lia)) as same.
    apply (split_same_cell s M mesh l _ _ (same_cell_sym s _ _ _ same)), has_split_column_iff;
      eauto using same_cell_in_start.
    apply all; [now apply brick_at_spec | easy].
  - intros all b (? & E)%(brick_at_corner s M b mesh) l ?. apply has_split_column_iff, all; try easy. unfold level_at.
    now rewrite E.
Qed.
