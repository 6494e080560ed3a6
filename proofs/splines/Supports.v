(** The boxes under a function of level l have levels l to l + 2, and one of them has level l. *)

From Coq Require Import Bool List ZArith QArith Qcanon Lia Lqa.
From EG Require Import model.Boxes model.Meshes model.Splines model.DirectBasis mesh.Lists mesh.Grid splines.Knots
  splines.Walks splines.Midpoints splines.Grids splines.Bands splines.Levels.
Import ListNotations.
Local Open Scope Z_scope.

Definition in_support (B : bspline) (P : point) : Prop := forall a, (support_lower a B <= P a < support_upper a B)%Q.

Lemma spline_at_support l u v P : in_support (spline_at l u v) P <->
  (first_knot u <= P (cut_axis l) < last_knot u /\ first_knot v <= P (cut_axis (S l)) < last_knot v)%Q.
Proof.
  unfold in_support, support_lower, support_upper. split.
  - intros H. generalize (H (cut_axis l)) (H (cut_axis (S l))). now rewrite spline_at_along, spline_at_across.
  - intros H a. now destruct (along_or_across l a) as [-> | ->]; rewrite ?spline_at_along, ?spline_at_across.
Qed.

Lemma grid_run_ends s l i :
  first_knot (grid_run s l i) = grid_knot s l i /\
  last_knot (grid_run s l i) = grid_knot s l (i + Z.of_nat (grid_degree s l) + 1).
Proof. split; [easy|]. unfold grid_run. rewrite last_knot_range. f_equal. lia. Qed.

Lemma in_band_iff s l j v :
  (first_knot (grid_run s (S l) j) <= v < last_knot (grid_run s (S l) j))%Q <-> in_band s l j (cell (S l) v).
Proof. destruct (grid_run_ends s (S l) j) as (-> & ->). apply between_knots. Qed.

Section Function.
  Variables (s : setting) (M : mesh) (l : nat) (k j : Z).
  Local Notation size := (grid_size s).
  Local Notation p l := (Z.of_nat (grid_degree s l)).
  Local Notation B := (window_bspline s M (Window l k j)).
  Local Notation stop := (window_end s M (Window l k j)).

  Lemma support_sides :
    support_lower (cut_axis l) B = grid_knot s (S (S l)) k /\
    support_upper (cut_axis l) B = grid_knot s (S (S l)) stop /\
    support_lower (cut_axis (S l)) B = grid_knot s (S l) j /\
    support_upper (cut_axis (S l)) B = grid_knot s (S l) (j + p (S l) + 1).
  Proof.
    unfold support_lower, support_upper. rewrite window_bspline_eq, spline_at_along, spline_at_across, last_knot_walk.
    repeat split. apply grid_run_ends.
  Qed.

  Lemma in_window_support P :
    in_support B P <-> within s (S (S l)) k stop (cell_at P (S (S l))) /\ in_band s l j (cell_at P (S l)).
  Proof.
    now rewrite window_bspline_eq, spline_at_support, in_band_iff, first_knot_walk, last_knot_walk, between_knots.
  Qed.

  Hypothesis good : valid s M l k j.

  Lemma support_exists P : in_support B P -> in_tree s M (box_holding P l) = true.
  Proof.
    intros (Hc & Hr)%in_window_support. apply (proj1 (all_exist_iff _ _ _ _ _ _) (valid_exists _ _ _ _ _ good)); auto.
    rewrite <- (cell_at_halved P l). unfold within in *. rewrite grid_size_SS in Hc. div_lia.
  Qed.

  Lemma whole_column : exists c, 0 <= c < size l /\ k <= 2 * c /\ 2 * c + 2 <= stop /\ is_split s M l j c = false.
  Proof.
    destruct (long_walk (is_knot s M l j) k (S (grid_degree s l))) as (x & Hx & gap).
    { pose proof (valid_long _ _ _ _ _ good). unfold window_end in *. lia. }
    rewrite is_knot_eq in gap. destruct (coarse_spec (size l) x); [easy|].
    exists (x / 2). unfold window_end. repeat split; auto; div_lia.
  Qed.

  Lemma support_has_leaf : exists P, in_support B P /\ halved M (box_holding P l) = false.
  Proof.
    destruct whole_column as (c & ? & ? & ? & (b & (r & <- & Hr%in_cells)%in_map_iff & whole)%forallb_false).
    destruct (point_with l (grid_line (S (S l)) (2 * c)) (grid_line (S l) r)) as (P & along & across). exists P.
    assert (cell_at P (S (S l)) = 2 * c) as half by (apply cell_of_line; now rewrite cut_axis_SS, along).
    assert (cell_at P (S l) = r) as row by (apply cell_of_line; now rewrite across).
    unfold box_holding. rewrite in_window_support, <- (cell_at_halved P l), half, row.
    replace (2 * c / 2) with c by div_lia. unfold in_band, within. rewrite grid_size_SS. intuition lia.
  Qed.

  Hypothesis formed : well_formed s M.

  Lemma coarser_is_halved P m : in_support B P -> (m < l)%nat -> halved M (box_holding P m) = true.
  Proof.
    intros inside coarser. rewrite <- (in_tree_at s). now apply (ancestors_exist s M formed P _ l), support_exists.
  Qed.

  Hypothesis nest : nested s M.

  (** Nesting would split the 2p + 1 half columns around the box, and leave the function no whole column. *)
  Lemma no_deep_halving h r : k <= h < stop -> in_band s l j (r / 2) -> halved M (box_at (S (S l)) h r) = false.
  Proof.
    intros Hh Hr. apply not_true_is_false. intros cut.
    assert (all_knots : forall x, h - p l <= x <= h + p l + 1 -> is_knot s M l j x = true).
    { intros x. apply split_columns_knots; [|lia]. intros h' near.
      apply (halved_in_split_column s M formed nest l j (r / 2)); auto. rewrite <- (in_tree_S s).
      now apply (neighbours_exist s M formed nest _ h). }
    pose proof (valid_long _ _ _ _ _ good) as long. unfold window_end in *.
    assert (units : forall a, h - p l <= a <= h -> advance (is_knot s M l j) a (S (grid_degree s l)) = a + p l + 1).
    { intros a ?. destruct (unit_walk (is_knot s M l j) a (S (grid_degree s l))); [intros; apply all_knots|]; lia. }
    destruct (Z_lt_le_dec k (h - p l)) as [before|]; [|rewrite units in long; lia].
    apply (advance_increasing _ (is_knot_dense s M l j) _ _ (S (grid_degree s l))) in before; [|apply all_knots; lia].
    rewrite (units (h - p l)) in before; lia.
  Qed.

  Lemma support_not_deep P : in_support B P -> halved M (box_holding P (S (S l))) = false.
  Proof. intros (Hc & Hr)%in_window_support. apply no_deep_halving; [apply Hc | now rewrite cell_at_halved]. Qed.
End Function.
