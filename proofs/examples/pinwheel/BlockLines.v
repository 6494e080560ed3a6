(** The LR B-splines of a mesh that is given by blocks, in terms of a few long lines. *)

From Coq Require Import Bool List ZArith QArith Qcanon Lia Lqa Relations.
From EG Require Import model.Boxes model.Meshes model.Splines model.DirectBasis model.Basis mesh.Lists mesh.Grid
  splines.Insertion splines.Knots splines.Invariants splines.Confluence splines.Grids splines.Supports splines.Lines
  splines.Outcome strategy.Step adaptivity.Descent examples.pinwheel.Blocks.
Import ListNotations.
Local Open Scope Q_scope.

(** * Root functions and their descendants *)

Record shaped (s : setting) (a : axis) (t : list knot) : Prop := {
  shaped_length : length t = S (S (degree s a));
  shaped_support : 0 <= first_knot t < last_knot t /\ last_knot t <= inject_Z (roots s a) }.

Lemma root_basis_shaped s B a : In B (root_basis s) -> shaped s a (knots a B).
Proof.
  assert (forall l i, In i (starts s l) -> shaped s (cut_axis l) (grid_run s l i)) as runs.
  { intros l i ?%in_starts. split; [unfold grid_run; now rewrite map_length, range_length|].
    destruct (grid_run_ends s l i) as [-> ->]. pose proof (grid_size_positive s l).
    rewrite !grid_knot_eq, <- (grid_line_integer l 0), <- (grid_line_integer l (roots _ _)), !grid_line_le,
      grid_line_lt.
    change (roots _ _ * _)%Z with (grid_size s l). unfold clamp. lia. }
  rewrite root_basis_eq. intros (j & ? & (i & <- & ?)%in_map_iff)%in_flat_map.
  destruct a; [now apply (runs 1%nat) | now apply (runs 0%nat)].
Qed.

Lemma half_shaped s a z u B : half_of z (knots a B) u -> (forall x, shaped s x (knots x B)) ->
  forall x, shaped s x (knots x (with_knots a u B)).
Proof.
  intros [_ ? ? _ _] all x. destruct (axis_cases a x) as [-> | ->]; rewrite ?knots_with, ?knots_other; [|easy].
  destruct (all a). split; [congruence | lra].
Qed.

