(** What passes the tests of TensorChecker.v is a nested mesh. *)

From Coq Require Import Bool List Permutation QArith Qcanon Lia Lqa.
From EG Require Import model.Splines model.Strategy model.SplineSpace model.TensorMeshes model.TensorSplines
  splines.Knots
  splines.Insertion space.Pieces space.Marsden tensor.Multisets tensor.Grids tensor.Bricks tensor.Traversal
  tensor.Splitting checker.Checker checker.TensorChecker.
Import ListNotations.
Local Open Scope Q_scope.

Lemma both_none {F} (first rest : option F) : first or_else rest = None -> first = None /\ rest = None.
Proof. now destruct first. Qed.

Lemma first_of_none {A F} (fault : A -> option F) items : first_of fault items = None -> forall item, In item items ->
  fault item = None.
Proof. induction items as [|i items IH]; [easy|]. intros (? & ?)%both_none item [<- | ?]; auto. Qed.

Lemma unless_none {F} test (fault : F) : unless test fault = None -> test = true.
Proof. now destruct test. Qed.

Ltac unpack test := rewrite <- ?andb_lazy_alt, <- ?orb_lazy_alt in test;
  rewrite ?orb_true_iff, ?andb_true_iff, ?Qle_bool_iff, ?Qlt_bool_iff in test.

Lemma is_ascending_sound t : is_ascending t = true -> ascending t.
Proof.
  induction t as [|u [|v t] IH]; try solve [repeat constructor]. intros (order%Qle_bool_iff & rest%IH)%andb_true_iff.
  apply ascending_cons. split; [easy|]. intros z (? & _)%(ascending_bounds _ z rest). cbn [first_knot hd] in *. lra.
Qed.

Lemma spans_knots_sound t u v : spans_knots t u v = true -> is_span t u v.
Proof.
  unfold spans_knots. intros test. unpack test. rewrite !existsb_exists, forallb_forall in test.
  destruct test as ((((? & ? & <-%Qc_eq_bool_correct) & (? & ? & <-%Qc_eq_bool_correct)) & ?) & all).
  repeat split; try easy. intros z test%all. now unpack test.
Qed.

Lemma span_around t x : first_knot t <= x < last_knot t -> exists side : knot * knot, In side (knot_spans t) /\
  fst side <= x < snd side.
Proof.
  unfold knot_spans. setoid_rewrite filter_In. setoid_rewrite Qlt_bool_iff.
  induction t as [|u [|v t] IH]; intros range; try (cbn in range; lra). rewrite last_knot_cons in range by easy.
  cbn [first_knot hd] in *.
  destruct (Qlt_le_dec x v); [exists (u, v); split; [split; [now left|] |]; cbn [fst snd]; lra|].
  destruct IH as (side & (? & ?) & ?); [lra|]. exists side. split; [split; [now right|]|]; easy.
Qed.

Lemma occurrences_firstn z n t : (occurrences z (firstn n t) <= occurrences z t)%nat.
Proof. rewrite <- (firstn_skipn n t) at 2. rewrite occurrences_app. lia. Qed.

