(** Why an EG step halves a box: it lies in a whole column of a function that meets a mark, or it is the
    parent of a box that another halved box needs. *)

From Coq Require Import Bool List ZArith QArith Qcanon Lia.
From EG Require Import model.Boxes model.BoxSets model.Meshes model.Rectangles model.Splines model.Loops model.Grader
  model.DirectBasis model.Basis model.Strategy mesh.Lists mesh.Grid mesh.Tree mesh.Geometry grader.Least splines.Walks
  splines.Grids splines.Bands strategy.NestingTest strategy.KnotCells strategy.Step.
Import ListNotations.
Local Open Scope Z_scope.

Lemma while_invariant {A} (pending : mesh -> option A) body (invariant : mesh -> Prop) fuel :
  (forall M work N, invariant M -> pending M = Some work -> body work M = Some N -> invariant N) ->
  forall M N, invariant M -> while pending body fuel M = Some N -> invariant N.
Proof.
  intros turn. set (keeps loop := forall M N : mesh, invariant M -> loop M = Some N -> invariant N).
  enough (forall rest, keeps rest -> keeps (turns pending body fuel rest)) as all by now apply all.
  induction fuel as [|fuel IH]; intros rest kept; cbn [turns]; [|now apply IH, IH].
  intros M N holds. destruct (pending M) as [work|] eqn:more; [|congruence].
  destruct (body work M) eqn:turned; [|easy]. apply kept. eauto.
Qed.

