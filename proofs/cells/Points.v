(** Points in the same box of a level, or near each other there, and the box that holds a point. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa.
From EG Require Import model.Splines model.Strategy model.SplineSpace model.TensorMeshes model.TensorSplines model.Cells
  mesh.Lists splines.Knots space.Pieces space.Marsden space.Spans tensor.Multisets tensor.Grids tensor.Bricks
  tensor.Splitting tensor.Steps tensor.Halving cells.Ranks cells.Intervals.
Import ListNotations.
Local Open Scope Q_scope.

Notation point := (nat -> Q).

Lemma NoDup_disjoint {A B} (f : A -> list B) items : NoDup items -> (forall x, In x items -> NoDup (f x)) ->
  (forall x y z, In x items -> In y items -> In z (f x) -> In z (f y) -> x = y) -> NoDup (flat_map f items).
Proof.
  induction 1 as [|x items fresh _ IH]; intros each apart; [constructor|].
  apply NoDup_append; [auto using in_eq | apply IH; eauto using in_cons|]. intros z ? (y & ? & ?)%in_flat_map.
  apply fresh. rewrite (apart x y z); auto using in_eq, in_cons.
Qed.

Lemma tuples_NoDup {A} (options : list (list A)) : (forall o, In o options -> NoDup o) -> NoDup (tuples options).
Proof.
  induction options as [|first options IH]; intros each; [now repeat constructor|].
  apply NoDup_disjoint; [auto using in_eq | |].
  - intros x _. apply NoDup_map_injective; [auto using in_cons | congruence].
  - intros x y z _ _ (? & <- & _)%in_map_iff (? & ? & _)%in_map_iff. congruence.
Qed.

Lemma is_among_iff boxes b : is_among boxes b = true <-> In b boxes.
Proof. unfold is_among. now destruct in_dec. Qed.

Section Start.
  Variable s : start.
  Local Notation d := (length s).
  Local Notation cut := (axis_cut s).
  Local Notation holds b x := (in_box (bricks s []) b x).

  (** * Tables with one entry for each axis *)

  Lemma table_at {A} (f : nat -> A) a default : (a < d)%nat -> nth a (on_each_axis s f) default = f a.
  Proof. apply nth_table. Qed.

  Lemma table_length {A} (f : nat -> A) : length (on_each_axis s f) = d.
  Proof. unfold on_each_axis. now rewrite map_length, seq_length. Qed.

  Lemma same_table {A} (f g : nat -> A) : on_each_axis s f = on_each_axis s g <-> forall a, (a < d)%nat -> f a = g a.
  Proof. unfold on_each_axis. rewrite map_ext_in_iff. now setoid_rewrite in_axes. Qed.

  Lemma in_table_tuples {A} (options : nat -> list A) default items : In items (tuples (on_each_axis s options)) <->
    length items = d /\ forall a, (a < d)%nat -> In (nth a items default) (options a).
  Proof.
    rewrite (in_tuples _ default), table_length.
    split; intros (? & each); (split; [easy|]); intros a on; generalize (each a on); now rewrite table_at.
  Qed.

  Lemma table_tuples_NoDup {A} (options : nat -> list A) : (forall a, (a < d)%nat -> NoDup (options a)) ->
    NoDup (tuples (on_each_axis s options)).
  Proof. intros each. apply tuples_NoDup. intros o (a & <- & ?%in_axes)%in_map_iff. auto. Qed.

  Lemma in_boxes_with l intervals b : In b (boxes_with s l intervals) <->
    brick_level b = l /\ length (brick_sides b) = d /\ forall a, (a < d)%nat -> In (interval_of a b) (intervals a).
  Proof.
    unfold boxes_with, interval_of, brick_low, brick_high. rewrite in_map_iff.
    setoid_rewrite (in_table_tuples _ (0%Qc, 0%Qc)). setoid_rewrite <- surjective_pairing.
    split; [now intros (sides & <- & ?) | intros (<- & ?); exists (brick_sides b); now destruct b].
  Qed.

  Lemma interval_of_table l f a : (a < d)%nat -> interval_of a (Brick l (on_each_axis s f)) = f a.
  Proof.
    intros. unfold interval_of, brick_low, brick_high. cbn [brick_sides]. now rewrite table_at, <- surjective_pairing.
  Qed.

  Lemma interval_of_cell l x a : (a < d)%nat -> interval_of a (cell_of s l x) = interval_at (grid s l a) (x a).
  Proof. apply (interval_of_table l (fun a => interval_at (grid s l a) (x a))). Qed.

  Lemma brick_ext b c : brick_level b = brick_level c -> length (brick_sides b) = d -> length (brick_sides c) = d ->
    (forall a, (a < d)%nat -> interval_of a b = interval_of a c) -> b = c.
  Proof.
    destruct b as [l sides], c as [k sides']. cbn [brick_level brick_sides]. intros -> size ? same. f_equal.
    apply (nth_ext _ _ (0%Qc, 0%Qc) (0%Qc, 0%Qc)); [congruence|]. rewrite size. intros a [= ? ?]%same.
    now apply injective_projections.
  Qed.

  Hypothesis open : open_start s.

  (** * The grids *)

  Lemma grid_ascending l a : (a < d)%nat -> ascending (grid s l a).
  Proof. intros on. now apply grid_spec. Qed.

  Lemma grid_counts l a z :
    (a < d)%nat -> (occurrences z (grid s l a) <= multiplicity_at s a z <= S (degree_of s a))%nat.
  Proof.
    intros on. split; [now apply grid_spec|]. rewrite (multiplicity_of_knot s a z) by easy.
    pose proof (proj2 (proj2 open a on) z). lia.
  Qed.

  Lemma grid_has_ends l a : (a < d)%nat -> let x := axis_of s a in
    (degree_of s a < occurrences (axis_low x) (grid s l a) /\
      degree_of s a < occurrences (axis_high x) (grid s l a))%nat.
  Proof.
    intros on x. split; (eapply Nat.lt_le_trans; [|now apply grid_spec]); unfold start_knots, open_knots; fold x;
      cbn zeta; rewrite !occurrences_app; unfold occurrences; rewrite (count_occ_repeat_eq Qc_eq_dec _ eq_refl);
      unfold degree_of; fold x; lia.
  Qed.

  Lemma grid_ends l a : (a < d)%nat ->
    first_knot (grid s l a) = axis_low (axis_of s a) /\ last_knot (grid s l a) = axis_high (axis_of s a).
  Proof.
    intros on. destruct (grid_has_ends l a on), (grid_spec s open a on l) as (sorted & bounds & _).
    assert (low : In (axis_low (axis_of s a)) (grid s l a)) by (apply occurs_iff; lia).
    assert (high : In (axis_high (axis_of s a)) (grid s l a)) by (apply occurs_iff; lia).
    apply (ascending_bounds _ _ sorted) in high. pose proof (ascending_bounds _ _ sorted low).
    destruct (grid s l a) as [|z t]; [easy|]. pose proof (bounds (first_knot (z :: t)) (in_eq _ _)).
    pose proof (bounds _ (last_knot_in (z :: t) ltac:(easy))). split; apply knot_eq; lra.
  Qed.

  Lemma grid_spans l a v : (a < d)%nat ->
    spans (grid s l a) v <-> axis_low (axis_of s a) <= v < axis_high (axis_of s a).
  Proof. intros on. now destruct (grid_ends l a on) as (-> & ->). Qed.

  Lemma point_spans l a x : (a < d)%nat -> in_start s x -> spans (grid s l a) (x a).
  Proof. intros on within. apply grid_spans; auto. Qed.

  Lemma start_moved l x a v : (a < d)%nat -> in_start s x -> spans (grid s l a) v -> in_start s (moved x a v).
  Proof. intros on ? ?%grid_spans e ?; [|easy]. unfold update. destruct Nat.eq_dec as [->|]; auto. Qed.

  Lemma padded_above l a K x : (a < d)%nat -> in_start s x ->
    (forall z, occurrences z (grid s l a) <= occurrences z K)%nat -> padded (degree_of s a) K (x a).
  Proof.
    intros on within more. destruct (within a on) as (above & below), (grid_has_ends l a on).
    apply (rank_bounds K) in above, below.
    generalize (more (axis_low (axis_of s a))) (more (axis_high (axis_of s a))). unfold padded. lia.
  Qed.

  Lemma grid_across l a : a <> cut l -> grid s (S l) a = grid s l a.
  Proof. intros other. cbn [grid]. now rewrite (proj2 (Nat.eqb_neq _ _)) by auto. Qed.

  Lemma grid_along l : grid s (S l) (cut l) = bisect (grid s l (cut l)).
  Proof. cbn [grid]. now rewrite Nat.eqb_refl. Qed.

  (** * Points *)

  Definition same_cell (l : nat) (x y : point) : Prop :=
    forall a, (a < d)%nat -> rank (grid s l a) (x a) = rank (grid s l a) (y a).

  (** Some B-spline of the grid of level [l] is over both. *)
  Definition near (l : nat) (x y : point) : Prop :=
    forall a, (a < d)%nat -> close (degree_of s a) (grid s l a) (x a) (y a).

  Definition in_line (a : nat) (x y : point) : Prop := forall e, (e < d)%nat -> e <> a -> x e == y e.

  Lemma in_line_moved a x v : in_line a x (moved x a v).
  Proof. intros e ? ?. now rewrite update_off. Qed.

  Lemma in_line_from a x y z : in_line a x y -> in_line a x z -> in_line a y z.
  Proof. intros first second e on other. generalize (first e on other) (second e on other). lra. Qed.

  Lemma in_line_trans a x y z : in_line a x y -> in_line a y z -> in_line a x z.
  Proof. intros first second e on other. generalize (first e on other) (second e on other). lra. Qed.

  Lemma same_cell_sym l x y : same_cell l x y -> same_cell l y x.
  Proof. intros same a ?. symmetry. auto. Qed.

  Lemma same_cell_coarser k l x y : (k <= l)%nat -> same_cell l x y -> same_cell k x y.
  Proof. intros ? same a on. apply same_rank, (coarser_span s open a on k l), same_rank; auto. Qed.

  Lemma same_cell_along l a x y : in_line a x y -> rank (grid s l a) (x a) = rank (grid s l a) (y a) -> same_cell l x y.
  Proof. intros line ? e ?. destruct (Nat.eq_dec e a) as [->|]; auto using rank_eq. Qed.

  Lemma cell_eq l x y : in_start s x -> in_start s y -> cell_of s l x = cell_of s l y <-> same_cell l x y.
  Proof.
    intros ? ?. unfold cell_of. split.
    - intros [= E] a on. apply same_interval; auto using grid_ascending, point_spans.
      now apply (proj1 (same_table _ _) E).
    - intros same. f_equal. apply same_table. intros a on. apply same_interval; auto using grid_ascending, point_spans.
  Qed.

  (** A cell with no side too many. *)
  Definition is_box (b : brick) : Prop := is_cell s b /\ length (brick_sides b) = d.

  Lemma cell_spec l x : in_start s x -> is_box (cell_of s l x) /\ holds (cell_of s l x) x.
  Proof.
    intros within. split; [split; [|apply table_length] | apply in_brick]; intros a on;
      generalize (interval_at_spec _ (grid_ascending l a on) _ (point_spans l a x on within));
      now rewrite <- interval_of_cell.
  Qed.

  Lemma box_is_cell b x : is_box b -> holds b x -> cell_of s (brick_level b) x = b.
  Proof.
    intros (cell & size). rewrite in_brick. intros within. apply brick_ext; [easy | apply table_length | easy |].
    intros a on. rewrite interval_of_cell by easy.
    apply interval_at_unique; [now apply grid_ascending | now apply cell | now apply within].
  Qed.

  Lemma holds_same_cell b x y : is_cell s b -> holds b x -> holds b y <-> same_cell (brick_level b) x y.
  Proof.
    rewrite !in_brick. intros cell within.
    split; intros all a on; apply (interval_rank _ (interval_of a b) _ (y a) (cell a on) (within a on)), all, on.
  Qed.

  Lemma corner_in_start b : is_cell s b -> in_start s (low_corner b).
  Proof. intros cell. apply (cell_in_start s b), cell_corner; easy. Qed.

  Lemma corner_of_cell l x : in_start s x ->
    in_start s (low_corner (cell_of s l x)) /\ same_cell l x (low_corner (cell_of s l x)).
  Proof.
    intros ((cell & _) & within)%(cell_spec l). split; [now apply corner_in_start|].
    now apply (holds_same_cell (cell_of s l x)), cell_corner.
  Qed.

  Lemma ancestor_of_cell k l x : in_start s x -> (k <= l)%nat -> ancestor_at s k (cell_of s l x) = cell_of s k x.
  Proof.
    intros within ?. destruct (corner_of_cell l x within). symmetry. apply cell_eq; eauto using same_cell_coarser.
  Qed.

  Lemma in_all_boxes l b : In b (all_boxes s l) <-> exists x, in_start s x /\ b = cell_of s l x.
  Proof.
    unfold all_boxes. rewrite in_boxes_with. split.
    - intros (<- & size & each). assert (cell : is_cell s b).
      { intros a on. apply (in_intervals _ (interval_of a b)); auto using grid_ascending. }
      exists (low_corner b). split; [now apply corner_in_start | symmetry; now apply box_is_cell, cell_corner].
    - intros (x & ((cell & ?) & _)%(cell_spec l) & ->). do 2 (split; [easy|]). intros a on.
      apply in_intervals; [now apply grid_ascending | now apply cell].
  Qed.

  Lemma all_boxes_NoDup l : NoDup (all_boxes s l).
  Proof.
    apply NoDup_map_injective; [|congruence]. apply table_tuples_NoDup. auto using intervals_NoDup, grid_ascending.
  Qed.

  Lemma in_children l x c : in_start s x ->
    In c (children_of s (cell_of s l x)) <-> exists y, in_start s y /\ same_cell l x y /\ c = cell_of s (S l) y.
  Proof.
    intros ((cell & _) & within)%(cell_spec l). set (b := cell_of s l x) in *.
    change (children_of s b) with (brick_halves s b). pose proof (cut_is_axis s open l) as on.
    assert (each : forall c y, In c (brick_halves s b) -> holds c y -> holds b y /\ cell_of s (S l) y = c).
    { intros h y half to. destruct (half_is_cell s b h open cell half) as (? & E & part). split; [now apply part|].
      change (brick_level b) with l in E. rewrite <- E. apply box_is_cell; [|easy]. split; [easy|].
      destruct half as [<- | [<- | []]]; apply table_length. }
    split.
    - intros half. destruct (half_is_cell s b c open cell half) as (cell' & _). exists (low_corner c).
      destruct (each c _ half (cell_corner s c cell')) as (?%(holds_same_cell b x) & ?); auto using corner_in_start.
    - intros (y & _ & to%(holds_same_cell b) & ->); try easy. pose proof (proj1 (in_brick _ _ _ _) to _ on).
      pose proof (midpoint_eq (brick_low (cut l) b) (brick_high (cut l) b)).
      enough (exists h, In h (brick_halves s b) /\ holds h y) as (h & half & (_ & ->)%(each h y half)); [easy|].
      destruct (Qlt_le_dec (y (cut l)) (midpoint (brick_low (cut l) b) (brick_high (cut l) b))); eexists;
        (split; [|apply (in_half s [] [] (cut l)); [easy | | | split; [exact to|]]]);
        [now left | .. | right; now left | | |]; change (brick_level b) with l; lra.
  Qed.

  (** * Levels *)

  Lemma halved_same_cell M l x y : is_mesh s M -> in_start s x -> same_cell l x y ->
    (l < level_at s M x -> l < level_at s M y)%nat.
  Proof.
    intros mesh ((cell & _) & within)%(cell_spec l) same.
    apply (halved_throughout s M (cell_of s l x) x y); try easy. now apply (holds_same_cell _ x).
  Qed.

  Lemma present_same_cell M l x y : is_mesh s M -> in_start s x -> same_cell l x y ->
    (l <= level_at s M x -> l <= level_at s M y)%nat.
  Proof. destruct l as [|l]; [lia|]. intros ? ? ?%(same_cell_coarser l); [now apply halved_same_cell | lia]. Qed.

  Lemma level_same_cell M x y : is_mesh s M -> in_start s x -> same_cell (level_at s M x) x y ->
    level_at s M y = level_at s M x.
  Proof.
    intros mesh ? same. unfold level_at. rewrite (same_brick s M mesh x y); try easy. intros a ?.
    now apply same_rank, same.
  Qed.
End Start.
