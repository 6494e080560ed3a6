(** The LR B-splines of a nested mesh can be read off its tree, on any number of axes.

    Let l be the lowest level under a function. On the axes that l does not cut, the function has the knots of a
    B-spline of the grid of level l: they are its band. On the last axis it has consecutive knots of that band,
    which are the lines of the grid and the midpoints of the split columns. *)

From Coq Require Import Bool List QArith Qcanon Qminmax Lia Lqa Wf_nat.
From EG Require Import model.Splines model.SplineSpace model.TensorMeshes model.TensorSplines model.Cells splines.Knots
  space.Pieces space.Marsden space.Spans tensor.Multisets tensor.Grids tensor.Bricks tensor.Traversal tensor.Supports
  tensor.Splitting tensor.NestedBasis tensor.Halving cells.Ranks cells.Points cells.Shadows.
Import ListNotations.
Local Open Scope Q_scope.

Lemma least_item {A} (f : A -> nat) items : items <> [] ->
  exists first, In first items /\ forall other, In other items -> (f first <= f other)%nat.
Proof.
  induction items as [|x [|y items] IH]; [easy | exists x; split; [now left | now intros ? [<- | []]] | intros _].
  destruct IH as (z & ? & least); [easy|]. destruct (le_lt_dec (f x) (f z)); [exists x | exists z];
    (split; [auto using in_eq, in_cons | intros ? [<- | ?%least]; lia]).
Qed.

(** A point of the support with no line of [G] between it and [z]. *)
Lemma point_beside G t (z : knot) : first_knot t < last_knot t -> first_knot t <= z <= last_knot t ->
  exists w, spans t w /\ forall k : knot, In k G -> k = z \/ (k <= w <-> k <= z).
Proof.
  intros wide ?. destruct (Qlt_le_dec z (last_knot t)); [exists z; split; [lra | now right]|].
  destruct (span_below G (first_knot t) z) as (w & ? & below); [lra|]. exists w. split; [lra|]. intros k listed.
  specialize (below k listed). destruct (Qeq_dec k z); [left; now apply knot_eq | right; lra].
Qed.

