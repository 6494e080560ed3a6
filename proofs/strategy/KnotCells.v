(** The knot grid of a function of level l in the direct basis: its cells are boxes of the tree of level
    l, one of them a leaf, and boxes of level l + 1. Its support meets no leaf above level l. *)

From Coq Require Import Bool List ZArith QArith Qcanon Lia.
From EG Require Import model.Boxes model.Grader model.Rectangles model.Splines model.DirectBasis model.Basis
  model.Strategy mesh.Grid mesh.Tree mesh.Geometry strategy.Insertion.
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

Lemma range_last (f : Z -> knot) n : forall j, last_knot (map f (range j (S n))) = f (j + Z.of_nat n).
Proof.
  induction n as [|n IH]; intros j; [now rewrite Z.add_0_r|].
  replace (j + Z.of_nat (S n)) with (j + 1 + Z.of_nat n) by lia. now rewrite <- IH.
Qed.

Section Advance.
  Variable present : Z -> bool.

  Lemma advance_grows n : forall k, k + Z.of_nat n <= advance present k n.
  Proof.
    induction n as [|n IH]; intros k; cbn [advance]; [lia|].
    generalize (IH (k + 1)) (IH (k + 2)). destruct (present (k + 1)); lia.
  Qed.

  Lemma walk_steps_S k n :
    steps (walk present k (S n)) = (k, advance present k 1) :: steps (walk present (advance present k 1) n).
  Proof. now destruct n. Qed.

  Lemma walk_step i i' n : forall k, In (i, i') (steps (walk present k n)) ->
    k <= i /\ i' <= advance present k n /\ i' = if present (i + 1) then i + 1 else i + 2.
  Proof.
    induction n as [|n IH]; intros k; [easy|]. rewrite walk_steps_S. cbn [advance].
    intros [[= <- <-] | later%IH].
    - pose proof (advance_grows n (if present (k + 1) then k + 1 else k + 2)). lia.
    - destruct (present (k + 1)); lia.
  Qed.

  Lemma walk_skips n : forall k, k + Z.of_nat n < advance present k n ->
    exists i, In (i, i + 2) (steps (walk present k n)) /\ present (i + 1) = false.
  Proof.
    induction n as [|n IH]; intros k; [cbn; lia|]. rewrite walk_steps_S. cbn [advance In]. intros long.
    destruct (present (k + 1)) eqn:next; [|eauto]. destruct (IH (k + 1)) as (i & ? & ?); [lia | eauto].
  Qed.

  Lemma walk_last (f : Z -> knot) n : forall k, last_knot (map f (walk present k n)) = f (advance present k n).
  Proof. induction n as [|n IH]; intros k; [easy|]. cbn [advance]. rewrite <- IH. now destruct n. Qed.
End Advance.

(** * The three grids of a level *)

Lemma level_box_at l c r : level (box_at l c r) = l.
Proof. unfold box_at. now destruct (cut_axis l). Qed.
Lemma index_box_at l c r : index (cut_axis l) (box_at l c r) = c.
Proof. unfold box_at. now destruct (cut_axis l). Qed.
Lemma other_box_at l c r : index (other (cut_axis l)) (box_at l c r) = r.
Proof. unfold box_at. now destruct (cut_axis l). Qed.
#[local] Hint Rewrite level_box_at index_box_at other_box_at : boxes.

Lemma scale_cut l : scale (cut_axis l) (S l) = 2 * scale (cut_axis l) l.
Proof. rewrite (scale_ratio _ l), ratio_cut; lia. Qed.

Lemma scale_uncut l : scale (other (cut_axis l)) (S l) = scale (other (cut_axis l)) l.
Proof. rewrite (scale_ratio _ l), ratio_uncut; lia. Qed.