Section Soundness.
  Variables (s : start) (M : list brick).
  Local Notation d := (length s).
  Local Notation L := (bricks s M).

  Lemma is_open_sound : is_open s = true -> open_start s.
  Proof.
    intros (some & all)%andb_true_iff. split; [now intros -> |]. intros a on.
    apply (proj1 (all_axes _ _) all), andb_true_iff in on as (?%is_ascending_sound & few). split; [easy|]. intros z.
    destruct (in_dec Qc_eq_dec z (start_knots s a)) as [listed | absent]; [|rewrite occurs_iff in absent; lia].
    now apply Nat.leb_le, (proj1 (forallb_forall _ _) few).
  Qed.

  Lemma uncovered_sound x fuel : forall among b, incl among M -> uncovered s fuel among b = None -> in_box L b x ->
    in_some_box L x.
  Proof.
    assert (enclosed : forall among b, incl among M -> existsb (encloses s b) (overlapping s b among) = true ->
      in_box L b x -> in_some_box L x).
    { intros among b listed (c & (?%listed & _)%in_overlapping & all)%existsb_exists within. exists c. split; [easy|].
      rewrite in_brick in *.
      intros a on. specialize (within a on). apply (proj1 (all_axes _ _) all) in on. unpack on. lra. }
    induction fuel as [|fuel IH]; intros among b listed; cbn [uncovered]; destruct existsb eqn:test; eauto; [easy|].
    assert (near : incl (overlapping s b among) M) by (intros c (? & _)%in_overlapping; auto).
    destruct (overlapping s b among); [easy|]. set (a := axis_cut s _). set (z := midpoint _ _). intros none within.
    assert (half : forall u v : knot, ((a < d)%nat -> u <= x a < v) -> in_box L (with_side s a (u, v) b) x).
    { intros u v ?. rewrite in_brick in *. intros e on. unfold brick_low, brick_high. cbn [with_side brick_sides].
      rewrite nth_table by easy.
      destruct (Nat.eqb_spec e a) as [->|]; cbn [fst snd]; auto. }
    rewrite in_brick in within. pose proof (first_of_none _ _ none) as each.
    destruct (Qlt_le_dec (x a) z);
      [apply (IH _ _ near (each _ (in_eq _ _))) | apply (IH _ _ near (each _ (in_cons _ _ _ (in_eq _ _))))];
      apply half; intros ?%within; lra.
  Qed.

  Lemma in_some_root x : in_start s x -> exists b, In b (root_bricks s) /\ in_box L b x.
  Proof.
    intros within. destruct (Spans.finite_choice Nat.eq_dec (0%Qc, 0%Qc)
      (fun a side => In side (knot_spans (start_knots s a)) /\ fst side <= x a < snd side) (seq 0 d)) as (side & spec).
    { intros a on%in_axes. apply span_around. destruct (start_ends s a) as (-> & ->). auto. }
    exists (Brick 0 (map side (seq 0 d))). split.
    - apply in_map, (in_tuples _ (0%Qc, 0%Qc)). rewrite !map_length, seq_length. split; [easy|]. intros a on.
      rewrite !nth_table by easy. now apply spec, in_axes.
    - apply in_brick. intros a on. unfold brick_low, brick_high. cbn [brick_sides]. rewrite nth_table by easy.
      now apply spec, in_axes.
  Qed.

  Lemma too_steep_sound b c l k x y : open_start s -> let a := axis_cut s l in
    too_steep s M c l (grid s l a) = None -> In b M -> in_box L b x -> in_box L c y -> (l <= k < brick_level b)%nat ->
    (forall e, (e < d)%nat -> e <> a -> x e == y e) ->
      (degree_of s a < length (knots_between (grid s k a) (x a) (y a)))%nat.
  Proof.
    intros open a none listed from to ? equal. apply (first_of_none _ _ none), unless_none in listed. fold a in listed.
    pose proof (cut_is_axis s open l) as on. fold a in on. rewrite in_brick in from, to.
    rewrite (proj2 (all_axes _ _)) in listed.
    2: { intros e on'. destruct (Nat.eqb_spec e a) as [|other]; [easy|]. apply overlap_on_iff.
         generalize (from e on') (to e on') (equal e on' other). lra. }
    rewrite (proj2 (Nat.leb_gt (brick_level b) l)) in listed by lia. apply Nat.ltb_lt in listed.
    eapply Nat.lt_le_trans; [exact listed|].
    set (found := filter _ _).
    destruct (submultiset found (knots_between (grid s k a) (x a) (y a))) as (rest & ->); [|rewrite app_length; lia].
    intros z. unfold found, knots_between. rewrite !occurrences_filter. destruct separates eqn:test; [|lia].
    unfold separates in test. unpack test.
    rewrite (proj2 (between_iff _ _ _)) by (generalize (from a on) (to a on); unfold between; lra).
    transitivity (occurrences z (grid s l a)).
    - unfold lines_beside. rewrite occurrences_app, <- rev_alt.
      etransitivity; [apply Nat.add_le_mono; apply occurrences_firstn|]. unfold occurrences at 1. rewrite count_occ_rev.
      fold (occurrences z (filter (fun z : knot => Qle_bool z (brick_low a c)) (grid s l a))).
      rewrite !occurrences_filter.
      unfold Qlt_bool. do 2 destruct Qle_bool; cbn; lia.
    - destruct (in_dec Qc_eq_dec z (grid s l a)) as [member | absent]; [|rewrite occurs_iff in absent; lia].
      rewrite !(grid_multiplicity s open a on); try easy. now apply (grid_grows s open a on l).
  Qed.

  Lemma shallow b : In b M -> (brick_level b <= deepest M)%nat.
  Proof.
    intros listed%(in_map brick_level). revert listed. generalize (brick_level b). apply Forall_forall.
    now apply list_max_le.
  Qed.

  Theorem mesh_fault_sound : mesh_fault s M = None -> is_mesh s M.
  Proof.
    intros (open%unless_none%is_open_sound & (cells & (apart & covered)%both_none)%both_none)%both_none.
    unfold all_grids in cells. split; [easy | | |].
    - intros b a listed on. pose proof (shallow b listed). apply (first_of_none _ _ cells), unless_none in listed.
      pose proof (spans_knots_sound _ _ _ (proj1 (all_axes _ _) listed a on)) as span.
      now rewrite !nth_table in span by lia.
    - intros x (b & root & ?)%in_some_root.
      now apply (uncovered_sound x _ M b (incl_refl _) (first_of_none _ _ covered b root)).
    - intros b c x in_b in_c. rewrite !in_brick. intros from to.
      pose proof (proj1 (Nat.leb_le _ _) (unless_none _ _ (first_of_none _ _ apart b in_b))) as few.
      assert (both : In b (overlapping s b M) /\ In c (overlapping s b M)).
      { split; apply in_overlapping; (split; [easy|]); intros a on; generalize (from a on) (to a on); lra. }
      destruct (overlapping s b M) as [|? []]; cbn in few, both; intuition (congruence || lia).
  Qed.

  Theorem grading_fault_sound : open_start s -> grading_fault s M = None -> nested_mesh s M.
  Proof.
    unfold grading_fault, too_coarse, all_grids. intros open gentle k b c x y in_b in_c from to a equal deep close.
    apply Nat.nlt_ge. intros coarse. pose proof (shallow b in_b).
    destruct (axis_in_turn s open (S (brick_level c)) a (cut_is_axis s open k)) as (j & ? & E).
    set (l := (S (brick_level c) + j)%nat) in *.
    assert (l <= k)%nat by (apply Nat.nlt_ge; intros ?; apply (cuts_differ s k l); [lia | easy]).
    pose proof (first_of_none _ _ (first_of_none _ _ gentle c in_c) l ltac:(apply in_seq; lia)) as none.
    cbn beta in none.
    rewrite !nth_table in none by (lia || now apply cut_is_axis). rewrite E in *.
    apply (too_steep_sound b c l k x y) in none; easy || lia.
  Qed.
End Soundness.
