(** On equal squares the step for any start is the paper's step.

    The largest knot cells of the functions that meet a mark are the boxes of the lowest level under them. *)

From Coq Require Import Bool List Permutation ZArith QArith Qcanon Lia Lqa.
From EG Require Import model.Boxes model.BoxSets model.Meshes model.Rectangles model.Splines model.Loops model.Grader
  model.Locate model.DirectBasis model.Basis model.Strategy model.Adaptivity model.SplineSpace model.TensorMeshes
  model.TensorSplines model.PlanarMap model.Cells mesh.Lists mesh.Grid mesh.Tree mesh.Geometry grader.Least
  splines.Bands tensor.Bricks tensor.NestedBasis checker.TensorChecker tensor.Steps tensor.Halving tensor.Growth
  cells.Ranks cells.Intervals cells.Points cells.Shadows cells.Turns planar.Starts planar.Trees planar.Insertions
  planar.Windows planar.Corollaries strategy.NestingTest strategy.KnotCells strategy.Step adaptivity.Causes.
Import ListNotations.
Local Open Scope Q_scope.

Definition corner_of (b : box) : point := low_corner (brick_of b).

Lemma box_at_corner b : box_over (level b) (corner_of b) = b.
Proof.
  apply box_over_iff. intros a. unfold corner_of, low_corner. rewrite (proj1 (brick_of_sides a b)), edge_knot_eq.
  split; [apply Qle_refl | apply lower_lt_upper].
Qed.

Lemma parent_over l x : parent (box_over (S l) x) = box_over l x.
Proof. rewrite parent_ancestor. apply ancestor_locate. cbn. lia. Qed.

Lemma in_rectangle b x : box_over (level b) x = b <-> forall a, in_interval (span a (rectangle_of b)) (x (number a)).
Proof. rewrite box_over_iff. setoid_rewrite span_rectangle. cbn [fst snd]. now setoid_rewrite Qred_correct. Qed.

Lemma diameters_fall k l : level_diameter l <= level_diameter k -> (k <= l)%nat.
Proof. intros ?. apply Nat.nlt_ge. intros ?%level_diameter_falls. lra. Qed.

