(** The theorems on Effective Grading refinement (F. Patrizi, arXiv:2110.00880).

    They hold for every bidegree, any m x n roots [s], every depth and every sequence of marks. Their terms
    are defined in model/, but for the algorithms of tensor/Steps.v and tensor/Growth.v, and the marks of examples/.
    The planar meshes are horizontal-major; a vertical-major one is the transpose. examples/ shows that the
    hypotheses can be met. *)

From Coq Require Import List Permutation QArith Qcanon.
From EG Require Import model.Boxes model.Meshes model.Rectangles model.Splines model.Loops model.Grader
  model.DirectBasis model.Basis model.Strategy model.Certified model.Totals model.SplineSpace model.PlanarSpace
  model.Adaptivity model.TensorMeshes model.TensorSplines model.Faces model.Spurious model.PlanarMap tensor.Traversal
  checker.TensorChecker tensor.Steps tensor.Growth examples.Marks.
From EG Require mesh.Tiling grader.Least strategy.Step splines.Invariants splines.Confluence splines.Outcome
  tensor.Splitting tensor.NestedBasis tensor.Grading tensor.Least tensor.Selection tensor.Ending planar.Trees
  planar.Insertions planar.Grading planar.Windows planar.Corollaries planar.Steps planar.Adaptivity adaptivity.Spaces
  adaptivity.Overlay adaptivity.Columns adaptivity.Closure coarsening.Faces examples.PrintedGrader
  examples.WordedShadow examples.LeafGraded examples.pinwheel.Pinwheel examples.pinwheel.OneRoot.
Local Open Scope Q_scope.

(** * Meshes *)

(** The boxes of a mesh tile the domain, and none is thinner than 2:1. *)
Theorem leaves_tile_with_A1 s M : well_formed s M -> tiling s (leaf_rectangles s M) /\ A1 (leaf_rectangles s M).
Proof. split; [now apply Tiling.leaves_tile | now apply planar.Grading.leaves_A1]. Qed.

(** On a nested mesh, adjacent boxes differ in area by a factor of at most 4. *)
Theorem nested_implies_A2 s M : proper s -> well_formed s M -> nested s M -> A2 (leaf_rectangles s M).
Proof. intros. now apply planar.Grading.nested_A2. Qed.

(** * The algorithms. [Some] says that no loop ran out of fuel. *)

(** A shadow consists of boxes of the mesh: its walk has the fuel that it needs. *)
Theorem shadow_holds_leaves s M a b c : well_formed s M -> In c (shadow s M a b) -> leaf s M c = true.
Proof. apply grader.Least.shadow_leaves. Qed.

(** The nested grader ends, and gives the least nested mesh that refines its input. *)
Theorem grader_gives_least_nested_mesh s M : well_formed s M ->
  exists N, grade nested_grader s M = Some N /\ well_formed s N /\ nested s N /\ refines N M /\
            forall L, well_formed s L -> nested s L -> refines L M -> refines L N.
Proof. apply grader.Least.grade_is_least. Qed.