(** * The model's knot insertion has the rounds that it needs *)

Lemma split_once_shrinks lines B C : ordered B -> In C (split_once lines B) ->
  is_finished lines C = true \/ ordered C /\ (room lines C < room lines B)%nat.
Proof.
  intros sorted. unfold split_once, is_finished. destruct (lacked_line lines B) as [n|] eqn:found.
  - apply lacked_line_sound in found. destruct (halves _ _ (sorted _) (proj1 found)).
    intros [<-|[<-|[]]]; right; cbn [snd]; eauto using half_ordered, half_has_less_room.
  - intros [<-|[]]. rewrite found. now left.
Qed.

Lemma insert_all_ends lines rounds : forall basis,
  (forall B, In B basis -> is_finished lines B = true \/ ordered B /\ (room lines B < rounds)%nat) ->
  exists result, insert_all (S rounds) lines basis = Some result.
Proof.
  induction rounds as [|rounds IH]; intros basis small.
  - cbn [insert_all]. rewrite (proj2 (forallb_forall _ _)); [eauto|]. intros B [|[]]%small; easy.
  - change (insert_all (S (S rounds)) lines basis) with (if forallb (is_finished lines) basis then Some basis
      else insert_all (S rounds) lines (nodup bspline_eq_dec (flat_map (split_once lines) basis))).
    destruct (forallb _ _); [eauto|]. apply IH. intros C (B & [done|[sorted ?]]%small & part)%nodup_In%in_flat_map.
    + left. unfold is_finished, split_once in *. destruct (lacked_line lines B) eqn:found; [easy|].
      destruct part as [<-|[]]. now rewrite found.
    + apply split_once_shrinks in part as [|[? ?]]; auto. right. split; [easy | lia].
Qed.

(** Each line goes in at most once, and a boundary line never. *)
Lemma root_room s M B : In B (root_basis s) -> (S (room (mesh_lines s M) B) < length (mesh_lines s M))%nat.
Proof.
  intros listed. unfold room.
  assert (forall a x, (x = 0 \/ x = roots s a)%Z -> is_inside (Q2Qc (inject_Z x)) (knots a B) = false) as boundary.
  { intros a x ends. destruct (is_inside_spec (Q2Qc (inject_Z x)) (knots a B)) as [within|]; [|easy].
    destruct (root_basis_shaped s B a listed). unfold inside in within. rewrite Q2Qc_value in within.
    destruct ends as [-> | ->]; change (inject_Z 0) with 0 in *; lra. }
  assert (forall lines, incl lines (mesh_lines s M) -> list_sum (map (room_for B) lines) <= length lines)%nat as once.
  { induction lines as [|n lines IH]; [easy|]. intros [first rest%IH]%incl_cons_inv.
  cbn [map list_sum fold_right length].
    enough (room_for B n <= 1)%nat by (unfold list_sum in rest; lia). unfold room_for.
    apply in_mesh_lines in first as [(a & (x & <- & _)%in_map_iff) | (b & _ & ->)];
      cbn [halving_line line_axis position multiplicity]; [|destruct is_inside; lia].
    destruct (Z.eqb_spec x 0), (Z.eqb_spec x (roots s a)); cbn [orb]; try (rewrite boundary; lia).
    destruct is_inside; lia. }
  assert (forall a, exists n rest, root_lines s a = n :: rest /\ room_for B n = O) as first.
  { intros a. unfold root_lines. destruct (Z.to_nat _) eqn:some; [unfold roots in some; lia|].
    do 2 eexists. split; [reflexivity|]. unfold room_for. cbn [line_axis position]. rewrite boundary; auto. }
  revert once. unfold mesh_lines. destruct (first X) as (n & xs & -> & none), (first Y) as (n' & ys & -> & none').
  intros once. specialize (once (xs ++ ys ++ map halving_line (halved_boxes M))).
  rewrite !map_app, !list_sum_app, !app_length in *. cbn [map list_sum fold_right length]. rewrite none, none'.
  lapply once; [unfold list_sum; lia|]. intros x. rewrite !in_app_iff. cbn [In]. tauto.
Qed.

Theorem lr_basis_ends s M : exists basis, lr_basis s M = Some basis.
Proof.
  unfold lr_basis. destruct is_nested; [eauto|]. pose proof (root_room s M) as small.
  destruct (length (mesh_lines s M)) as [|rounds] eqn:count.
  - unfold mesh_lines, root_lines in count. rewrite app_length, map_length, range_length in count.
    unfold roots in count. lia.
  - apply insert_all_ends. intros B listed. right.
    split; [now apply (root_basis_ordered s) | apply small in listed; lia].
Qed.

(** * Long lines *)

Definition block_lines (k : block) : list line :=
  let l := block_level k in
  let start := grid_line (S l) (from (cut_axis (S l)) k) in
  let stop := grid_line (S l) (until (cut_axis (S l)) k) in
  map (fun c => Line (cut_axis l) (Q2Qc (grid_line (S (S l)) (2 * c + 1))) start stop 1) (indices (cut_axis l) k).

Definition region_lines (s : setting) (R : region) : list line :=
  root_lines s X ++ root_lines s Y ++ flat_map block_lines R.

Lemma holds_box_at k l c r : holds k (box_at l c r) <-> l = block_level k /\
  (from (cut_axis l) k <= c < until (cut_axis l) k /\ from (cut_axis (S l)) k <= r < until (cut_axis (S l)) k)%Z.
Proof. now rewrite (holds_axis (cut_axis l)), <- cut_axis_S, box_at_level, box_at_column, box_at_row. Qed.

Lemma traversed_by_region s R M B a z m : describes R M ->
  traversed (mesh_lines s M) B a z m <-> traversed (region_lines s R) B a z m.
Proof.
  intros same. unfold traversed, region_lines. setoid_rewrite in_mesh_lines. do 2 setoid_rewrite in_app_iff.
  split; intros through v (n & listed & passing)%through.
  - destruct listed as [([] & ?) | (b & (k & ? & held)%same & ->)]; [exists n; tauto.. |].
    destruct (box_is_at b) as (l & c & r & ->). apply holds_box_at in held as (-> & ? & ?).
    rewrite halving_line_at in passing. eexists. split.
    + do 2 right. apply in_flat_map. exists k. split; [easy|]. apply (in_map _ _ c), in_range. lia.
    + cbn [line_axis position line_start line_end multiplicity] in *. rewrite line_le_iff, line_gt_iff in *.
      intuition lia.
  - destruct listed as [|[|(k & ? & (c & <- & ?%in_range)%in_map_iff)%in_flat_map]]; [eauto.. |].
    cbn [line_axis position line_start line_end multiplicity] in passing. rewrite line_le_iff, line_gt_iff in passing.
    exists (halving_line (box_at (block_level k) c (cell (S (block_level k)) v))). split.
    + right. eexists. split; [|easy]. apply same. exists k. rewrite holds_box_at. intuition lia.
    + rewrite halving_line_at. cbn [line_axis position line_start line_end multiplicity].
      rewrite line_le_iff, line_gt_iff. intuition lia.
Qed.

(** [C] is one of the LR B-splines that these lines make of the root basis. *)
Definition is_lr_bspline (s : setting) (lines : list line) (C : bspline) : Prop :=
  minimal_support lines C /\ exists B, In B (root_basis s) /\ descends lines B C.

Theorem region_bsplines s R M S C : describes R M -> lr_bsplines_of s M S ->
  In C (map snd S) <-> is_lr_bspline s (region_lines s R) C.
Proof.
  intros same complete. rewrite (lr_bsplines_are_descendants _ _ _ C (root_basis_ordered s) complete).
  assert (forall B a z, lacks_knot (mesh_lines s M) B a z <-> lacks_knot (region_lines s R) B a z) as lacks
    by (intros; unfold lacks_knot; now rewrite (traversed_by_region s R M)).
  assert (forall B, descends (mesh_lines s M) B C <-> descends (region_lines s R) B C) as chains.
  { split; induction 1 as [|? ? ? ? ? ?%lacks]; eauto using descends. }
  unfold is_lr_bspline, minimal_support. setoid_rewrite lacks. now setoid_rewrite chains.
Qed.

Lemma root_basis_on_region s R M B : describes R M -> In B (root_basis s) -> lies_on (region_lines s R) B.
Proof. intros same listed a z m ?. now apply (traversed_by_region s R M), root_basis_lies_on. Qed.
