(** The support of a window of level l: its boxes are in the tree, and one of them is a leaf. *)

From Coq Require Import Bool List ZArith QArith Qcanon Lia Lqa.
From EG Require Import model.Boxes model.Meshes model.Splines model.DirectBasis mesh.Lists mesh.Grid splines.Knots
  splines.Walks splines.Grids splines.Bands.
Import ListNotations.
Local Open Scope Z_scope.

Definition spline_at (l : nat) (along across : list knot) : bspline :=
  match cut_axis l with X => BSpline along across | Y => BSpline across along end.

Lemma spline_at_along l u v : knots (cut_axis l) (spline_at l u v) = u.
Proof. unfold spline_at. now destruct (cut_axis l). Qed.

Lemma spline_at_across l u v : knots (cut_axis (S l)) (spline_at l u v) = v.
Proof. unfold spline_at. rewrite cut_axis_S. now destruct (cut_axis l). Qed.

Lemma window_bspline_eq s M l k j : window_bspline s M (Window l k j) =
  spline_at l (map (grid_knot s (S (S l))) (walk (is_knot s M l j) k (S (grid_degree s l)))) (grid_run s (S l) j).
Proof. reflexivity. Qed.

Lemma first_knot_walk (t : Z -> knot) keep k n : first_knot (map t (walk keep k n)) = t k.
Proof. now destruct n. Qed.

Lemma last_knot_walk (t : Z -> knot) keep k n : last_knot (map t (walk keep k n)) = t (advance keep k n).
Proof. destruct n; [easy|]. rewrite walk_last, map_app. apply last_knot_snoc. Qed.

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
End Function.
