(** The induction on the level. The tensor B-splines of level l whose boxes all exist become, by inserting
    the midpoints of the split columns, the functions of level l and those tensor B-splines of level l + 1
    whose boxes all exist. So any quantity that insertion preserves has one sum over the root basis and
    over the direct basis. *)

From Coq Require Import Bool List ZArith QArith Qcanon Lia Lqa Permutation.
From EG Require Import model.Boxes model.Meshes model.Splines model.DirectBasis mesh.Lists mesh.Grid mesh.Tree
  splines.Sums splines.Walks splines.Midpoints splines.Grids splines.Bands.
Import ListNotations.
Local Open Scope Z_scope.

Definition spline_at (l : nat) (along across : list knot) : bspline :=
  match cut_axis l with X => BSpline along across | Y => BSpline across along end.

Lemma spline_at_along l u v : knots (cut_axis l) (spline_at l u v) = u.
Proof. unfold spline_at. now destruct (cut_axis l). Qed.

Lemma spline_at_across l u v : knots (cut_axis (S l)) (spline_at l u v) = v.
Proof. unfold spline_at. rewrite cut_axis_S. now destruct (cut_axis l). Qed.

Lemma spline_at_with l t u v : with_knots (cut_axis l) t (spline_at l u v) = spline_at l t v.
Proof. unfold spline_at. now destruct (cut_axis l). Qed.

Lemma spline_at_S l u v : spline_at (S l) u v = spline_at l v u.
Proof. unfold spline_at. rewrite cut_axis_S. now destruct (cut_axis l). Qed.

