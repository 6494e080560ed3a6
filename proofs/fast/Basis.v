(** The fast engine's basis lists the LR B-splines, each once.

    A function has one level, one band and one run of columns, and so one box at which that run begins. *)

From Coq Require Import Bool List QArith Qcanon Qminmax Lia Lqa Wf_nat.
From EG Require Import model.Splines model.Strategy model.TensorMeshes model.TensorSplines model.Cells model.FastEngine
  mesh.Lists splines.Knots space.Pieces space.Marsden space.Spans tensor.Multisets tensor.Grids tensor.Bricks
  tensor.Splitting tensor.NestedBasis cells.Ranks cells.Intervals cells.Points cells.Bands fast.Walks fast.Trees
  fast.Columns fast.Runs.
Import ListNotations.
Local Open Scope Q_scope.

Lemma rows_of_run p G t : ascending G -> In t (runs (p + 2) G) -> rows_under G t (knot_spans t).
Proof.
  intros sorted run. pose proof (runs_ascending _ _ _ sorted run) as order.
  assert (coarse : forall i : interval, is_interval t i -> is_interval G i).
  { intros i span. pose proof (interval_within t order i span). destruct span as (low & high & ? & apart).
    rewrite occurs_iff in low, high.
    repeat split; try easy; try (apply occurs_iff; eapply Nat.lt_le_trans, runs_occurrences, run; easy).
    intros z listed%occurs_iff. enough (~ fst i < z < snd i) by lra. intros ?.
    rewrite <- (run_has_inner_knots p G t), <- occurs_iff in listed by (easy || split; lra). apply apart in listed.
    lra. }
  intros i. rewrite in_intervals by easy. split.
  - intros span. pose proof (interval_within t order i span). split; [auto | exists (fst i); lra].
  - intros (span & v & ? & (span' & ?)%(interval_at_spec t order)).
    destruct (intervals_apart G i _ span (coarse _ span')) as [->|]; [easy | lra].
Qed.

Lemma interval_from_knot G (z : knot) : ascending G -> In z G -> z < last_knot G -> fst (interval_at G z) = z.
Proof.
  intros sorted listed ?.
  destruct (interval_at_spec G sorted z) as ((_ & _ & _ & apart) & ?); [now split; [apply ascending_bounds|]|].
  apply knot_eq. apply apart in listed. lra.
Qed.

Lemma Qc_eq_bool_iff (u v : knot) : Qc_eq_bool u v = true <-> u = v.
Proof. unfold Qc_eq_bool. now destruct Qc_eq_dec. Qed.

Section Tree.
  Variables (s : start) (H M : list brick).
  Hypotheses (mesh : is_mesh s M) (nest : nested_mesh s M) (lists : lists_halved s H M).
  Let open := start_is_open s M mesh.
  Local Notation d := (length s).
  Local Notation level := (level_at s M).

  Section Level.
    Variable l : nat.
    Local Notation along := (axis_cut s l).
    Local Notation G := (grid s l along).
    Local Notation p := (degree_of s along).
    Let on := cut_is_axis s open l.
    Let sorted := grid_ascending s open l _ on.

    Section Band.
      Variables (B : spline) (rows : list (list interval)).
      Hypothesis band : rows_of s l B rows.
      Local Notation t := (knots_along along B).
      Local Notation state := (state_of s H l rows).
      Local Notation unbroken := (unbroken s H l rows).
      Hypothesis window : In t (runs (p + 2) (band_knots s H l rows)).
      Let order := knots_ascending s H M l mesh rows.
      Let spec := state_spec s H M l mesh lists B rows band.

      Lemma column_in_support (j : interval) x : is_interval G j -> first_knot t < snd j -> fst j < last_knot t ->
        in_column s l B j x ->
        exists y, support_has s B y /\ in_start s y /\ same_cell s l y x.
      Proof.
        intros span ? ? from. destruct (run_is_vector _ _ _ order (knots_few s H M l mesh rows) window).
        pose proof span as (_ & _ & ? & _).
        pose proof (Q.max_spec (first_knot t) (fst j)). set (v := Qmax _ _) in *.
        destruct (along_column s M l mesh B j x v) as ((? & ? & _) & ?); try easy; [lra|]. exists (moved x along v).
        split; [|easy].
        apply (support_in_band s M mesh l). rewrite update_at. split; [easy | lra].
      Qed.

      Lemma support_in_column x : support_has s B x -> let j := interval_at G (x along) in
        is_interval G j /\ in_column s l B j x /\ spans t (x along).
      Proof.
        intros (over & ?)%(support_in_band s M mesh l).
        assert (within : in_start s x) by now apply (column_in_start s H M l mesh B rows band t).
        now destruct (interval_at_spec G sorted _ (point_spans s open l _ x on within)).
      Qed.

      Lemma lowest_iff (i : interval) : is_interval G i -> fst i <= first_knot t -> unbroken (fst i) (last_knot t) ->
        lowest_level s M B l <-> exists j : interval, is_interval G j /\ state j = Whole /\
          first_knot t < snd j <= last_knot t.
      Proof.
        intros span ? whole_way.
        assert (present : forall x, support_has s B x -> state (interval_at G (x along)) <> Missing).
        { intros x (span' & (_ & _ & ?) & ?)%support_in_column. apply whole_way; [easy|].
          destruct span' as (_ & _ & _ & apart).
          specialize (apart _ (proj1 span)). lra. }
        split.
        - intros (_ & x & over & at_l). destruct (support_in_column x over) as (span' & from & range).
          specialize (present x over).
          set (j := interval_at _ _) in *. exists j. pose proof (spec j span') as cases.
          pose proof from as (_ & _ & here).
          assert (whole : state j = Whole) by (destruct (state j); try easy; apply cases in from; lia).
          do 2 (split; [easy|]). split; [lra|]. apply Qnot_lt_le. intros ?. enough (spans t (last_knot t)) by lra.
          destruct (run_ranks _ _ _ order window) as (n & ranks). pose proof range as at_x%ranks. apply ranks.
          destruct (knots_with_midpoints s H M l mesh rows j span') as (_ & flat). rewrite flat in at_x |- * by lra.
          unfold midpoints_in in *. rewrite whole in *. now do 2 destruct Qle_bool.
        - intros (j & span' & whole & ?). split.
          + intros x over. destruct (support_in_column x over) as (cases%spec & from & _). specialize (present x over).
            destruct (state (interval_at _ _)); [easy | now apply cases | now apply Nat.lt_le_incl, cases].
          + generalize (spec j span'). rewrite whole. intros (_ & x & from & at_l). pose proof span' as (_ & _ & ? & _).
            destruct (column_in_support j x) as (y & ? & _ & same%same_cell_sym); try easy; [lra|]. exists y.
            split; [easy|].
            rewrite <- at_l in same |- *. apply level_same_cell; easy || apply from.
      Qed.

      Lemma run_begins : lowest_level s M B l -> exists i : interval,
        is_interval G i /\ begins_run s H l rows i = true /\ fst i <= first_knot t /\ unbroken (fst i) (last_knot t).
      Proof.
        intros (lowest & _). destruct (run_is_vector _ _ _ order (knots_few s H M l mesh rows) window) as [_ _ wide].
        destruct (knots_run_within s H M l mesh rows t window), (interval_at_spec G sorted (first_knot t))
          as (span & early & ?); [lra|].
        assert (whole_way : unbroken (fst (interval_at G (first_knot t))) (last_knot t)).
        { intros j span' ? missing. generalize (spec j span'). rewrite missing. intros (x & from & ?).
          destruct (column_in_support j x) as (y & ?%lowest & ? & same%(present_same_cell s open M)); try easy; [|lia].
          pose proof span' as (_ & _ & ? & _). destruct (intervals_apart G j _ span' span) as [->|]; lra. }
        revert span early whole_way. generalize (interval_at G (first_knot t)). intros i.
        remember (rank G (fst i)) as n eqn:E. revert i E.
        induction n as [n IH] using lt_wf_ind. intros i -> span ? whole_way.
        destruct (is_missing s H l rows (next_interval G Low i)) eqn:test.
        - exists i. split; [easy | split; [|easy]]. unfold begins_run. rewrite test.
          specialize (whole_way i span ltac:(lra)).
          unfold is_missing. cbn [option_map]. now destruct (state i).
        - generalize (next_interval_spec G sorted Low i span). destruct next_interval as [j|]; [|easy].
          cbn [end_on opposite].
          intros (span' & touch). pose proof span' as (_ & listed & ? & _). rewrite <- touch in *.
          apply (IH (rank G (fst j))) with (i := j); try easy; [apply rank_lt; exists (snd j); split;
            [easy | lra] | lra |].
          intros k span'' ?. pose proof span'' as (_ & _ & ? & _). destruct (intervals_apart G j k) as [<-|]; try easy.
          + unfold is_missing in test. cbn [option_map] in test. now destruct (state j).
          + apply whole_way; [easy | lra].
      Qed.

      Lemma one_beginning (i j : interval) : is_interval G i -> is_interval G j -> unbroken (fst i) (last_knot t) ->
        begins_run s H l rows j = true -> fst j <= first_knot t -> fst j <= fst i.
      Proof.
        intros span span' whole_way (_ & test)%andb_true_iff ?. apply Qnot_lt_le. intros ?.
        destruct (run_is_vector _ _ _ order (knots_few s H M l mesh rows) window) as [_ _ wide].
        generalize (next_interval_spec G sorted Low j span') (interval_within G sorted i span).
        destruct next_interval as [k|]; cbn [end_on opposite]; [|lra]. intros (before & touch) _. rewrite <- touch in *.
        apply (whole_way k before); [destruct before as (_ & _ & ? & apart); specialize (apart _ (proj1 span)); lra|].
        unfold is_missing in test. cbn [option_map] in test. now destruct (state k).
      Qed.
    End Band.

    Definition windows_of (B : spline) : spline := with_knots_along along [] B.

    Lemma with_twice t u (W : spline) :
      with_knots_along along t (with_knots_along along u W) = with_knots_along along t W.
    Proof.
      unfold with_knots_along at 1 3. rewrite length_with. apply map_ext_in. intros a ?%in_axes.
      rewrite knots_along_with by easy.
      now destruct Nat.eqb.
    Qed.

    Lemma with_own (W : spline) : with_knots_along along (knots_along along W) W = W.
    Proof.
      apply (nth_ext _ _ [] []); rewrite length_with; [easy|]. intros a ?. etransitivity; [now apply knots_along_with|].
      now destruct (Nat.eqb_spec a along) as [->|].
    Qed.

    Lemma own_rows B : length B = d -> is_band s l B -> rows_of s l B (map knot_spans (windows_of B)).
    Proof.
      intros size band. split; [easy|]. intros a axis other. change (@nil interval) with (knot_spans []).
      rewrite map_nth.
      fold (knots_along a (windows_of B)). unfold windows_of.
      rewrite knots_along_with, (proj2 (Nat.eqb_neq _ _) other) by lia.
      apply (rows_of_run (degree_of s a)); auto using grid_ascending.
    Qed.

    (** The band of [B] and its run of columns begin in the box at [x]. *)
    Definition begins_at (B : spline) (x : point) : Prop :=
      let rows := map knot_spans (windows_of B) in let t := knots_along along B in let i := interval_at G (x along) in
      (forall a, (a < d)%nat -> a <> along -> first_knot (knots_along a B) = fst (interval_at (grid s l a) (x a))) /\
      begins_run s H l rows i = true /\ fst i <= first_knot t /\ unbroken s H l rows (fst i) (last_knot t).

    Lemma in_windows_from x a t : (a < d)%nat -> In t (windows_from s l (cell_of s l x) a) <->
      In t (runs (degree_of s a + 2) (grid s l a)) /\ first_knot t = fst (interval_at (grid s l a) (x a)).
    Proof. intros. unfold windows_from. now rewrite filter_In, Qc_eq_bool_iff, <- interval_of_cell. Qed.

    Lemma source_of_function W (i : interval) B : length W = d -> knots_along along W = [] ->
      In B (functions_of_run s H l W i) -> windows_of B = W.
    Proof.
      unfold functions_of_run, windows_of. intros _ E. destruct begins_run; [|easy]. intros (t & <- & _)%in_map_iff.
      now rewrite with_twice, <- E, with_own.
    Qed.

    Lemma in_functions_from x B : in_start s x ->
      In B (functions_from s H l (cell_of s l x)) <-> function_of_level s M l B /\ begins_at B x.
    Proof.
      intros within. unfold functions_from, begins_at. rewrite in_flat_map, interval_of_cell by easy.
      destruct (interval_at_spec G sorted _ (point_spans s open l _ x on within)) as (span & _).
      set (i := interval_at _ _) in *. split.
      - intros (W & (size & empty & each)%(in_across s M l mesh) & member).
        pose proof (source_of_function W i B size empty member) as E.
        rewrite E. unfold functions_of_run in member. destruct begins_run; [|easy].
        apply in_map_iff in member as (t & same & (window & ? & whole_way & ?)%(windows_of_run s H M l _ mesh i span)).
        assert (length B = d /\ knots_along along B = t) as (size' & <-)
          by (now rewrite <- same, length_with, knots_along_with, Nat.eqb_refl by now rewrite size).
        assert (across : forall a, (a < d)%nat -> a <> along ->
          In (knots_along a B) (windows_from s l (cell_of s l x) a)).
        { intros a ? other. rewrite <- same, knots_along_with, (proj2 (Nat.eqb_neq _ _) other) by lia. now apply each. }
        assert (band : rows_of s l B (map knot_spans W)) by (rewrite <- E; apply own_rows;
          [easy | intros a ? ?; apply (in_windows_from x); auto]).
        split; [|split; [intros a ? ?; apply in_windows_from; auto | easy]].
        apply (function_is_run s H M l mesh lists B _ band). do 2 (split; [easy|]).
        now apply (lowest_iff B _ band window i).
      - intros (function & corner & begins & ? & ?).
        pose proof (own_rows B (shaped_length s B (function_shaped _ _ _ _ function)) (function_band _ _ _ _ function))
          as band.
        apply (function_is_run s H M l mesh lists B _ band) in function as (size & window & ?). exists (windows_of B).
        split.
        + apply (in_across s M l mesh). unfold windows_of. rewrite length_with. split; [easy | split].
          * etransitivity; [apply knots_along_with; now rewrite size | now rewrite Nat.eqb_refl].
          * intros a ? other. change (nth a ?W []) with (knots_along a W).
            rewrite knots_along_with, (proj2 (Nat.eqb_neq _ _) other) by lia.
            apply in_windows_from; [easy | split; [now apply band | auto]].
        + unfold functions_of_run. rewrite begins. apply in_map_iff. exists (knots_along along B).
          split; [unfold windows_of; now rewrite with_twice, with_own|]. apply (windows_of_run s H M l _ mesh i span).
          do 3 (split; [easy|]). now apply (lowest_iff B _ band window i).
    Qed.

    Lemma functions_from_NoDup x : in_start s x -> NoDup (functions_from s H l (cell_of s l x)).
    Proof.
      intros within. apply (NoDup_flat_map windows_of).
      - apply table_tuples_NoDup. intros a axis. destruct Nat.eqb; [now repeat constructor|].
        apply NoDup_filter, runs_NoDup; [now apply grid_ascending|]. intros z.
        generalize (grid_counts s open l a z axis). lia.
      - intros W (size & _)%(in_across s M l mesh). unfold functions_of_run. destruct begins_run; [|constructor].
        apply NoDup_map_injective.
        + apply (windows_of_run s H M l _ mesh). rewrite interval_of_cell by easy.
          now apply interval_at_spec, point_spans.
        + intros t u _ _ E%(f_equal (knots_along along)).
          now rewrite !knots_along_with, Nat.eqb_refl in E by now rewrite size.
      - intros W B (? & ? & _)%(in_across s M l mesh). now apply source_of_function.
    Qed.

    Lemma begins_somewhere B : function_of_level s M l B -> exists x, in_start s x /\ (l <= level x)%nat /\
      begins_at B x.
    Proof.
      intros function. pose proof (function_shaped _ _ _ _ function) as shape.
      pose proof (own_rows B (shaped_length s B shape) (function_band _ _ _ _ function)) as band.
      apply (function_is_run s H M l mesh lists B _ band) in function as (_ & window & lowest).
      destruct (run_begins B _ band window lowest) as (i & span & begins & ? & ?).
      pose proof (interval_within G sorted i span).
      pose proof (first_corner s B shape) as corner.
      set (x := moved (fun a => this (first_knot (knots_along a B))) along (fst i)).
      assert (from : in_column s l B i x).
      { split; [apply (start_moved s open l); [easy | now apply (support_in_start s B) | lra]|].
        split; [now apply band_moved, (support_in_band s M mesh) | unfold x; rewrite update_at; lra]. }
      exists x. split; [apply from | split].
      - generalize (state_spec s H M l mesh lists B _ band i span). apply andb_true_iff in begins as (test & _).
        unfold is_missing in test. cbn [option_map] in test.
        destruct state_of; [easy | intros (? & _); auto | intros all; now apply Nat.lt_le_incl, all].
      - unfold begins_at. rewrite (interval_at_unique G sorted i) by (easy || apply from). split; [|easy].
        intros a axis other.
        unfold x. rewrite update_off by easy. pose proof (grid_ascending s open l a axis) as order.
        destruct (run_within _ _ _ order (proj1 band a axis other)) as ((? & _) & _ & ?). specialize (corner a axis).
        cbn beta in corner.
        symmetry. apply interval_from_knot; easy || lra.
    Qed.

    Lemma begins_once B x y : function_of_level s M l B -> in_start s x -> in_start s y -> begins_at B x ->
      begins_at B y ->
      cell_of s l x = cell_of s l y.
    Proof.
      intros function from to (corner & ? & ? & ?) (corner' & ? & ? & ?).
      pose proof (own_rows B (shaped_length s B (function_shaped _ _ _ _ function)) (function_band _ _ _ _ function))
        as band.
      apply (function_is_run s H M l mesh lists B _ band) in function as (_ & window & _).
      unfold cell_of. f_equal. apply same_table. intros a axis.
      destruct (interval_at_spec _ (grid_ascending s open l a axis) _ (point_spans s open l a x axis from))
        as (span & ?),
        (interval_at_spec _ (grid_ascending s open l a axis) _ (point_spans s open l a y axis to)) as (span' & ?).
      enough (fst (interval_at (grid s l a) (x a)) == fst (interval_at (grid s l a) (y a)))
        by (destruct (intervals_apart _ _ _ span span'); [easy | lra]).
      destruct (Nat.eq_dec a along) as [->|]; [|now rewrite <- corner, <- corner'].
      apply Qle_antisym; now apply (one_beginning B _ window).
    Qed.
  End Level.

  Theorem fast_basis_spec notes : lr_splines s M (fast_basis s (Tree H notes)).
  Proof.
    destruct (lr_splines_exist s M mesh) as (basis & complete). pose proof complete as (S & steps & least & _ & same).
    pose proof (in_boxes_of_tree s open H M mesh lists) as boxes. exists S. do 2 (split; [easy|]). unfold fast_basis.
    cbn [halved_so_far]. split.
    - apply NoDup_disjoint; [now apply (boxes_of_tree_NoDup s open H M) | intros b (l & x & ? & -> & _)%boxes;
        now apply functions_from_NoDup|].
      intros b c B (l & x & ? & -> & _)%boxes (k & y & ? & -> & _)%boxes. cbn [cell_of brick_level].
      fold (cell_of s l x) (cell_of s k y).
      rewrite !in_functions_from by easy. intros (function & ?) (function' & ?).
      enough (k = l) as -> by now apply (begins_once l B).
      destruct function as [_ _ _ _ (lowest & u & over & <-)], function' as [_ _ _ _ (lowest' & v & over' & <-)].
      apply Nat.le_antisymm; auto.
    - intros B. rewrite <- same, (lr_splines_are_the_finished s M mesh nest basis), in_flat_map by easy. split.
      + intros (b & (l & x & ? & -> & _)%boxes & (? & _)%(in_functions_from l));
          [now apply (function_is_finished s M mesh nest l) | easy].
      + intros (l & function)%finished_has_level; try easy. destruct (begins_somewhere l B function) as (x & ? & ? & ?).
        exists (cell_of s l x). split; [apply boxes; eauto | now apply (in_functions_from l)].
  Qed.
End Tree.