Lemma scale_half_columns l : scale (cut_axis l) (S (S l)) = 2 * scale (cut_axis l) l.
Proof. rewrite <- scale_cut. generalize (scale_uncut (S l)). rewrite cut_axis_S. now destruct (cut_axis l). Qed.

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
  Let clamp g i := Z.max 0 (Z.min (grid_size s g) i).
  Let rows := cells s (S l) j (j + Z.of_nat (grid_degree s (S l)) + 1).
  Let half_columns := walk (is_knot s M l j) k (S (grid_degree s l)).

  Hypothesis function : is_function s M w = true.

  Lemma half_columns_size : grid_size s (S (S l)) = 2 * grid_size s l.
  Proof.
    unfold grid_size, extent. change (cut_axis (S (S l))) with (cut_axis l). rewrite scale_half_columns. ring.
  Qed.

  Lemma in_cells g i from to : In i (cells s g from to) <-> 0 <= i < grid_size s g /\ from <= i < to.
  Proof. unfold cells. rewrite in_range. lia. Qed.

  Lemma grid_knot_value g i : (grid_knot s g i == edge (cut_axis g) g (clamp g i))%Q.
  Proof. apply Qred_correct. Qed.

  Lemma grid_knot_lt g i i' : (grid_knot s g i < grid_knot s g i')%Q <-> clamp g i < clamp g i'.
  Proof. rewrite !grid_knot_value. apply edge_lt_same. Qed.

  Lemma grid_knot_is g i level i' : 0 <= i <= grid_size s g ->
    i * scale (cut_axis g) level = i' * scale (cut_axis g) g ->
    grid_knot s g i = Q2Qc (edge (cut_axis g) level i').
  Proof. intros inside same. apply Q2Qc_eq_iff, edge_eq. now rewrite Z.min_r, Z.max_r by lia. Qed.

  Lemma knots_along : knots a B = map (grid_knot s (S (S l))) half_columns.
  Proof. unfold B, w, a, window_bspline. now destruct (cut_axis l). Qed.

  Lemma knots_across : knots (other a) B = map (grid_knot s (S l)) (range j (S (S (grid_degree s (S l))))).
  Proof. unfold B, w, a, window_bspline. now destruct (cut_axis l). Qed.

  Lemma spans_across ends : In ends (knot_spans (knots (other a) B)) <->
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
      destruct at_level as [-> | ->]; now rewrite cut_axis_S, ?scale_uncut.
  Qed.

  Lemma span_along c r : 0 <= c < grid_size s l ->
    span a (rectangle_of (box_at l c r)) = (grid_knot s (S (S l)) (2 * c), grid_knot s (S (S l)) (2 * c + 2)).
  Proof.
    intros inside. rewrite span_rectangle. unfold lower, upper, a. autorewrite with boxes.
    f_equal; symmetry; apply (grid_knot_is (S (S l))); rewrite ?half_columns_size; try lia;
      change (cut_axis (S (S l))) with (cut_axis l); rewrite scale_half_columns; ring.
  Qed.

  Lemma window_box_exists c r : 0 <= c < grid_size s l -> k <= 2 * c + 1 -> 2 * c < window_end s M w ->
    In r rows -> in_tree s M (box_at l c r) = true.
  Proof.
    intros inside after before in_rows. apply andb_true_iff in function as [_ all_exist].
    rewrite forallb_forall in all_exist. apply all_exist, in_flat_map. exists c. split; [|now apply in_map].
    apply in_cells. fold w. cbn [window_level first_half_column w]. Z.div_mod_to_equations. lia.
  Qed.

  Lemma skipped_column i : is_knot s M l j (i + 1) = false ->
    exists c, i = 2 * c /\ 0 <= c < grid_size s l /\ is_split s M l j c = false.
  Proof.
    unfold is_knot. rewrite !orb_false_iff, !Z.ltb_ge, <- Z.negb_odd, negb_false_iff, Z.odd_spec.
    intros [[[[c ?] ?] ?] whole]. exists c. replace ((i + 1) / 2) with c in whole by (Z.div_mod_to_equations; lia).
    split; [lia | split; [lia | easy]].
  Qed.

  Lemma cells_are_boxes cell : In cell (knot_cells B) ->
    exists b, cell = rectangle_of b /\ (level b = S l \/ level b = l /\ in_tree s M b = true).
  Proof.
    intros [along (r & in_rows & across)%spans_across]%(in_knot_cells a).
    rewrite knots_along in along.
    apply in_knot_spans in along as (i & i' & (after & before & ->)%walk_step & along & solid%grid_knot_lt).
    destruct (is_knot s M l j (i + 1)) eqn:next.
    - exists (with_index a i (with_index (other a) r (Box (S l) 0 0))).
      split; [|left; now autorewrite with boxes]. apply (rectangle_ext a).
      + rewrite along, span_rectangle. unfold lower, upper, clamp in *. autorewrite with boxes.
        f_equal; apply (grid_knot_is (S (S l))); try lia;
          change (cut_axis (S (S l))) with (cut_axis l); cbn [level]; now rewrite scale_half_columns, scale_cut.
      + rewrite across, span_across; autorewrite with boxes; auto.
    - apply skipped_column in next as (c & -> & inside & _). exists (box_at l c r). split.
      + apply (rectangle_ext a); [now rewrite span_along|].
        rewrite across, span_across; unfold a; autorewrite with boxes; auto.
      + right. split; [apply level_box_at|]. apply window_box_exists; try easy; unfold window_end, w; lia.
  Qed.

  Lemma some_cell_is_leaf : exists b, In (rectangle_of b) (knot_cells B) /\ level b = l /\ leaf s M b = true.
  Proof.
    destruct (walk_skips (is_knot s M l j) (S (grid_degree s l)) k) as (i & step & skipped).
    { apply andb_true_iff in function as [[_ long%Z.ltb_lt]%andb_true_iff _]. unfold window_end, w in long. lia. }
    apply skipped_column in skipped as (c & -> & inside & whole).
    assert (exists r, In r rows /\ halved M (box_at l c r) = false) as (r & in_rows & not_halved).
    { revert whole. unfold is_split, column_boxes. fold rows. generalize rows as some.
      induction some as [|r some IH]; [easy|]. cbn. intros [here | (r' & ? & ?)%IH]%andb_false_iff; eauto. }
    exists (box_at l c r). split; [apply (in_knot_cells a); split | split; [apply level_box_at|]].
    - rewrite span_along, knots_along by easy. apply in_knot_spans. exists (2 * c), (2 * c + 2).
      rewrite grid_knot_lt. unfold clamp. rewrite half_columns_size. split; [easy | split; [easy | lia]].
    - apply spans_across. exists r. rewrite span_across; unfold a; autorewrite with boxes; auto.
    - apply walk_step in step as (after & before & _). apply leaf_iff. split; [|easy].
      apply window_box_exists; try easy; unfold window_end, w; lia.
  Qed.

  Lemma met_leaves_are_fine b : well_formed s M -> leaf s M b = true -> meets B b = true -> (l <= level b)%nat.
  Proof.
    intros formed is_leaf overlap. destruct (Nat.le_ge_cases l (level b)) as [|coarse]; [easy|].
    assert (in_domain s b = true) as inside%(in_domain_iff s a)
      by (apply (in_tree_in_domain s M formed); now apply leaf_iff in is_leaf).
    apply (meets_iff a) in overlap as [along across]. unfold support_lower, support_upper, lower, upper in *.
    rewrite knots_along in along. unfold half_columns in along. rewrite walk_last in along.
    rewrite knots_across, range_last in across. cbn [first_knot walk range map hd] in along, across.
    rewrite !grid_knot_value in along, across. change (cut_axis (S (S l))) with a in along. unfold a in along, across.
    rewrite !edge_lt, scale_half_columns in along. rewrite cut_axis_S, !edge_lt, scale_uncut in across.
    fold a in along, across.
    rewrite (scale_ratio _ (level b) l coarse) in along. rewrite (scale_ratio _ (level b) l coarse) in across.
    pose proof (scale_pos a (level b)). pose proof (scale_pos (other a) (level b)).
    pose proof (ratio_pos a (level b) l). pose proof (ratio_pos (other a) (level b) l).
    set (wide := ratio a (level b) l) in *. set (tall := ratio (other a) (level b) l) in *.
    change (advance _ k _) with (window_end s M w) in along.
    assert (clamp (S (S l)) k < 2 * ((index a b + 1) * wide) /\
            2 * (index a b * wide) < clamp (S (S l)) (window_end s M w)) as columns_meet by nia.
    assert (clamp (S l) j < (index (other a) b + 1) * tall /\
            index (other a) b * tall < clamp (S l) (j + Z.of_nat (S (grid_degree s (S l))))) as rows_meet by nia.
    assert (0 <= index a b * wide /\ (index a b + 1) * wide <= grid_size s l) as columns_inside.
    { unfold grid_size, extent in *. fold a. rewrite (scale_ratio a _ l coarse). fold wide. clear along across. nia. }
    assert (0 <= index (other a) b * tall /\ (index (other a) b + 1) * tall <= grid_size s (S l)) as rows_inside.
    { unfold grid_size, extent in *. rewrite cut_axis_S, scale_uncut. fold a.
      rewrite (scale_ratio _ _ l coarse). fold tall. clear along across. nia. }
    clear along across inside. unfold clamp in *. rewrite half_columns_size in columns_meet.
    assert (k < window_end s M w) by (pose proof (advance_grows (is_knot s M l j) (S (grid_degree s l)) k);
                                      unfold window_end, w; lia).
    assert (2 * (k / 2) <= k <= 2 * (k / 2) + 1) by (pose proof (Z.div_mod k 2); pose proof (Z.mod_pos_bound k 2); lia).
    set (c := Z.max (index a b * wide) (k / 2)). set (r := Z.max (index (other a) b * tall) j).
    rewrite <- (level_box_at l c r). apply (leaf_is_finest s M formed); [easy | |].
    - apply window_box_exists; [clear rows_meet rows_inside r; lia..|].
      apply in_cells. clear columns_meet columns_inside c. lia.
    - unfold a in *. apply (box_ext (cut_axis l)); autorewrite with boxes; [easy | |]; symmetry.
      + apply Z.div_unique with (c - index (cut_axis l) b * wide); fold wide; clear rows_meet rows_inside r; lia.
      + apply Z.div_unique with (r - index (other (cut_axis l)) b * tall); fold tall;
          clear columns_meet columns_inside c; lia.
  Qed.
End Window.
