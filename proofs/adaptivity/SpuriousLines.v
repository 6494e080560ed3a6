(** EG meshes have no spurious lines.

    Each halved box lies in a split column, so its line goes into a tensor B-spline of its level. Once in a
    knot grid, a point of a line stays in that of one half or the other. *)

From Coq Require Import Bool List ZArith QArith Qcanon Lia Lqa.
From EG Require Import model.Boxes model.Meshes model.Splines model.Grader model.DirectBasis model.Strategy
  model.Adaptivity mesh.Lists mesh.Grid mesh.Tree grader.Least splines.Sums splines.Knots splines.Invariants
  splines.Confluence splines.Walks splines.Midpoints splines.Grids splines.Bands splines.Levels splines.Supports
    splines.Lines
  splines.Outcome strategy.Step adaptivity.Descent adaptivity.Causes.
Import ListNotations.
Local Open Scope Z_scope.

(** * Knot insertion keeps a line in use *)

Lemma a_half_keeps_knot z t k : inside z t -> exists u, either_half z t u /\ occurrences k u = occurrences k (z :: t).
Proof.
  intros (a & mid & b & -> & between)%inside_ends. unfold either_half. rewrite low_ends, high_ends by easy.
  rewrite <- occurrences_insert, insert_knot_ends by easy. unfold occurrences.
  destruct (Qc_eq_dec a k); eexists; split; [now left | | now right |]; cbn [count_occ];
    rewrite !count_occ_app; cbn [count_occ]; repeat destruct Qc_eq_dec; subst; easy || lia || lra.
Qed.

Lemma a_descendant_uses_line lines n v B : ordered B -> uses_line B n v ->
  exists C, descends lines B C /\ minimal_support lines C /\ uses_line C n v.
Proof.
  apply (some_descendant_keeps lines (fun C => uses_line C n v)). clear B. intros B a z sorted [within _].
  unfold uses_line, support_lower, support_upper.
  destruct (axis_cases a (line_axis n)) as [-> | ->]; intros [often spans].
  - destruct (a_half_keeps_knot z (knots a B) (position n) within) as (u & half & count). exists u.
    rewrite knots_with, knots_other, count. unfold occurrences in *. cbn [count_occ].
    split; [easy | split; [destruct Qc_eq_dec; lia | easy]].
  - rewrite other_other in *. destruct (halves_ends z _ (sorted a) within) as (first & ? & last & ?).
    destruct (Qlt_le_dec v z); eexists; (split; [|rewrite knots_with, knots_other]); [now left | | now right |];
      rewrite ?first, ?last; split; easy || lra.
Qed.