Section Bands.
  Variable s : start.
  Local Notation d := (length s).
  Local Notation cut := (axis_cut s).

  Definition is_band (l : nat) (W : spline) : Prop :=
    forall a, (a < d)%nat -> a <> cut l -> In (knots_along a W) (runs (degree_of s a + 2) (grid s l a)).

  Definition in_band (l : nat) (W : spline) (x : point) : Prop :=
    forall a, (a < d)%nat -> a <> cut l -> spans (knots_along a W) (x a).

  Variable M : list brick.
  Hypothesis mesh : is_mesh s M.
  Let open := start_is_open s M mesh.
  Let on := cut_is_axis s open.
  Local Notation level := (level_at s M).

  Definition split_at (l : nat) (W : spline) (v : Q) : Prop :=
    forall x, in_start s x -> in_band l W x -> x (cut l) == v -> (l < level x)%nat.

  Definition band_has (l : nat) (W : spline) (z : knot) : Prop :=
    In z (grid s l (cut l)) \/ In z (grid s (S l) (cut l)) /\ split_at l W z.

  (** [t] leaves out no knot of the band between its ends. *)
  Definition leaves_none_out (l : nat) (W : spline) (t : list knot) : Prop :=
    forall z, inside z t -> band_has l W z -> (multiplicity_at s (cut l) z <= occurrences z t)%nat.

  Definition lowest_level (B : spline) (l : nat) : Prop :=
    (forall x, support_has s B x -> (l <= level x)%nat) /\ exists x, support_has s B x /\ level x = l.

  Record function_of_level (l : nat) (B : spline) : Prop := {
    function_shaped : shaped s B;
    function_band : is_band l B;
    function_knots : forall z, In z (knots_along (cut l) B) ->
      band_has l B z /\ (occurrences z (knots_along (cut l) B) <= multiplicity_at s (cut l) z)%nat;
    function_consecutive : leaves_none_out l B (knots_along (cut l) B);
    function_lowest : lowest_level B l }.

  Lemma band_through l x y : in_start s x ->
    (forall a, (a < d)%nat -> a <> cut l -> close (degree_of s a) (grid s l a) (x a) (y a)) ->
    exists W, is_band l W /\ in_band l W x /\ in_band l W y.
  Proof.
    intros within close_by.
    destruct (finite_choice Nat.eq_dec [] (fun a t => a <> cut l ->
      In t (runs (degree_of s a + 2) (grid s l a)) /\ spans t (x a) /\ spans t (y a)) (seq 0 d)) as (W & each).
    - intros a axis%in_axes. destruct (Nat.eq_dec a (cut l)); [now exists []|].
      destruct (close_run (degree_of s a) (grid s l a) (x a) (y a)) as (t & ?);
        eauto using grid_ascending, padded_above.
    - exists (on_each_axis s W). unfold is_band, in_band, knots_along.
      split; [|split]; intros a axis ?; rewrite table_at by easy; apply each; easy || now apply in_axes.
  Qed.

  Lemma band_moved l W x v : in_band l W x -> in_band l W (moved x (cut l) v).
  Proof. intros all a ? ?. rewrite update_off; auto. Qed.

  Lemma band_close l W x y a : is_band l W -> in_band l W x -> in_band l W y -> (a < d)%nat -> a <> cut l ->
    close (degree_of s a) (grid s l a) (x a) (y a).
  Proof. intros. apply (run_close _ _ (knots_along a W)); auto using grid_ascending. Qed.

  Lemma support_in_band l B x : support_has s B x <-> in_band l B x /\ spans (knots_along (cut l) B) (x (cut l)).
  Proof.
    split; [intros over; split; [intros a ? _|]; auto | intros (all & ?) a ?; destruct (Nat.eq_dec a (cut l)) as [->|];
      auto].
  Qed.

  Lemma split_same_column l W u v : spans (grid s l (cut l)) u -> same_span (grid s l (cut l)) u v ->
    split_at l W u -> split_at l W v.
  Proof.
    intros ? same%same_rank split x ? ? E. assert (in_start s (moved x (cut l) u)) by now apply (start_moved s open l).
    apply (halved_same_cell s open M l (moved x (cut l) u)); try easy.
    - apply same_cell_sym, (same_cell_along s l (cut l)); [apply in_line_moved|]. rewrite update_at, same.
      now apply rank_eq.
    - apply split; [easy | now apply band_moved | now rewrite update_at].
  Qed.

  Lemma lowest_exists B : shaped s B -> exists l, lowest_level B l.
  Proof.
    intros shape. assert (under : forall x, support_has s B x -> In (brick_at s M x) (bricks_under s M B)).
    { intros x over. destruct (brick_at_spec s M mesh x) as (? & holds); [now apply (support_in_start s B)|].
      apply in_bricks_under. split; [easy|]. rewrite in_brick in holds. intros a axis.
      generalize (holds a axis) (over a axis). lra. }
    destruct (least_item brick_level (bricks_under s M B)) as (b & (listed & meets)%in_bricks_under & least).
    { intros none. generalize (under _ (first_corner s B shape)). now rewrite none. }
    exists (brick_level b). split; [intros; now apply least, under|].
    pose (x a := Qmax (first_knot (knots_along a B)) (brick_low a b)). exists x.
    assert (common : forall a, (a < d)%nat -> spans (knots_along a B) (x a) /\ brick_low a b <= x a < brick_high a b).
    { intros a axis.
      destruct (shaped_vector s B shape a axis), (bricks_are_cells s M mesh b a listed axis) as (_ & _ & ? & _).
      generalize (meets a axis) (Q.max_spec (first_knot (knots_along a B)) (brick_low a b)). unfold x. lra. }
    split; [intros a ?; now apply common|]. unfold level_at. rewrite (brick_at_unique s M mesh b); try easy.
    apply in_brick. intros. now apply common.
  Qed.

  (** A face has a brick on either side, and one side lies in the support. *)
  Lemma face_from_inside B x a (z : knot) : shaped s B -> support_has s B x -> (a < d)%nat ->
    first_knot (knots_along a B) <= z <= last_knot (knots_along a B) -> z < axis_high (axis_of s a) ->
    exists w, support_has s B (moved x a w) /\
      (In z (grid s (level (moved x a z)) a) <-> In z (grid s (level (moved x a w)) a)).
  Proof.
    intros shape over axis range ?. pose proof (shaped_within s B shape a axis).
    destruct (point_beside (grid s (level (moved x a z)) a) (knots_along a B) z) as (w & ? & only);
      [now apply shape | easy |].
    exists w. assert (over' : support_has s B (moved x a w)) by now apply support_moved. split; [easy|].
    assert (in_start s (moved x a z)).
    { apply (start_moved s open 0), grid_spans; eauto using support_in_start. lra. }
    apply (support_in_start s B _ shape) in over'.
    assert (same : forall u v : Q, in_start s (moved x a u) -> (level (moved x a u) <= level (moved x a z))%nat ->
              ~ In z (grid s (level (moved x a u)) a) -> u = w /\ v = z \/ u = z /\ v = w ->
                level (moved x a v) = level (moved x a u)).
    { intros u v ? coarser ? cases. unfold level_at.
      rewrite (same_brick_along s M mesh a (moved x a u) (moved x a v)); try easy.
      - intros. now rewrite !update_off.
      - rewrite !update_at. intros k listed. destruct (only k) as [->|]; [eapply grid_grows; eauto | easy |].
        now destruct cases as [(-> & ->) | (-> & ->)]. }
    split; intros listed.
    - destruct (le_lt_dec (level (moved x a w)) (level (moved x a z))); [|eapply grid_grows, listed; easy || lia].
      destruct (in_dec Qc_eq_dec z (grid s (level (moved x a w)) a)); [easy|]. rewrite <- (same w z); auto.
    - destruct (in_dec Qc_eq_dec z (grid s (level (moved x a z)) a)); [easy|]. rewrite <- (same z w); auto.
  Qed.

  Lemma new_knot_is_inner l B a (z : knot) : shaped s B -> (a < d)%nat -> In z (knots_along a B) ->
    ~ In z (grid s l a) ->
    z < axis_high (axis_of s a).
  Proof.
    intros shape axis ?%ascending_bounds new; [|now apply shape]. pose proof (shaped_within s B shape a axis).
    apply Qnot_le_lt. intros ?. apply new, occurs_iff. replace z with (axis_high (axis_of s a)) by (apply knot_eq; lra).
    destruct (grid_has_ends s open l a axis). lia.
  Qed.

  Lemma crossing_splits l B z : shaped s B -> crosses s M B (cut l) z -> ~ In z (grid s l (cut l)) -> split_at l B z.
  Proof.
    intros shape face new x ? band E. apply Nat.nle_gt. intros whole. apply new.
    pose (y := moved x (cut l) (first_knot (knots_along (cut l) B))).
    apply (grid_grows s open _ (on l) (level x)); [easy|]. unfold level_at.
    rewrite <- (same_point s M mesh x (moved y (cut l) z)); [apply face, (support_in_band l) | easy |].
    - split; [now apply band_moved | unfold y; rewrite update_at; now apply (first_corner s B)].
    - intros a _. unfold y, update. now destruct Nat.eq_dec as [->|].
  Qed.

  Hypothesis nest : nested_mesh s M.

  (** A line that is new on another axis halves the boxes of level [l] around it. *)
  Lemma new_line_halves l a x y z : (a < d)%nat -> a <> cut l -> in_start s x -> in_start s y -> in_line s a x y ->
    close (degree_of s a) (grid s l a) (x a) (y a) -> In z (grid s (level x) a) -> ~ In z (grid s l a) ->
      (l < level y)%nat.
  Proof.
    intros (j & ? & ->)%(axis_in_turn s open l) other ? ? ? ? listed new.
    apply (new_knot s open l j) in listed; try easy.
    apply (shadow_of_round s M mesh nest l j x y) in listed; try easy.
    destruct j; [now rewrite Nat.add_0_r in other | lia].
  Qed.

  (** The columns from [x] to [y] are split one after the other, since each adds a knot. *)
  Lemma surrounded_splits l B x y : shaped s B -> is_band l B -> leaves_none_out l B (knots_along (cut l) B) ->
    support_has s B x -> support_has s B y -> surrounded s M (S l) x -> (l < level y)%nat.
  Proof.
    intros shape band consecutive from to all. set (a := cut l) in *. set (t := knots_along a B) in *.
    set (G := grid s (S l) a). pose proof (from a (on l)) as range. fold t in range.
    enough (each : forall n v, length (knots_between G (x a) v) = n -> spans t v -> split_at l B v).
    { apply (each _ (y a) eq_refl (to a (on l))); [now apply (support_in_start s B) | now apply support_in_band |
        easy]. }
    induction n as [n IH] using lt_wf_ind. intros v <- range' w ? in_w E. apply all; [easy|]. intros e axis.
    destruct (Nat.eq_dec e a) as [->|]; [|rewrite grid_across by easy; apply (band_close l B); try easy;
      now apply support_in_band].
    unfold close. rewrite (rank_eq _ _ _ E).
    apply close_iff, (between_in_support _ _ t); [now apply shape | easy | easy |].
    intros z listed crossed interior. rewrite (grid_multiplicity s open a axis _ z listed). apply consecutive; [easy|].
    destruct (in_dec Qc_eq_dec z (grid s l a)) as [|new]; [now left | right; split; [easy|]].
    assert (exists u, spans t u /\ same_span (grid s l a) u z /\ ~ between z (x a) u /\
                      forall k : knot, between k (x a) u -> between k (x a) v) as (u & ? & ? & ? & ?).
    { unfold between in *. destruct crossed as [(above & ?) | ?].
      - destruct (span_below (grid s l a) _ _ above) as (u & ? & below). exists u.
        split; [lra | split; [|split; intros; lra]]. intros k member. specialize (below k member).
        assert (~ k == z) by (intros ->%knot_eq; easy). lra.
      - exists z. split; [lra | split; [easy | split; intros; lra]]. }
    apply (split_same_column l B u); [|easy|].
    - apply grid_spans; try easy. pose proof (shaped_within s B shape a (on l)) as ends. fold t in ends. fold a. lra.
    - now apply (IH _ (fewer_between G (x a) v u z ltac:(easy) listed crossed ltac:(easy))).
  Qed.

  Theorem finished_is_function B l : finished s M B -> lowest_level B l -> function_of_level l B.
  Proof.
    intros ((shape & lies) & least) (lowest & origin & over & at_l).
    assert (coarse := coarse_knot s M B mesh shape least l lowest).
    assert (inner : forall a z, (a < d)%nat -> In z (knots_along a B) -> ~ In z (grid s l a) ->
              crosses s M B a z /\ exists w, support_has s B (moved origin a w) /\
                In z (grid s (level (moved origin a w)) a)).
    { intros a z axis listed new. pose proof (new_knot_is_inner l B a z shape axis listed new).
      assert (face : crosses s M B a z) by now apply knot_crosses. split; [easy|].
      destruct (face_from_inside B origin a z) as (w & ? & E); try easy;
        [apply ascending_bounds; [now apply shape | easy]|].
      exists w. rewrite <- E. auto. }
    split; [easy | | | | split; eauto].
    - intros a axis other. apply counts_run; [now apply shape | now apply grid_ascending | intros z |].
      + destruct (in_dec Qc_eq_dec z (knots_along a B)) as [listed | absent]; [|rewrite occurs_iff in absent; lia].
        destruct (in_dec Qc_eq_dec z (grid s l a)) as [|new].
        { rewrite (grid_multiplicity s open a axis) by easy. now apply (knots_within_multiplicity s M). }
        destruct (inner a z axis listed new) as (_ & w & over' & line).
        apply (new_line_halves l a _ origin) in line; eauto using support_in_start;
          [lia | intros e ? ?; now rewrite update_off |].
        apply close_iff, (between_in_support _ _ (knots_along a B)); [now apply shape | auto ..|].
        intros k ? _ ?. rewrite (grid_multiplicity s open a axis); auto.
      + intros z ?. destruct (in_dec Qc_eq_dec z (grid s l a)) as [|absent]; [|rewrite occurs_iff in absent; lia].
        rewrite (grid_multiplicity s open a axis); auto.
    - intros z listed. split; [|now apply (knots_within_multiplicity s M)].
      destruct (in_dec Qc_eq_dec z (grid s l (cut l))) as [|new]; [now left | right].
      destruct (inner _ z (on l) listed new) as (face & w & over' & line). split; [|now apply crossing_splits].
      rewrite <- grid_after_turn by easy. eapply grid_grows, line; try easy.
      now apply (not_deep s M B mesh nest shape least l origin).
    - intros z interior [| (listed & split)]; [auto|]. apply (crossing_is_knot s M); try easy. intros x ?.
      apply (grid_grows s open _ (on l) (S l)); [|easy].
      assert (support_has s B (moved x (cut l) z)) by (apply support_moved; [easy | destruct interior; lra]).
      apply split; [now apply (support_in_start s B) | now apply support_in_band | now rewrite update_at].
  Qed.

  Theorem function_is_finished l B : function_of_level l B -> finished s M B.
  Proof.
    intros [shape band knots consecutive (lowest & origin & over & at_l)]. split; [split; [easy|]|].
    - intros a z m axis often. assert (listed : In z (knots_along a B)) by (apply occurs_iff; lia).
      assert ((m < multiplicity_at s a z)%nat /\ (In z (grid s l a) \/ a = cut l /\ In z (grid s (S l) a) /\
        split_at l B z))
        as (few & source).
      { destruct (Nat.eq_dec a (cut l)) as [-> | other]; [destruct (knots z listed) as ([|] & ?); split; auto; lia|].
        generalize (runs_occurrences _ _ _ z (band a axis other)) (grid_counts s open l a z axis).
        split; [|left; apply occurs_iff]; lia. }
      apply ascending_bounds in listed; [|now apply shape]. pose proof (shaped_within s B shape a axis).
      destruct (Qlt_le_dec z (axis_high (axis_of s a))).
      2: { left. rewrite (multiplicity_of_knot s a z) in few by easy.
           replace z with (axis_high (axis_of s a)) in * by (apply knot_eq; lra).
           destruct (grid_has_ends s open 0 a axis) as (_ & full). cbn [grid] in full. lia. }
      apply traverse_iff; try easy; [lra|]. split; [easy|]. intros x from.
      destruct source as [old | (-> & new & split)].
      + destruct (face_from_inside B x a z) as (w & ? & ->); try easy. eapply grid_grows, old; auto.
      + eapply grid_grows, new; try easy.
        apply split; [| now apply band_moved, support_in_band | now rewrite update_at].
        apply (start_moved s open 0), grid_spans; eauto using support_in_start. lra.
    - intros a z (axis & interior & faces). pose proof (shaped_within s B shape a axis).
      apply traverse_iff in faces as (few & face); try easy; [|lra]. pose proof (face _ over) as line.
      assert (over' : support_has s B (moved origin a z)) by (apply support_moved; [easy | lra]).
      destruct (Nat.eq_dec a (cut l)) as [-> | other].
      + apply Nat.lt_nge in few. apply few, consecutive; [easy|].
        destruct (in_dec Qc_eq_dec z (grid s l (cut l))); [now left | right]. split; [|now apply crossing_splits].
        rewrite <- grid_after_turn by easy. eapply grid_grows, line; try easy. apply Nat.nlt_ge. intros deep.
        enough (l < level origin)%nat by lia. apply (surrounded_splits l B (moved origin (cut l) z)); try easy.
        apply deep_is_surrounded; eauto using support_in_start.
      + destruct (in_dec Qc_eq_dec z (grid s l a)).
        * rewrite (run_has_inner_knots (degree_of s a) (grid s l a)), (grid_multiplicity s open a axis) in few;
            auto using grid_ascending. lia.
        * apply (new_line_halves l a _ origin) in line; eauto using support_in_start;
            [lia | intros e ? ?; now rewrite update_off |].
          apply (band_close l B); try easy; now apply support_in_band.
  Qed.

  Lemma finished_has_level B : finished s M B -> exists l, function_of_level l B.
  Proof. intros done. destruct (lowest_exists B) as (l & ?); [apply done | eauto using finished_is_function]. Qed.

  Lemma function_points_near l B x y : function_of_level l B -> support_has s B x -> support_has s B y -> near s l x y.
  Proof.
    intros [shape band _ consecutive _] from to a axis.
    destruct (Nat.eq_dec a (cut l)) as [->|]; [|apply (band_close l B); try easy; now apply support_in_band].
    apply close_iff, (between_in_support _ _ (knots_along (cut l) B)); [now apply shape | auto ..|].
    intros z ? _ ?. rewrite (grid_multiplicity s open _ axis) by easy. apply consecutive; [easy | now left].
  Qed.

  (** No function of a lower level lies over a surrounded point. *)
  Theorem surrounded_has_fine_functions l B x y : finished s M B -> support_has s B x -> support_has s B y ->
    surrounded s M l x -> (l <= level y)%nat.
  Proof.
    intros (k & [shape band _ consecutive (lowest & origin & over & at_k)])%finished_has_level from to all.
    rewrite <- (lowest y to). apply Nat.nlt_ge. intros coarse. enough (k < level origin)%nat by lia.
    apply (surrounded_splits k B x); try easy.
    apply (surrounded_coarser s open M mesh nest _ l); eauto using support_in_start.
  Qed.
End Bands.