Section Causes.
  Variable s : setting.
  Local Notation p l := (Z.of_nat (grid_degree s l)).

  (** * The grader *)

  (** Else the graded mesh would still be nested without [c], and not be the least. *)
  Lemma graded_box_is_needed M N c : well_formed s M -> grade nested_grader s M = Some N ->
    halved N c = true -> halved M c = true \/
    exists b needed, halved N b = true /\ In needed (needed_by s b) /\ In needed (children c).
  Proof.
    intros formed graded cut. destruct (grade_is_least s M formed) as (N' & ends & formed_N & nest & finer & least).
    replace N' with N in * by congruence. destruct (halved M c) eqn:old; [now left | right].
    destruct (Exists_dec (fun b => Exists (fun d => In d (children c)) (needed_by s b)) (halved_boxes N))
      as [(b & ?%in_halved_boxes & (d & ? & ?)%Exists_exists)%Exists_exists | unneeded]; [|eauto | exfalso].
    { intros b. apply Exists_dec. intros d. apply in_dec, BoxOrder.eq_dec. }
    set (L := BoxSet.remove c N).
    assert (forall b, halved L b = true <-> halved N b = true /\ b <> c) as in_L
      by (intros; unfold halved; rewrite !BoxSet.mem_spec; apply BoxSet.remove_spec).
    assert (nested s L) as nested_L.
    { intros b k [cut_b _]%in_L a near inside. generalize (nest b k cut_b near inside). fold a. unfold in_tree.
      destruct (level (shift a k b)) eqn:deep; [easy|]. intros ?. apply in_L. split; [easy|]. intros same.
      apply unneeded, Exists_exists. exists b. rewrite in_halved_boxes, Exists_exists. split; [easy|].
      exists (shift a k b). rewrite in_needed_by, in_children, deep. eauto 6. }
    enough (halved L c = true) as [_ ?]%in_L by easy. apply least; try easy.
    - intros b cut_b. generalize (nested_L b 0 cut_b). cbv zeta. rewrite shift_0. intros itself. apply itself; [lia|].
      now apply (in_tree_in_domain s N formed_N), formed_N, in_L.
    - intros b ?. apply in_L. split; [auto | congruence].
  Qed.

  Lemma graded_box_cause M N l c r : well_formed s M -> grade nested_grader s M = Some N ->
    halved N (box_at l c r) = true -> halved M (box_at l c r) = true \/
    exists r' h, halved N (box_at (S l) r' h) = true /\ h / 2 = c /\ Z.abs (r - r') <= p (S l).
  Proof.
    intros formed graded [|(b & d & cut & (k & <- & near & _)%in_needed_by & half)]%(graded_box_is_needed M);
      auto. right.
    destruct (box_is_at b) as (m & r' & h & ->). apply in_children in half as [not_root same].
    rewrite level_shift, box_at_level in *. destruct m as [|m]; [easy|].
    replace (shift _ _ _) with (box_at (S m) (r' + k) h) in same
      by (unfold shift, box_at; now destruct (cut_axis (S m))).
    rewrite box_at_parent in same.
    assert (m = l) as -> by (apply (f_equal level) in same; now rewrite !box_at_level in same).
    exists r', h. unfold box_at, grid_degree in *. destruct (cut_axis l); injection same as <- <-; intuition lia.
  Qed.

  (** * Algorithm 1 *)

  Lemma cell_fills_column M l k j c r : let B := window_bspline s M (Window l k j) in
    0 <= c < grid_size s l -> In (rectangle_of (box_at l c r)) (knot_cells B) ->
    k <= 2 * c /\ 2 * c + 2 <= window_end s M (Window l k j) /\ in_band s l j r /\
    forall r', in_band s l j r' -> In (rectangle_of (box_at l c r')) (knot_cells B).
  Proof.
    intros B inside [along (r0 & in_rows & across)%row_spans]%(in_knot_cells (cut_axis l)).
    assert (forall r', in_band s l j r' -> span (other (cut_axis l)) (rectangle_of (box_at l c r')) =
                                           (grid_knot s (S l) r', grid_knot s (S l) (r' + 1))) as rows.
    { intros r' ?%in_cells. rewrite (span_across s l j); rewrite ?box_at_other, ?box_at_level; auto. }
    apply in_cells in in_rows. assert (r = r0) as ->.
    { rewrite <- (box_at_row l c r), <- (box_at_row l c r0). f_equal.
      apply rectangle_of_injective, (rectangle_ext (cut_axis l));
        [now rewrite !(span_along s) | now rewrite (rows r0)]. }
    rewrite (span_along s) in along by easy. apply and_assoc. split; [|split; [easy|]].
    - unfold B in along. rewrite knots_along in along.
      apply in_knot_spans in along as (i & i' & (? & ? & _)%walk_step & [first last]%pair_equal_spec & _).
      apply grid_knot_same in first, last. unfold clamp, window_end in *. rewrite grid_size_SS in *. lia.
    - intros r' band. apply (in_knot_cells (cut_axis l)). rewrite (span_along s), rows by easy. split; [easy|].
      apply row_spans. exists r'. now rewrite in_cells.
  Qed.

  (** [b] lies in a whole column of a function of [M] that meets a mark, and [N] splits that column. *)
  Inductive selected (marks : list box) (M N : mesh) : box -> Prop :=
    Selected mark l k j c r :
      In mark marks -> leaf s M mark = true -> valid s M l k j ->
      meets (window_bspline s M (Window l k j)) mark = true ->
      k <= 2 * c -> 2 * c + 2 <= window_end s M (Window l k j) -> in_band s l j r -> is_split s N l j c = true ->
      selected marks M N (box_at l c r).

  Lemma turn_selects marks M N : well_formed s M -> nested s M -> (forall b, In b marks -> leaf s M b = true) ->
    refine_around nested_grader s marks M = Some N ->
    exists M', well_formed s M' /\ refines M' M /\ grade nested_grader s M' = Some N /\
               forall b, halved M' b = true -> halved M b = true \/ selected marks M M' b.
  Proof.
    intros formed nest are_leaves. unfold refine_around, lr_basis. rewrite (proj2 (is_nested_iff s M)) by easy.
    cbn [bind]. pose proof (fun r H => proj1 (largest_cell_spec s M marks formed are_leaves r H)) as are_boxes.
    set (cells := flat_map _ _) in *. destruct (boxes_of_rectangles (largest cells)) as (targets & -> & same).
    { intros r (b & ? & _)%are_boxes. now exists b. }
    assert (forall b, In b targets -> in_tree s M b = true) as present
      by now intros b (c & ->%rectangle_of_injective & ?)%same%are_boxes.
    cbn [bind]. intros graded. exists (fold_right halve M targets).
    assert (refines (fold_right halve M targets) M) as finer by (intros b ?; apply halved_halve_all; auto).
    repeat split; try easy; intros b [target|]%halved_halve_all; eauto using in_tree_refines. right.
    pose proof (proj1 (same b) target) as is_largest.
    destruct (in_largest _ _ is_largest) as [(B & chosen & cell)%in_flat_map maximal].
    pose proof chosen as [(l & k & j & good & ->)%(in_direct_basis s M formed) (mark & ? & ?)%existsb_exists]%filter_In.
    assert (level b = l) as at_level.
    { destruct (cells_are_boxes s M l k j good _ cell) as (? & <-%rectangle_of_injective & [half|[]]); [|easy].
      destruct (some_cell_is_leaf s M l k j good) as (whole & ? & ? & _).
      destruct (Qlt_not_le _ _ (level_diameter_falls (level whole) (level b) ltac:(lia))).
      rewrite <- !diameter_rectangle. apply maximal, in_flat_map. eauto. }
    destruct (box_is_at b) as (m & c & r & ->). rewrite box_at_level in at_level. subst m.
    apply cell_fills_column in cell as (? & ? & ? & column); [|now apply (exists_in_domain s M formed l c r), present].
    apply (Selected _ _ _ mark l k j); auto. apply is_split_iff. intros r' ?%column. apply halved_halve_all. left.
    apply same, (largest_tie _ _ _ is_largest); [apply in_flat_map; eauto|].
    now rewrite !diameter_rectangle, !box_at_level.
  Qed.

  (** * A step *)

  Theorem step_invariant (invariant : mesh -> Prop) marks :
    (forall M M', well_formed s M -> refines M' M ->
       (forall b, halved M' b = true -> halved M b = true \/ selected marks M M' b) -> invariant M -> invariant M') ->
    (forall M N, well_formed s M -> grade nested_grader s M = Some N -> invariant M -> invariant N) ->
    forall M N, well_formed s M -> nested s M -> (forall b, In b marks -> leaf s M b = true) ->
      eg_step nested_grader s marks M = Some N -> invariant M -> invariant N.
  Proof.
    intros selecting grading start last formed nest are_leaves step holds.
    apply (while_invariant _ _ (fun M => well_formed s M /\ nested s M /\ refines M start /\ invariant M)) in step;
      [easy | | auto using refines_refl].
    intros M work N (? & ? & ? & ?) pending turn.
    assert (forall b, In b work -> In b marks /\ halved M b = false) as remaining.
    { intros b. rewrite <- negb_true_iff, <- (filter_In (fun b => negb (halved M b))). unfold unrefined in pending.
      destruct (filter _ marks); congruence. }
    apply turn_selects in turn as (M' & formed' & ? & graded & causes); try easy.
    - destruct (grade_is_least s M' formed') as (N' & ends & ? & ? & ? & _). replace N' with N in * by congruence.
      repeat split; eauto using refines_trans. apply (grading M'), (selecting M); try easy.
      intros b [|[mark l k j c r [? _]%remaining]]%causes; eauto using Selected.
    - intros b [[? _]%are_leaves%leaf_iff ?]%remaining. apply leaf_iff. eauto using in_tree_refines.
  Qed.
End Causes.