Section Mesh.
  Variable s : setting.
  Local Notation size := (grid_size s).
  Local Notation p l := (Z.of_nat (grid_degree s l)).

  (** * The invariant of EG meshes *)

  Definition columns_are_split (M : mesh) : Prop :=
    forall l c r, halved M (box_at l c r) = true -> exists j, in_band s l j r /\ is_split s M l j c = true.

  Lemma columns_stay_split M N l c r : refines N M -> columns_are_split M -> halved M (box_at l c r) = true ->
    exists j, in_band s l j r /\ is_split s N l j c = true.
  Proof. intros finer all (j & ? & split)%all. exists j. rewrite is_split_iff in *. auto. Qed.

  Theorem reachable_columns_are_split M : reachable nested_grader s M -> columns_are_split M.
  Proof.
    induction 1 as [|M marks N [formed nest]%reachable_nested so_far are_leaves step]; [easy|].
    revert M N formed nest are_leaves step so_far. apply step_invariant.
    - intros M N _ finer causes so_far l c r [|chosen]%causes; [now apply (columns_stay_split M)|].
      remember (box_at l c r) as b eqn:same. destruct chosen as [mark l' k j c' r'].
      assert (l' = l) as -> by (apply (f_equal level) in same; now rewrite !box_at_level in same).
      exists j. unfold box_at in same. now destruct (cut_axis l); injection same as <- <-.
    - intros M N formed graded so_far l c r cut.
      destruct (grade_is_least s M formed) as (N' & ends & formed_N & nest & finer & _).
      replace N' with N in * by congruence.
      destruct (graded_box_cause s M N l c r formed graded cut) as [|(r' & h & deeper & <- & near)];
        [now apply (columns_stay_split M)|].
      pose proof (exists_in_domain s N formed_N _ _ _ (formed_N _ cut)).
      pose proof (exists_in_domain s N formed_N _ _ _ (formed_N _ deeper)).
      exists (Z.min r r'). split; [|apply (halved_in_split_column s N formed_N nest l _ r')];
        easy || (unfold in_band, within; lia).
  Qed.

  (** * Tensor B-splines *)

  Definition tensor (l : nat) (i j : Z) : bspline := spline_at l (grid_run s l i) (grid_run s (S l) j).

  Lemma tensor_ordered l i j : ordered (tensor l i j).
  Proof.
    intros a. unfold tensor. destruct (along_or_across l a) as [-> | ->]; rewrite ?spline_at_along, ?spline_at_across;
      apply range_ascending, grid_knot_monotone.
  Qed.

  Lemma in_root_basis l i j : (l <= 1)%nat -> In i (starts s l) -> In j (starts s (1 - l)) ->
    In (spline_at l (grid_run s l i) (grid_run s (1 - l) j)) (root_basis s).
  Proof.
    intros. rewrite root_basis_eq, in_flat_map. setoid_rewrite in_map_iff.
    destruct l as [|[|]]; [exists j | exists i | lia]; (split; [easy|]); [now exists i | now exists j].
  Qed.

  Lemma run_with_knot l x : 0 <= x <= size l -> exists i, In i (starts s l) /\
    ((if (x =? 0)%Z || (x =? size l)%Z then S (grid_degree s l) else 1) <= occurrences (grid_knot s l x) (grid_run s l
      i))%nat.
  Proof.
    intros inside. pose proof (grid_size_positive s l). unfold occurrences, grid_run. setoid_rewrite in_starts.
    destruct (Z.eqb_spec x 0), (Z.eqb_spec x (size l)); cbn [orb]; try lia.
    - exists (- p l). rewrite range_snoc, map_app, count_occ_app, (constant_range _ (grid_knot s l x)),
        count_occ_repeat_eq;
        [lia | easy |]. intros. apply grid_knot_same. unfold clamp. lia.
    - exists (x - 1). change (range (x - 1) (S ?n)) with ([x - 1] ++ range (x - 1 + 1) n).
      rewrite map_app, count_occ_app, (constant_range _ (grid_knot s l x) (x - 1 + 1)), count_occ_repeat_eq;
        [lia | easy |]. intros. apply grid_knot_same. unfold clamp. lia.
    - exists x. cbn [range map]. rewrite count_occ_cons_eq by easy. lia.
  Qed.

  Lemma root_line_is_used a n v : In n (root_lines s a) -> (line_start n <= v < line_end n)%Q ->
    exists B, In B (root_basis s) /\ uses_line B n v.
  Proof.
    intros (x & <- & inside%in_range)%in_map_iff. unfold uses_line, support_lower, support_upper.
    cbn [line_axis position line_start line_end multiplicity].
    assert (exists l, (l <= 1)%nat /\ a = cut_axis l /\ other a = cut_axis (1 - l) /\ grid_scale l = 1)
      as (l & small & -> & across & unit) by (destruct a; [exists 1%nat | exists 0%nat]; auto).
    assert (roots s (cut_axis l) = size l) as all by (unfold grid_size, extent, grid_scale in *; lia).
    rewrite across at 1. intros spans%cell_in_domain. rewrite all in *.
    destruct (run_with_knot l x) as (i & start & often); [lia|].
    exists (spline_at l (grid_run s l i) (grid_run s (1 - l) (cell (1 - l) v))). split.
    - apply in_root_basis; try easy. apply in_starts. lia.
    - rewrite <- cut_axis_S, spline_at_along, spline_at_across. split.
      + replace (Q2Qc (inject_Z x)) with (grid_knot s l x); [exact often|].
        unfold grid_knot, edge. fold (grid_scale l). now rewrite unit, Z.min_r, Z.max_r by lia.
      + destruct (grid_run_ends s (1 - l) (cell (1 - l) v)) as [-> ->]. apply between_knots. red. lia.
  Qed.

  Section Nested.
    Variables (M : mesh) (terms : weighted).
    Hypotheses (formed : well_formed s M) (nest : nested s M) (complete : lr_bsplines_of s M terms).
    Local Notation lines := (mesh_lines s M).

    Lemma window_ordered w : ordered (window_bspline s M w).
    Proof.
      destruct w as [l k j]. rewrite window_bspline_eq. intros a.
      destruct (along_or_across l a) as [-> | ->]; rewrite ?spline_at_along, ?spline_at_across.
      - apply walk_ascending, grid_knot_monotone.
      - apply range_ascending, grid_knot_monotone.
    Qed.

    (** The levels' sums only fall, so what a tensor B-spline passes to [C] the root basis passes too. *)
    Lemma tensor_descendant l i j C : In i (starts s l) -> In j (starts s (S l)) ->
      all_exist s M l j i (i + p l + 1) = true -> descends lines (tensor l i j) C -> minimal_support lines C ->
      In C (map snd terms).
    Proof.
      intros column band present chain minimal. apply (weight_is_shares lines _ _ C (root_basis_ordered s) complete).
      set (f := share lines C). rewrite <- (tensor_sum_root s M f).
      assert (forall test B, ordered B -> 0 <= when test (f B))%Q as nonnegative
        by (intros [] B ?; [now apply share_nonnegative | apply Qle_refl]).
      assert (forall l, tensor_sum s M f l <= tensor_sum s M f 0)%Q as falls.
      { intros m. induction m as [|m IH]; [lra|].
        rewrite (level_step s M formed nest f m) in IH by apply respects_additive, resolve_respects.
        enough (0 <= sum (function_term s M f) (windows_at s m))%Q by lra.
        apply sum_nonnegative. intros. apply nonnegative, window_ordered. }
      eapply Qlt_le_trans, (falls l). eapply Qlt_le_trans, (term_le_sum _ _ j); [| |easy].
      - eapply Qlt_le_trans, (term_le_sum _ _ i); [| |easy].
        + unfold tensor_term. rewrite present. apply share_positive; auto. apply tensor_ordered.
        + intros. apply nonnegative, tensor_ordered.
      - intros. apply sum_nonnegative. intros. apply nonnegative, tensor_ordered.
    Qed.

    Lemma halving_line_is_used l c r j v : let n := halving_line (box_at l c r) in
      in_band s l j r -> is_split s M l j c = true -> (line_start n <= v < line_end n)%Q ->
      exists C, In C (map snd terms) /\ uses_line C n v.
    Proof.
      intros n band split spans. pose proof (proj1 (is_split_iff s M l j c) split) as cut.
      pose proof (exists_in_domain s M formed _ _ _ (formed _ (cut r band))) as [column _].
      assert (In j (starts s (S l))) as start by (apply in_starts; unfold in_band, within in band; lia).
      set (B := tensor l c j). set (z := position n). unfold n in spans, z. rewrite halving_line_at in spans.
      apply cell_unique in spans.
      assert (z == grid_line (S (S l)) (2 * c + 1))%Q as at_midpoint
        by (unfold z; rewrite halving_line_at; apply Q2Qc_value).
      assert (grid_knot s l c < z < grid_knot s l (c + 1))%Q as between.
      { rewrite at_midpoint, !grid_knot_interior, <- !(grid_line_double l), !grid_line_lt; lia. }
      assert (~ In z (grid_run s l c)) as fresh.
      { intros (i & same & _)%in_map_iff. rewrite <- same, !grid_knot_lt in between. unfold clamp in between. lia. }
      assert (lacks_knot lines B (cut_axis l) z) as lacks.
      { unfold lacks_knot, traversed, support_lower, support_upper, B, tensor.
        rewrite <- cut_axis_S, spline_at_along, spline_at_across. split; [|split].
        - destruct (grid_run_ends s l c) as [-> ->].
          pose proof (grid_knot_monotone s l (c + 1) (c + p l + 1) ltac:(lia)). lra.
        - rewrite <- spans in band. apply in_band_iff in band. lra.
        - intros v' row%in_band_iff. exists (halving_line (box_at l c (cell (S l) v'))).
          split; [apply in_mesh_lines; eauto|]. unfold occurrences. rewrite (proj1 (count_occ_not_In _ _ _) fresh).
          unfold z. rewrite !halving_line_at. cbn [line_axis position line_start line_end multiplicity].
          rewrite line_le_iff, line_gt_iff. repeat split; lia. }
      destruct (a_half_keeps_knot z (knots (cut_axis l) B) z (proj1 lacks)) as (u & half & count).
      destruct (a_descendant_uses_line lines n v (with_knots (cut_axis l) u B)) as (C & chain & minimal & uses).
      - apply (half_ordered _ z), either_half_of; try apply tensor_ordered; [apply lacks | easy].
      - unfold uses_line, support_lower, support_upper. change (position n) with z. unfold n. rewrite halving_line_at.
        cbn [line_axis multiplicity]. rewrite knots_with, knots_other, count. unfold occurrences, B, tensor.
        rewrite count_occ_cons_eq, <- cut_axis_S, spline_at_across, in_band_iff, spans by easy. split; [lia | easy].
      - exists C. split; [|easy]. apply (tensor_descendant l c j); eauto using ByHalf; [apply in_starts; lia|].
        apply all_exist_iff. intros c' r' near ?%cut. apply (neighbours_exist s M formed nest l c); [easy|].
        unfold within in *. lia.
    Qed.

    Theorem split_columns_use_all_lines : columns_are_split M -> no_spurious_lines lines (map snd terms).
    Proof.
      intros split n v [(a & root) | (b & cut & ->)]%in_mesh_lines spans.
      - destruct (root_line_is_used a n v root spans) as (B & listed & uses).
        destruct (a_descendant_uses_line lines n v B (root_basis_ordered s B listed) uses) as (C & ? & ? & ?).
        exists C. split; [|easy]. apply (lr_bsplines_are_descendants lines _ _ _ (root_basis_ordered s) complete).
        eauto.
      - destruct (box_is_at b) as (l & c & r & ->). apply split in cut as (j & ? & ?).
        now apply (halving_line_is_used l c r j).
    Qed.
  End Nested.

  Theorem eg_meshes_have_no_spurious_lines M S : reachable nested_grader s M -> lr_bsplines_of s M S ->
    no_spurious_lines (mesh_lines s M) (map snd S).
  Proof.
    intros reached complete. destruct (reachable_nested s M reached).
    auto using split_columns_use_all_lines, reachable_columns_are_split.
  Qed.
End Mesh.
