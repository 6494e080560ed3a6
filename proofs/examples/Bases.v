(** Instances of the theorems on LR B-splines: their hypotheses can be met, and nesting is needed. *)

From Coq Require Import Bool List ZArith QArith Qcanon Lia Lqa Relations.
From EG Require Import model.Boxes model.Meshes model.Splines model.DirectBasis model.Frames model.Certified
  splines.Invariants splines.Confluence splines.Outcome planar.Corollaries strategy.NestingTest checker.Invariance
  examples.Marks.
Import ListNotations.
Local Open Scope Q_scope.

Definition spline (xs ys : list Q) : bspline := BSpline (map Q2Qc xs) (map Q2Qc ys).

(** * Any lines *)

(** A quadratic with a double knot receives a knot that it already has. *)
Example repeated_knot_inserted x y : let B := spline [0; 0; 1; 3] [0; 1; 2] in
  sum_at (split_bspline X (Q2Qc 1) 1 B) x y == 1 * value B x y /\ value B (1 # 2) 1 == 2 # 3.
Proof. split; [apply knot_insertion_is_identity; repeat constructor|]; easy. Qed.

(** Bidegree (2, 1) on uneven knots, and a double line that stops halfway up the domain. *)
Example partial_double_line :
  let lines := [Line X (Q2Qc (1 # 3)) 0 1 2] in
  let start := tensor_basis 2 1 (open_knots 2 (Q2Qc 0) [Q2Qc 1] (Q2Qc 3)) (open_knots 1 (Q2Qc 0) [Q2Qc 1] (Q2Qc 2)) in
  exists S, lr_bsplines lines start S /\ weight_in S (spline [0; 1 # 3; 1 # 3; 1] [0; 0; 1]) == 1 /\
            forall x y, 0 <= x < 3 -> 0 <= y < 2 -> sum_at S x y == 1.
Proof.
  intros lines start.
  assert (sorted : forall B, In B start -> forall a, ascending (knots a B))
    by (intros B; apply tensor_basis_ordered; now repeat constructor).
  destruct (lr_bsplines_exist lines start sorted) as (S & complete). exists S. split; [exact complete | split].
  - unfold weight_in. rewrite (lr_bsplines_sum _ _ _ _ sorted complete). now vm_compute.
  - intros x y. eapply (weighted_partition_of_unity lines 2 1 (Q2Qc 0) (Q2Qc 3) (Q2Qc 0) (Q2Qc 2));
      [| | apply complete]; now repeat constructor.
Qed.

(** A frame that moves, scales and transposes. *)
Example frame_applied x y : let f := Frame (-1 # 2) 3 (3 # 4) true in let B := spline [0; 0; 1; 3] [0; 1; 2] in
  value (model_bspline f B) (fst (model_point f x y)) (snd (model_point f x y)) == value B x y.
Proof. apply frame_keeps_values; [easy | intros []; cbn; lia]. Qed.

(** It keeps a line. A frame of side 0 does not. *)
Example frame_applied_to_a_line : let lines := [Line X (Q2Qc 1) 0 2 1] in
  let kept f := on_lines (map (model_line f) lines) Y (rescale f X 1) (rescale f Y 1) 0 in
  on_lines lines X (Q2Qc 1) 1 0 /\ kept (Frame (-1 # 2) 3 (3 # 4) true) /\ ~ kept (Frame (-1 # 2) 3 0 true).
Proof.
  intros lines kept. assert (on : on_lines lines X (Q2Qc 1) 1 0)
    by (eexists; split; [now left | now repeat constructor]).
  split; [exact on | split; [now apply (frame_keeps_lines (Frame _ _ _ true)) with (a := X) (z := Q2Qc 1)|]].
  now intros (l & [<- | []] & _ & _ & (_ & ?) & _).
Qed.

(** * A nested mesh *)

Definition two_roots : setting := Setting 2 1 2 1.

(** Leaves of levels 2 to 4, graded towards the origin. *)
Definition graded : mesh :=
  mesh_of [Box 0 0 0; Box 0 1 0; Box 1 0 0; Box 1 1 0; Box 1 0 1; Box 1 1 1;
           Box 2 0 0; Box 2 1 0; Box 2 2 0; Box 3 0 0]%Z.

Example graded_is_nested : well_formed two_roots graded /\ nested two_roots graded.
Proof. apply is_nested_iff. evaluate. Qed.

Example graded_functions_by_level :
  map (count_occ Nat.eq_dec (map window_level (direct_windows two_roots graded))) (seq 0 6) = [0; 0; 15; 5; 2; 0]%nat.
Proof. now vm_compute. Qed.

Example graded_corner_covered_six_times :
  length (filter (fun B => covers B (Box 4 0 0)) (direct_basis two_roots graded)) = 6%nat.
Proof. destruct graded_is_nested as [formed nest]. now apply (direct_basis_cover_count _ _ formed nest). Qed.

Example graded_has_N2S : exists S, lr_bsplines_of two_roots graded S /\ N2S (map snd S).
Proof.
  destruct (tree_has_lr_bsplines two_roots graded) as (S & complete), graded_is_nested.
  eauto using nested_implies_N2S.
Qed.

(** * A mesh that is not nested *)

(** Halve the corner of the unit square three times, in bidegree (1, 1): a weight of 1/2, and no N2S. *)
Example nesting_is_needed S :
  lr_bsplines_of (Setting 1 1 1 1) (mesh_of [Box 0 0 0; Box 1 0 0; Box 2 0 0]%Z) S ->
  weight_in S (spline [0; 0; 1 # 2] [0; 1 # 4; 1 # 2]) == 1 # 2 /\ ~ N2S (map snd S).
Proof.
  intros complete.
  set (inner := spline [0; 0; 1 # 2] [0; 1 # 4; 1 # 2]). set (outer := spline [0; 0; 1] [0; 1 # 2; 1]).
  assert (weight_in S inner == 1 # 2 /\ weight_in S outer == 1) as (half & whole).
  { unfold weight_in. rewrite !(lr_bsplines_sum _ _ _ _ (root_basis_ordered _) complete).
    now vm_compute. }
  assert (member : forall B, 0 < weight_in S B -> In B (map snd S)).
  { intros B. apply weight_in_positive. intros w C.
    apply (insertions_positive _ _ _ _ _ (root_basis_ordered _) (proj1 complete)). }
  split; [exact half|]. intros non_nested. enough (inner = outer) as same.
  - rewrite same in half. lra.
  - apply non_nested; try (apply member; lra).
    intros []; repeat split; try easy; intros z [(-> & _) | (-> & E)]; now vm_compute || apply (f_equal this) in E.
Qed.
