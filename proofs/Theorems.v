(** The theorems on Effective Grading refinement (F. Patrizi, arXiv:2110.00880).

    They hold for every bidegree, any m x n roots [s], every depth and every sequence of marks. Their terms
    are defined in model/, but for the checker and the marks of examples/Marks.v. The meshes are
    horizontal-major; a vertical-major one is the transpose. examples/ shows that the hypotheses can be met. *)

From Coq Require Import List QArith Qcanon.
From EG Require Import model.Boxes model.Meshes model.Rectangles model.Splines model.Grader model.DirectBasis
  model.Basis model.Strategy model.Frames model.Certified checker.Checker examples.Marks.
From EG Require mesh.Tiling mesh.Balance grader.Least strategy.Step splines.Invariants splines.Confluence
  splines.NonNested splines.Cover splines.Outcome checker.Soundness checker.Invariance examples.PrintedGrader
  examples.WordedShadow.
Local Open Scope Q_scope.

(** * Meshes *)

(** The boxes of a mesh tile the domain, and none is thinner than 2:1. *)
Theorem leaves_tile_with_A1 s M : well_formed s M -> tiling s (leaf_rectangles s M) /\ A1 (leaf_rectangles s M).
Proof. split; [now apply Tiling.leaves_tile | apply Tiling.leaves_A1]. Qed.

(** On a nested mesh, adjacent boxes differ in area by a factor of at most 4. *)
Theorem nested_implies_A2 s M : proper s -> well_formed s M -> nested s M -> A2 (leaf_rectangles s M).
Proof. apply Balance.nested_A2. Qed.

(** * The algorithms. [Some] says that no loop ran out of fuel. *)

(** A shadow consists of boxes of the mesh: its walk has the fuel that it needs. *)
Theorem shadow_holds_leaves s M a b c : well_formed s M -> In c (shadow s M a b) -> leaf s M c = true.
Proof. apply Least.shadow_leaves. Qed.

(** The nested grader ends, and gives the least nested mesh that refines its input. *)
Theorem grader_gives_least_nested_mesh s M : well_formed s M ->
  exists N, grade nested_grader s M = Some N /\ well_formed s N /\ nested s N /\ refines N M /\
            forall L, well_formed s L -> nested s L -> refines L M -> refines L N.
Proof. apply Least.grade_is_least. Qed.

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
Proof. split; [apply Outcome.tree_has_lr_bsplines | now apply Outcome.lr_bsplines_are_direct_basis]. Qed.

(** Each function has its knot grid in the mesh, and minimal support. *)
Theorem direct_basis_has_minimal_support s M : well_formed s M -> nested s M ->
  forall B, In B (direct_basis s M) -> lies_on (mesh_lines s M) B /\ minimal_support (mesh_lines s M) B.
Proof. apply Outcome.direct_basis_minimal_support. Qed.

(** The functions sum to 1 without weights. *)
Theorem unweighted_partition_of_unity s M : well_formed s M -> nested s M ->
  forall x y, domain_contains s x y -> sum_at (unit_weights (direct_basis s M)) x y == 1.
Proof. apply Outcome.direct_basis_partition_of_unity. Qed.

(** Every box lies in the supports of exactly (p1 + 1)(p2 + 1) distinct functions. *)
Theorem every_box_has_full_cover s M : well_formed s M -> nested s M ->
  NoDup (direct_basis s M) /\ forall b, leaf s M b = true ->
    length (filter (fun B => covers B b) (direct_basis s M)) = ((degree s X + 1) * (degree s Y + 1))%nat.
Proof. split; [now apply NonNested.direct_basis_NoDup | now apply Cover.direct_basis_cover_count]. Qed.

(** No LR B-spline is nested in another. *)
Theorem nested_implies_N2S s M : well_formed s M -> nested s M -> forall S, lr_bsplines_of s M S -> N2S (map snd S).
Proof. apply Outcome.nested_implies_N2S. Qed.

(** The paper's Theorem 3.1 and its grading bounds, for the repaired grader. *)
Theorem eg_meshes_are_N2S_and_graded s M : proper s -> reachable nested_grader s M ->
  (forall S, lr_bsplines_of s M S -> N2S (map snd S)) /\ A1 (leaf_rectangles s M) /\ A2 (leaf_rectangles s M).
Proof.
  intros degrees [formed nest]%reachable_is_nested.
  split; [now apply nested_implies_N2S | split; [apply Tiling.leaves_A1 | now apply nested_implies_A2]].
Qed.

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

(** * The checker *)

(** If it finds no fault, the boxes tile with A1 and A2, and the functions are the mesh's LR B-splines,
    with N2S, the cover count and the partition of unity. *)
Theorem checker_is_sound s boxes functions : first_fault s boxes functions = None -> certified s boxes functions.
Proof. apply Soundness.checker_sound. Qed.

(** Moving, scaling and transposing a mesh keeps the values of its B-splines... *)
Theorem frame_keeps_values f : 0 < root_side f -> forall B x y, (forall a, 2 <= length (knots a B))%nat ->
  value (model_bspline f B) (fst (model_point f x y)) (snd (model_point f x y)) == value B x y.
Proof. apply Invariance.frame_keeps_values. Qed.

(** ... and the points of its boxes, and it scales their areas and squared diameters by one factor. *)
Theorem frame_keeps_rectangles f : 0 < root_side f -> forall r,
  let r' := model_rectangle f r in
  (forall x y, contains r' (fst (model_point f x y)) (snd (model_point f x y)) <-> contains r x y) /\
  area r' * (root_side f * root_side f) == area r /\
  squared_diameter r' * (root_side f * root_side f) == squared_diameter r.
Proof. apply Invariance.frame_keeps_rectangles. Qed.
