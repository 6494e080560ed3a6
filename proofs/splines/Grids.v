(** The grids 0, 1, 2, ... of model/DirectBasis.v: their lines, their knots, and the cell that holds a point. *)

From Coq Require Import Bool List ZArith QArith Qcanon Lia Lqa.
From EG Require Import model.Boxes model.Splines model.Locate model.DirectBasis mesh.Lists mesh.Grid mesh.Geometry
  splines.Knots splines.Walks.
Import ListNotations.
Local Open Scope Z_scope.

(** * Lines *)

Definition grid_scale (l : nat) : Z := scale (cut_axis l) l.
Definition grid_line (l : nat) (i : Z) : Q := edge (cut_axis l) l i.

Lemma edge_across l i : edge (cut_axis (S l)) l i = grid_line (S l) i.
Proof. unfold grid_line, edge. now rewrite scale_across. Qed.

Lemma grid_line_le l i j : (grid_line l i <= grid_line l j)%Q <-> i <= j.
Proof. apply edge_le_same. Qed.

Lemma grid_line_lt l i j : (grid_line l i < grid_line l j)%Q <-> i < j.
Proof. apply edge_lt_same. Qed.

Lemma grid_line_double l i : (grid_line (S (S l)) (2 * i) == grid_line l i)%Q.
Proof. unfold grid_line. rewrite cut_axis_SS, edge_eq, scale_SS. ring. Qed.

Lemma grid_line_integer l i : (grid_line l (i * grid_scale l) == inject_Z i)%Q.
Proof.
  unfold grid_line, grid_scale, edge, Qeq; cbn [Qnum Qden inject_Z]. rewrite Z2Pos.id by apply scale_pos. ring.
Qed.

Lemma two_step_induction (P : nat -> Prop) : P 0%nat -> P 1%nat -> (forall l, P l -> P (S (S l))) -> forall l, P l.
Proof. intros ? ? ? l. enough (P l /\ P (S l)) by easy. induction l; intuition. Qed.

(** * Cells *)

Definition cell (l : nat) (x : Q) : Z := index_at (cut_axis l) l x.

Lemma line_le_iff l i x : (grid_line l i <= x)%Q <-> i <= cell l x.
Proof. apply edge_le_index. Qed.

Lemma line_gt_iff l i x : (x < grid_line l i)%Q <-> cell l x < i.
Proof.
  rewrite Z.lt_nge, <- line_le_iff. split; [apply Qlt_not_le | apply Qnot_le_lt].
Qed.

Lemma cell_unique l i x : (grid_line l i <= x < grid_line l (i + 1))%Q -> cell l x = i.
Proof. apply index_at_spec. Qed.

Lemma cell_of_line l i x : (x == grid_line l i)%Q -> cell l x = i.
Proof. intros E. apply cell_unique. rewrite E, grid_line_le, grid_line_lt. lia. Qed.

Lemma cell_halved l x : cell (S (S l)) x / 2 = cell l x.
Proof.
  symmetry. apply cell_unique. rewrite <- !(grid_line_double l), line_le_iff, line_gt_iff. div_lia.
Qed.

Definition point := axis -> Q.

Definition cell_at (P : point) (l : nat) : Z := cell l (P (cut_axis l)).

Lemma cell_at_halved P l : cell_at P (S (S l)) / 2 = cell_at P l.
Proof. apply cell_halved. Qed.

Lemma point_with l (along across : Q) : exists P : point, P (cut_axis l) = along /\ P (cut_axis (S l)) = across.
Proof.
  rewrite cut_axis_S. destruct (cut_axis l).
  - now exists (fun a => match a with X => along | Y => across end).
  - now exists (fun a => match a with X => across | Y => along end).
Qed.

(** * Boxes by column and row *)

Lemma box_at_level l c r : level (box_at l c r) = l.
Proof. unfold box_at. now destruct (cut_axis l). Qed.

Lemma box_at_column l c r : index (cut_axis l) (box_at l c r) = c.
Proof. unfold box_at. now destruct (cut_axis l). Qed.

Lemma box_at_row l c r : index (cut_axis (S l)) (box_at l c r) = r.
Proof. unfold box_at. rewrite cut_axis_S. now destruct (cut_axis l). Qed.

Lemma box_is_at b : exists l c r, b = box_at l c r.
Proof. destruct b as [l i j]. exists l. unfold box_at. destruct (cut_axis l); eauto. Qed.

