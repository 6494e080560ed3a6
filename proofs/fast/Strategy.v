(** The direct strategy runs the turns of Algorithm 1.

    When it comes to level l, all the B-splines of that level's grid over a mark have their boxes in the tree. So no
    function of a lower level is over a mark, and the boxes that it visits hold the largest cells of those of level l.
    Once these are halved, the same is true of level l + 1. That is also what the note on a half says. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa.
From EG Require Import model.Splines model.Loops model.TensorMeshes model.TensorSplines model.Cells model.FastEngine
  space.Spans tensor.Grids tensor.Bricks tensor.Splitting tensor.NestedBasis tensor.Steps tensor.Halving
  tensor.Selection tensor.Ending cells.Ranks cells.Intervals cells.Points cells.Shadows cells.Bands cells.Turns
  fast.Walks fast.Trees fast.Grading fast.Columns.
Import ListNotations.
Local Open Scope nat_scope.

Section Start.
  Variable s : start.
  Hypothesis open : open_start s.
  Local Notation d := (length s).
  Local Notation cut := (axis_cut s).
  Local Notation cell := (cell_of s).
  Local Notation level := (level_at s).
  Let on := cut_is_axis s open.

  (** * The boxes that add_over visits *)

  Lemma rows_around_spec l a x : a < d -> in_start s x -> let G := grid s l a in
    let choices := rows_around s l a (interval_at G (x a)) in
    (forall rows, In rows choices -> exists t, In t (runs (degree_of s a + 2) G) /\ spans t (x a) /\
      rows_under G t rows)%Q /\
    (forall t, In t (runs (degree_of s a + 2) G) -> spans t (x a) -> exists rows, In rows choices /\
      rows_under G t rows)%Q.
  Proof.
    intros axis within G choices. pose proof (grid_ascending s open l a axis) as sorted. fold G in sorted.
    pose proof (padded_above s open l a G x axis within (fun _ => le_n _)) as room.
    set (own := interval_at G (x a)) in *.
    assert (rows : forall t below, below <= degree_of s a ->
      (forall v, (spans t v)%Q <-> rank G (x a) - below <= rank G v <= rank G (x a) - below + degree_of s a) ->
      rows_under G t (own :: walk_out G (fun _ => 0) Low below own ++ walk_out G (fun _ =>
        0) High (degree_of s a - below) own)).
    { intros t below ? range i. destruct room.
      generalize (in_walks G G _ sorted (no_midpoints G) (x a) below (degree_of s a - below) i
        (point_spans s open l a x axis within)).
      cbn zeta. fold own. replace (if Qle_bool _ _ then 0 else 0) with 0 by now destruct Qle_bool. rewrite !Nat.sub_0_r.
      intros ->.
      setoid_rewrite range. split; intros (? & v & ? & ?); (split; [easy|]); exists v; (split; [easy | lia]). }
    split.
    - intros ? (below & <- & ?%in_seq)%in_map_iff. pose proof (proj1 room).
      destruct (ranks_run _ G (x a) (rank G (x a) - below) sorted room) as (t & ? & range); [lia|]. exists t.
      split; [easy | split; [apply range; lia | apply rows; [lia | easy]]].
    - intros t (j & range)%run_ranks ?%range; [|easy]. eexists.
      split; [apply (in_map _ _ (rank G (x a) - j)), in_seq; lia|].
      apply rows; [lia|]. intros v. rewrite range. lia.
  Qed.

  Section Visit.
    Variables (H M : list brick) (l : nat) (leaf : brick).
    Hypotheses (mesh : is_mesh s M) (nest : nested_mesh s M) (lists : lists_halved s H M).
    Local Notation x := (low_corner leaf).
    Hypothesis within : in_start s x.
    Local Notation K := (band_knots s H l).
    Local Notation p := (degree_of s (cut l)).
    Local Notation G := (grid s l (cut l)).

    Lemma in_add_in_band W rows b : rows_of s l W rows -> In b (add_in_band s H l leaf rows) <->
      exists y, in_start s y /\ in_band s l W y /\ close p (K rows) (x (cut l)) (y (cut l)) /\ b = cell l y.
    Proof.
      intros band. pose proof (grid_ascending s open l _ (on l)) as sorted. unfold add_in_band, ancestor_at.
      rewrite interval_of_cell, in_flat_map by easy. change (this (brick_low (cut l) leaf)) with (x (cut l)).
      pose proof (fun i => in_walks G _ _ sorted (knots_with_midpoints s H M l mesh rows) (x (cut l)) p p i
        (point_spans s open l _ x (on l) within)) as E.
      cbn zeta in E.
      destruct Qle_bool; [rewrite Nat.sub_diag in E | rewrite (Nat.sub_0_r (midpoints_in _ _ _ _ _)) in E];
        setoid_rewrite E; (split;
        [intros (i & (span & v & ? & ?) & (y & from & ->)%(in_boxes_in s M l mesh W)); try easy;
         destruct (along_column s M l mesh W i y v) as ((? & ? & _) & <-%cell_eq); try easy; try apply from;
         exists (moved y (cut l) v); rewrite update_at; easy |
         intros (y & to & ? & ? & ->); destruct (interval_at_spec G sorted _ (point_spans s open l _ y (on l) to));
         exists (interval_at G (y (cut l))); split; [eauto | apply (in_boxes_in s M l mesh W); try easy;
           now exists y]]).
    Qed.

    Lemma visited_in_band W y : is_band s l W -> in_band s l W x -> in_start s y -> in_band s l W y ->
      (forall rows, rows_of s l W rows -> close p (K rows) (x (cut l)) (y (cut l))) ->
        In (cell l y) (add_in_bands s H l leaf).
    Proof.
      intros band from to over near_by.
      destruct (finite_choice Nat.eq_dec [] (fun a rows => if a =? cut l then rows = [] else
        In rows (rows_around s l a (interval_at (grid s l a) (x a))) /\
          rows_under (grid s l a) (knots_along a W) rows) (seq 0 d)) as (rows & each).
      { intros a axis%in_axes. destruct (Nat.eqb_spec a (cut l)); [eauto | apply rows_around_spec; auto]. }
      setoid_rewrite in_axes in each. assert (rows_of s l W (on_each_axis s rows)).
      { split; [easy|]. intros a axis other%Nat.eqb_neq. generalize (each a axis). now rewrite table_at, other. }
      apply in_flat_map. exists (on_each_axis s rows). split; [|apply (in_add_in_band W); eauto 6].
      apply (in_across s M l mesh). split; [apply table_length | split].
      - generalize (each _ (on l)). now rewrite table_at, Nat.eqb_refl.
      - intros a axis other%Nat.eqb_neq. generalize (each a axis). unfold ancestor_at.
        now rewrite table_at, other, interval_of_cell.
    Qed.

    Lemma near_is_visited y : in_start s y -> near s (S l) x y -> In (cell l y) (add_in_bands s H l leaf).
    Proof.
      intros to near_by. destruct (band_through s M mesh l x y within) as (W & ? & ? & ?).
      { intros a ? ?. rewrite <- grid_across; auto. }
      apply (visited_in_band W); try easy. intros rows _. generalize (near_by _ (on l)). apply close_fewer. intros.
      now apply (knots_counts s H M).
    Qed.

    Hypothesis ready : surrounded s M l x.

    Lemma cell_is_visited B y : finished s M B -> support_has s B x -> support_has s B y -> level M y = l ->
      In (cell l y) (add_in_bands s H l leaf).
    Proof.
      intros done from to at_l. assert (function : function_of_level s M l B).
      { apply finished_is_function; try easy. split; [|eauto]. intros z ?.
        now apply (surrounded_has_fine_functions s M mesh nest l B x). }
      apply (visited_in_band B); [apply function | now apply (support_in_band s M mesh) |
        now apply (support_in_start s B); [apply done|] | now apply (support_in_band s M mesh) |].
      intros rows band. destruct (proj1 (function_is_run s H M l mesh lists B rows band) function) as (_ & run & _).
      apply (run_close _ _ _ _ _ (knots_ascending s H M l mesh rows) run); auto.
    Qed.

    Lemma visited_is_cell b : In b (add_in_bands s H l leaf) -> (exists y, in_start s y /\ b = cell l y) /\
      forall y, in_start s y -> b = cell l y -> l <= level M y /\
        (level M y = l -> exists B, finished s M B /\ support_has s B x /\ support_has s B y).
    Proof.
      intros (rows & (_ & _ & each)%(in_across s M l mesh) & member)%in_flat_map.
      destruct (finite_choice Nat.eq_dec [] (fun a t => a <> cut l -> In t (runs (degree_of s a + 2) (grid s l a)) /\
        (spans t (x a))%Q /\ rows_under (grid s l a) t (nth a rows [])) (seq 0 d)) as (windows & chosen).
      { intros a axis%in_axes. destruct (Nat.eq_dec a (cut l)) as [|other]; [now exists []|].
        specialize (each a axis other).
        unfold ancestor_at in each. rewrite interval_of_cell in each by easy.
        apply rows_around_spec in each as (t & ?); eauto. }
      setoid_rewrite in_axes in chosen. set (W := on_each_axis s windows).
      assert (rows_of s l W rows /\ in_band s l W x) as (band & from).
      { split; [split|]; intros a ? ?; unfold knots_along, W; rewrite table_at by easy; now apply chosen. }
      destruct (proj1 (in_add_in_band W rows b band) member) as (y & to & over & near_by & ->).
      pose proof (knots_ascending s H M l mesh rows) as sorted. pose proof (knots_hold_grid s H M l mesh rows) as more.
      assert (present : forall z, in_start s z -> in_band s l W z -> close p (K rows) (x (cut l)) (z (cut l)) ->
        l <= level M z).
      { intros z ? ? near_z. apply ready; [easy|]. intros a ?.
        destruct (Nat.eq_dec a (cut l)) as [->|]; [revert near_z; now apply close_fewer|].
        apply (band_close s M mesh l W); easy || apply band. }
      split; [eauto|]. intros w ? same%cell_eq; try easy. split; [apply (present_same_cell s open M l y); auto|].
      intros at_w.
      apply same_cell_sym in same. rewrite <- at_w in same.
      pose proof (level_same_cell s M w y mesh ltac:(easy) same) as at_l.
      rewrite at_w in at_l.
      enough (exists B, finished s M B /\ support_has s B x /\ support_has s B y) as (B & done & ? & ?)
        by (pose proof (proj1 done); eauto 6 using support_has_cell).
      apply close_run in near_by as (t & run & ? & ?); [| easy | now apply (padded_above s open l)].
      exists (with_knots_along (cut l) t W). pose proof (table_length s windows : length W = d) as size.
      pose proof (fun z => support_with s M l mesh t W z size) as E. rewrite !E. split; [|easy].
      apply (function_is_finished s M mesh nest l), (function_is_run s H M l mesh lists _ rows);
        [now apply (rows_of_with s M)|].
      rewrite knots_along_with, Nat.eqb_refl by now rewrite size.
      split; [now rewrite length_with | split; [easy | split]].
      - intros z (? & ?)%E. apply present; [| easy | now apply (run_close _ _ t)].
        apply (column_in_start s H M l mesh W rows band t); easy.
      - exists y. now rewrite E.
    Qed.
  End Visit.

  (** * One level *)

  (** The tree has the boxes of the mesh, and its notes are true. *)
  Record describes (T : tree) (M : list brick) : Prop := {
    described_mesh : is_mesh s M;
    described_nested : nested_mesh s M;
    described_halved : lists_halved s (halved_so_far T) M;
    true_notes : forall l x, in_start s x -> In (cell l x) (cleared T) -> surrounded s M l x }.

  (** The marks that are still leaves, when no function of a level below [l] is over them. *)
  Record pending (marks : list brick) (l : nat) (omega M : list brick) : Prop := {
    marks_present : present s M marks;
    omega_is_whole : forall b, In b omega <-> unhalved s M marks b;
    omega_is_ready : forall b, In b omega -> surrounded s M l (low_corner b) }.

  Lemma pending_leaf marks l omega M b : pending marks l omega M -> In b omega ->
    in_start s (low_corner b) /\ level M (low_corner b) = brick_level b /\ l <= brick_level b.
  Proof.
    intros [all whole ready] listed. pose proof listed as (marked & <-)%whole.
    assert (in_start s (low_corner b)) by now apply corner_in_start, all. do 2 (split; [easy|]).
    apply (ready b); try easy. intros a _. now apply close_eq.
  Qed.

  Section Level.
    Variables (marks omega M : list brick) (T : tree) (l : nat).
    Hypotheses (state : describes T M) (so_far : pending marks l omega M).
    Let mesh := described_mesh T M state.
    Let nest := described_nested T M state.
    Let lists := described_halved T M state.
    Let ready := omega_is_ready _ _ _ _ so_far.
    Let H := halved_so_far T.
    Let leaves :=
      filter (fun leaf => negb (is_cleared s T l leaf)) (filter (fun leaf => brick_level leaf <=? l + d) omega).
    Let visited := flat_map (add_in_bands s H l) leaves.
    Let chosen (y : point) : Prop := In (cell l y) visited /\ level M y = l.
    Local Notation wanted := (over_a_mark s M marks).

    Lemma passed_over b : In b omega -> In b leaves \/ surrounded s M (S l) (low_corner b).
    Proof.
      intros listed. destruct (pending_leaf _ _ _ _ b so_far listed) as (? & ? & ?). unfold leaves. rewrite !filter_In.
      destruct (Nat.leb_spec (brick_level b) (l + d)); [|right; apply deep_is_surrounded; easy || lia].
      destruct is_cleared eqn:note; [right | now left]. apply andb_true_iff in note as (_ & ?%is_among_iff).
      now apply state.
    Qed.

    Let in_omega b : In b leaves -> In b omega.
    Proof. now intros ((? & _)%filter_In & _)%filter_In. Qed.

    Lemma under_is_fine y : under s M wanted y -> l <= level M y.
    Proof.
      intros (B & ? & (b & ?%so_far & ?) & ?).
      apply (surrounded_has_fine_functions s M mesh nest l B (low_corner b)); auto.
    Qed.

    Lemma visited_spec c : In c visited -> exists y, in_start s y /\ c = cell l y /\ l <= level M y.
    Proof.
      intros (b & listed%in_omega & member)%in_flat_map. destruct (pending_leaf _ _ _ _ b so_far listed) as (from & _).
      destruct (visited_is_cell H M l b mesh nest lists from (ready b listed) c member) as ((y & to & E) & cells).
      exists y. now destruct (cells y to E).
    Qed.

    Lemma chosen_iff y : in_start s y -> chosen y <-> under s M wanted y /\ level M y = l.
    Proof.
      intros within. split; intros (over & at_l); (split; [|easy]).
      - apply in_flat_map in over as (b & listed%in_omega & member).
        destruct (pending_leaf _ _ _ _ b so_far listed) as (from & _).
        destruct (visited_is_cell H M l b mesh nest lists from (ready b listed) _ member) as (_ & cells).
        destruct (cells y within eq_refl) as (_ & (B & ? & ? & ?)); [easy|]. apply so_far in listed.
        unfold under, over_a_mark. eauto 6.
      - destruct over as (B & ? & (b & listed%so_far & ?) & ?). destruct (passed_over b listed) as [|past].
        + apply in_flat_map. exists b. split; [easy|]. apply (cell_is_visited H M) with (B := B); auto.
          now apply (pending_leaf _ _ _ _ b so_far).
        + apply (surrounded_has_fine_functions s M mesh nest _ B _ y) in past; easy || lia.
    Qed.

    Lemma level_halves : exists N, halves_to s M chosen N /\ forall L, steps_to s marks N L -> steps_to s marks M L.
    Proof.
      assert (leaf_chosen : forall c, In c (filter (is_leaf s H) visited) -> exists y, in_start s y /\ chosen y).
      { intros c (listed & leaf)%filter_In. pose proof listed as (y & ? & -> & _)%visited_spec. exists y.
        now apply (leaf_level s open H M) in leaf. }
      destruct (filter (is_leaf s H) visited) as [|c rest] eqn:found.
      { exists M. split; [|easy]. apply halves_nothing; try easy. intros y ? (? & ?%(leaf_level s open H M)); try easy.
        apply (in_nil (a := cell l y)). rewrite <- found. now apply filter_In. }
      destruct (leaf_chosen c (in_eq _ _)) as (y & ? & (over & at_l)%chosen_iff); [|easy].
      destruct (halving_exists s open (fun b => (brick_level b =? l) && is_among visited (ancestor_at s l b)) M mesh)
        as (N & turn).
      apply (halves_ext s M M _ chosen) in turn; [| easy |].
      - exists N. split; [easy|]. intros L. pose proof over as (_ & _ & (b & whole & _) & _).
        apply (OneTurn s marks M N L b whole).
        revert turn. apply halves_ext; [easy|]. intros z ?. rewrite chosen_iff by easy. unfold lowest.
        split; intros (from & least); (split; [easy|]); [rewrite least; apply under_is_fine|].
        generalize (least y over) (under_is_fine z from). lia.
      - intros z (listed & holds)%(brick_at_spec s M mesh). rewrite andb_true_iff, Nat.eqb_eq, is_among_iff.
        fold (level M z).
        enough (level M z = l -> ancestor_at s l (brick_at s M z) = cell l z) by (unfold chosen; intuition congruence).
        intros <-. pose proof (brick_is_cell s M _ mesh listed) as box.
        apply cell_eq; eauto using corner_in_start, brick_in_start.
        apply (holds_same_cell s (brick_at s M z)); try easy. now apply cell_corner.
    Qed.

    Theorem refine_level_spec : exists T' N,
      ends_with (fun fuel => refine_level s fuel l (filter (fun leaf => brick_level leaf <=? l + d) omega) T) T' /\
      describes T' N /\ pending marks (S l) (filter (fun leaf => l <? brick_level leaf) omega) N /\
      forall L, steps_to s marks N L -> steps_to s marks M L.
    Proof.
      destruct level_halves as (N & turn & back). destruct (halves_above s _ _ _ turn) as (finer & halved).
      destruct (halve_and_grade_spec s open H M N (filter (is_leaf s H) visited) chosen) as (H' & (n & ends) & lists');
        try easy.
      { intros c. rewrite filter_In. split.
        - intros (listed & leaf). pose proof listed as (y & ? & -> & _)%visited_spec. exists y.
          apply (leaf_level s open H M) in leaf; try easy. now rewrite leaf.
        - intros (y & ? & (? & at_l) & ->). rewrite at_l. split; [easy | now apply (leaf_level s open H M)]. }
      assert (past : forall b c, In b omega -> in_start s (low_corner c) -> surrounded s M l (low_corner c) ->
        (forall B, sound s M B -> support_has s B (low_corner c) -> support_has s B (low_corner b)) ->
          surrounded s N (S l) (low_corner c)).
      { intros b c whole%so_far from ready' same y to near_by.
        destruct (visited_is_cell H M l c mesh nest lists from ready' _
                    (near_is_visited H M l c mesh from y to near_by)) as (_ & cells).
        destruct (cells y to eq_refl) as (? & over).
        destruct (Nat.eq_dec (level M y) l) as [at_l|]; [|specialize (finer y to); lia].
        rewrite <- at_l at 1. apply halved, chosen_iff; try easy. split; [|easy].
        destruct (over at_l) as (B & done & ? & ?).
        exists B. split; [easy | split; [exists b; split; [easy | apply same; [apply done | easy]] | easy]]. }
      assert (past_mark : forall b, In b omega -> surrounded s N (S l) (low_corner b))
        by (intros b ?; apply (past b); auto; now apply (pending_leaf _ _ _ _ b so_far)).
      exists (Tree H' (flat_map (halves_to_note s l) leaves ++ cleared T)), N. split; [|split; [|split; [|easy]]].
      - exists n. intros fuel ?. unfold refine_level. fold H leaves visited.
        rewrite ends, (proj2 (forallb_forall _ _)); try easy.
        intros c (y & ? & -> & ?)%visited_spec. now apply (in_tree_level s open H M).
      - split; [apply turn | apply turn | easy |].
        intros k x within [(b & listed%in_omega & noted)%in_flat_map | ?]%in_app_or;
          [|now apply (surrounded_above s M), state].
        destruct (pending_leaf _ _ _ _ b so_far listed) as (from & at_b & ?). unfold halves_to_note in noted.
        destruct (Nat.ltb_spec l (brick_level b)).
        + destruct noted as [(<- & ?)%same_cells | []]; try easy.
          apply (surrounded_same_cell s N _ (low_corner b)); auto.
        + apply in_children in noted as (y & to & same & (-> & ?%same_cell_sym)%same_cells); try easy.
          destruct (corner_of_cell s open (S l) y to) as (? & same'). set (c := cell (S l) y) in *.
          assert (same_cell s l (low_corner b) (low_corner c)).
          { intros a ?. rewrite same by easy. now apply (same_cell_coarser s open l (S l)); [lia | |]. }
          apply (surrounded_same_cell s N _ y), (surrounded_same_cell s N _ (low_corner c)), (past b);
            auto using same_cell_sym.
          * apply (surrounded_same_cell s M l (low_corner b)); auto.
          * intros B ?. apply (support_has_cell s M); try easy. now replace (level M (low_corner b)) with l by lia.
      - pose proof (marks_present _ _ _ _ so_far) as all.
        split; [now apply (present_above s M) | | now intros b (?%past_mark & _)%filter_In].
        intros b. rewrite filter_In, Nat.ltb_lt. split.
        + intros (listed & ?). destruct (pending_leaf _ _ _ _ b so_far listed) as (? & at_b & _).
          split; [now apply so_far|].
          rewrite (halves_keep_fine s open M chosen N l); try easy; [now intros y _ (_ & ->) | lia].
        + intros (marked & at_b). destruct (all b marked) as (within%corner_in_start & ?); [|easy].
          specialize (finer _ within).
          assert (listed : In b omega) by (apply so_far; split; [easy | lia]). split; [easy|]. rewrite <- at_b.
          apply (past_mark b listed); [easy|]. intros a _. now apply close_eq.
    Qed.
  End Level.

  (** * All levels *)

  Lemma by_levels_spec marks turns : forall l omega T M, describes T M -> pending marks l omega M ->
    (forall b, In b omega -> brick_level b < l + turns) ->
    exists n T' N, describes T' N /\ steps_to s marks M N /\
      forall fuel more, n <= fuel -> turns <= more -> by_levels s fuel more l omega T = Some T'.
  Proof.
    induction turns as [|turns IH]; intros l [|first rest] T M state so_far bounded;
      try (exists 0, T, M; split; [easy | split; [apply AllHalved; now intros b ?%so_far | now intros ? []]]).
    { destruct (pending_leaf _ _ _ _ first so_far (in_eq _ _)) as (_ & _ & ?). specialize (bounded _ (in_eq _ _)).
      lia. }
    set (omega := first :: rest) in *. destruct (least_of (brick_level first) (map brick_level omega)) as (_ & least).
    set (k := Nat.max l (fold_right Nat.min (brick_level first) (map brick_level omega) - d)).
    destruct (refine_level_spec marks omega M T k state) as (T1 & L & (i & refines) & state1 & later & back).
    { split; try apply so_far. intros b listed. destruct (Nat.eq_dec k l) as [->|]; [now apply so_far|].
      destruct (pending_leaf _ _ _ _ b so_far listed) as (? & ? & _). specialize (least _ (in_map _ _ _ listed)).
      apply deep_is_surrounded; try apply state; easy || lia. }
    destruct (IH _ _ _ _ state1 later) as (j & T' & N & ? & ? & ends); [intros b (?%bounded & _)%filter_In; lia|].
    exists (i + j), T', N. split; [easy | split; [auto|]]. intros fuel [|more] ? ?; [easy|]. unfold omega at 1.
    cbn [by_levels].
    fold omega k. rewrite refines by lia. apply ends; lia.
  Qed.

  Theorem direct_strategy_spec T M marks : describes T M -> incl marks M -> exists T' N,
    ends_with (fun fuel => direct_strategy s fuel marks T) T' /\
      ends_with (fun fuel => tensor_step s fuel fuel marks M) N /\
    describes T' N.
  Proof.
    intros state among. pose proof state as [mesh nest _ _].
    pose proof (fun b => marks_are_present s M marks b mesh among) as leaves.
    assert (all : present s M marks) by now intros b (? & ->)%leaves.
    set (turns := S (list_max (map brick_level marks))).
    destruct (by_levels_spec marks turns 0 marks T M state) as (i & T' & L & [mesh' _ lists notes] & steps & ends).
    { split; [easy | intros b; split; [now split; [|apply leaves] | now intros []] | intros b _ y _ _; lia]. }
    { intros b ?. now apply Nat.lt_succ_r, (below_list_max brick_level). }
    destruct (steps_to_sound s marks M L steps mesh all M) as (j & N & same & runs); try easy. exists T', N.
    split; [exists (i + turns); intros; apply ends; lia | split; [exists j; auto|]].
    destruct (step_nests s j j marks M N) as (? & ? & _); auto. split; try easy.
    - split; [apply lists|]. intros b. rewrite (proj2 lists).
      split; intros (l & x & ? & ? & ?); exists l, x; [rewrite same | rewrite <- same]; easy.
    - intros l x ? ?. apply (surrounded_above s L); [intros y ?; now rewrite same | auto].
  Qed.
End Start.
