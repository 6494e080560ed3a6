(** The polynomial pieces of a B-spline in one variable, and how smoothly they join. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa.
From EG Require Import model.Splines model.SplineSpace splines.Sums splines.Knots splines.CoxDeBoor space.Polynomials.
Import ListNotations.
Local Open Scope Q_scope.

(** The coefficients of the polynomial that the B-spline is just above [c]. *)
Fixpoint piece (p : nat) (t : list knot) (c : Q) (k : nat) : Q :=
  match p, k with
  | O, O => cox_de_boor 0 t c
  | O, S _ => 0
  | S p, _ =>
      let low k := piece p (removelast t) c k / breadth (removelast t) in
      let high k := piece p (tl t) c k / breadth (tl t) in
      last_knot t * high k - first_knot t * low k + match k with O => 0 | S k => low k - high k end
  end.

Definition piece_at (p : nat) (t : list knot) (c x : Q) : Q := horner (S p) (piece p t c) x.

Lemma piece_degree p : forall t c k, (p < k)%nat -> piece p t c k == 0.
Proof. induction p as [|p IH]; intros t c [|k] ?; try easy. cbn [piece]. unfold Qdiv. rewrite !IH by lia. ring. Qed.

Lemma piece_at_0 t c x : piece_at 0 t c x == cox_de_boor 0 t c.
Proof. unfold piece_at. cbn [horner piece]. ring. Qed.

Lemma piece_at_S p t c x : piece_at (S p) t c x ==
  (x - first_knot t) * (piece_at p (removelast t) c x / breadth (removelast t)) +
  (last_knot t - x) * (piece_at p (tl t) c x / breadth (tl t)).
Proof.
  unfold piece_at. set (low := piece p (removelast t) c). set (high := piece p (tl t) c).
  set (u := / breadth (removelast t)). set (v := / breadth (tl t)).
  rewrite (horner_ext _ _ (fun k => 1 * (last_knot t * v * high k + - (first_knot t * u) * low k) +
                                    1 * match k with O => 0 | S k => u * low k + - v * high k end))
    by (intros [|k] _; cbn [piece]; unfold Qdiv; fold low high u v; ring).
  rewrite !horner_linear, (horner_last (S p) high), (horner_last (S p) low).
  change (horner (S (S p)) ?h x) with (h O + x * horner (S p) (fun k => h (S k)) x). cbn beta iota.
  rewrite horner_linear. unfold low at 2, high at 2. rewrite !piece_degree by lia. unfold Qdiv. fold u v. ring.
Qed.

(** No knot lies above one of the two and not above the other. *)
Definition same_span (t : list knot) (c c' : Q) : Prop := forall z : knot, In z t -> (z <= c <-> z <= c').

Lemma in_removelast {A} (x : A) l : In x (removelast l) -> In x l.
Proof. induction l as [|a [|b l] IH]; cbn in *; tauto. Qed.

Lemma in_tl {A} (x : A) l : In x (tl l) -> In x l.
Proof. destruct l; cbn; tauto. Qed.

Lemma piece_same_span p : forall t c c' x, same_span t c c' -> piece_at p t c x == piece_at p t c' x.
Proof.
  induction p as [|p IH]; intros t c c' x same.
  - rewrite !piece_at_0. cbn [cox_de_boor].
    destruct t as [|a t]; [cbn [first_knot last_knot hd last]; now rewrite !andb_negb_r|].
    pose proof (same (first_knot (a :: t)) (in_eq _ _)). pose proof (same _ (last_knot_in (a :: t) ltac:(easy))).
    compare_rationals; easy.
  - rewrite !piece_at_S, (IH (tl t) c c'), (IH (removelast t) c c'); [easy | |];
      intros z ?; auto using in_removelast, in_tl.
Qed.

Lemma piece_at_itself p : forall t x, piece_at p t x x == cox_de_boor p t x.
Proof. induction p as [|p IH]; intros t x; [apply piece_at_0|]. now rewrite piece_at_S, !IH. Qed.

Lemma piece_value p t c x : same_span t c x -> piece_at p t c x == cox_de_boor p t x.
Proof. intros same. rewrite <- piece_at_itself. now apply piece_same_span. Qed.

Lemma span_above t c : exists high, c < high /\ forall x, c <= x < high -> same_span t c x.
Proof.
  induction t as [|z t (high & ? & same)]; [exists (c + 1); split; [lra | easy]|].
  destruct (Qlt_le_dec c z); [destruct (Qlt_le_dec z high); [exists z | exists high] | exists high];
    (split; [easy|]; intros x ? k [<- | ?]; [|apply same; [|easy]]; lra).
Qed.

Lemma span_below (t : list knot) low z : low < z -> exists c, low <= c < z /\ forall k : knot, In k t -> k < z ->
  k <= c.
Proof.
  intros wide. induction t as [|y t (c & ? & below)]; [exists low; split; [lra | easy]|].
  destruct (Qlt_le_dec c y); [destruct (Qlt_le_dec y z); [exists y | exists c] | exists c];
    (split; [lra|]; intros k [<- | listed] less; [|specialize (below k listed less)]; lra).
Qed.

Lemma piece_order p t c : of_order (S p) (piece_at p t c).
Proof. apply order_horner. Qed.

Lemma piece_outside p t c x : ascending t -> length t = S (S p) -> c < first_knot t \/ last_knot t <= c ->
  piece_at p t c x == 0.
Proof.
  intros sorted size outside. destruct (span_above t c) as (high & wide & same).
  apply (zero_on_interval _ _ c high (piece_order p t c) wide). intros y ?. specialize (same y ltac:(lra)).
  rewrite piece_value by easy. apply vanishes_outside; try easy. destruct t as [|a t]; [easy|].
  pose proof (same (first_knot (a :: t)) (in_eq _ _)). lra.
Qed.

Lemma piece_splits p z t c x : ascending t -> length t = S (S p) -> inside z t ->
  splits (fun u => piece_at p u c x) z t.
Proof.
  intros sorted size within. destruct (span_above (insert_knot z t) c) as (high & wide & same). unfold splits. revert x.
  apply (equal_on_interval (S p) _ _ c high); [apply piece_order | apply order_linear; apply piece_order | easy |].
  intros x ?. specialize (same x ltac:(lra)). rewrite !piece_value; [now apply cox_de_boor_splits | ..];
    intros k ?; apply same; [now apply in_tl | now apply in_removelast | apply in_insert_knot; auto].
Qed.

(** * Smoothness *)

Lemma occurrences_app z t u : occurrences z (t ++ u) = (occurrences z t + occurrences z u)%nat.
Proof. apply count_occ_app. Qed.

Lemma occurrences_cons z a t : occurrences z (a :: t) = ((if Qc_eq_dec a z then 1 else 0) + occurrences z t)%nat.
Proof. unfold occurrences. cbn. now destruct Qc_eq_dec. Qed.

Lemma occurs_iff z t : In z t <-> (0 < occurrences z t)%nat.
Proof. apply count_occ_In. Qed.

Lemma without_knot (z : knot) t : ascending t -> In z t -> exists u, t = insert_knot z u /\ ascending u.
Proof.
  induction t as [|a t IH]; [easy|]. intros (sorted & above)%ascending_cons listed.
  destruct (Qlt_le_dec a z).
  - destruct listed as [-> | listed]; [lra|]. destruct (IH sorted listed) as (u & -> & ?). exists (a :: u).
    rewrite insert_knot_cons, ascending_cons by easy. repeat split; auto. intros; apply above, in_insert_knot; auto.
  - assert (a = z) as -> by (destruct listed as [| ?%above]; [easy | apply knot_eq; lra]).
    exists t. split; [|easy]. destruct t as [|b t]; [easy|]. symmetry. apply insert_knot_front, above, in_eq.
Qed.

Section Jump.
  Variables (z : knot) (c c' : Q).

  Let jump p t x := piece_at p t c' x - piece_at p t c x.

  (** Across a knot that occurs m times, and no other knot, the piece changes by a multiple of (x - z)^(p + 1 - m). *)
  Lemma jump_vanishes p : forall t, ascending t -> length t = S (S p) ->
    (forall k : knot, In k t -> k = z \/ (k <= c <-> k <= c')) ->
    vanishes_to (S p - occurrences z t) z (S p) (jump p t).
  Proof.
    assert (absent : forall p t k n, ~ In z t -> (forall k : knot, In k t -> k = z \/ (k <= c <-> k <= c')) ->
                     vanishes_to k z n (jump p t)).
    { intros q t k n ? only. apply vanishes_zero. intros x. unfold jump. rewrite (piece_same_span q t c c'); [ring|].
      intros y listed. now destruct (only y listed) as [->|]. }
    assert (full : forall p t, vanishes_to 0 z (S p) (jump p t)).
    { intros q t. eexists. split; [apply (order_linear _ 1 (-1) _ _ (piece_order q t c') (piece_order q t c))|].
      intros x. unfold jump. cbn [power]. ring. }
    induction p as [|p IH]; intros t sorted size only; (destruct (in_dec Qc_eq_dec z t) as [listed|];
      [|now apply absent]).
    { apply occurs_iff in listed. replace (1 - _)%nat with O by lia. apply full. }
    destruct (S (S p) - occurrences z t)%nat as [|k] eqn:order; [apply full|].
    destruct (has_ends t) as (a & mid & b & ->); [lia|]. destruct (ascending_ends _ _ _ sorted) as (? & ? & ? & _).
    pose proof (ascending_bounds _ z sorted listed) as bounds. rewrite last_knot_ends in bounds. cbn in bounds.
    cbn [length] in size. rewrite app_length in size. cbn [length] in size.
    assert (low := IH (a :: mid) ltac:(easy) ltac:(cbn; lia) (fun k H =>
      only k (in_or_app (a :: mid) _ _ (or_introl H)))).
    assert (high := IH (mid ++ [b]) ltac:(easy) ltac:(rewrite app_length; cbn; lia) (fun k H => only k (or_intror H))).
    set (u := / breadth (a :: mid)). set (v := / breadth (mid ++ [b])).
    assert (E : forall x, jump (S p) (a :: mid ++ [b]) x ==
                          (x - a) * u * jump p (a :: mid) x + (b - x) * v * jump p (mid ++ [b]) x).
    { intros x. unfold jump. rewrite !piece_at_S, removelast_ends, last_knot_ends. unfold u, v, Qdiv.
      cbn [first_knot hd tl]. ring. }
    rewrite ?occurrences_cons, ?occurrences_app, ?occurrences_cons in *. change (occurrences z []) with O in *.
    destruct (Qc_eq_dec a z) as [-> | not_first], (Qc_eq_dec b z) as [-> | not_last].
    - enough (occurrences z mid = length mid) by lia. unfold occurrences.
      assert (all : forall y, In y mid -> y = z).
      { intros y ?. pose proof (ascending_bounds _ y sorted ltac:(right; apply in_or_app; auto)) as between.
        rewrite last_knot_ends in between. cbn in between. apply knot_eq. lra. }
      clear - all. induction mid as [|y mid IH]; [easy|]. rewrite count_occ_cons_eq, IH; auto using in_eq, in_cons.
    - replace (S p - _)%nat with k in low by lia. replace (S p - _)%nat with (S k) in high by lia.
      eapply vanishes_ext; [apply (vanishes_linear _ _ _ u v _ _ (vanishes_once_more _ _ _ _ low)
        (vanishes_times _ _ _ b (-1) _ high))|].
      intros x. rewrite E. ring.
    - replace (S p - _)%nat with (S k) in low by lia. replace (S p - _)%nat with k in high by lia.
      eapply vanishes_ext; [apply (vanishes_linear _ _ _ u (- v) _ _ (vanishes_times _ _ _ (- a) 1 _ low)
        (vanishes_once_more _ _ _ _ high))|].
      intros x. rewrite E. ring.
    - (* Inserting z into the B-spline of degree p that has one z less gives the two of the recursion. *)
      assert (within : a < z < b).
      { split; apply Qnot_le_lt; intros ?; [apply not_first | apply not_last]; apply knot_eq; lra. }
      destruct (without_knot z mid) as (rest & -> & ?); [easy | |].
      { destruct listed as [| [| [|[]]]%in_app_or]; easy. }
      rewrite insert_knot_length, occurrences_insert, occurrences_cons in *. destruct (Qc_eq_dec z z); [|easy].
      assert (fewer : forall y, In y (a :: rest ++ [b]) -> In y (a :: insert_knot z rest ++ [b])).
      { intros y. cbn. rewrite !in_app_iff, in_insert_knot. tauto. }
      assert (sorted' : ascending (a :: rest ++ [b])).
      { revert sorted. rewrite !ascending_cons, !ascending_app. setoid_rewrite in_app_iff.
        setoid_rewrite in_insert_knot. intuition. }
      assert (size' : length (a :: rest ++ [b]) = S (S p)) by (cbn; rewrite app_length; cbn; lia).
      assert (whole := IH _ sorted' size' (fun k H => only k (fewer k H))).
      rewrite occurrences_cons, occurrences_app, occurrences_cons in whole. change (occurrences z []) with O in whole.
      destruct (Qc_eq_dec a z), (Qc_eq_dec b z); try easy.
      replace (S p - _)%nat with k in low by lia. replace (S p - _)%nat with k in high by lia.
      replace (S p - _)%nat with (S k) in whole by lia.
      eapply vanishes_ext; [apply (vanishes_linear _ _ _ 1 1 _ _ (vanishes_times _ _ _ 1 0 _ whole)
                                     (vanishes_once_more _ _ _ _ (vanishes_linear _ _ _ u (- v) _ _ low high)))|].
      assert (split := fun c x => piece_splits p z _ c x sorted' size' ltac:(red; now rewrite last_knot_ends)).
      intros x. rewrite E. unfold jump. generalize (split c x) (split c' x). unfold splits.
      rewrite (splits_ends (fun u => piece_at p u c x)), (splits_ends (fun u => piece_at p u c' x)) by easy.
      intros -> ->. unfold per_breadth, u, v, Qdiv. ring.
  Qed.

  Theorem pieces_join p t : ascending t -> length t = S (S p) ->
    (forall k : knot, In k t -> k = z \/ (k <= c <-> k <= c')) ->
    forall j, (j <= S p - occurrences z t)%nat -> vanishes_to j z (S p) (jump p t).
  Proof.
    intros sorted size only j fewer. apply (vanishes_less _ j) with (3 := fewer); [now apply jump_vanishes|].
    eapply order_ext; [apply (order_linear _ 1 (-1) _ _ (piece_order p t c') (piece_order p t c))|]. intros.
    unfold jump. ring.
  Qed.
End Jump.
