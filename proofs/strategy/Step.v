(** An EG step ends and halves every marked box.

    Some function covers each marked leaf, and the largest cells of those that meet a mark are boxes of
    the tree, no finer than a mark. One of them is a leaf, so each turn halves a new box of bounded level. *)

From Coq Require Import Bool List ZArith QArith Qminmax Lia Lqa.
From EG Require Import model.Boxes model.Meshes model.Rectangles model.Splines model.Loops model.Grader model.Locate
  model.DirectBasis model.Basis model.Strategy mesh.Tree mesh.Geometry mesh.Tiling grader.Termination grader.Least
  splines.Insertion splines.Bands splines.Outcome planar.Corollaries strategy.NestingTest strategy.KnotCells.
Import ListNotations.
Local Open Scope Q_scope.

Lemma maximum_spec values : let D := fold_right Qmax 0 values in
  (forall v, In v values -> v <= D) /\ (D == 0 \/ exists v, In v values /\ D == v).
Proof.
  induction values as [|new values [bound attained]]; cbn [fold_right In]; [now split; [|left]|].
  destruct (Q.max_spec new (fold_right Qmax 0 values)) as [[order maximum] | [order maximum]];
    (split; [intros v [<-|?%bound]; lra|]).
  - destruct attained as [|(v & ? & ?)]; [left; lra | right; exists v; split; [auto | lra]].
  - eauto.
Qed.

Lemma in_largest cells r : In r (largest cells) -> In r cells /\
  forall r', In r' cells -> squared_diameter r' <= squared_diameter r.
Proof.
  intros [listed maximal%Qeq_bool_iff]%filter_In. split; [easy|]. intros r' ?. rewrite maximal.
  now apply maximum_spec, in_map.
Qed.

