(** The columns of a band as the fast engine sees them, and the band's knots. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa.
From EG Require Import model.Splines model.TensorMeshes model.TensorSplines model.Cells model.FastEngine mesh.Lists
  splines.Knots space.Pieces space.Marsden space.Spans tensor.Multisets tensor.Grids tensor.Bricks tensor.Splitting
  tensor.Steepness cells.Ranks cells.Intervals cells.Points cells.Bands fast.Walks fast.Trees.
Import ListNotations.
Local Open Scope Q_scope.

(** [rows] are the intervals of [G] under the knots [t]. *)
Definition rows_under (G t : list knot) (rows : list interval) : Prop :=
  forall i : interval, In i rows <-> is_interval G i /\ exists v, in_interval i v /\ spans t v.

Lemma run_within p G t : ascending G -> In t (runs (p + 2) G) ->
  (In (first_knot t) G /\ In (last_knot t) G) /\ first_knot G <= first_knot t /\ last_knot t <= last_knot G.
Proof.
  intros sorted (size & front & back & E)%in_runs. destruct t as [|z t]; [cbn in size; lia|].
  assert (In (first_knot (z :: t)) G /\ In (last_knot (z :: t)) G) as (first & last).
  { rewrite E, !in_app_iff. split; right; left; [now left | now apply last_knot_in]. }
  split; [easy | split; now apply ascending_bounds].
Qed.

Section Level.
  Variables (s : start) (H M : list brick) (l : nat).
  Hypotheses (mesh : is_mesh s M) (lists : lists_halved s H M).
  Let open := start_is_open s M mesh.
  Local Notation d := (length s).
  Local Notation along := (axis_cut s l).
  Local Notation G := (grid s l along).
  Local Notation p := (degree_of s along).
  Local Notation level := (level_at s M).
  Let on := cut_is_axis s open l.
  Let sorted := grid_ascending s open l _ on.

  Definition rows_of (W : spline) (rows : list (list interval)) : Prop :=
    is_band s l W /\ forall a, (a < d)%nat -> a <> along -> rows_under (grid s l a) (knots_along a W) (nth a rows []).

  Lemma in_across {A} (choices : nat -> list (list A)) items : In items (across s l choices) <->
    length items = d /\ nth along items [] = [] /\ forall a, (a < d)%nat -> a <> along ->
      In (nth a items []) (choices a).
  Proof.
    unfold across. rewrite (in_table_tuples s _ []). split.
    - intros (? & each). split; [easy | split].
      + generalize (each _ on). rewrite Nat.eqb_refl. now intros [|[]].
      + intros a axis other%Nat.eqb_neq. generalize (each a axis). now rewrite other.
    - intros (? & ? & each). split; [easy|]. intros a ?. destruct (Nat.eqb_spec a along) as [->|]; [now left | auto].
  Qed.

  Lemma rows_of_with W rows t : length W = d -> rows_of W rows -> rows_of (with_knots_along along t W) rows.
  Proof.
    intros size (band & each).
    split; intros a ? other; rewrite knots_along_with, (proj2 (Nat.eqb_neq _ _) other) by lia; auto.
  Qed.

  Lemma length_with t (W : spline) : length (with_knots_along along t W) = length W.
  Proof. unfold with_knots_along. now rewrite map_length, seq_length. Qed.

  Lemma support_with t W x : length W = d ->
    support_has s (with_knots_along along t W) x <-> in_band s l W x /\ spans t (x along).
  Proof.
    intros size. rewrite (support_in_band s M mesh l), knots_along_with, Nat.eqb_refl by now rewrite size.
    apply and_iff_compat_r.
    split; intros all a axis other; generalize (all a axis other);
      now rewrite knots_along_with, (proj2 (Nat.eqb_neq _ _) other) by lia.
  Qed.

  Definition band_knots (rows : list (list interval)) : list knot :=
    filter (fun z => if in_dec Qc_eq_dec z G then true else (0 <? midpoints_in s H l rows (interval_at G z))%nat)
      (bisect G).

  Variables (W : spline) (rows : list (list interval)).
  Hypothesis band : rows_of W rows.
  Local Notation K := (band_knots rows).
  Local Notation extra := (midpoints_in s H l rows).

  Definition in_column (i : interval) (x : point) : Prop := in_start s x /\ in_band s l W x /\ in_interval i (x along).

  Lemma in_boxes_in (i : interval) b : is_interval G i -> In b (boxes_in s l rows i) <-> exists x, in_column i x /\
    b = cell_of s l x.
  Proof.
    intros span. unfold boxes_in. rewrite in_boxes_with. pose proof (interval_within G sorted i span). split.
    - intros (at_l & size & each).
      destruct (finite_choice Nat.eq_dec 0 (fun a v => is_interval (grid s l a) (interval_of a b) /\
        in_interval (interval_of a b) v /\ (a <> along -> spans (knots_along a W) v)) (seq 0 d)) as (x & chosen).
      + intros a axis%in_axes. generalize (each a axis). destruct (Nat.eqb_spec a along) as [->|].
        * intros [<- | []]. exists (fst i). split; [easy | split; [lra | easy]].
        * intros (? & v & ? & ?)%band; eauto.
      + setoid_rewrite in_axes in chosen. exists x. split; [split; [|split]|].
        * intros a axis. destruct (chosen a axis) as (?%interval_within & ? & _); [|now apply grid_ascending].
          apply (grid_spans s open l); [easy | lra].
        * intros a ? ?. now apply chosen.
        * generalize (each _ on). rewrite Nat.eqb_refl. intros [-> | []]. now apply chosen.
        * apply (brick_ext s); [easy | easy | apply table_length |]. intros a axis. rewrite interval_of_cell by easy.
          symmetry. apply interval_at_unique; [now apply grid_ascending | now apply chosen ..].
    - intros (x & (within & over & ?) & ->). split; [easy | split; [apply table_length|]]. intros a axis.
      rewrite interval_of_cell by easy.
      destruct (Nat.eqb_spec a along) as [->|]; [left; symmetry; now apply interval_at_unique|].
      destruct (interval_at_spec _ (grid_ascending s open l a axis) _ (point_spans s open l a x axis within)).
      apply band; eauto.
  Qed.

  Lemma state_spec (i : interval) : is_interval G i ->
    match state_of s H l rows i with
    | Missing => exists x, in_column i x /\ (level x < l)%nat
    | Whole => (forall x, in_column i x -> (l <= level x)%nat) /\ exists x, in_column i x /\ level x = l
    | Split => forall x, in_column i x -> (l < level x)%nat
    end.
  Proof.
    intros span. unfold state_of. destruct forallb eqn:all.
    2: { apply forallb_false in all as (b & (x & from & ->)%in_boxes_in & absent); [|easy]. exists x. split; [easy|].
         apply Nat.nle_gt. rewrite <- (in_tree_level s open H) by (easy || apply from). congruence. }
    assert (present : forall x, in_column i x -> (l <= level x)%nat).
    { intros x from. apply (in_tree_level s open H); try easy; [apply from|]. rewrite forallb_forall in all.
      apply all, in_boxes_in; eauto. }
    destruct existsb eqn:some.
    - apply existsb_exists in some as (b & (x & from & ->)%in_boxes_in & ?%(leaf_level s open H M)); eauto. apply from.
    - intros x from. specialize (present x from). destruct (Nat.eq_dec (level x) l) as [leaf|]; [|lia].
      apply (leaf_level s open H) in leaf; try easy; [|apply from].
      rewrite (proj2 (existsb_exists _ _)) in some; [easy|].
      eexists. split; [apply in_boxes_in; eauto | easy].
  Qed.

  (** The points of a column can be moved along it. *)
  Lemma along_column (i : interval) x v : is_interval G i -> in_column i x -> in_interval i v ->
    in_column i (moved x along v) /\ same_cell s l (moved x along v) x.
  Proof.
    intros span (within & ? & here) ?. pose proof (interval_within G sorted i span). split.
    - split; [apply (start_moved s open l); easy || lra | split; [now apply band_moved | now rewrite update_at]].
    - apply same_cell_sym, (same_cell_along s l along); [apply in_line_moved|]. rewrite update_at.
      now apply (interval_rank G i).
  Qed.

  Lemma split_iff (i : interval) v : is_interval G i -> in_interval i v -> split_at s M l W v <-> (0 < extra i)%nat.
  Proof.
    intros span within. generalize (state_spec i span). unfold midpoints_in.
    assert (all : split_at s M l W v -> forall x, in_column i x -> (l < level x)%nat).
    { intros split x from. destruct (along_column i x v) as ((? & ? & _) & ?); try easy.
      apply (halved_same_cell s open M l (moved x along v)), split; try easy. now rewrite update_at. }
    destruct state_of; [intros (x & from & ?) | intros (_ & x & from & ?) | intros halved];
      try (split; [intros split; specialize (all split x from)|]; lia).
    split; [lia|]. intros _ x ? ? E. apply halved. split; [easy | split; [easy | now rewrite E]].
  Qed.

  Lemma knots_ascending : ascending K.
  Proof. now apply ascending_filter, bisect_spec. Qed.

  Lemma in_knots z : In z K <-> In z G \/ exists i : interval, is_interval G i /\ z = middle i /\ (0 < extra i)%nat.
  Proof.
    unfold band_knots. rewrite filter_In, in_bisection by easy. destruct in_dec; [tauto|]. rewrite Nat.ltb_lt.
    assert (E : forall i : interval, is_interval G i -> interval_at G (middle i) = i).
    { intros i span. apply interval_at_unique; try easy. destruct span as (_ & _ & ? & _). rewrite middle_eq. lra. }
    split; [intros ([| (i & ? & ->)] & split); [easy|]; rewrite E in split; eauto | intros [| (i & ? & -> & ?)];
      [easy|]; rewrite E; eauto].
  Qed.

  Lemma knots_are_of_band z : In z K <-> band_has s M l W z.
  Proof.
    unfold band_has. rewrite in_knots, grid_along, in_bisection by easy.
    assert (E : forall i : interval, is_interval G i -> split_at s M l W (middle i) <-> (0 < extra i)%nat).
    { intros i span. apply split_iff; [easy|]. destruct span as (_ & _ & ? & _). rewrite middle_eq. lra. }
    split; [intros [| (i & ? & -> & ?%E)] | intros [| ([| (i & ? & ->)] & split)]]; eauto 7. apply E in split; eauto.
  Qed.

  Lemma knots_counts z : (occurrences z K <= occurrences z (grid s (S l) along))%nat /\
    (In z K -> occurrences z K = multiplicity_at s along z).
  Proof.
    unfold band_knots. rewrite filter_In, occurrences_filter, <- grid_along.
    split; [destruct (if in_dec _ _ _ then _ else _); lia|].
    intros (? & ->). now apply grid_multiplicity.
  Qed.

  Lemma knots_of_grid z : In z G -> occurrences z K = occurrences z G.
  Proof.
    intros ?. rewrite (proj2 (knots_counts z)), (grid_multiplicity s open _ on l); try easy. apply in_knots. auto.
  Qed.

  Lemma knots_hold_grid z : (occurrences z G <= occurrences z K)%nat.
  Proof.
    destruct (in_dec Qc_eq_dec z G) as [|absent]; [now rewrite knots_of_grid | rewrite occurs_iff in absent; lia].
  Qed.

  Lemma knots_few z : (occurrences z K <= S p)%nat.
  Proof. generalize (proj1 (knots_counts z)) (grid_counts s open (S l) _ z on). lia. Qed.

  Lemma knots_in_column (i : interval) (z : knot) : is_interval G i -> fst i < z < snd i ->
    occurrences z K = if Qc_eq_dec (middle i) z then extra i else O.
  Proof.
    intros span ?. assert (new : ~ In z G) by (intros ?%span; lra).
    assert (E : In z K <-> middle i = z /\ (0 < extra i)%nat).
    { rewrite in_knots. split; [intros [| (j & span' & -> & ?)]; [easy|] | intros (<- & ?); eauto].
      destruct (intervals_apart G i j) as [->|]; try easy. destruct span' as (_ & _ & ? & _). pose proof (middle_eq j).
      lra. }
    assert (occurrences z K <= 1)%nat.
    { generalize (proj1 (knots_counts z)) (proj2 (proj2 (bisect_spec G sorted)) z). rewrite grid_along.
      rewrite occurs_iff in new. lia. }
    assert (extra i <= 1)%nat by (unfold midpoints_in; destruct state_of; lia). rewrite occurs_iff in E.
    destruct Qc_eq_dec; [enough (0 < occurrences z K <-> 0 < extra i)%nat | enough (~ 0 < occurrences z K)%nat];
      lia || tauto.
  Qed.

  Lemma knots_with_midpoints : with_midpoints G extra K.
  Proof.
    intros i span. pose proof (interval_within G sorted i span). pose proof (middle_eq i).
    assert (only : forall k : knot, In k K -> fst i < k < snd i -> k == middle i).
    { intros k listed%occurs_iff ?. rewrite (knots_in_column i) in listed by easy. now destruct Qc_eq_dec as [<-|]. }
    assert (inner : forall v, in_interval i v ->
      rank K v = (rank K (fst i) + if Qle_bool (middle i) v then extra i else 0)%nat).
    { intros v ?. destruct (Qle_bool_spec (middle i) v).
      - rewrite (rank_step K (fst i) v (middle i)), (knots_in_column i); try easy; try lra; [now destruct Qc_eq_dec|].
        intros k ? ?. apply only; [easy | lra].
      - rewrite Nat.add_0_r. apply same_rank. intros k listed. specialize (only k listed). lra. }
    split; [|easy]. rewrite (rank_step K (middle i) (snd i) (snd i)), (inner (middle i)), knots_of_grid; try lra;
      [now compare_rationals | apply span |].
    intros k listed ?. specialize (only k listed). lra.
  Qed.

  Lemma knots_run_within t : In t (runs (p + 2) K) -> first_knot G <= first_knot t /\ last_knot t <= last_knot G.
  Proof.
    intros (((first & _)%filter_In & (last & _)%filter_In) & _)%run_within;
      [split; now apply bisect_spec | apply knots_ascending].
  Qed.

  Lemma column_in_start t x : In t (runs (p + 2) K) -> in_band s l W x -> spans t (x along) -> in_start s x.
  Proof.
    intros ?%knots_run_within over ? a axis. apply (grid_spans s open l a _ axis).
    destruct (Nat.eq_dec a along) as [-> | other]; [lra|].
    destruct (run_within _ _ _ (grid_ascending s open l a axis) (proj1 band a axis other)) as (_ & ?).
    specialize (over a axis other). lra.
  Qed.

  Theorem function_is_run : function_of_level s M l W <->
    length W = d /\ In (knots_along along W) (runs (p + 2) K) /\ lowest_level s M W l.
  Proof.
    split.
    - intros [shape _ knots consecutive ?]. split; [apply shape | split; [|easy]].
      apply counts_run; [now apply shape | apply knots_ascending | |]; intros z.
      + destruct (in_dec Qc_eq_dec z (knots_along along W)) as [(?%knots_are_of_band & ?)%knots | absent];
          [now rewrite (proj2 (knots_counts z)) | rewrite occurs_iff in absent; lia].
      + intros ?. destruct (in_dec Qc_eq_dec z K) as [|absent]; [|rewrite occurs_iff in absent; lia].
        rewrite (proj2 (knots_counts z)) by easy. now apply consecutive, knots_are_of_band.
    - intros (size & run & ?). split; [split; [easy | |] | apply band | | | easy].
      + intros a axis.
        destruct (Nat.eq_dec a along) as [->|]; [exact (run_is_vector _ _ _ knots_ascending knots_few run)|].
        apply (run_is_vector _ (grid s l a)); [now apply grid_ascending | | now apply band].
        intros z. generalize (grid_counts s open l a z axis). lia.
      + intros a axis. destruct (grid_ends s open l a axis) as (<- & <-).
        destruct (Nat.eq_dec a along) as [->|]; [now apply knots_run_within|].
        apply (run_within (degree_of s a)); [now apply grid_ascending | now apply band].
      + intros z ?%occurs_iff. pose proof (runs_occurrences _ _ _ z run). assert (In z K) by (apply occurs_iff; lia).
        now rewrite <- knots_are_of_band, <- (proj2 (knots_counts z)).
      + intros z ? ?%knots_are_of_band.
        now rewrite (run_has_inner_knots p K), (proj2 (knots_counts z)) by auto using knots_ascending.
  Qed.
End Level.
