(** The windows of model/DirectBasis.v are the functions that cells/Bands.v reads off a tree. *)

From Coq Require Import Bool List ZArith QArith Qcanon Lia Lqa.
From EG Require Import model.Boxes model.Meshes model.Splines model.DirectBasis model.TensorMeshes model.TensorSplines
  model.PlanarMap mesh.Lists mesh.Grid splines.Knots splines.Walks splines.Grids splines.Supports space.Pieces
  space.Marsden tensor.Multisets tensor.Grids tensor.Bricks tensor.NestedBasis cells.Ranks cells.Points cells.Bands
  splines.Bands planar.Starts planar.Trees planar.Insertions planar.Walks.
Import ListNotations.
Local Open Scope Z_scope.

Section Tree.
  Variables (s : setting) (M : mesh).
  Hypothesis formed : well_formed s M.
  Local Notation T := (start_of s).
  Local Notation N := (bricks_of s M).
  Local Notation size := (grid_size s).
  Local Notation p l := (Z.of_nat (grid_degree s l)).
  Local Notation axis_of_level l := (number (cut_axis l)).
  Local Notation column l x := (cell l (x (axis_of_level l))).
  Let open := planar_start_is_open s.
  Let tiles := leaves_are_a_mesh s M formed.

  Lemma box_by_cells l x : box_over l x = box_at l (column l x) (column (S l) x).
  Proof. symmetry. apply (box_holding_point (box_over l x) (fun a => x (number a))). now apply box_over_iff. Qed.

  Lemma within_start l x : in_start T x <-> 0 <= column l x < size l /\ 0 <= column (S l) x < size (S l).
  Proof. now rewrite <- (box_over_in_domain s l), box_by_cells, box_at_in_domain. Qed.

  Lemma point_at l (u v : Q) : exists x : nat -> Q, x (axis_of_level l) = u /\ x (axis_of_level (S l)) = v.
  Proof. destruct (point_with l u v) as (P & ?). exists (fun n => P (axis_at n)). now rewrite !axis_at_number. Qed.

  Lemma over_iff B x : support_has T (spline_of B) x <-> in_support B (fun a => x (number a)).
  Proof. unfold support_has. rewrite each_number. now setoid_rewrite knots_of_number. Qed.

  Lemma on_other_axis l (P : nat -> Prop) :
    (forall n, (n < length T)%nat -> n <> axis_cut T l -> P n) <-> P (axis_of_level (S l)).
  Proof. now rewrite axis_cut_number, other_number, cut_axis_S. Qed.

  Lemma grid_unchanged l : grid T l (axis_of_level (S l)) = grid T (S l) (axis_of_level (S l)).
  Proof. symmetry. apply grid_across. rewrite axis_cut_number, cut_axis_S. now destruct (cut_axis l). Qed.

  Lemma all_lines g z : In z (grid T g (axis_of_level g)) <-> exists i, true = true /\ z = grid_knot s g i.
  Proof. rewrite in_grid. split; intros (i & ?); now exists i. Qed.

  Lemma run_is_walk g j : grid_run s g j = map (grid_knot s g) (walk (fun _ => true) j (S (grid_degree s g))).
  Proof. now rewrite (proj2 (unit_walk (fun _ => true) j (S (grid_degree s g)) (fun _ _ => eq_refl))). Qed.

  Lemma is_band_iff l B : is_band T l (spline_of B) <-> exists j, In j (starts s (S l)) /\
    knots (cut_axis (S l)) B = grid_run s (S l) j.
  Proof.
    unfold is_band. rewrite on_other_axis, knots_of_number, grid_unchanged, degree_of_number. setoid_rewrite in_starts.
    setoid_rewrite run_is_walk. generalize (S l) (knots (cut_axis (S l)) B). clear. intros g t. fold (grid_degree s g).
    pose proof (planar_start_is_open s) as open. pose proof (number_is_axis s (cut_axis g)) as on.
    pose proof (grid_ascending T open g _ on) as sorted. pose proof (grid_multiplicity T open _ on g) as counts. split.
    - intros run. destruct (consecutive_is_walk s g (fun _ => true) _ ltac:(easy) ltac:(easy) (all_lines g) t)
        as (j & ? & _ & ?); [|eauto].
      split; [apply (run_is_vector _ _ _ sorted); [|easy] | split].
      + intros z. generalize (grid_counts T open g _ z on). rewrite degree_of_number. unfold grid_degree. lia.
      + intros z ?%occurs_iff. pose proof (runs_occurrences _ _ _ z run). rewrite <- counts; rewrite ?occurs_iff; lia.
      + intros z ? ?. now rewrite (run_has_inner_knots _ _ _ z sorted run), counts.
    - intros (j & ? & ->).
      destruct (walk_is_consecutive s g (fun _ => true) _ ltac:(easy) (all_lines g) j) as (? & only & all); try easy.
      apply counts_run; try easy; intros z;
        [destruct (in_dec Qc_eq_dec z (map (grid_knot s g) (walk (fun _ => true) j (S (grid_degree s g)))))
          as [(? & ?)%only | absent] |
        destruct (in_dec Qc_eq_dec z (grid T g (axis_of_level g))) as [|absent]];
          rewrite ?occurs_iff in absent || rewrite counts; auto; lia.
  Qed.

  Lemma outer_knots l j i : i <= 0 \/ size (S (S l)) <= i -> is_knot s M l j i = true.
  Proof. rewrite grid_size_SS. intros ?. apply is_knot_cases. div_lia. Qed.

  Section Band.
    Variables (l : nat) (j : Z) (B : bspline).
    Hypothesis across : knots (cut_axis (S l)) B = grid_run s (S l) j.

    Lemma split_iff v : 0 <= cell l v < size l -> split_at T N l (spline_of B) v <-> is_split s M l j (cell l v) = true.
    Proof.
      intros ?. unfold split_at, cells.Bands.in_band. setoid_rewrite on_other_axis.
      rewrite is_split_iff, knots_of_number, across, axis_cut_number. setoid_rewrite in_band_iff. split.
      - intros all r band. destruct (point_at l v (grid_line (S l) r)) as (x & <- & E).
        assert (row : column (S l) x = r) by (apply cell_of_line; now rewrite E).
        assert (in_start T x) by (apply (within_start l); rewrite row; split; [easy | apply band]).
        rewrite <- row, <- box_by_cells. apply (halved_iff s), all; try easy. now rewrite row.
      - intros all x ? band E. apply (halved_iff s); try easy. rewrite box_by_cells.
        replace (column l x) with (cell l v); [auto|]. unfold cell, Locate.index_at. now rewrite E.
    Qed.

    Lemma band_has_iff z : band_has T N l (spline_of B) z <-> exists i, is_knot s M l j i = true /\
      z = grid_knot s (S (S l)) i.
    Proof.
      unfold band_has. rewrite axis_cut_number, in_grid. rewrite <- (cut_axis_SS l) at 1.
      rewrite grid_unchanged, in_grid.
      assert (E : forall i, 0 < i < 2 * size l -> split_at T N l (spline_of B) (grid_knot s (S (S l)) i) <->
        is_split s M l j (i / 2) = true).
      { intros i ?. assert (cell l (grid_knot s (S (S l)) i) = i / 2) as E; [|rewrite split_iff; rewrite E;
          easy || div_lia].
        rewrite <- cell_halved. f_equal. apply cell_of_line, grid_knot_interior. rewrite grid_size_SS. lia. }
      pose proof (grid_size_positive s l). split.
      - intros [(c & ->) | ((i & ->) & split)]; [exists (doubled (size l) c) | exists i].
        + now rewrite is_knot_eq, coarse_doubled, grid_knot_doubled.
        + split; [apply is_knot_cases; intros; now apply E | easy].
      - intros (i & test & ->).
        destruct (coarse_spec (size l) i); [left | right; split; [eauto | apply E; [easy | now apply is_knot_cases]]].
        exists (i / 2). rewrite <- (grid_knot_doubled s l). apply grid_knot_same. unfold clamp, doubled.
        rewrite grid_size_SS. div_lia.
    Qed.
  End Band.

  Lemma window_lowest l k j : - p l <= k < 2 * size l -> In j (starts s (S l)) -> is_knot s M l j k = true ->
    valid s M l k j <-> lowest_level T N (spline_of (window_bspline s M (Window l k j))) l.
  Proof.
    intros ? ? ?. set (B := window_bspline _ _ _). set (stop := window_end s M (Window l k j)).
    assert (E : forall x, support_has T (spline_of B) x <-> within s (S (S l)) k stop (column (S (S l)) x) /\
      in_band s l j (column (S l) x))
      by (intros; rewrite over_iff; apply in_window_support).
    assert (half : forall x : nat -> Q, column (S (S l)) x / 2 = column l x) by (intros; rewrite cut_axis_SS;
      apply cell_halved).
    assert (inner : forall x, support_has T (spline_of B) x -> in_start T x).
    { intros x ((? & _) & band & _)%E. apply (within_start l). rewrite <- half, grid_size_SS in *.
      split; [div_lia | easy]. }
    split.
    - intros good. assert (lowest : forall x, support_has T (spline_of B) x -> (l <= level_at T N x)%nat).
      { intros x over. apply (in_tree_iff s M formed); [auto|]. rewrite box_by_cells.
        now apply (support_exists s M l k j good (fun a => x (number a))), over_iff. }
      split; [easy|]. destruct (support_has_leaf s M l k j good) as (P & over & whole). exists (fun n => P (axis_at n)).
      assert (over' : support_has T (spline_of B) (fun n => P (axis_at n))) by (apply over_iff; intros a;
        rewrite axis_at_number; apply over).
      split; [easy|]. apply Nat.le_antisymm; [|auto]. apply Nat.nlt_ge.
      rewrite <- halved_iff, box_by_cells, !axis_at_number by auto.
      unfold box_holding, cell_at in whole. congruence.
    - intros (lowest & x & over & at_l).
      pose proof (advance_bounds (is_knot s M l j) k (S (grid_degree s l))) as bounds.
      change (advance _ _ _) with stop in bounds. split; try easy; fold stop.
      + apply Z.nle_gt. intros short. enough (l < level_at T N x)%nat by lia. apply halved_iff; auto.
        apply E in over as (along & band).
        rewrite box_by_cells, <- half. apply (is_split_iff s M l j); [|easy].
        apply (knots_split_columns s M l j k stop); [|easy].
        intros i ?. destruct (Z.eq_dec i k) as [->|]; [easy|].
        apply (unit_walk_inverse _ k (S (grid_degree s l))); [change (advance _ _ _) with stop|]; lia.
      + apply all_exist_iff. intros c r range band. set (h := Z.max k (2 * c)).
        destruct (point_at l (grid_line (S (S l)) h) (grid_line (S l) r)) as (y & along & across).
        assert (column (S (S l)) y = h /\ column (S l) y = r) as (at_h & at_r) by (split; apply cell_of_line;
          now rewrite ?cut_axis_SS, ?along, ?across).
        assert (support_has T (spline_of B) y) by (apply E; rewrite at_h, at_r; split;
          [unfold within in *; rewrite grid_size_SS; div_lia | easy]).
        replace c with (column l y) by (rewrite <- half, at_h; unfold within in range; div_lia).
        rewrite <- at_r, <- box_by_cells.
        apply in_tree_iff; auto.
  Qed.

  Lemma window_is_function l k j :
    valid s M l k j -> function_of_level T N l (spline_of (window_bspline s M (Window l k j))).
  Proof.
    intros good. pose proof good as [range band first _ _]. apply window_lowest in good; try easy.
    set (B := window_bspline _ _ _) in *.
    assert (across : knots (cut_axis (S l)) B = grid_run s (S l) j) by apply spline_at_across.
    assert (along : knots (cut_axis l) B = map (grid_knot s (S (S l))) (walk (is_knot s M l j) k (S (grid_degree s l))))
      by apply spline_at_along.
    destruct (walk_is_consecutive s (S (S l)) _ _ (is_knot_dense s M l j) (band_has_iff l j B across) k)
      as (vector & only & all);
      [now rewrite grid_size_SS | easy |]. rewrite grid_degree_SS, <- along, ?cut_axis_SS in *.
    assert (ends : forall g keep i n, (0 <= first_knot (map (grid_knot s g) (walk keep i n)) /\
                     last_knot (map (grid_knot s g) (walk keep i n)) <= inject_Z (roots s (cut_axis g)))%Q).
    { intros g keep i n. rewrite first_knot_walk, last_knot_walk, !grid_knot_eq.
      destruct (domain_edges s (cut_axis g) g) as (<- & <-).
      fold (size g). pose proof (grid_size_positive s g). split; apply grid_line_le; unfold clamp; lia. }
    split; unfold leaves_none_out; rewrite ?axis_cut_number, ?knots_of_number; try easy; [|apply is_band_iff; eauto].
    split; [easy | |]; apply each_number; intros a; rewrite knots_of_number.
    - rewrite degree_of_number. destruct (along_or_across l a) as [-> | ->]; [easy|]. rewrite across, run_is_walk.
      apply (walk_is_consecutive s (S l) (fun _ => true) _ ltac:(easy) (all_lines _)); [now apply in_starts | easy].
    - destruct (ends_of_number s a) as (-> & ->).
      destruct (along_or_across l a) as [-> | ->]; [rewrite along, <- (cut_axis_SS l) | rewrite across, run_is_walk];
        apply ends.
  Qed.

  Lemma function_is_window l B : function_of_level T N l (spline_of B) -> exists k j, valid s M l k j /\
    B = window_bspline s M (Window l k j).
  Proof.
    intros [shape (j & band & across)%is_band_iff only all lowest]. unfold leaves_none_out in all.
    pose proof (shaped_vector T _ shape _ (number_is_axis s (cut_axis l))) as vector.
    rewrite ?axis_cut_number, knots_of_number, ?degree_of_number in *.
    destruct (consecutive_is_walk s (S (S l)) _ _ (is_knot_dense s M l j) (outer_knots l j) (band_has_iff l j B across)
      (knots (cut_axis l) B))
      as (k & range & ? & along); [now split|]. rewrite grid_size_SS, grid_degree_SS in *.
    assert (E : B = window_bspline s M (Window l k j)).
    { rewrite window_bspline_eq, <- along, <- across, cut_axis_S. unfold spline_at. now destruct B, (cut_axis l). }
    exists k, j. split; [apply window_lowest; now rewrite <- ?E | easy].
  Qed.

  Theorem direct_basis_NoDup : NoDup (direct_basis s M).
  Proof.
    apply NoDup_map_injective; [now apply direct_windows_NoDup|].
    intros [l k j] [l' k' j'] good%in_direct_windows good'%in_direct_windows E; try easy.
    destruct (window_is_function _ _ _ good) as [_ _ _ _ (lowest & x & over & at_l)], (window_is_function _ _ _ good')
      as [_ _ _ _ (lowest' & y & over' & at_l')].
    rewrite <- E in *. assert (l' = l) as -> by (generalize (lowest y over') (lowest' x over); lia).
    destruct good as [? ?%in_starts _ _ _], good' as [? ?%in_starts _ _ _]. rewrite !window_bspline_eq in E.
    pose proof (f_equal (knots (cut_axis (S l))) E) as rows. rewrite !spline_at_across, !run_is_walk in rows.
    apply walk_starts_differ in rows as <-; try easy. apply (f_equal (knots (cut_axis l))) in E.
    rewrite !spline_at_along in E.
    apply (walk_starts_differ s (S (S l))) in E as <-; [easy | apply outer_knots | now rewrite grid_size_SS ..].
  Qed.

  Theorem direct_is_finished B : nested s M -> In B (direct_basis s M) <-> finished T N (spline_of B).
  Proof.
    intros nest%nested_iff; [|easy]. split.
    - intros (l & k & j & ?%window_is_function & ->)%in_direct_basis; [|easy].
      now apply (function_is_finished T N tiles nest l).
    - intros (l & (k & j & ? & ->)%function_is_window)%finished_has_level; try easy.
      now apply in_map, in_direct_windows.
  Qed.
End Tree.