Section Plane.
  Variable s : setting.
  Local Notation T := (start_of s).
  Local Notation depth_at M := (level_at T (bricks_of s M)).
  Let open := planar_start_is_open s.

  Lemma same_box_over l x y : in_start T x -> in_start T y -> box_over l x = box_over l y -> same_cell T l x y.
  Proof.
    intros from to E n (a & ->)%is_number.
    enough (close 0 (grid T l (number a)) (x (number a)) (y (number a))) as (? & ?) by lia.
    apply close_iff. rewrite knots_between_cells, <- !index_box_over, E by now apply in_start_sides. lia.
  Qed.

  Lemma corner_within M b : well_formed s M -> in_tree s M b = true -> in_start T (corner_of b).
  Proof. intros. apply (box_over_in_domain s (level b)). rewrite box_at_corner. now apply (in_tree_in_domain s M). Qed.

  Lemma leaf_over M l x : well_formed s M -> in_start T x -> leaf s M (box_over l x) = true <-> depth_at M x = l.
  Proof. intros. rewrite leaf_iff, <- not_true_iff_false, (in_tree_iff s M), (halved_iff s M) by easy. lia. Qed.

  Lemma leaf_corner M b : well_formed s M -> leaf s M b = true -> in_start T (corner_of b) /\
    depth_at M (corner_of b) = level b.
  Proof.
    intros ? is_leaf. assert (in_start T (corner_of b)) by now apply (corner_within M), leaf_iff.
    now rewrite <- leaf_over, box_at_corner.
  Qed.

  (** * Algorithm 2 *)

  Lemma graded_is_forced given M N : well_formed s M -> grade nested_grader s M = Some N ->
    (forall l x, in_start T x -> halved M (box_over l x) = true -> forced T given l x) ->
    forall l x, in_start T x -> halved N (box_over l x) = true -> forced T given l x.
  Proof.
    intros formed graded old l. destruct (grade_is_least s M formed) as (N' & ends & formed_N & nest & _).
    replace N' with N in * by congruence. remember (depth N - l)%nat as height eqn:E. revert l E.
    induction height as [|height IH]; intros l E x within cut; [apply halved_below_depth in cut; cbn in cut; lia|].
    apply (graded_box_is_needed s M) in cut
      as [|(b & c & cut & (k & at_k & near_by & inside)%in_needed_by & (? & half)%Grid.in_children)]; auto.
    assert (at_l : level b = S l /\ level c = S l).
    { apply (f_equal level) in half. rewrite level_parent in half. subst c. rewrite level_shift in *. cbn in half.
      lia. }
    pose proof (box_at_corner b) as from. pose proof (box_at_corner c) as to. destruct at_l as (at_b & at_c).
    rewrite at_b, at_c in *.
    assert (in_start T (corner_of b)) by (apply (corner_within N); auto).
    assert (in_start T (corner_of c)) by (apply (box_over_in_domain s (S l)); now rewrite to).
    apply (SameBox _ _ _ (corner_of c)); [|easy | apply same_box_over; try easy; now rewrite <- parent_over, to].
    apply (Needed _ _ _ (corner_of b)); [apply IH; [lia | easy | now rewrite from] | easy |].
    unfold in_shadow, in_line. rewrite axis_cut_number, other_number, degree_of_number, close_iff. split.
    - unfold corner_of, low_corner. rewrite !(proj1 (brick_of_sides _ _)). subst c.
      now rewrite level_shift, other_shift.
    - rewrite knots_between_cells, <- !index_box_over, from, to by now apply in_start_sides. subst c.
      rewrite index_shift. lia.
  Qed.

  (** * One turn of Algorithm 1 *)

  Section Turn.
    Variables (M : mesh) (marks remaining : list box).
    Hypotheses (formed : well_formed s M) (nest : nested s M).
    Hypothesis remain : forall b, In b remaining <-> In b marks /\ leaf s M b = true.
    Hypothesis marks_exist : forall b, In b marks -> in_tree s M b = true.
    Local Notation N := (bricks_of s M).
    Local Notation over B x := (support_has T (spline_of B) x).
    Local Notation wanted := (over_a_mark T N (map brick_of marks)).
    Let mesh := leaves_are_a_mesh s M formed.
    Let selected := filter (fun B => existsb (meets B) remaining) (direct_basis s M).

    Lemma finished_iff C : finished T N C <-> In C (map spline_of (direct_basis s M)).
    Proof.
      symmetry. apply lr_splines_are_the_finished; [easy | now apply nested_iff|].
      apply lr_basis_is_lr_splines; auto using direct_is_lr_basis, direct_basis_NoDup.
    Qed.

    Lemma leaf_is_brick x : in_start T x -> brick_at T N x = brick_of (box_over (depth_at M x) x).
    Proof.
      intros ?. apply brick_at_unique; [easy | | now apply in_brick_of, contains_locate]. apply in_bricks_of. eexists.
      split; [easy | now apply leaf_over].
    Qed.

    Lemma meets_leaf B x : In B (direct_basis s M) -> in_start T x -> over B x <->
      meets B (box_over (depth_at M x) x) = true.
    Proof.
      intros (good & _)%(in_map spline_of)%finished_iff ?.
      rewrite (overlaps_support T N), leaf_is_brick, each_number by easy.
      set (b := box_over _ x). rewrite (meets_iff X). cbn [other].
      assert (E : forall a, brick_low (number a) (brick_of b) == lower a b /\
        brick_high (number a) (brick_of b) == upper a b)
        by (intros a; destruct (brick_of_sides a b) as (-> & ->); split; apply edge_knot_eq).
      setoid_rewrite knots_of_number. setoid_rewrite (fun a => proj1 (E a)). setoid_rewrite (fun a => proj2 (E a)).
      split; [intros all; split; apply all | now intros (? & ?) []].
    Qed.

    Lemma under_iff x : under T N wanted x <-> exists B, In B selected /\ over B x.
    Proof.
      assert (E : forall B, In B (direct_basis s M) -> wanted (spline_of B) <-> existsb (meets B) remaining = true).
      { intros B listed. rewrite existsb_exists. split.
        - intros (? & ((b & <- & marked)%in_map_iff & whole) & to). exists b. fold (corner_of b) in *.
          assert (in_start T (corner_of b)) by (apply (corner_within M); auto). rewrite meets_leaf, whole in to by easy.
          apply leaf_over in whole; try easy. cbn [brick_of brick_level] in *. rewrite box_at_corner in *.
          now rewrite remain.
        - intros (b & (? & is_leaf)%remain & ?). destruct (leaf_corner M b formed is_leaf) as (? & whole).
          exists (brick_of b).
          split; [split; [now apply in_map | easy]|]. fold (corner_of b).
          now rewrite meets_leaf, whole, box_at_corner. }
      split.
      - intros (? & (B & <- & ?)%finished_iff%in_map_iff & ? & ?). exists B. unfold selected.
        now rewrite filter_In, <- E.
      - intros (B & (? & ?)%filter_In & ?). exists (spline_of B).
        split; [now apply finished_iff, in_map | now rewrite E].
    Qed.

    Lemma in_own_cells B b x : In B (direct_basis s M) -> In (rectangle_of b) (knot_cells B) ->
      box_over (level b) x = b -> over B x.
    Proof.
      intros listed cell within n (a & ->)%is_number. rewrite in_rectangle in within. rewrite knots_of_number.
      apply (in_knot_cells a) in cell as (span & _).
      pose proof (listed_vectors s M formed _ (direct_is_lr_basis s M formed nest) (direct_basis_NoDup s M formed)
        B a listed) as [sorted _ _].
      apply in_intervals, interval_within in span; try easy. specialize (within a). lra.
    Qed.

    (** A function has cells of two levels, and the leaves of the lower level under it are among them. *)
    Lemma level_of_cells B : In B (direct_basis s M) -> exists l,
      (forall r, In r (knot_cells B) -> exists b, r = rectangle_of b /\ (l <= level b)%nat) /\
      (exists x, over B x /\ depth_at M x = l) /\
      forall x, over B x -> (l <= depth_at M x)%nat /\
        (depth_at M x = l -> In (rectangle_of (box_over l x)) (knot_cells B)).
    Proof.
      intros listed. pose proof listed as (l & k & j & good & E)%(in_direct_basis s M formed). exists l.
      pose proof (cells_are_boxes s M l k j good) as cells. rewrite <- E in cells.
      pose proof listed as ((shape & lies) & _)%(in_map spline_of)%finished_iff. split; [|split].
      - intros r (b & ? & ?)%cells. exists b. split; [easy | lia].
      - destruct (some_cell_is_leaf s M l k j good) as (b & cell & <- & (_ & ?)%leaf_corner); [|easy].
        rewrite <- E in cell.
        exists (corner_of b). split; [apply (in_own_cells B b); auto using box_at_corner | easy].
      - intros x to. pose proof (support_in_start T _ x shape to) as within. split.
        { apply (met_leaves_are_fine s M l k j good (box_over (depth_at M x) x) formed); [now apply leaf_over|].
          rewrite <- E. now apply meets_leaf. }
        intros at_l. pose (side a := interval_at (knots a B) (x (number a))).
        assert (spec : forall a, ascending (knots a B) /\ is_interval (knots a B) (side a) /\
          in_interval (side a) (x (number a))).
        { intros a. unfold side. rewrite <- knots_of_number. destruct (shaped_vector T _ shape _ (number_is_axis s a)).
          split; [easy | apply interval_at_spec; auto using number_is_axis]. }
        assert (cell : In (Rectangle (side X) (side Y)) (knot_cells B)) by (apply (in_knot_cells X); split;
          apply in_intervals, spec; apply spec).
        destruct (cells _ cell) as (c & same & levels).
        assert (all : forall y, box_over l y = box_over l x -> box_over (level c) y = c).
        { intros y in_leaf. apply in_rectangle. rewrite <- same. intros a.
          replace (span a _) with (side a) by now destruct a.
          apply (interval_rank (knots a B) _ (x (number a))); try apply spec. apply same_rank.
          rewrite <- knots_of_number.
          destruct (brick_at_spec T N mesh x within).
          apply (brick_holds_no_knot T N mesh _ (brick_at T N x)); auto using number_is_axis.
          rewrite leaf_is_brick, at_l, <- in_leaf by easy. now apply in_brick_of, contains_locate. }
        destruct levels as [fine | (<- & _)]; [exfalso | now rewrite (all x), <- same].
        assert (both : forall h, (0 <= h <= 1)%Z -> child h (box_over l x) = c).
        { intros h ?. pose proof (box_at_corner (child h (box_over l x))) as corner. rewrite level_child in corner.
          change (level (box_over l x)) with l in corner. rewrite <- corner, <- fine at 1. apply all.
          now rewrite <- parent_over, corner, parent_child. }
        generalize (f_equal (index (cut_axis (level (box_over l x)))) (eq_trans (both 0%Z ltac:(lia))
          (eq_sym (both 1%Z ltac:(lia))))).
        rewrite !index_child by easy. lia.
    Qed.

    Lemma largest_is_lowest x : in_start T x ->
      In (rectangle_of (box_over (depth_at M x) x)) (largest (flat_map knot_cells selected)) <-> lowest T N wanted x.
    Proof.
      intros within. set (b := box_over _ x).
      assert (direct : forall B, In B selected -> In B (direct_basis s M)) by now intros B ?%filter_In.
      assert (bound : forall c y, In (rectangle_of c) (largest (flat_map knot_cells selected)) -> under T N wanted y ->
        (level c <= depth_at M y)%nat).
      { intros c y (_ & maximal)%in_largest (B & chosen & to)%under_iff.
        destruct (level_of_cells B (direct B chosen)) as (l & _ & (z & from & at_l) & each).
        rewrite <- (proj1 (each y to)). apply (diameters_fall _ (level (box_over l z))). rewrite <- !diameter_rectangle.
        apply maximal, in_flat_map. exists B. split; [easy | now apply each]. }
      split.
      - intros is_largest. split; [|intros y; now apply (bound b)].
        apply in_largest in is_largest as ((B & ? & ?)%in_flat_map & _).
        apply under_iff. exists B. split; [easy | apply (in_own_cells B b); auto].
      - intros (from & least). pose proof from as (B & chosen & to)%under_iff.
        destruct (level_of_cells B (direct B chosen)) as (l & _ & (z & ? & at_l) & each).
        assert (depth_at M x = l) as E by (apply Nat.le_antisymm; [rewrite <- at_l; apply least, under_iff;
          eauto | now apply each]).
        assert (cell : In (rectangle_of b) (flat_map knot_cells selected)) by (unfold b; rewrite E; apply in_flat_map;
          exists B; split; [easy | now apply each]).
        destruct (largest_exists _ _ cell) as (r & is_largest); [rewrite diameter_rectangle; apply level_diameter_pos|].
        apply (largest_tie _ _ _ is_largest cell).
        destruct (in_largest _ _ is_largest) as ((C & chosen' & own)%in_flat_map & _).
        destruct (level_of_cells C (direct C chosen')) as (k & cells & (y & ? & at_k) & _).
        destruct (cells r own) as (c & -> & ?).
        rewrite !diameter_rectangle. replace (level c) with (level b); [easy|].
        generalize (bound c x is_largest from) (least y ltac:(apply under_iff; eauto)). cbn [b box_over locate level].
        lia.
    Qed.

    Lemma turn_halves_lowest L : refine_around nested_grader s remaining M = Some L ->
      well_formed s L /\ nested s L /\ refines L M /\ halves_to T N (lowest T N wanted) (bricks_of s L).
    Proof.
      unfold refine_around, lr_basis. rewrite (proj2 (is_nested_iff s M)) by easy. cbn [bind]. fold selected.
      pose proof (fun r H => proj1 (largest_cell_spec s M remaining formed (fun b H => proj2 (proj1 (remain b) H)) r H))
        as are_boxes.
      fold selected in are_boxes.
      destruct (boxes_of_rectangles (largest (flat_map knot_cells selected))) as (targets & -> & same).
      { intros r (b & ? & _)%are_boxes. now exists b. }
      assert (exist : forall b, In b targets -> in_tree s M b = true)
        by now intros b (c & ->%rectangle_of_injective & ?)%same%are_boxes.
      cbn [bind]. set (M' := fold_right halve M targets). intros graded.
      assert (finer : refines M' M) by (intros b ?; apply halved_halve_all; auto).
      assert (formed' : well_formed s M') by (intros b [|]%halved_halve_all; eauto using in_tree_refines).
      destruct (grade_is_least s M' formed') as (L' & ends & formed_L & nest_L & finest & _).
      replace L' with L in * by congruence.
      assert (E : forall l x, in_start T x -> halved M' (box_over l x) = true <->
        halved_or T N (lowest T N wanted) l x).
      { intros l x within. unfold halved_or, M'.
        rewrite halved_halve_all, <- largest_is_lowest, <- same, (halved_iff s M) by easy.
        split; [intros [target|]; [|auto] | intros [| (-> & ?)]; auto].
        pose proof target as ?%exist%(in_tree_iff s M); try easy.
        destruct (Nat.eq_dec l (depth_at M x)) as [<-|]; [auto | lia]. }
      do 2 (split; [easy|]). split; [eauto using refines_trans|]. pose proof (leaves_are_a_mesh s L formed_L).
      apply nested_iff in nest_L; [|easy].
      split; try easy. intros l x within. split.
      - rewrite <- halved_iff by easy. apply (graded_is_forced _ M'); try easy. intros k y ? ?%E; auto using Given.
      - apply forced_is_halved; try easy. intros k y ? ?%E; [|easy]. apply halved_iff; auto.
    Qed.
  End Turn.

  (** * A step *)

  Lemma unhalved_iff M marks b : well_formed s M -> (forall b, In b marks -> in_tree s M b = true) -> In b marks ->
    unhalved T (bricks_of s M) (map brick_of marks) (brick_of b) <-> halved M b = false.
  Proof.
    intros formed exist marked. unfold unhalved. fold (corner_of b). cbn [brick_of brick_level].
    rewrite <- leaf_over, box_at_corner, leaf_iff by eauto using corner_within. intuition auto using in_map.
  Qed.

  Lemma planar_steps_to M marks N : well_formed s M -> nested s M -> (forall b, In b marks -> leaf s M b = true) ->
    eg_step nested_grader s marks M = Some N -> steps_to T (map brick_of marks) (bricks_of s M) (bricks_of s N).
  Proof.
    intros formed nest are_leaves step.
    destruct (eg_step_spec s M marks formed nest are_leaves) as (N' & ends & _ & _ & _ & done).
    replace N' with N in * by congruence.
    set (steps L := steps_to T (map brick_of marks) (bricks_of s L) (bricks_of s N)).
    apply (while_invariant _ _ (fun L => well_formed s L /\ nested s L /\
      (forall b, In b marks -> in_tree s L b = true) /\ (steps L -> steps M)))
      in step as (? & _ & ? & back).
    - apply back, AllHalved. intros c whole. pose proof whole as ((b & <- & marked)%in_map_iff & _).
      apply unhalved_iff in whole; try easy. now rewrite done in whole.
    - intros L work L' (? & ? & exist & back) pending turn.
      assert (work = filter (fun b => negb (halved L b)) marks /\ work <> []) as (E & some)
        by (unfold unrefined in pending; destruct filter; [easy | now injection pending as <-]).
      apply (turn_halves_lowest L marks) in turn as (? & ? & ? & turn); try easy.
      + do 2 (split; [easy|]). split; [eauto using in_tree_refines|]. intros rest. destruct work as [|b work]; [easy|].
        assert (In b (b :: work)) as member by now left. rewrite E, filter_In, negb_true_iff in member.
        apply back, (OneTurn T _ _ (bricks_of s L') _ (brick_of b)); try easy. now apply unhalved_iff.
      + intros b. rewrite E, filter_In, negb_true_iff, leaf_iff. intuition.
    - do 2 (split; [easy|]). split; [now intros b ?%are_leaves%leaf_iff | easy].
  Qed.

  Lemma bricks_are_tidy M : tidy T (bricks_of s M).
  Proof.
    split; [|now intros c (b & <- & _)%in_map_iff]. apply NoDup_map_injective; [apply NoDup_filter, tree_boxes_NoDup|].
    intros b c _ _ E. rewrite <- (box_at_corner b), <- (box_at_corner c). unfold corner_of. rewrite E. f_equal.
    exact (f_equal brick_level E).
  Qed.

  Lemma reordered_mesh M M' : well_formed s M -> nested s M -> Permutation (bricks_of s M) M' ->
    is_mesh T M' /\ nested_mesh T M' /\ tidy T M' /\ same_levels T M' (bricks_of s M).
  Proof.
    intros formed nest%nested_iff order; [|easy]. pose proof (leaves_are_a_mesh s M formed) as mesh.
    assert (E : forall b, In b M' <-> In b (bricks_of s M)) by (split; apply Permutation_in; easy).
    assert (mesh' : is_mesh T M').
    { split; [easy | intros b a; rewrite E; apply mesh | | intros b c x; rewrite !E; apply mesh].
      intros x (b & listed & ?)%mesh. exists b. split; [now apply (Permutation_in _ order) | easy]. }
    split; [easy | split; [intros l b c x y; rewrite !E; apply nest | split]].
    - destruct (bricks_are_tidy M). split; [now rewrite <- order | intros b; rewrite E; auto].
    - intros x (listed & ?)%(brick_at_spec T _ mesh). unfold level_at. f_equal. apply brick_at_unique; try easy.
      now apply E.
  Qed.

  Theorem same_step M M' marks N : well_formed s M -> nested s M -> (forall b, In b marks -> leaf s M b = true) ->
    eg_step nested_grader s marks M = Some N -> Permutation (bricks_of s M) M' ->
    exists N', ends_with (fun fuel => tensor_step T fuel fuel (map brick_of marks) M') N' /\
      Permutation (bricks_of s N) N'.
  Proof.
    intros formed nest are_leaves step (mesh & nest' & neat & same)%reordered_mesh; try easy.
    destruct (eg_step_spec s M marks formed nest are_leaves) as (L & ends & formed_N & _).
    replace L with N in * by congruence.
    pose proof (leaves_are_a_mesh s M formed) as tiles.
    destruct (steps_to_sound T _ _ _ (planar_steps_to M marks N formed nest are_leaves step) tiles) with (M' := M')
      as (n & N' & same' & runs); try easy.
    { intros c (b & <- & ?)%in_map_iff.
      destruct (marks_are_present T (bricks_of s M) _ (brick_of b) tiles (incl_refl _)) as (? & ->);
        [apply in_bricks_of; eauto | easy]. }
    exists N'. split; [exists n; auto|]. specialize (runs n n (le_n _) (le_n _)).
    pose proof (halvings_keep T (tidy T) (halving_is_tidy T) _ _ _ _ _ mesh runs neat) as neat'.
    symmetry. apply NoDup_Permutation; [apply neat' | apply bricks_are_tidy|].
    apply (same_bricks T); auto using leaves_are_a_mesh, bricks_are_tidy. now apply step_nests in runs.
  Qed.

  Lemma same_roots : Permutation (bricks_of s initial_mesh) (root_bricks T).
  Proof.
    pose proof (initial_well_formed s) as formed. destruct (roots_are_nested T open) as (mesh & _).
    apply NoDup_Permutation; [apply bricks_are_tidy | now apply roots_are_tidy|].
    apply (same_bricks T); auto using leaves_are_a_mesh, bricks_are_tidy, roots_are_tidy. intros x within.
    rewrite (roots_have_level_0 T x open within). apply Nat.le_0_r, Nat.nlt_ge. now rewrite <- halved_iff.
  Qed.

  Lemma reachable_by_iff g M : reachable g s M <-> exists count, reachable_by g s count M.
  Proof.
    split.
    - induction 1 as [|M marks N _ [count ?]]; eauto using reachable_by.
    - intros [count reached]. induction reached; eauto using reachable.
  Qed.

  Theorem reachable_is_grown count M : reachable_by nested_grader s count M ->
    exists M', grown_by T count M' /\ Permutation (bricks_of s M) M'.
  Proof.
    induction 1 as [|count M marks N reached (M' & grew & order) are_leaves step]; [eauto using grown_by, same_roots|].
    destruct (reachable_nested s M) as (formed & nest); [apply reachable_by_iff; eauto|].
    destruct (same_step M M' marks N) as (N' & (n & runs) & ?); try easy. exists N'. split; [|easy].
    rewrite <- (map_length brick_of). apply (MoreMarked T count n _ M'); auto.
    intros c (b & <- & ?)%in_map_iff. apply (Permutation_in _ order), in_bricks_of. eauto.
  Qed.
End Plane.
