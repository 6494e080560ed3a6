(** What the checker accepts is a nested mesh with its LR B-splines. *)

From Coq Require Import Bool List Permutation ZArith QArith Lia Lqa.
From EG Require Import model.Boxes model.Meshes model.Rectangles model.Splines model.DirectBasis model.Basis
  model.PlanarSpace model.Certified mesh.Lists mesh.Tiling splines.Sums splines.Invariants planar.Grading
  planar.Corollaries strategy.NestingTest checker.Segments checker.Checker.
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
  intros (degrees & M & formed & nest & same_boxes & same_basis & weights & ?)%accepted_facts.
  assert (distinct : NoDup (map snd functions))
    by exact (Permutation_NoDup same_basis (direct_basis_NoDup s M formed nest)).
  assert (members : forall B, In B (map snd functions) <-> In B (direct_basis s M))
    by (split; now apply Permutation_in).
  assert (tiles : forall r, In r boxes <-> In r (leaf_rectangles s M)) by (split; now apply Permutation_in).
  pose proof (proj2 (is_lr_basis_iff s M formed nest _) members) as listed. split.
  - now apply (tiling_permutation s _ _ same_boxes), leaves_tile.
  - intros r ?%tiles. now apply (leaves_A1 s M).
  - intros r r' ?%tiles ?%tiles. now apply (nested_A2 s M).
  - exists M. repeat (split; [easy|]). intros S complete B. rewrite members.
    destruct (lr_bsplines_are_direct_basis s M formed nest S complete B) as [same weight]. split; [easy|].
    rewrite weight. now destruct in_dec.
  - exact distinct.
  - exact weights.
  - now apply (listed_N2S s M).
  - intros r (b & <- & ?)%tiles%in_leaf_rectangles. now apply (listed_cover_count s M).
  - intros x y. unfold sum_at. rewrite unit_weights_sum. now apply (listed_sum_is_one s M).
  - now apply (listed_closed_sum_is_one s M).
  - now apply (listed_locally_a_basis s M).
  - now apply (listed_basis_of_splines s M).
Qed.