Section Levels.
  Variables (s : setting) (M : mesh).
  Hypothesis formed : well_formed s M.
  Hypothesis nest : nested s M.
  Local Notation size := (grid_size s).
  Local Notation p l := (Z.of_nat (grid_degree s l)).

  Lemma window_bspline_eq l k j : window_bspline s M (Window l k j) =
    spline_at l (map (grid_knot s (S (S l))) (walk (is_knot s M l j) k (S (grid_degree s l)))) (grid_run s (S l) j).
  Proof. reflexivity. Qed.

  Variable f : bspline -> Q.

  (** [f] is preserved when the midpoint of a split column is inserted. *)
  Definition additive : Prop :=
    forall l j c, In j (starts s (S l)) -> 0 <= c < size l -> is_split s M l j c = true ->
      divisible (fun u => f (spline_at l u (grid_run s (S l) j))) (grid_knot s (S (S l)) (2 * c + 1)).

  Definition tensor_term (l : nat) (i j : Z) : Q :=
    when (all_exist s M l j i (i + p l + 1)) (f (spline_at l (grid_run s l i) (grid_run s (S l) j))).

  Definition function_term (w : window) : Q := when (is_function s M w) (f (window_bspline s M w)).

  Definition tensor_sum (l : nat) : Q := sum (fun j => sum (fun i => tensor_term l i j) (starts s l)) (starts s (S l)).

  Definition windows_at (l : nat) : list window :=
    flat_map (fun j => map (fun k => Window l k j) (starts s (S (S l)))) (starts s (S l)).

  Section Band.
    Variables (l : nat) (j : Z).
    Hypothesis band : In j (starts s (S l)).

    Let present a b := all_exist s M l j (a / 2) ((b + 1) / 2).
    Let along u := f (spline_at l u (grid_run s (S l) j)).
    Let band_term := term (grid_knot s (S (S l))) (grid_degree s l) along present.
    Let band_total := total (grid_knot s (S (S l))) (grid_degree s l) (size l) along present.

    Lemma band_before : (band_total (coarse (size l)) == sum (fun i => tensor_term l i j) (starts s l))%Q.
    Proof.
      pose proof (grid_size_positive s l) as positive.
      transitivity (sum (band_term (coarse (size l))) (map (doubled (size l)) (starts s l))).
      - unfold starts. rewrite <- filter_coarse, sum_filter by easy.
        replace (Z.to_nat (_ - _)) with (grid_degree s l + Z.to_nat (2 * size l))%nat by (unfold doubled; lia).
        replace (doubled _ _) with (- p l) by (unfold doubled; lia).
        apply sum_ext. intros k _. unfold band_term, term. now destruct (coarse (size l) k).
      - rewrite sum_map. apply sum_ext. intros i _. unfold band_term, term, tensor_term.
        destruct (coarse_walk _ positive i (S (grid_degree s l))) as (-> & ->).
        rewrite coarse_doubled, map_map, (map_ext _ _ (grid_knot_doubled s l)) by easy.
        replace (present _ _) with (all_exist s M l j i (i + p l + 1)); [easy|].
        apply eq_true_iff_eq. unfold present. rewrite !all_exist_iff. unfold within, doubled.
        split; intros all c r ?; apply all; div_lia.
    Qed.

    Lemma next_level_exists k :
      all_exist s M (S l) k j (j + p (S l) + 1) = true <->
      forall h, within s (S (S l)) k (k + p l + 1) h -> is_split s M l j (h / 2) = true.
    Proof.
      rewrite all_exist_iff. setoid_rewrite is_split_iff. setoid_rewrite in_tree_S.
      split; intros all ? ? ?; intros; now apply all.
    Qed.

    Lemma band_after k :
      (band_term (is_knot s M l j) k == function_term (Window l k j) + tensor_term (S l) j k)%Q.
    Proof.
      unfold band_term, term, function_term, tensor_term. rewrite window_bspline_eq, spline_at_S.
      change (is_function s M (Window l k j)) with
        (is_knot s M l j k && (k + p l + 1 <? advance (is_knot s M l j) k (S (grid_degree s l))) &&
         present k (advance (is_knot s M l j) k (S (grid_degree s l)))).
      destruct (all_exist s M (S l) k j _) eqn:finer.
      - pose proof (proj1 (next_level_exists k) finer) as split.
        pose proof (fun x => split_columns_knots s M l j _ _ x split) as all_knots.
        destruct (unit_walk (is_knot s M l j) k (S (grid_degree s l))) as (-> & ->); [intros; apply all_knots; lia|].
        rewrite all_knots, (proj2 (Z.ltb_ge _ _)) by lia.
        replace (present _ _) with true; [unfold along, grid_run; rewrite grid_degree_SS; cbn [when andb]; ring|].
        symmetry. apply all_exist_iff. intros c r Hc Hr. apply formed. revert r Hr. apply is_split_iff.
        unfold within in *. replace c with (Z.max k (2 * c) / 2) by div_lia.
        apply split. rewrite grid_size_SS. div_lia.
      - destruct (is_knot s M l j k) eqn:kept; [|cbn; ring].
        destruct (Z.ltb_spec (k + p l + 1) (advance (is_knot s M l j) k (S (grid_degree s l))));
          [unfold along; cbn [when andb]; ring|].
        pose proof (advance_bounds (is_knot s M l j) k (S (grid_degree s l))).
        rewrite (proj2 (next_level_exists k)) in finer; [easy|]. intros h. apply knots_split_columns. intros x ?.
        destruct (Z.eq_dec x k) as [->|]; [easy|]. apply (unit_walk_inverse _ k (S (grid_degree s l))); lia.
    Qed.

    Lemma band_insertion : additive -> (band_total (coarse (size l)) == band_total (is_knot s M l j))%Q.
    Proof.
      intros preserved. pose proof (grid_size_positive s l) as positive.
      apply all_midpoints; [apply grid_knot_monotone | easy | intros x E; now rewrite is_knot_eq, E |].
      intros z. rewrite is_knot_eq. destruct (coarse_spec (size l) z); [easy|]. intros _ split. cbn [orb] in split.
      split; try (intros; apply grid_knot_lt; unfold clamp; rewrite grid_size_SS; lia).
      - intros a b ? ?. apply all_exist_iff. intros c r Hc Hr.
        apply (neighbours_exist s M formed nest l (z / 2)); [revert r Hr; now apply is_split_iff|].
        unfold within in *. div_lia.
      - replace z with (2 * (z / 2) + 1) by div_lia. apply preserved; auto. div_lia.
    Qed.
  End Band.

  Lemma level_step l : additive -> (tensor_sum l == sum function_term (windows_at l) + tensor_sum (S l))%Q.
  Proof.
    intros preserved. unfold tensor_sum, windows_at.
    rewrite (sum_swap (fun k j => tensor_term (S l) j k)), sum_flat_map, <- sum_plus. apply sum_ext. intros j band.
    rewrite <- band_before, band_insertion, sum_map, <- sum_plus by easy.
    unfold total, starts. rewrite grid_size_SS. apply sum_ext. intros k _. now apply band_after.
  Qed.

  Lemma tensor_sum_root : (tensor_sum 0 == sum f (root_basis s))%Q.
  Proof.
    rewrite root_basis_eq, sum_flat_map. apply sum_ext. intros j _. rewrite sum_map. apply sum_ext. intros i _.
    unfold tensor_term. rewrite (proj2 (all_exist_iff _ _ _ _ _ _)); [easy|].
    intros c r (? & _) (? & _). now apply (box_at_in_domain s 0).
  Qed.

  Lemma tensor_sum_beyond D : (forall b, in_tree s M b = true -> (level b < D)%nat) -> (tensor_sum D == 0)%Q.
  Proof.
    intros deep. apply sum_zero. intros j band. apply sum_zero. intros i ?%in_starts. unfold tensor_term.
    destruct (all_exist _ _ _ _ _ _) eqn:all; [|easy]. pose proof (grid_size_positive s D).
    specialize (deep (box_at D (Z.max 0 i) (Z.max 0 j))). rewrite box_at_level in deep.
    enough (D < D)%nat by lia.
    apply deep, (proj1 (all_exist_iff _ _ _ _ _ _) all); [red; lia | now apply first_in_band].
  Qed.

  Lemma in_windows_at m l k j :
    In (Window l k j) (windows_at m) <-> l = m /\ In k (starts s (S (S l))) /\ In j (starts s (S l)).
  Proof.
    unfold windows_at. rewrite in_flat_map. setoid_rewrite in_map_iff.
    split; [now intros (? & ? & ? & [= -> -> ->] & ?) | intros (-> & ? & ?); eauto].
  Qed.

  Lemma direct_windows_by_level D : (forall b, in_tree s M b = true -> (level b < D)%nat) ->
    Permutation (direct_windows s M) (filter (is_function s M) (flat_map windows_at (seq 0 D))).
  Proof.
    intros deep. apply NoDup_Permutation; [now apply direct_windows_NoDup | |].
    - apply NoDup_filter, (NoDup_flat_map window_level); [apply seq_NoDup | | now intros m [] _ ?%in_windows_at].
      intros l _. apply (NoDup_flat_map first_row); [apply range_NoDup | | now intros j w _ (k & <- & _)%in_map_iff].
      intros. apply NoDup_map_injective; [apply range_NoDup | congruence].
    - intros [l k j]. rewrite in_direct_windows, filter_In, in_flat_map by easy. setoid_rewrite in_windows_at. split.
      + intros good. pose proof (deep _ (first_box_exists _ _ _ _ _ good)) as shallow.
        unfold first_box in shallow. rewrite box_at_level in shallow. apply valid_iff in good.
        split; [exists l; rewrite in_seq|]; intuition lia.
      + rewrite valid_iff. now intros ((? & ?) & ?).
  Qed.

  Lemma direct_basis_sum : additive -> (sum f (direct_basis s M) == sum f (root_basis s))%Q.
  Proof.
    intros preserved. generalize (in_tree_depth s M). generalize (S (depth M)). intros D deep. unfold direct_basis.
    rewrite sum_map, (sum_permutation _ _ _ (direct_windows_by_level D deep)), sum_filter, sum_flat_map.
    assert (E : forall n, (tensor_sum 0 == sum (fun l => sum function_term (windows_at l)) (seq 0 n) + tensor_sum n)%Q).
    { induction n as [|n IH]; [cbn [seq sum]; ring|].
      rewrite seq_S, sum_app, IH, (level_step n) by easy. cbn [sum plus]. ring. }
    rewrite <- tensor_sum_root, (E D), (tensor_sum_beyond D), Qplus_0_r by easy. reflexivity.
  Qed.
End Levels.
