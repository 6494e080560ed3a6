(** The knot grid of a function of level l in the direct basis: its cells are boxes of the tree of level
    l, one of them a leaf, and boxes of level l + 1. Its support meets no leaf above level l. *)

From Coq Require Import Bool List ZArith QArith Qcanon Qminmax Lia Lqa.
From EG Require Import model.Boxes model.Meshes model.Rectangles model.Splines model.DirectBasis model.Strategy
  mesh.Lists mesh.Grid mesh.Tree mesh.Geometry splines.Insertion splines.Walks splines.Grids splines.Bands splines.Supports.
Import ListNotations.
Local Open Scope Z_scope.

(** * Consecutive knots *)

Definition steps {A} (items : list A) : list (A * A) := combine items (tl items).

Lemma in_knot_spans (f : Z -> knot) indices ends : In ends (knot_spans (map f indices)) <->
  exists i i', In (i, i') (steps indices) /\ ends = (f i, f i') /\ (f i < f i')%Q.
Proof.
  assert (steps (map f indices) = map (fun e => (f (fst e), f (snd e))) (steps indices)) as mapped.
  { induction indices as [|i [|i' rest] IH]; try easy. unfold steps in *. cbn in *. now rewrite IH. }
  unfold knot_spans. fold (steps (map f indices)). rewrite mapped, filter_In, in_map_iff, Qlt_bool_iff. split.
  - intros [([i i'] & <- & ?) ?]. now exists i, i'.
  - intros (i & i' & ? & -> & ?). split; [now exists (i, i') | easy].
Qed.

Lemma in_knot_cells a B r : In r (knot_cells B) <->
  In (span a r) (knot_spans (knots a B)) /\ In (span (other a) r) (knot_spans (knots (other a) B)).
Proof.
  unfold knot_cells. rewrite in_flat_map. split.
  - intros (x & ? & (y & <- & ?)%in_map_iff). now destruct a.
  - destruct r as [x y]. intros both. exists x. split; [|apply in_map]; now destruct a.
Qed.

Lemma range_steps i i' n : forall j, In (i, i') (steps (range j (S n))) <-> j <= i < j + Z.of_nat n /\ i' = i + 1.
Proof.
  induction n as [|n IH]; intros j; [cbn; lia|].
  change (steps (range j (S (S n)))) with ((j, j + 1) :: steps (range (j + 1) (S n))).
  cbn [In]. rewrite IH, pair_equal_spec. lia.
Qed.

Section Advance.
  Variable present : Z -> bool.

  Lemma walk_steps_S k n :
    steps (walk present k (S n)) = (k, advance present k 1) :: steps (walk present (advance present k 1) n).
  Proof. now destruct n. Qed.

  Lemma walk_step i i' n : forall k, In (i, i') (steps (walk present k n)) ->
    k <= i /\ i' <= advance present k n /\ i' = if present (i + 1) then i + 1 else i + 2.
  Proof.
    induction n as [|n IH]; intros k; [easy|]. rewrite walk_steps_S. cbn [advance].
    intros [[= <- <-] | later%IH].
    - pose proof (advance_bounds present (if present (k + 1) then k + 1 else k + 2) n). lia.
    - destruct (present (k + 1)); lia.
  Qed.

  Lemma walk_skips n : forall k, k + Z.of_nat n < advance present k n ->
    exists i, In (i, i + 2) (steps (walk present k n)) /\ present (i + 1) = false.
  Proof.
    induction n as [|n IH]; intros k; [cbn; lia|]. rewrite walk_steps_S. cbn [advance In]. intros long.
    destruct (present (k + 1)) eqn:next; [|eauto]. destruct (IH (k + 1)) as (i & ? & ?); [lia | eauto].
  Qed.
End Advance.

(** * The cells of one function *)

Lemma box_at_other l c r : index (other (cut_axis l)) (box_at l c r) = r.
Proof. rewrite <- cut_axis_S. apply box_at_row. Qed.
#[local] Hint Rewrite box_at_level box_at_column box_at_other : boxes.

Lemma rectangle_ext a r r' : span a r = span a r' -> span (other a) r = span (other a) r' -> r = r'.
Proof. destruct a, r, r'; cbn; congruence. Qed.

Lemma span_rectangle a b : span a (rectangle_of b) = (Q2Qc (lower a b), Q2Qc (upper a b)).
Proof. now destruct a. Qed.

Lemma meets_iff a B b : meets B b = true <->
  (support_lower a B < upper a b /\ lower a b < support_upper a B)%Q /\
  (support_lower (other a) B < upper (other a) b /\ lower (other a) b < support_upper (other a) B)%Q.
Proof. unfold meets. cbn [forallb]. rewrite !andb_true_iff, !Qlt_bool_iff. destruct a; cbn [other]; tauto. Qed.

Section Window.
  Variables (s : setting) (M : mesh) (l : nat) (k j : Z).

  Let a := cut_axis l.
  Let w := Window l k j.
  Let B := window_bspline s M w.
  Let rows := cells s (S l) j (j + Z.of_nat (grid_degree s (S l)) + 1).
  Let half_columns := walk (is_knot s M l j) k (S (grid_degree s l)).

  Hypothesis good : valid s M l k j.

  Lemma grid_knot_is g i level i' : 0 <= i <= grid_size s g ->
    i * scale (cut_axis g) level = i' * scale (cut_axis g) g ->
    grid_knot s g i = Q2Qc (edge (cut_axis g) level i').
  Proof. intros inside same. apply Q2Qc_eq_iff, edge_eq. now rewrite Z.min_r, Z.max_r by lia. Qed.

  Lemma knots_along : knots a B = map (grid_knot s (S (S l))) half_columns.
  Proof. apply spline_at_along. Qed.

  Lemma knots_across : knots (other a) B = map (grid_knot s (S l)) (range j (S (S (grid_degree s (S l))))).
  Proof. unfold a. rewrite <- cut_axis_S. apply spline_at_across. Qed.

  Lemma row_spans ends : In ends (knot_spans (knots (other a) B)) <->
    exists r, In r rows /\ ends = (grid_knot s (S l) r, grid_knot s (S l) (r + 1)).
  Proof.
    rewrite knots_across, in_knot_spans. unfold rows. split.
    - intros (r & ? & [? ->]%range_steps & -> & solid%grid_knot_lt). exists r. rewrite in_cells.
      unfold clamp in solid. split; [lia | easy].
    - intros (r & ?%in_cells & ->). exists r, (r + 1). rewrite range_steps, grid_knot_lt. unfold clamp.
      split; [lia | split; [easy | lia]].
  Qed.

  Lemma span_across b : level b = l \/ level b = S l -> In (index (other a) b) rows ->
    span (other a) (rectangle_of b) =
    (grid_knot s (S l) (index (other a) b), grid_knot s (S l) (index (other a) b + 1)).
  Proof.
    intros at_level inside%in_cells. rewrite span_rectangle. unfold lower, upper, a in *. rewrite <- cut_axis_S in *.
    f_equal; symmetry; apply grid_knot_is; try lia; f_equal;
      destruct at_level as [-> | ->]; now rewrite ?scale_across.
  Qed.

  Lemma span_along c r : 0 <= c < grid_size s l ->
    span a (rectangle_of (box_at l c r)) = (grid_knot s (S (S l)) (2 * c), grid_knot s (S (S l)) (2 * c + 2)).
  Proof.
    intros inside. rewrite span_rectangle. unfold lower, upper, a. autorewrite with boxes.
    f_equal; symmetry; apply (grid_knot_is (S (S l))); rewrite ?grid_size_SS; try lia;
      rewrite cut_axis_SS, scale_SS; ring.
  Qed.

  Lemma window_box_exists c r : 0 <= c < grid_size s l -> k <= 2 * c + 1 -> 2 * c < window_end s M w ->
    In r rows -> in_tree s M (box_at l c r) = true.
  Proof.
    intros inside after before in_rows%in_cells.
    apply (proj1 (all_exist_iff _ _ _ _ _ _) (valid_exists _ _ _ _ _ good)); [|easy]. fold w. red. div_lia.
  Qed.

  Lemma skipped_column i : is_knot s M l j (i + 1) = false ->
    exists c, i = 2 * c /\ 0 <= c < grid_size s l /\ is_split s M l j c = false.
  Proof.
    rewrite is_knot_eq. destruct (coarse_spec (grid_size s l) (i + 1)); [easy|].
    intros whole. exists ((i + 1) / 2). repeat split; auto; div_lia.
  Qed.

  Lemma cells_are_boxes cell : In cell (knot_cells B) ->
    exists b, cell = rectangle_of b /\ (level b = S l \/ level b = l /\ in_tree s M b = true).
  Proof.
    intros [along (r & in_rows & across)%row_spans]%(in_knot_cells a).
    rewrite knots_along in along.
    apply in_knot_spans in along as (i & i' & (after & before & ->)%walk_step & along & solid%grid_knot_lt).
    destruct (is_knot s M l j (i + 1)) eqn:next.
    - exists (with_index a i (with_index (other a) r (Box (S l) 0 0))).
      split; [|left; now autorewrite with boxes]. apply (rectangle_ext a).
      + rewrite along, span_rectangle. unfold lower, upper, clamp in *. autorewrite with boxes.
        f_equal; apply (grid_knot_is (S (S l))); try lia;
          cbn [level]; now rewrite cut_axis_SS, scale_SS, scale_cut.
      + rewrite across, span_across; autorewrite with boxes; auto.
    - apply skipped_column in next as (c & -> & inside & _). exists (box_at l c r). split.
      + apply (rectangle_ext a); [now rewrite span_along|].
        rewrite across, span_across; unfold a; autorewrite with boxes; auto.
      + right. split; [apply box_at_level|]. apply window_box_exists; try easy; unfold window_end, w; lia.
  Qed.

  Lemma some_cell_is_leaf : exists b, In (rectangle_of b) (knot_cells B) /\ level b = l /\ leaf s M b = true.
  Proof.
    destruct (walk_skips (is_knot s M l j) (S (grid_degree s l)) k) as (i & step & skipped).
    { pose proof (valid_long _ _ _ _ _ good) as long. unfold window_end in long. lia. }
    apply skipped_column in skipped as (c & -> & inside & whole).
    apply forallb_false in whole as (b & (r & <- & in_rows)%in_map_iff & not_halved).
    exists (box_at l c r). split; [apply (in_knot_cells a); split | split; [apply box_at_level|]].
    - rewrite span_along, knots_along by easy. apply in_knot_spans. exists (2 * c), (2 * c + 2).
      rewrite grid_knot_lt. unfold clamp. rewrite grid_size_SS. split; [easy | split; [easy | lia]].
    - apply row_spans. exists r. rewrite span_across; unfold a; autorewrite with boxes; auto.
    - apply walk_step in step as (after & before & _). apply leaf_iff. split; [|easy].
      apply window_box_exists; try easy; unfold window_end, w; lia.
  Qed.

  Lemma met_leaves_are_fine b : well_formed s M -> leaf s M b = true -> meets B b = true -> (l <= level b)%nat.
  Proof.
    intros formed [_ whole]%leaf_iff overlap. apply Nat.nlt_ge. intros coarse.
    destruct (support_has_leaf s M l k j good) as (somewhere & solid & _).
    set (P x := Qmax (lower x b) (support_lower x B)).
    assert (in_support B P /\ forall x, lower x b <= P x < upper x b)%Q as [inside holds%box_holding_point].
    { split; intros x; apply (meets_iff x) in overlap; specialize (solid x); fold w B in solid;
        pose proof (lower_lt_upper x b); pose proof (Q.max_spec (lower x b) (support_lower x B)); unfold P; lra. }
    rewrite <- holds, (coarser_is_halved s M l k j good formed P) in whole; easy.
  Qed.
End Window.