(** With any grader, the functions that an EG step selects from are the mesh's LR B-splines. *)
Theorem step_uses_lr_bsplines s M basis : lr_basis s M = Some basis -> is_lr_basis s M basis.
Proof. apply Step.lr_basis_correct. Qed.

(** An EG step ends, halves every marked box, and leaves the mesh nested. *)
Theorem step_halves_every_mark s M marks :
  well_formed s M -> nested s M -> (forall b, In b marks -> leaf s M b = true) ->
  exists N, eg_step nested_grader s marks M = Some N /\ well_formed s N /\ nested s N /\ refines N M /\
            forall b, In b marks -> halved N b = true.
Proof. apply Step.eg_step_spec. Qed.

(** So every EG mesh is nested. *)
Theorem reachable_is_nested s M : reachable nested_grader s M -> well_formed s M /\ nested s M.
Proof. apply Step.reachable_nested. Qed.

(** * LR B-splines on any lines, of any multiplicity *)

(** A B-spline equals the weighted sum of the two that inserting a knot makes of it, at every point. *)
Theorem knot_insertion_is_identity a (z : knot) w B x y :
  ascending (knots a B) -> support_lower a B < z < support_upper a B ->
  sum_at (split_bspline a z w B) x y == w * value B x y.
Proof. apply Invariants.knot_insertion_is_identity. Qed.

(** So, from an open tensor basis, the weighted LR B-splines sum to 1 after any insertions. *)
Theorem weighted_partition_of_unity lines p1 p2 (x0 x1 y0 y1 : knot) xs ys S x y :
  ascending (open_knots p1 x0 xs x1) -> ascending (open_knots p2 y0 ys y1) ->
  insertions lines (unit_weights (tensor_basis p1 p2 (open_knots p1 x0 xs x1) (open_knots p2 y0 ys y1))) S ->
  x0 <= x < x1 -> y0 <= y < y1 -> sum_at S x y == 1.
Proof. apply Invariants.weighted_partition_of_unity. Qed.

(** Knot insertion can be completed, and every order gives the same B-splines with the same weights. *)
Theorem lr_bsplines_are_well_defined lines start : (forall B, In B start -> forall a, ascending (knots a B)) ->
  (exists S, lr_bsplines lines start S) /\
  forall S T, lr_bsplines lines start S -> lr_bsplines lines start T ->
    forall B, weight_in S B == weight_in T B /\ (In B (map snd S) <-> In B (map snd T)).
Proof. split; [now apply Confluence.lr_bsplines_exist | intros S T; now apply Outcome.lr_bsplines_unique]. Qed.

(** * LR B-splines on nested meshes *)

(** Knot insertion gives the direct basis, with all weights 1. *)
Theorem lr_bsplines_are_direct_basis s M : well_formed s M -> nested s M ->
  (exists S, lr_bsplines_of s M S) /\
  forall S, lr_bsplines_of s M S -> forall B,
    (In B (map snd S) <-> In B (direct_basis s M)) /\
    weight_in S B == if in_dec bspline_eq_dec B (direct_basis s M) then 1 else 0.
Proof. split; [apply Outcome.tree_has_lr_bsplines | now apply Corollaries.lr_bsplines_are_direct_basis]. Qed.

(** Each function has its knot grid in the mesh, and minimal support. *)
Theorem direct_basis_has_minimal_support s M : well_formed s M -> nested s M ->
  forall B, In B (direct_basis s M) -> lies_on (mesh_lines s M) B /\ minimal_support (mesh_lines s M) B.
Proof. apply Corollaries.direct_basis_minimal_support. Qed.

(** The functions sum to 1 without weights. *)
Theorem unweighted_partition_of_unity s M : well_formed s M -> nested s M ->
  forall x y, domain_contains s x y -> sum_at (unit_weights (direct_basis s M)) x y == 1.
Proof. apply Corollaries.direct_basis_partition_of_unity. Qed.

(** Every box lies in the supports of exactly (p1 + 1)(p2 + 1) distinct functions. *)
Theorem every_box_has_full_cover s M : well_formed s M -> nested s M ->
  NoDup (direct_basis s M) /\ forall b, leaf s M b = true ->
    length (filter (fun B => covers B b) (direct_basis s M)) = ((degree s X + 1) * (degree s Y + 1))%nat.
Proof. split; [now apply planar.Windows.direct_basis_NoDup | now apply Corollaries.direct_basis_cover_count]. Qed.

(** No LR B-spline is nested in another. *)
Theorem nested_implies_N2S s M : well_formed s M -> nested s M -> forall S, lr_bsplines_of s M S -> N2S (map snd S).
Proof. apply Corollaries.nested_implies_N2S. Qed.

(** The paper's Theorem 3.1 and its grading bounds, for the repaired grader. *)
Theorem eg_meshes_are_N2S_and_graded s M : proper s -> reachable nested_grader s M ->
  (forall S, lr_bsplines_of s M S -> N2S (map snd S)) /\ A1 (leaf_rectangles s M) /\ A2 (leaf_rectangles s M).
Proof.
  intros degrees [formed nest]%reachable_is_nested.
  split; [now apply nested_implies_N2S | split; [now apply leaves_tile_with_A1 | now apply nested_implies_A2]].
Qed.

(** * The spline space of a nested mesh. [basis] lists the LR B-splines, each once. *)

(** The functions over each box are linearly independent there, and span its polynomials. *)
Theorem functions_are_locally_a_basis s M basis : well_formed s M -> nested s M ->
  is_lr_basis s M basis -> NoDup basis ->
  locally_a_basis s (leaf_rectangles s M) basis.
Proof. intros. now apply (Corollaries.listed_locally_a_basis s M). Qed.

(** The functions are linearly independent, their span is the spline space, and their number is its dimension. *)
Theorem functions_span_the_spline_space s M basis : well_formed s M -> nested s M ->
  is_lr_basis s M basis -> NoDup basis ->
  basis_of_splines s (leaf_rectangles s M) basis.
Proof. intros. now apply (Corollaries.listed_basis_of_splines s M). Qed.

(** They sum to 1 on the top and right edges too. *)
Theorem partition_of_unity_on_closed_domain s M basis : well_formed s M -> nested s M ->
  is_lr_basis s M basis -> NoDup basis ->
  forall x y, closed_domain_contains s x y -> sum (closed_value s x y) basis == 1.
Proof. intros formed nest. now apply Corollaries.listed_closed_sum_is_one. Qed.

(** Closing the domain changes no other value. *)
Theorem closing_changes_only_the_end top p t x : ~ x == top -> cox_de_boor_up_to top p t x = cox_de_boor p t x.
Proof. apply Corollaries.closed_agrees. Qed.

(** * Remark 3.2 and the axioms of adaptivity *)

(** Every point of every line of an EG mesh lies in the knot grid of one of its LR B-splines. *)
Theorem eg_meshes_have_no_spurious_lines s M S : reachable nested_grader s M -> lr_bsplines_of s M S ->
  no_spurious_lines (mesh_lines s M) (map snd S).
Proof. apply planar.Adaptivity.eg_meshes_have_no_spurious_lines. Qed.

(** Each LR B-spline of a mesh is a positive combination of those of any finer mesh, nested or not. *)
Theorem spaces_are_nested s M N S T B : refines N M -> lr_bsplines_of s M S -> lr_bsplines_of s N T ->
  In B (map snd S) -> positive_combination (map snd T) B.
Proof. apply Spaces.spaces_are_nested. Qed.

(** On a nested mesh, the boxes under one function differ by at most two levels. *)
Theorem supports_span_two_levels s M S B b c : well_formed s M -> nested s M ->
  lr_bsplines_of s M S -> In B (map snd S) ->
  leaf s M b = true -> leaf s M c = true -> meets B b = true -> meets B c = true -> (level c <= level b + 2)%nat.
Proof. apply planar.Adaptivity.levels_under_a_function. Qed.

(** The coarsest common refinement of two nested meshes is nested, and has at most the boxes of both
    less the roots. *)
Theorem overlay_is_nested_and_small s M N : well_formed s M -> nested s M -> well_formed s N -> nested s N ->
  let O := overlay M N in
  well_formed s O /\ nested s O /\ (forall L, refines L O <-> refines L M /\ refines L N) /\
  (length (leaves s O) + length (root_boxes s) <= length (leaves s M) + length (leaves s N))%nat.
Proof. apply Overlay.overlay_spec. Qed.

(** Over any sequence of EG steps, at most 160 (p1 + 1)(p2 + 1) boxes are added for each box marked. *)
Theorem closure_is_linear s marked M : reachable_by nested_grader s marked M ->
  (length (leaves s M) <= length (root_boxes s) + 160 * (degree s X + 1) * (degree s Y + 1) * marked)%nat.
Proof. apply planar.Adaptivity.planar_closure. Qed.

(** * Any open tensor start [s], on any number of axes *)

(** The grader ends, and gives the least nested mesh that refines its input. *)
Theorem tensor_grader_gives_least_nested_mesh s M : is_mesh s M ->
  exists N, ends_with (fun fuel => grade_bricks s fuel M) N /\ is_mesh s N /\ nested_mesh s N /\ finer_mesh s N M /\
            forall L, is_mesh s L -> nested_mesh s L -> finer_mesh s L M -> finer_mesh s L N.
Proof. apply tensor.Least.grading_is_least. Qed.

(** The functions that an EG step selects are the LR B-splines that meet a mark. *)
Theorem tensor_step_uses_lr_splines s M marks basis : is_mesh s M -> nested_mesh s M -> lr_splines s M basis ->
  exists selected, ends_with (fun fuel => splines_over s fuel M marks (start_basis s)) selected /\
    forall B, In B selected <-> In B basis /\ meets_some s marks (support_brick B) = true.
Proof. intros mesh. now apply Selection.selection_is_lr_splines. Qed.

(** An EG step ends, halves every marked brick, and leaves the mesh nested. *)
Theorem tensor_step_halves_every_mark s M marks : is_mesh s M -> nested_mesh s M -> incl marks M ->
  exists N, ends_with (fun fuel => tensor_step s fuel fuel marks M) N /\ is_mesh s N /\ nested_mesh s N /\
            finer_mesh s N M /\ forall b, In b marks -> halved_in s N b.
Proof. apply Ending.step_halves_marks. Qed.

(** So every EG mesh is nested. *)
Theorem grown_meshes_are_nested s M : open_start s -> grown s M -> is_mesh s M /\ nested_mesh s M.
Proof. apply Steps.grown_is_nested. Qed.

(** Knot insertion can be completed on every mesh. *)
Theorem lr_splines_exist s M : is_mesh s M -> exists basis, lr_splines s M basis.
Proof. apply Splitting.lr_splines_exist. Qed.

(** On a nested mesh every order of it gives the same B-splines. *)
Theorem lr_splines_are_unique s M basis basis' : is_mesh s M -> nested_mesh s M ->
  lr_splines s M basis -> lr_splines s M basis' -> forall B, In B basis <-> In B basis'.
Proof. intros ? ? ? ? B. now rewrite !(NestedBasis.lr_splines_are_the_finished s M) by easy. Qed.

(** They have N2S, the cover count and the partition of unity, and are a basis on each brick and of the spline space. *)
Theorem nested_mesh_has_sound_basis s M basis : is_mesh s M -> nested_mesh s M -> lr_splines s M basis ->
  sound_basis s M basis.
Proof. intros mesh nest. now apply NestedBasis.nested_basis_is_sound. Qed.

(** A1: each side of a brick is its root's, halved l / d or l / d + 1 times. *)
Theorem bricks_keep_the_shape_of_roots s M b a : is_mesh s M -> In b M -> (a < length s)%nat -> exists u v : knot,
  is_span (start_knots s a) u v /\ u <= brick_low a b /\ brick_high a b <= v /\
  (brick_high a b - brick_low a b) * power 2 (times_cut s (brick_level b) a) == v - u.
Proof. intros mesh. now apply tensor.Grading.brick_sizes. Qed.

(** A2: across a face of less than full multiplicity, levels differ by at most the number of axes. *)
Theorem neighbours_differ_by_d_levels s M a b c : is_mesh s M -> nested_mesh s M -> In b M -> In c M ->
  share_face (bricks s M) a b c -> (multiplicity_at s a (brick_low a c) <= degree_of s a ->
  brick_level b <= brick_level c + length s /\ brick_level c <= brick_level b + length s)%nat.
Proof. intros mesh nest. now apply tensor.Grading.neighbour_levels. Qed.

(** EG meshes have no spurious lines: every point of every face lies in the knot grid of an LR B-spline. *)
Theorem grown_meshes_have_no_spurious_faces s M basis : open_start s -> grown s M -> lr_splines s M basis ->
  no_spurious_faces s M basis.
Proof.
  intros open grew ?. destruct (grown_is_nested s M open grew).
  now apply coarsening.Faces.columns_leave_no_spurious_faces, adaptivity.Columns.grown_is_split_by_columns.
Qed.

(** Over any sequence of EG steps, at most 4 (2d + 1) 8^(d-1) (p1 + 1) ... (pd + 1) bricks are added for each brick
    marked. The bound does not depend on the start's knots, their number or their multiplicities. *)
Theorem tensor_closure_is_linear s marked M : open_start s -> grown_by s marked M ->
  (length M <= length (root_bricks s) + bricks_per_mark s * marked)%nat.
Proof. intros open. now apply Closure.linear_closure. Qed.

(** * The plane as such a start. The planar theorems on grading and bases follow through these. *)

(** The leaves are a mesh of bricks just if the tree is well formed... *)
Theorem planar_trees_are_tensor_meshes s M : well_formed s M <-> is_mesh (start_of s) (bricks_of s M).
Proof. split; [apply Trees.leaves_are_a_mesh | apply Trees.mesh_is_a_tree]. Qed.

(** ... and a nested one just if the tree is nested. *)
Theorem planar_nesting_is_tensor_nesting s M :
  well_formed s M -> nested s M <-> nested_mesh (start_of s) (bricks_of s M).
Proof. apply Trees.nested_iff. Qed.

(** At each point of the domain, the tree's lines have the multiplicity of the bricks' faces. *)
Theorem planar_lines_are_faces s M : well_formed s M ->
  forall a (z : knot) x m, in_start (start_of s) x -> x (number a) == z ->
    on_lines (mesh_lines s M) a z (x (number (other a))) m <->
    on_faces (start_of s) (mesh_faces (start_of s) (bricks_of s M)) (number a) z x m.
Proof. apply Trees.lines_are_faces. Qed.

(** The tree's LR B-splines are those of its bricks. *)
Theorem planar_bsplines_are_tensor_splines s M basis : well_formed s M ->
  (is_lr_basis s M basis -> NoDup basis -> lr_splines (start_of s) (bricks_of s M) (map spline_of basis)) /\
  (nested s M -> lr_splines (start_of s) (bricks_of s M) (map spline_of basis) -> is_lr_basis s M basis /\ NoDup basis).
Proof.
  split; [now apply Insertions.lr_basis_is_lr_splines | intros ?; now apply Corollaries.lr_splines_are_lr_basis].
Qed.

(** On equal squares the step for any start is the paper's step: it halves the same boxes. *)
Theorem planar_step_is_tensor_step s M bricks marks N :
  well_formed s M -> nested s M -> (forall b, In b marks -> leaf s M b = true) ->
  Permutation (bricks_of s M) bricks -> eg_step nested_grader s marks M = Some N ->
  exists result, ends_with (fun fuel => tensor_step (start_of s) fuel fuel (map brick_of marks) bricks) result /\
                 Permutation (bricks_of s N) result.
Proof. intros. now apply (planar.Steps.same_step s M). Qed.

(** * The preprint to the letter, by computation *)

(** Algorithm 2 as printed breaks A2 in ten steps. *)
Theorem printed_grader_breaks_A2 : exists M,
  refine_at printed_grader biquadratic ten_marks = Some M /\
  length (leaves biquadratic M) = 217%nat /\ ~ A2 (leaf_rectangles biquadratic M).
Proof. exact PrintedGrader.printed_breaks_A2. Qed.

(** The shadow as worded breaks N2S in five steps. *)
Theorem worded_shadow_breaks_N2S : exists M,
  refine_at worded_grader biquadratic five_corner_marks = Some M /\ length (leaves biquadratic M) = 23%nat /\
  forall S, lr_bsplines_of biquadratic M S -> ~ N2S (map snd S).
Proof. exact WordedShadow.worded_breaks_N2S. Qed.

(** Algorithm 2 as printed breaks N2S at bidegree (16,3) on 73 x 4 roots, with the 11 steps of the pinwheel and
    46,926 boxes: without the repair, Theorem 3.1 is false. *)
Theorem printed_grader_breaks_N2S : let s := Setting 16 3 73 4 in exists M,
  for_each Pinwheel.pinwheel_marks (eg_step printed_grader s) initial_mesh = Some M /\ reachable printed_grader s M /\
  N.of_nat (length (leaves s M)) = 46926%N /\ forall S, lr_bsplines_of s M S -> ~ N2S (map snd S).
Proof. exact Pinwheel.printed_breaks_N2S. Qed.

(** It does so on the unit square too, with 25 steps and 75,081 boxes. *)
Theorem printed_grader_breaks_N2S_on_one_root : let s := Setting 16 3 1 1 in exists M,
  for_each OneRoot.one_root_marks (eg_step printed_grader s) initial_mesh = Some M /\ reachable printed_grader s M /\
  N.of_nat (length (leaves s M)) = 75081%N /\ forall S, lr_bsplines_of s M S -> ~ N2S (map snd S).
Proof. exact OneRoot.printed_breaks_N2S. Qed.

(** A tree that Algorithm 2 as printed leaves alone can lack N2S, even at bidegree (2,2). *)
Theorem clear_shadows_do_not_give_N2S : let s := Setting 2 2 3 2 in exists M,
  well_formed s M /\ length (leaves s M) = 54%nat /\ grade printed_grader s M = Some M /\
  forall S, lr_bsplines_of s M S -> ~ N2S (map snd S).
Proof. exact LeafGraded.clear_shadows_do_not_give_N2S. Qed.