Lemma largest_exists cells r : In r cells -> 0 < squared_diameter r -> exists r', In r' (largest cells).
Proof.
  intros listed%(in_map squared_diameter) positive.
  destruct (maximum_spec (map squared_diameter cells)) as [bound [zero | (v & (r' & <- & ?)%in_map_iff & ?)]].
  - apply bound in listed. lra.
  - exists r'. apply filter_In. now rewrite Qeq_bool_iff.
Qed.

Lemma largest_tie cells r r' :
  In r (largest cells) -> In r' cells -> squared_diameter r' == squared_diameter r -> In r' (largest cells).
Proof. intros [_ maximal%Qeq_bool_iff]%filter_In ? same. apply filter_In. now rewrite Qeq_bool_iff, same. Qed.

Lemma boxes_of_rectangles cells : (forall r, In r cells -> exists b, r = rectangle_of b) ->
  exists boxes, map_all box_of cells = Some boxes /\ forall b, In b boxes <-> In (rectangle_of b) cells.
Proof.
  induction cells as [|r cells IH]; intros all_boxes; [now exists []|]. cbn [map_all In] in *.
  destruct (all_boxes r) as [first ->]; [auto|]. destruct IH as (boxes & -> & same); [auto|].
  rewrite box_of_rectangle. exists (first :: boxes). split; [easy|]. intros b. cbn [In]. rewrite same.
  split; intros [|]; subst; auto using rectangle_of_injective.
Qed.

Lemma halved_halve_all M boxes b : halved (fold_right halve M boxes) b = true <-> In b boxes \/ halved M b = true.
Proof. induction boxes; cbn [fold_right In]; [|rewrite halved_halve]; intuition auto. Qed.

Lemma covers_meets B b : covers B b = true -> meets B b = true.
Proof.
  unfold covers, meets. rewrite !forallb_forall. intros covered a bounds%covered.
  rewrite andb_true_iff, !Qle_bool_iff in bounds. rewrite andb_true_iff, !Qlt_bool_iff.
  pose proof (lower_lt_upper a b). lra.
Qed.

Section Step.
  Variable s : setting.

  Lemma leaf_is_covered M b : well_formed s M -> nested s M -> leaf s M b = true ->
    exists B, In B (direct_basis s M) /\ covers B b = true.
  Proof.
    intros formed is_nested count%direct_basis_cover_count; try easy.
    destruct (filter _ _) as [|B] eqn:covering; [cbn [length] in count; lia|].
    exists B. apply (filter_In (fun B => covers B b)). rewrite covering. now left.
  Qed.

  Section Turn.
    Variables (M : mesh) (marks : list box).
    Hypotheses (formed : well_formed s M) (is_nested : nested s M).
    Hypothesis marks_are_leaves : forall b, In b marks -> leaf s M b = true.

    Let cells := flat_map knot_cells (filter (fun B => existsb (meets B) marks) (direct_basis s M)).

    Lemma largest_cell_spec r : In r (largest cells) ->
      (exists b, r = rectangle_of b /\ in_tree s M b = true) /\
      exists b mark, In (rectangle_of b) (largest cells) /\ leaf s M b = true /\
                     In mark marks /\ (level b <= level mark)%nat.
    Proof.
      intros is_largest. destruct (in_largest _ _ is_largest) as [(B & selected & cell)%in_flat_map maximal].
      pose proof selected as [(l & k & j & good & ->)%(in_direct_basis s M formed) meeting]%filter_In.
      apply existsb_exists in meeting as (mark & marked & overlap).
      destruct (some_cell_is_leaf s M l k j good) as (b & own_cell & at_level & is_leaf).
      assert (In (rectangle_of b) cells) as listed by (apply in_flat_map; eauto).
      destruct (cells_are_boxes s M l k j good r cell) as (c & -> & [finer | [same exists_c]]).
      - apply maximal in listed. rewrite !diameter_rectangle in listed.
        destruct (Qlt_not_le _ _ (level_diameter_falls (level b) (level c) ltac:(lia)) listed).
      - split; [now exists c | exists b, mark]. repeat split; try easy.
        + apply (largest_tie _ _ _ is_largest listed). now rewrite !diameter_rectangle, same, at_level.
        + rewrite at_level. apply (met_leaves_are_fine s M l k j); auto.
    Qed.

    Lemma some_cell_is_largest mark : In mark marks -> exists r, In r (largest cells).
    Proof.
      intros marked. destruct (leaf_is_covered M mark) as (B & listed & overlap%covers_meets); auto.
      pose proof listed as (l & k & j & good & ->)%(in_direct_basis s M formed).
      destruct (some_cell_is_leaf s M l k j good) as (b & own_cell & _).
      apply (largest_exists _ (rectangle_of b)); [|rewrite diameter_rectangle; apply level_diameter_pos].
      apply in_flat_map. eexists. split; [|exact own_cell]. rewrite filter_In, existsb_exists. eauto.
    Qed.

    Lemma refine_around_spec l : marks <> [] -> (forall b, In b marks -> (level b < l)%nat) ->
      exists N, refine_around nested_grader s marks M = Some N /\
                well_formed s N /\ nested s N /\ progress s l M N.
    Proof.
      intros some_mark coarse. unfold refine_around, lr_basis.
      rewrite (proj2 (is_nested_iff s M)) by easy. cbn [bind]. fold cells.
      destruct (boxes_of_rectangles (largest cells)) as (targets & -> & same).
      { intros r [(b & ? & _) _]%largest_cell_spec. now exists b. }
      cbn [bind]. set (M' := fold_right halve M targets).
      assert (refines M' M) as finer by (intros b ?; apply halved_halve_all; auto).
      destruct (grade_is_least s M') as (N & ends & formed_N & nested_N & finest & _).
      { intros b is_halved%halved_halve_all. apply (in_tree_refines s M); [easy|].
        destruct is_halved as [[(c & ->%rectangle_of_injective & ?) _]%same%largest_cell_spec|]; auto. }
      exists N. repeat split; eauto using refines_trans.
      assert (exists mark, In mark marks) as [? [r is_largest]%some_cell_is_largest]
        by (clear - some_mark; destruct marks; cbn; now eauto).
      apply largest_cell_spec in is_largest as (_ & b & mark & target%same & [? ?]%leaf_iff & ?%coarse & ?).
      exists b. repeat split; [now apply (in_tree_in_domain s M) | lia | easy |].
      apply finest, halved_halve_all. auto.
    Qed.
  End Turn.

  Theorem eg_step_spec M marks : well_formed s M -> nested s M -> (forall b, In b marks -> leaf s M b = true) ->
    exists N, eg_step nested_grader s marks M = Some N /\ well_formed s N /\ nested s N /\ refines N M /\
              forall b, In b marks -> halved N b = true.
  Proof.
    intros formed is_nested marks_are_leaves.
    assert (forall N b, In b (filter (fun b => negb (halved N b)) marks) <-> In b marks /\ halved N b = false)
      as remaining by (intros; now rewrite filter_In, negb_true_iff).
    destruct (while_ends (unrefined marks) (refine_around nested_grader s) s (S (list_max (map level marks)))
                (fun N => well_formed s N /\ nested s N /\ refines N M)) with (M := M)
      as (N & ends & (? & ? & ?) & none_left); auto using refines_refl.
    - intros N work (? & ? & finer) pending. specialize (remaining N). unfold unrefined in pending.
      assert (work <> [] /\ forall b, In b work -> In b marks /\ halved N b = false) as [some_mark left_over].
      { destruct (filter _ marks); [easy|]. injection pending as <-. split; [easy | apply remaining]. }
      destruct (refine_around_spec N work) with (l := S (list_max (map level marks)))
        as (N' & ? & ? & ? & advanced); try easy.
      + intros b [[? _]%marks_are_leaves%leaf_iff ?]%left_over. apply leaf_iff. eauto using in_tree_refines.
      + intros b [marked _]%left_over. apply le_n_S.
        assert (list_max (map level marks) <= list_max (map level marks))%nat as bounded%list_max_le by easy.
        rewrite Forall_map, Forall_forall in bounded. auto.
      + exists N'. pose proof (proj1 advanced). eauto 6 using refines_trans.
    - exists N. repeat split; try easy. intros b marked. apply not_false_is_true. intros whole.
      specialize (remaining N b). unfold unrefined in none_left.
      destruct (filter _ marks); [now apply remaining | easy].
  Qed.

  Theorem reachable_nested M : reachable nested_grader s M -> well_formed s M /\ nested s M.
  Proof.
    induction 1 as [|M marks N _ [formed is_nested] marks_are_leaves step].
    - split; [apply initial_well_formed | apply initial_nested].
    - destruct (eg_step_spec M marks) as (N' & ends & ? & ? & _); try easy. now replace N with N' by congruence.
  Qed.
End Step.

Theorem lr_basis_correct s M basis : lr_basis s M = Some basis -> is_lr_basis s M basis.
Proof.
  unfold lr_basis. destruct (is_nested s M) eqn:test; [|apply inserted_is_lr_basis].
  apply is_nested_iff in test as [formed nest]. intros [= <-]. destruct (tree_has_lr_bsplines s M) as [S complete].
  exists S. split; [easy|]. intros B. symmetry. now apply (lr_bsplines_are_direct_basis s M).
Qed.

Lemma refine_at_reachable g s points N : Forall (fun point => domain_contains s (fst point) (snd point)) points ->
  refine_at g s points = Some N -> reachable g s N.
Proof.
  intros inside. unfold refine_at. generalize (Initial g s). generalize initial_mesh.
  induction inside as [|point points inside _ IH]; intros M so_far; cbn [for_each]; [congruence|].
  destruct (eg_step _ _ _ M) as [M'|] eqn:step; [|easy]. apply IH. eapply Step; eauto.
  intros b [<-|[]]. now apply leaf_at_spec.
Qed.
