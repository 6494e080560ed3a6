(** What follow_run visits: the windows of a band's knots that lie in one run of columns and reach a whole one. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa.
From EG Require Import model.Splines model.TensorMeshes model.Cells model.FastEngine mesh.Lists splines.Knots
  space.Pieces space.Marsden tensor.Multisets tensor.Grids cells.Ranks cells.Intervals cells.Points fast.Trees
  fast.Columns.
Import ListNotations.
Local Open Scope Q_scope.

(** * Windows of a list that grows *)

Lemma short_runs n (t : list knot) : (length t < n)%nat -> runs n t = [].
Proof. destruct t; [easy|]. intros ?. cbn [runs]. now rewrite (proj2 (Nat.leb_gt _ _)). Qed.

Lemma runs_app n t more : let rest := skipn (length (runs (n + 2) t)) t in
  runs (n + 2) (t ++ more) = runs (n + 2) t ++ runs (n + 2) (rest ++ more) /\ (length rest < n + 2)%nat.
Proof.
  induction t as [|z t (IH & ?)]; [split; [easy | cbn; lia]|].
  destruct (le_lt_dec (n + 2) (length (z :: t))) as [long|]; [|now rewrite short_runs].
  cbn [runs app]. rewrite app_comm_cons, firstn_app, !(proj2 (Nat.leb_le _ _)), IH by (rewrite ?app_length; lia).
  now rewrite (proj2 (Nat.sub_0_le _ _) long), app_nil_r.
Qed.

Lemma run_ends_late n t more u : (length t < n + 2)%nat -> In u (runs (n + 2) (t ++ more)) -> In (last_knot u) more.
Proof.
  intros short (size & front & back & E)%in_runs. destruct (has_ends u) as (a & mid & b & ->); [lia|].
  rewrite last_knot_ends.
  apply (f_equal (skipn (length t))) in E. rewrite skipn_app, skipn_all, Nat.sub_diag in E. cbn [skipn app] in E.
  rewrite E.
  rewrite <- app_assoc, app_comm_cons, app_assoc, skipn_app. apply in_or_app. right.
  rewrite (proj2 (Nat.sub_0_le _ _)); [now left|]. cbn [length] in size. rewrite app_length in *. cbn [length] in *.
  lia.
Qed.

Definition below (t : list knot) (v : Q) : nat := length (filter (fun z : knot => Qlt_bool z v) t).

Lemma below_cons (z : knot) t v : below (z :: t) v = ((if Qlt_bool z v then 1 else 0) + below t v)%nat.
Proof. unfold below. cbn [filter]. now destruct Qlt_bool. Qed.

Lemma below_app t u v : below (t ++ u) v = (below t v + below u v)%nat.
Proof. unfold below. now rewrite filter_app, app_length. Qed.

Lemma below_none t v : (forall z : knot, In z t -> v <= z) -> below t v = O.
Proof.
  induction t as [|z t IH]; intros all; [easy|]. rewrite below_cons, IH by auto using in_cons.
  specialize (all z (in_eq _ _)). destruct (Qlt_bool_spec z v); easy || lra.
Qed.

Lemma below_all t v : (forall z : knot, In z t -> z < v) -> below t v = length t.
Proof.
  induction t as [|z t IH]; intros all; [easy|]. rewrite below_cons, IH by auto using in_cons.
  specialize (all z (in_eq _ _)). destruct (Qlt_bool_spec z v); easy || lra.
Qed.

Lemma below_skipn v m : forall t, ascending t -> below (skipn m t) v = (below t v - m)%nat.
Proof.
  induction m as [|m IH]; [intros; now rewrite Nat.sub_0_r | intros [|z t]; [easy|]].
  intros (sorted & above)%ascending_cons. cbn [skipn]. rewrite IH, below_cons by easy.
  destruct (Qlt_bool_spec z v); [easy|]. rewrite below_none; [easy | intros k ?%above; lra].
Qed.

Lemma first_runs n v u t : ascending t -> In u (firstn (below t v) (runs (n + 2) t)) <->
  In u (runs (n + 2) t) /\ first_knot u < v.
Proof.
  induction t as [|z t IH]; intros sorted; [easy|]. destruct (Qlt_bool_spec z v) as [early|late].
  - apply ascending_cons in sorted. rewrite below_cons, (proj2 (Insertion.Qlt_bool_iff _ _) early). cbn [runs plus].
    destruct Nat.leb; [|easy]. cbn [firstn In]. rewrite IH by easy. split; [intros [<-|]|]; try tauto.
    rewrite Nat.add_comm. cbn. auto.
  - assert (all : forall k : knot, In k (z :: t) -> v <= k) by (intros k (? & _)%ascending_bounds;
      [cbn in *; lra | easy]).
    rewrite below_none by easy. split; [easy|]. intros (((?%all & _) & _)%run_within & ?); [lra | easy].
Qed.

Lemma copies_ascending (z : knot) n : ascending (repeat z n).
Proof. induction n; [constructor|]. apply ascending_cons. split; [easy | intros k ->%repeat_spec; lra]. Qed.

Lemma occurrences_repeat (k z : knot) n : occurrences k (repeat z n) = if Qc_eq_dec z k then n else O.
Proof. destruct Qc_eq_dec; [apply count_occ_repeat_eq | apply count_occ_repeat_neq]; auto. Qed.

Section Level.
  Variables (s : start) (H M : list brick) (l : nat) (rows : list (list interval)).
  Hypothesis mesh : is_mesh s M.
  Let open := start_is_open s M mesh.
  Local Notation along := (axis_cut s l).
  Local Notation G := (grid s l along).
  Local Notation p := (degree_of s along).
  Local Notation K := (band_knots s H l rows).
  Local Notation state := (state_of s H l rows).
  Local Notation added := (knots_of_column s H l rows).
  Let on := cut_is_axis s open l.
  Let sorted := grid_ascending s open l _ on.

  (** Columns side by side, from one line to another. *)
  Inductive chain : knot -> list interval -> knot -> Prop :=
  | NoColumn z : chain z [] z
  | Column (i : interval) rest z : is_interval G i -> chain (snd i) rest z -> chain (fst i) (i :: rest) z.

  Lemma in_chain u run z : chain u run z -> u <= z /\ forall j : interval, In j run <->
    is_interval G j /\ u <= fst j < z.
  Proof.
    induction 1 as [|i rest z span _ (? & IH)]; [split; [lra | split; [easy | intros (_ & ?); lra]]|].
    pose proof (interval_within G sorted i span). split; [lra|]. intros j. cbn [In]. rewrite IH.
    split; [intros [<- | (? & ?)]; (split; [easy | lra])|]. intros (span' & ?).
    pose proof (interval_within G sorted j span').
    destruct (intervals_apart G i j); auto. right. split; [easy | lra].
  Qed.

  Lemma run_from_spec fuel : forall i : interval, is_interval G i -> (length G <= fuel + rank G (fst i))%nat ->
    let run := run_from s H l fuel rows (Some i) in exists z, chain (fst i) run z /\ In z G /\
      (forall j, In j run -> state j <> Missing) /\
      forall j : interval, is_interval G j -> fst j = z -> state j = Missing.
  Proof.
    induction fuel as [|fuel IH]; intros i span room; pose proof (rank_after G i span); pose proof span
      as (low & high & wide & _);
      pose proof (proj1 (occurs_iff _ _) high); [apply (rank_bounds G) in wide; lia|].
    cbn [run_from]. destruct is_missing eqn:test; unfold is_missing in test; cbn [option_map] in test.
    { exists (fst i). split; [constructor | do 2 (split; [easy|])]. intros j span' E.
      pose proof span' as (_ & _ & ? & _).
      destruct (intervals_apart G i j) as [<-|]; try easy; [now destruct (state i) | rewrite E in *; lra]. }
    assert (state i <> Missing) by now destruct (state i).
    generalize (next_interval_spec G sorted High i span). destruct next_interval as [j|]; cbn [end_on opposite].
    - intros (? & touch). destruct (IH j) as (z & linked & ? & ? & ?); [easy | rewrite touch; lia |].
      rewrite touch in linked.
      exists z. split; [now constructor | split; [easy | split; [intros ? [<- |]; auto | easy]]].
    - intros last. exists (snd i). replace (run_from s H l fuel rows None) with (@nil interval) by now destruct fuel.
      split; [apply Column, NoColumn; easy | split; [easy | split; [now intros ? [<- | []]|]]].
      intros j bounds%(interval_within G sorted) E. rewrite E in bounds. lra.
  Qed.

  Lemma column_knots (i : interval) : is_interval G i -> ascending (added i) /\
    (forall k : knot, In k (added i) -> fst i < k <= snd i /\ (state i = Whole -> k = snd i)) /\
    forall k : knot, fst i < k <= snd i -> occurrences k (added i) = occurrences k K.
  Proof.
    intros span. pose proof (middle_eq i). pose proof span as (_ & high & ? & _). unfold knots_of_column, copies.
    split; [|split].
    - apply ascending_app. repeat split; try apply copies_ascending. intros a b ->%repeat_spec ->%repeat_spec. lra.
    - intros k [listed | ->%repeat_spec]%in_app_or; [|split; [lra | easy]].
      split; [apply repeat_spec in listed as ->; lra|].
      intros whole. unfold midpoints_in in listed. now rewrite whole in listed.
    - intros k ?. rewrite occurrences_app, !occurrences_repeat. destruct (Qc_eq_dec (snd i) k) as [<- | other].
      + rewrite (knots_of_grid s H M) by easy. destruct Qc_eq_dec as [E|]; [rewrite E in *; lra | easy].
      + rewrite (knots_in_column s H M l mesh rows i); [lia | easy |]. assert (~ snd i == k) by now intros ?%knot_eq.
        lra.
  Qed.

  Lemma chain_knots u run z : chain u run z -> let all := flat_map added run in ascending all /\
    (forall k : knot, In k all -> u < k <= z) /\ forall k : knot, u < k <= z -> occurrences k all = occurrences k K.
  Proof.
    induction 1 as [|i rest z span (? & _)%in_chain (? & bounds & counts)];
      [split; [constructor | split; [easy | intros; lra]]|].
    destruct (column_knots i span) as (? & bounds' & counts'), span as (_ & _ & ? & _). cbn [flat_map]. split; [|split].
    - apply ascending_app. do 2 (split; [easy|]). intros a b (? & _)%bounds' ?%bounds. lra.
    - intros k [(? & _)%bounds' | ?%bounds]%in_app_or; lra.
    - intros k ?. rewrite occurrences_app. destruct (Qlt_le_dec (snd i) k).
      + rewrite counts by lra. enough (~ In k (added i)) by (rewrite occurs_iff in *; lia). intros (? & _)%bounds'. lra.
      + rewrite counts' by lra. enough (~ In k (flat_map added rest)) by (rewrite occurs_iff in *; lia).
        intros ?%bounds. lra.
  Qed.

  (** [v] is where the last whole column ends. *)
  Lemma in_follow_run u run z t : chain u run z -> forall knots v, ascending knots -> (length knots < p + 2)%nat ->
    (forall k : knot, In k knots -> k <= u) -> v <= u ->
    In t (follow_run s H l rows run knots (below knots v)) <-> In t (runs (p + 2) (knots ++ flat_map added run)) /\
      (first_knot t < v \/ exists i, In i run /\ state i = Whole /\ first_knot t < snd i <= last_knot t).
  Proof.
    induction 1 as [|i rest z span linked IH]; intros knots v order short early ?; cbn [follow_run flat_map];
      [now rewrite app_nil_r, short_runs|].
    destruct (column_knots i span) as (? & bounds & _), span as (_ & _ & ? & _). set (more := knots ++ added i).
    assert (order' : ascending more) by (apply ascending_app; do 2 (split; [easy|]); intros a b ?%early (? & _)%bounds;
      lra).
    pose (w := match state i with Whole => this (snd i) | _ => v end).
    replace (match state i with Whole => length knots | _ => below knots v end) with (below more w).
    2: { unfold more, w. rewrite below_app, (below_none (added i)), Nat.add_0_r.
         - destruct (state i); try easy. apply below_all. intros k ?%early. lra.
         - intros k (? & last)%bounds. destruct (state i); rewrite ?last by easy; lra. }
    rewrite app_assoc. fold more. destruct (runs_app p more (flat_map added rest)) as (-> & short').
    rewrite <- below_skipn by easy. set (m := length (runs _ more)) in *. rewrite !in_app_iff, first_runs, IH; try easy.
    - assert (now_ends : In t (runs (p + 2) more) -> fst i < last_knot t <= snd i /\
        (state i = Whole -> last_knot t = snd i))
        by now intros ?%run_ends_late%bounds.
      assert (later_ends : In t (runs (p + 2) (skipn m more ++ flat_map added rest)) -> snd i < last_knot t)
        by now intros ?%run_ends_late%(chain_knots _ _ _ linked).
      assert (E : In t (runs (p + 2) more) \/ In t (runs (p + 2) (skipn m more ++ flat_map added rest)) ->
                  first_knot t < w <-> first_knot t < v \/ state i = Whole /\ first_knot t < snd i <= last_knot t).
      { intros cases. unfold w. destruct (state i); try (split; [auto | now intros [|[]]]).
        assert (snd i <= last_knot t) by (destruct cases as [(_ & ->)%now_ends | ?%later_ends]; easy || lra).
        split; [auto | intros [| (_ & ?)]; lra]. }
      split.
      + intros [(? & [| (? & ?)]%E) | (? & [[| (? & ?)]%E | (j & ? & ?)])]; eauto 8 using in_eq, in_cons.
      + intros (cases & [| (j & [<- | listed] & ? & ?)]); [tauto | tauto |].
        destruct cases as [(? & _)%now_ends|]; [|eauto 8].
        apply (in_chain _ _ _ linked) in listed as ((_ & _ & ? & _) & ?). lra.
    - rewrite <- (firstn_skipn m more) in order'. now apply ascending_app in order'.
    - intros k listed. assert (In k more) as [?%early | (? & _)%bounds]%in_app_or; [|lra ..].
      rewrite <- (firstn_skipn m more). auto using in_or_app.
    - unfold w. destruct (state i); lra.
  Qed.

  Lemma follow_run_NoDup run : forall knots last_whole, let all := runs (p + 2) (knots ++ flat_map added run) in
    let visited := follow_run s H l rows run knots last_whole in incl visited all /\ (NoDup all -> NoDup visited).
  Proof.
    induction run as [|i rest IH]; intros knots last_whole; [split; [easy | constructor]|]. cbn [follow_run flat_map].
    rewrite app_assoc, (proj1 (runs_app p (knots ++ added i) _)). set (now := runs _ (knots ++ added i)).
    generalize (match state i with Whole => length knots | _ => last_whole end). intros m.
    destruct (IH (skipn (length now) (knots ++ added i)) (m - length now)%nat) as (among & distinct).
    revert among distinct.
    generalize (follow_run s H l rows rest (skipn (length now) (knots ++ added i)) (m - length now)).
    generalize (runs (p + 2) (skipn (length now) (knots ++ added i) ++ flat_map added rest)). clearbody now. clear.
    intros all visited among distinct. revert m. induction now as [|t now IH]; intros [|m]; try easy; cbn [firstn app].
    - destruct (IH O). split; [now apply incl_tl | inversion 1; auto].
    - destruct (IH m) as (fewer & ?). split; [auto using incl_cons, in_eq, incl_tl | inversion 1; constructor; auto].
  Qed.

  (** No column between the two lines is missing. *)
  Definition unbroken (u v : Q) : Prop := forall j : interval, is_interval G j -> u <= fst j < v -> state j <> Missing.

  Theorem windows_of_run (i : interval) : is_interval G i ->
    let visited := follow_run s H l rows (run_from s H l (length G) rows (Some i)) (copies s l (fst i)) 0 in
    NoDup visited /\ forall t, In t visited <-> In t (runs (p + 2) K) /\ fst i <= first_knot t /\
      unbroken (fst i) (last_knot t) /\
      exists j : interval, is_interval G j /\ state j = Whole /\ first_knot t < snd j <= last_knot t.
  Proof.
    intros span. destruct (run_from_spec (length G) i span) as (z & linked & line & present & stops); [lia|].
    set (run := run_from _ _ _ _ _ _) in *.
    destruct (chain_knots _ _ _ linked) as (? & bounds & counts), (in_chain _ _ _ linked) as (? & member).
    set (all := copies s l (fst i) ++ flat_map added run). pose proof (knots_ascending s H M l mesh rows) as order'.
    assert (order : ascending all).
    { apply ascending_app. split; [apply copies_ascending | split; [easy|]]. intros a b ->%repeat_spec ?%bounds. lra. }
    assert (range : forall k : knot, In k all -> fst i <= k <= z) by (intros k [->%repeat_spec | ?%bounds]%in_app_or;
      lra).
    assert (same : forall k : knot, fst i <= k <= z -> occurrences k all = occurrences k K).
    { intros k ?. unfold all, copies. rewrite occurrences_app, occurrences_repeat. destruct Qc_eq_dec as [<- | other].
      - rewrite (knots_of_grid s H M) by (easy || apply span).
        enough (~ In (fst i) (flat_map added run)) by (rewrite occurs_iff in *; lia).
        intros ?%bounds. lra.
      - apply counts. assert (~ fst i == k) by now intros ?%knot_eq. lra. }
    assert (fewer : forall k, (occurrences k all <= occurrences k K)%nat).
    { intros k. destruct (in_dec Qc_eq_dec k all) as [?%range | absent];
        [now rewrite same | rewrite occurs_iff in absent; lia]. }
    pose proof (knots_few s H M l mesh rows) as few'.
    pose proof (fun k => Nat.le_trans _ _ _ (fewer k) (few' k)) as few.
    split; [now apply follow_run_NoDup, runs_NoDup|]. intros t.
    rewrite <- (below_none (copies s l (fst i)) (fst i)) at 1 by (intros k ->%repeat_spec; lra).
    rewrite (in_follow_run _ _ _ t linked); [| apply copies_ascending | | intros k ->%repeat_spec; lra | lra].
    2: { unfold copies. rewrite repeat_length. generalize (grid_counts s open l _ (fst i) on). lia. }
    fold all. split.
    - intros (window & whole). destruct (run_within _ _ _ order window) as ((?%range & ?%range) & _).
      split; [|split; [lra | split]].
      + apply counts_run; [now apply (run_is_vector _ all) | easy | intros k; rewrite <- fewer;
          now apply (runs_occurrences (p + 2)) |].
        intros k within. rewrite (run_has_inner_knots p all t), same; try easy. destruct within. lra.
      + intros j ? ?. apply present, member. split; [easy | lra].
      + destruct whole as [| (j & (? & _)%member & ?)]; [lra | eauto].
    - intros (window & ? & whole_way & j & span' & ? & ?).
      pose proof (run_is_vector _ _ _ order' few' window) as vector.
      assert (last_knot t <= z).
      { apply Qnot_lt_le. intros ?. destruct (knots_run_within s H M l mesh rows t window).
        pose proof (ascending_bounds _ _ sorted line).
        destruct (interval_at_spec G sorted z) as (next & ?); [lra|]. pose proof next as (_ & _ & _ & apart).
        specialize (apart z line).
        apply (whole_way _ next); [lra|]. apply stops, knot_eq; [easy | lra]. }
      split; [apply counts_run; try easy; intros k | right; exists j; split; [apply member; split; [easy|] | easy]].
      + destruct (in_dec Qc_eq_dec k t) as [?%ascending_bounds | absent];
          [| apply vector | rewrite occurs_iff in absent; lia].
        rewrite same by lra. now apply (runs_occurrences (p + 2)).
      + intros ?. now rewrite (run_has_inner_knots p K t).
      + destruct span' as (_ & _ & ? & apart). specialize (apart _ (proj1 span)). lra.
  Qed.
End Level.