Lemma box_at_parent l r h : parent (box_at (S l) r h) = box_at l (h / 2) r.
Proof. unfold box_at, parent. rewrite cut_axis_S. now destruct (cut_axis l) eqn:E; cbn; rewrite E. Qed.

Lemma box_at_child half l c r : child half (box_at l c r) = box_at (S l) r (2 * c + half).
Proof. unfold child. rewrite box_at_level. unfold box_at. rewrite cut_axis_S. now destruct (cut_axis l). Qed.

Lemma box_at_sides l c r :
  lower (cut_axis l) (box_at l c r) = grid_line l c /\ upper (cut_axis l) (box_at l c r) = grid_line l (c + 1) /\
  lower (cut_axis (S l)) (box_at l c r) = grid_line (S l) r /\
  upper (cut_axis (S l)) (box_at l c r) = grid_line (S l) (r + 1).
Proof. unfold lower, upper. now rewrite box_at_level, box_at_column, box_at_row, !edge_across. Qed.

Definition box_holding (P : point) (l : nat) : box := box_at l (cell_at P l) (cell_at P (S l)).

Lemma box_holding_point b (P : point) : (forall a, lower a b <= P a < upper a b)%Q -> box_holding P (level b) = b.
Proof.
  destruct (box_is_at b) as (l & c & r & ->). destruct (box_at_sides l c r) as (left & right & bottom & top).
  intros inside. rewrite box_at_level. unfold box_holding.
  f_equal; apply cell_unique; [rewrite <- left, <- right | rewrite <- bottom, <- top]; apply inside.
Qed.

(** * Knots *)

