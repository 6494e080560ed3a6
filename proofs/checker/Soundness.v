(** What the checker accepts is a nested mesh with its LR B-splines. *)

From Coq Require Import Bool List Permutation ZArith QArith Lia Lqa.
From EG Require Import model.Boxes model.Meshes model.Rectangles model.Splines model.DirectBasis model.Basis
  model.PlanarSpace model.Certified mesh.Lists mesh.Geometry mesh.Tiling mesh.Balance splines.Sums splines.Invariants
  splines.NonNested splines.Cover splines.Outcome strategy.NestingTest space.PlanarBasis checker.Segments
    checker.Checker.
Import ListNotations.
Local Open Scope Q_scope.

Lemma accepted_facts s boxes lines functions : first_fault s boxes lines functions = None ->
  proper s /\ exists M, well_formed s M /\ nested s M /\ Permutation (leaf_rectangles s M) boxes /\
    Permutation (direct_basis s M) (map snd functions) /\ (forall term, In term functions -> fst term == 1) /\
    forall given, lines = Some given -> same_lines (mesh_lines s M) given.
Proof.
  unfold first_fault. destruct (_ || _) eqn:degrees; [easy|]. destruct (find _ boxes); [easy|].
  destruct CompareRectangles.first_difference eqn:same_boxes; [easy|].
  destruct is_nested eqn:test; [|easy]. destruct CompareBSplines.first_difference eqn:same_basis; [easy|].
  destruct (find _ functions) eqn:weights; [easy|]. intros no_line. split.
  - rewrite orb_false_iff, !Nat.eqb_neq in degrees. intros []; lia.
  - exists (tree_of s boxes). apply is_nested_iff in test as [? ?].
    do 4 (split; [auto using CompareRectangles.no_difference, CompareBSplines.no_difference|]). split.
    + intros term listed. apply Qeq_bool_iff, negb_false_iff, (find_none _ _ weights term listed).
    + intros given ->. apply line_difference_iff. now destruct line_difference.
Qed.

Lemma tiling_permutation s tiles tiles' : Permutation tiles tiles' -> tiling s tiles -> tiling s tiles'.
Proof. intros same. unfold tiling. now setoid_rewrite same. Qed.

Theorem checker_sound s boxes lines functions : first_fault s boxes lines functions = None ->
  certified s boxes lines functions.
Proof.
  intros (degrees & M & formed & nest & same_boxes & same_basis & weights & ?)%accepted_facts. split.
  - now apply (tiling_permutation s _ _ same_boxes), leaves_tile.
  - unfold A1. setoid_rewrite <- same_boxes. apply leaves_A1.
  - unfold A2. setoid_rewrite <- same_boxes. now apply nested_A2.
  - exists M. repeat (split; [easy|]). intros S complete B. rewrite <- !same_basis.
    destruct (lr_bsplines_are_direct_basis s M formed nest S complete B) as [same weight]. split; [easy|].
    rewrite weight. now destruct in_dec.
  - rewrite <- same_basis. now apply direct_basis_NoDup.
  - exact weights.
  - unfold N2S. setoid_rewrite <- same_basis. now apply direct_basis_N2S.
  - intros r. rewrite <- same_boxes. intros (b & <- & is_leaf)%in_leaf_rectangles.
    rewrite <- (count_permutation _ _ _ same_basis), <- (direct_basis_cover_count s M formed nest b is_leaf).
    f_equal. apply filter_ext. intros B. unfold support_contains, covers. cbn [forallb].
    now rewrite !low_rectangle, !high_rectangle.
  - intros x y inside. unfold sum_at.
    rewrite unit_weights_sum, <- (sum_permutation _ _ _ same_basis), <- unit_weights_sum.
    now apply direct_basis_partition_of_unity.
  - intros x y inside. rewrite <- (sum_permutation _ _ _ same_basis). now apply closed_sum_is_one.
  - now apply (listed_locally_a_basis s M).
  - now apply (listed_basis_of_splines s M).
Qed.