Section Setting.
  Variable s : setting.
  Local Notation size := (grid_size s).

  Lemma grid_size_positive l : 0 < size l.
  Proof. unfold grid_size, extent, roots. pose proof (scale_pos (cut_axis l) l). nia. Qed.

  Lemma grid_size_SS l : size (S (S l)) = 2 * size l.
  Proof. unfold grid_size, extent. rewrite cut_axis_SS, scale_SS. ring. Qed.

  Lemma grid_degree_SS l : grid_degree s (S (S l)) = grid_degree s l.
  Proof. reflexivity. Qed.

  Lemma box_at_in_domain l c r : in_domain s (box_at l c r) = true <-> 0 <= c < size l /\ 0 <= r < size (S l).
  Proof.
    unfold in_domain, grid_size, extent. rewrite box_at_level, <- scale_across, cut_axis_S. unfold box_at.
    rewrite !andb_true_iff, !Z.leb_le, !Z.ltb_lt. destruct (cut_axis l); cbn [other column row]; tauto.
  Qed.

  Definition clamp (l : nat) (i : Z) : Z := Z.max 0 (Z.min (size l) i).

  Lemma grid_knot_eq l i : (grid_knot s l i == grid_line l (clamp l i))%Q.
  Proof. apply Qred_correct. Qed.

  Lemma grid_knot_le l i j : (grid_knot s l i <= grid_knot s l j)%Q <-> clamp l i <= clamp l j.
  Proof. rewrite !grid_knot_eq. apply grid_line_le. Qed.

  Lemma grid_knot_lt l i j : (grid_knot s l i < grid_knot s l j)%Q <-> clamp l i < clamp l j.
  Proof. rewrite !grid_knot_eq. apply grid_line_lt. Qed.

  Lemma grid_knot_same l i j : grid_knot s l i = grid_knot s l j <-> clamp l i = clamp l j.
  Proof.
    split; intros E; [apply Z.le_antisymm; apply grid_knot_le; rewrite E; lra|].
    apply knot_eq. now rewrite !grid_knot_eq, E.
  Qed.

  Lemma grid_knot_monotone l i j : i <= j -> (grid_knot s l i <= grid_knot s l j)%Q.
  Proof. rewrite grid_knot_le. unfold clamp. lia. Qed.

  Lemma grid_knot_doubled l i : grid_knot s (S (S l)) (doubled (size l) i) = grid_knot s l i.
  Proof.
    apply knot_eq. rewrite !grid_knot_eq, <- (grid_line_double l).
    replace (clamp (S (S l)) _) with (2 * clamp l i); [easy|]. unfold clamp, doubled. rewrite grid_size_SS. lia.
  Qed.

  Lemma grid_knot_interior l i : 0 <= i <= size l -> (grid_knot s l i == grid_line l i)%Q.
  Proof. intros. rewrite grid_knot_eq. now replace (clamp l i) with i by (unfold clamp; lia). Qed.

  Lemma in_cells l low high c : In c (cells s l low high) <-> 0 <= c < size l /\ low <= c < high.
  Proof. unfold cells. rewrite in_range. lia. Qed.

  (** The cell [c] of grid [l] is in the domain, between the indices [low] and [high]. *)
  Definition within (l : nat) (low high c : Z) : Prop := 0 <= c < size l /\ low <= c < high.

  Lemma between_knots l a b x : (grid_knot s l a <= x < grid_knot s l b)%Q <-> within l a b (cell l x).
  Proof. rewrite !grid_knot_eq, line_le_iff, line_gt_iff. unfold within, clamp. lia. Qed.

  Lemma cell_in_domain l x : (0 <= x < inject_Z (roots s (cut_axis l)))%Q <-> 0 <= cell l x < size l.
  Proof. now rewrite <- line_le_iff, <- line_gt_iff, <- (grid_line_integer l (roots _ _)), (grid_line_integer l 0). Qed.

  (** The indices at which the B-splines of grid [l] start. *)
  Definition starts (l : nat) : list Z := range (- Z.of_nat (grid_degree s l)) (grid_degree s l + Z.to_nat (size l)).

  Lemma in_starts l i : In i (starts l) <-> - Z.of_nat (grid_degree s l) <= i < size l.
  Proof. unfold starts. rewrite in_range. pose proof (grid_size_positive l). lia. Qed.

  Definition grid_run (l : nat) (i : Z) : list knot := map (grid_knot s l) (range i (S (S (grid_degree s l)))).

  Lemma constant_range (t : Z -> knot) z a n :
    (forall i, a <= i < a + Z.of_nat n -> t i = z) -> map t (range a n) = repeat z n.
  Proof. revert a; induction n; intros a E; cbn; [|rewrite E, IHn]; auto; intros; try apply E; lia. Qed.

  Lemma root_knots_eq l : grid_scale l = 1 -> let p := grid_degree s l in
    root_knots s (cut_axis l) = map (grid_knot s l) (range (- Z.of_nat p) (p + Z.to_nat (size l) + S p)).
  Proof.
    intros unit p. pose proof (grid_size_positive l).
    assert (E : roots s (cut_axis l) = size l) by (unfold grid_size, extent, grid_scale in *; lia).
    assert (integer : forall i c, clamp l i = c -> grid_knot s l i = Q2Qc (inject_Z c)).
    { intros i c <-. unfold grid_knot, edge. fold (grid_scale l). now rewrite unit. }
    unfold root_knots, open_knots. rewrite E. fold (grid_degree s l) p.
    replace (p + _ + S p)%nat with (S p + (Z.to_nat (size l - 1) + S p))%nat by lia.
    rewrite !range_app, !map_app. replace (- Z.of_nat p + Z.of_nat (S p)) with 1 by lia. symmetry. f_equal; [|f_equal].
    - apply constant_range. intros. apply integer. unfold clamp. lia.
    - apply map_ext_in. intros i ?%in_range. apply integer. unfold clamp. lia.
    - apply constant_range. intros. apply integer. unfold clamp. lia.
  Qed.

  Lemma root_knots_ascending a : ascending (root_knots s a).
  Proof.
    destruct (along_or_across 0 a) as [-> | ->]; rewrite root_knots_eq by easy;
      apply range_ascending, grid_knot_monotone.
  Qed.

  Lemma root_basis_eq :
    root_basis s = flat_map (fun j => map (fun i => BSpline (grid_run 1 j) (grid_run 0 i)) (starts 0)) (starts 1).
  Proof.
    assert (E : forall l, grid_scale l = 1 ->
                runs (degree s (cut_axis l) + 2) (root_knots s (cut_axis l)) = map (grid_run l) (starts l)).
    { intros l unit. rewrite root_knots_eq, (Nat.add_comm _ 2) by easy. cbn [plus].
      now rewrite runs_range, Nat.add_sub. }
    unfold root_basis, tensor_basis. change X with (cut_axis 1). change Y with (cut_axis 0).
    rewrite !E, !flat_map_concat_map, map_map by easy. f_equal. apply map_ext. intros. apply map_map.
  Qed.
End Setting.
