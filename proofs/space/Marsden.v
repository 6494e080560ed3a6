(** The functional that reads a B-spline's coefficient off a polynomial, in one variable: it reproduces
    polynomials (Marsden's identity), ignores the jumps that the B-spline's own knots allow, and is 1 on the
    B-spline itself. *)

From Coq Require Import Bool List ZArith QArith Qcanon Lia Lqa.
From EG Require Import model.Boxes model.Splines model.SplineSpace model.TensorSplines mesh.Lists splines.Sums
  splines.Knots
  splines.CoxDeBoor space.Polynomials space.Blossoms space.Pieces.
Import ListNotations.
Local Open Scope Q_scope.

Definition inner (t : list knot) : list knot := removelast (tl t).

Definition dual (t : list knot) : (nat -> Q) -> Q := blossom (map this (inner t)).

(** The knots of a B-spline of degree [p] that is not zero. *)
Record knot_vector (p : nat) (t : list knot) : Prop := {
  vector_ascending : ascending t;
  vector_length : length t = S (S p);
  vector_wide : first_knot t < last_knot t }.

Lemma inner_length p t : length t = S (S p) -> length (map this (inner t)) = p.
Proof. intros size. unfold inner. rewrite map_length, removelast_length. destruct t; cbn in *; lia. Qed.

Lemma dual_linear p t : length t = S (S p) -> linear (S p) (dual t).
Proof. intros <-%inner_length. apply blossom_linear. Qed.

Lemma occurrences_inner z t : (2 <= length t)%nat -> occurrences z t =
  ((if Qc_eq_dec (first_knot t) z then 1 else 0) + occurrences z (inner t) + (if Qc_eq_dec (last_knot t) z then 1
    else 0))%nat.
Proof.
  intros. destruct (has_ends t) as (a & mid & b & ->); [auto|]. unfold inner. cbn [tl first_knot hd].
  rewrite last_knot_ends, removelast_last, occurrences_cons, occurrences_app, occurrences_cons. cbn. lia.
Qed.

Lemma occurrences_inside z t : (2 <= length t)%nat -> inside z t -> occurrences z (inner t) = occurrences z t.
Proof. intros size []. rewrite (occurrences_inner z t size). do 2 destruct Qc_eq_dec; subst; lra || lia. Qed.

Lemma dual_vanishes p t g (z : knot) m n : length t = S (S p) -> (m <= occurrences z (inner t))%nat ->
  vanishes_to (S p - m) z n (horner (S p) g) -> dual t g == 0.
Proof.
  intros size%inner_length often zero. apply (blossom_vanishes _ g (S p - m) z n); [now rewrite size|].
  enough (differing z (map this (inner t)) + occurrences z (inner t) <= length (map this (inner t)))%nat by lia.
  clear. unfold differing. induction (inner t) as [|y u IH]; [easy|]. rewrite occurrences_cons. cbn [map filter].
  destruct Qc_eq_dec as [->|]; [rewrite Qeq_bool_refl | destruct negb]; cbn [negb length]; lia.
Qed.

Lemma dual_across p t u c c' : length t = S (S p) -> ascending u -> length u = S (S p) -> c <= c' ->
  (forall z : knot, c < z <= c' -> (occurrences z u <= occurrences z (inner t))%nat) ->
  dual t (piece p u c) == dual t (piece p u c').
Proof.
  intros size sorted size' order allowed.
  assert (step : forall z c c' m, (m <= occurrences z (inner t))%nat ->
            vanishes_to (S p - m) z (S p) (fun x => piece_at p u c' x - piece_at p u c x) ->
            dual t (piece p u c) == dual t (piece p u c')).
  { intros z e e' m often jump.
    pose proof (linear_sum _ _ (dual_linear p t size) 1 (-1) (piece p u e') (piece p u e)) as E.
    rewrite (dual_vanishes p t _ z m (S p)) in E; [lra | easy | easy |].
    eapply vanishes_ext; [exact jump|]. intros x. rewrite horner_linear. unfold piece_at. ring. }
  assert (between : forall z : knot, In z u -> c < z <= c' -> In z u) by easy. revert between. generalize u at 2.
  intros rest. revert c c' order allowed. induction rest as [|z rest IH]; intros c c' order allowed between.
  - apply (step (Q2Qc 0) _ _ O); [lia|]. apply vanishes_zero. intros x. rewrite (piece_same_span p u c c'); [ring|].
    intros z listed. specialize (between z listed). cbn in between. lra.
  - assert (skip : forall e e', c <= e <= e' -> e' <= c' -> ~ e < z <= e' -> dual t (piece p u e) ==
      dual t (piece p u e')).
    { intros e e' ? ? ?. apply IH; [easy | intros; apply allowed; lra |]. intros y listed ?.
      destruct (between y listed) as [->|]; [lra | easy | easy]. }
    destruct (Qlt_le_dec c z) as [above|]; [destruct (Qlt_le_dec c' z)|]; try (apply skip; lra).
    destruct (span_below u c z above) as (e & ? & below). rewrite (skip c e), <- (skip z c') by lra.
    apply (step z _ _ (occurrences z u)); [now apply allowed|]. apply jump_vanishes; try easy.
    intros k listed. specialize (below k listed). destruct (Qeq_dec k z); [left; now apply knot_eq | right; lra].
Qed.

Lemma dual_outside p t u c : length t = S (S p) -> ascending u -> length u = S (S p) ->
  c < first_knot u \/ last_knot u <= c -> dual t (piece p u c) == 0.
Proof. intros size **. apply (dual_linear p t size), coefficients_vanish. intros x. now apply piece_outside. Qed.

Lemma occurrences_outside (z : knot) t : ascending t -> z < first_knot t \/ last_knot t < z -> occurrences z t = O.
Proof. intros sorted ?. apply count_occ_not_In. intros listed%(ascending_bounds t z sorted). lra. Qed.

Lemma dual_from_below p t u c : length t = S (S p) -> ascending u -> length u = S (S p) ->
  (forall z : knot, first_knot u <= z <= c -> (occurrences z u <= occurrences z (inner t))%nat) ->
  dual t (piece p u c) == 0.
Proof.
  intros ? ? ? allowed. destruct (Qlt_le_dec c (first_knot u)); [apply dual_outside; auto|].
  rewrite <- (dual_across p t u (first_knot u - 1) c); try easy; [apply dual_outside; auto; lra | lra |].
  intros z ?. destruct (Qlt_le_dec z (first_knot u)); [rewrite occurrences_outside by auto; lia | now apply allowed].
Qed.

Lemma dual_from_above p t u c : length t = S (S p) -> ascending u -> length u = S (S p) ->
  (forall z : knot, c < z <= last_knot u -> (occurrences z u <= occurrences z (inner t))%nat) ->
  dual t (piece p u c) == 0.
Proof.
  intros ? ? ? allowed. destruct (Qlt_le_dec c (last_knot u)); [|apply dual_outside; auto].
  rewrite (dual_across p t u c (last_knot u)); try easy; [apply dual_outside; auto|]; lra.
Qed.

Lemma dual_of_another p t u : knot_vector p t -> knot_vector p u ->
  knots_nested t u \/ exists c, first_knot t <= c < last_knot t /\ dual t (piece p u c) == 0.
Proof.
  intros [sorted size wide] [sorted' size' wide'].
  destruct (Qlt_le_dec (first_knot t) (first_knot u)).
  { right. exists (first_knot t). split; [lra | apply dual_outside; auto]. }
  destruct (span_below u _ _ wide) as (c & ? & below). destruct (Qlt_le_dec (last_knot u) (last_knot t)) as [early|].
  { right. exists c. split; [easy|]. apply dual_outside; auto. right. apply below, early. apply last_knot_in.
    now intros ->. }
  assert (count := fun z => occurrences_inner z t ltac:(lia)).
  assert (first : (first_knot t = first_knot u -> occurrences (first_knot t) t <= occurrences (first_knot t) u)%nat \/
                  dual t (piece p u (first_knot t)) == 0).
  { destruct (Qc_eq_dec (first_knot t) (first_knot u)) as [E|]; [|now left].
    destruct (le_lt_dec (occurrences (first_knot t) t) (occurrences (first_knot t) u)) as [|more]; [now left | right].
    apply dual_from_below; try easy. rewrite <- E. intros z ?. replace z with (first_knot t) by (apply knot_eq; lra).
    rewrite count in more. destruct (Qc_eq_dec (last_knot t)) as [same|]; [rewrite same in wide; lra|].
    destruct Qc_eq_dec; lia. }
  assert (last : (last_knot t = last_knot u -> occurrences (last_knot t) t <= occurrences (last_knot t) u)%nat \/
                 dual t (piece p u c) == 0).
  { destruct (Qc_eq_dec (last_knot t) (last_knot u)) as [E|]; [|now left].
    destruct (le_lt_dec (occurrences (last_knot t) t) (occurrences (last_knot t) u)) as [|more]; [now left | right].
    apply dual_from_above; try easy. rewrite <- E. intros z ?.
    destruct (in_dec Qc_eq_dec z u) as [listed | absent]; [|rewrite occurs_iff in absent; lia].
    specialize (below z listed). replace z with (last_knot t) by (apply knot_eq; lra).
    rewrite count in more. destruct (Qc_eq_dec (first_knot t)) as [same|]; [rewrite same in wide; lra|].
    destruct Qc_eq_dec; lia. }
  destruct first as [first|]; [|right; exists (first_knot t); split; [lra | easy]].
  destruct last as [last|]; [left | right; now exists c]. repeat split; try easy. intros z [(-> & ?) | (-> & ?)]; auto.
Qed.

Section Sequence.
  Variable t : Z -> knot.
  Hypothesis monotone : forall i j, (i <= j)%Z -> t i <= t j.
  Local Notation run p i := (map t (range i (S (S p)))).
  Local Notation arguments p i := (map this (map t (range (i + 1) p))).

  Lemma inner_run p i : inner (run p i) = map t (range (i + 1) p).
  Proof.
    unfold inner. change (tl (run p i)) with (map t (range (i + 1) (S p))). rewrite range_snoc, map_app.
    apply removelast_last.
  Qed.

  (** Each round of de Boor's algorithm trades one knot for x. *)
  Lemma de_boor x p : forall g a n, t (a + Z.of_nat p) <= x < t (a + Z.of_nat n) ->
    sum (fun i => symmetric g (arguments p i) * cox_de_boor p (run p i) x) (range a n) == symmetric g (repeat x p).
  Proof.
    induction p as [|p IH]; intros g a n within.
    - cbn [repeat]. rewrite (sum_scale (g O)), (runs_sum_to_one x t monotone 0) by easy. cbn. ring.
    - pose proof (monotone (a + Z.of_nat p) (a + Z.of_nat (S p)) ltac:(lia)).
      cbn [repeat]. rewrite symmetric_first, <- (IH _ a n) by lra.
      pose (handed i := (t (i + Z.of_nat (S p)) - x) * per_breadth (fun u => cox_de_boor p u x) (run p i)).
      pose (carry i := symmetric g (map this (map t (range i (S p)))) * handed i).
      assert (carry a == 0 /\ carry (a + Z.of_nat n)%Z == 0) as (start & stop).
      { unfold carry, handed, per_breadth, Qdiv. rewrite !(run_vanishes x t monotone) by lra. split; ring. }
      apply (Qplus_inj_r _ _ (carry a)). rewrite start at 2. rewrite <- stop. apply sum_telescope. intros i _.
      assert (E : cox_de_boor (S p) (run (S p) i) x + handed i == cox_de_boor p (run p i) x + handed (i + 1)%Z)
        by apply (run_recursion x t monotone).
      setoid_replace (cox_de_boor (S p) (run (S p) i) x) with (cox_de_boor p (run p i) x + handed (i + 1)%Z - handed i)
        by lra.
      clear E.
      unfold carry. rewrite <- symmetric_first. change (range i (S p)) with (i :: range (i + 1) p).
      rewrite (range_snoc (i + 1) p), !map_app. cbn [map]. rewrite symmetric_last. cbn [symmetric].
      replace (i + 1 + Z.of_nat p)%Z with (i + Z.of_nat (S p))%Z by lia. generalize (handed (i + 1)%Z). intros next.
      unfold handed, per_breadth, breadth. rewrite last_knot_range, first_knot_range.
      destruct (Qlt_le_dec (t i) (t (i + Z.of_nat (S p)))); [field; lra|].
      unfold Qdiv. rewrite (run_vanishes x t monotone) by lra. ring.
  Qed.

  Lemma marsden x p g a n : t (a + Z.of_nat p) <= x < t (a + Z.of_nat n) ->
    sum (fun i => dual (run p i) g * cox_de_boor p (run p i) x) (range a n) == horner (S p) g x.
  Proof.
    intros within. rewrite <- blossom_diagonal, <- (de_boor x p _ a n within). apply sum_ext. intros i _.
    unfold dual, blossom. now rewrite inner_run, !map_length, range_length.
  Qed.
End Sequence.

Lemma runs_length n t u : In u (runs n t) -> length u = n.
Proof.
  induction t as [|z t IH]; [easy|]. cbn [runs]. destruct (Nat.leb_spec n (length (z :: t))); [|easy].
  intros [<- | ?]; auto using firstn_length_le.
Qed.

Theorem open_knots_reproduce p (a b : knot) knots g x : ascending (open_knots p a knots b) -> a <= x < b ->
  sum (fun t => dual t g * cox_de_boor p t x) (runs (p + 2) (open_knots p a knots b)) == horner (S p) g x.
Proof.
  intros (t & monotone & E & entry)%as_sequence Hx.
  rewrite E, (Nat.add_comm p 2). cbn [plus]. rewrite runs_range, sum_map. apply marsden; [easy|].
  rewrite !Z.add_0_l, !entry. generalize (last_knot (open_knots p a knots b)). intros d. unfold open_knots.
  rewrite app_nth1, (nth_indep _ d a), nth_repeat by (rewrite repeat_length; lia).
  rewrite app_assoc, app_length, repeat_length, Nat.add_sub. cbn [repeat]. now rewrite nth_middle.
Qed.

Lemma occurrences_in_range (t : Z -> knot) z n : forall a b m,
  (forall i, (a <= i < a + Z.of_nat n)%Z -> t i = z -> (b <= i < b + Z.of_nat m)%Z) ->
  (occurrences z (map t (range a n)) <= occurrences z (map t (range b m)))%nat.
Proof.
  intros a b m inside. set (is_z i := if Qc_eq_dec (t i) z then true else false).
  assert (count : forall l, occurrences z (map t l) = length (filter is_z l)).
  { induction l as [|i l IH]; [easy|]. cbn [map filter]. rewrite occurrences_cons, IH. unfold is_z.
    now destruct Qc_eq_dec. }
  rewrite !count. apply NoDup_incl_length; [apply NoDup_filter, range_NoDup|]. intros i.
  rewrite !filter_In, !in_range. unfold is_z. destruct Qc_eq_dec; [|easy]. intros (? & _). auto.
Qed.

(** Repeat the end knots: the B-splines then sum to 1, and the functional kills all the others. *)
Theorem dual_of_itself p u c : knot_vector p u -> first_knot u <= c < last_knot u -> dual u (piece p u c) == 1.
Proof.
  intros [sorted size wide] within. destruct (as_sequence u sorted) as (s & increasing & E & _). rewrite size in E.
  pose (t i := s (Z.max 0 (Z.min (Z.of_nat (S p)) i))).
  assert (monotone : forall i j, (i <= j)%Z -> t i <= t j) by (intros; apply increasing; lia).
  rewrite (map_ext_in s t) in E by (intros i ?%in_range; unfold t; f_equal; lia).
  assert (below : forall i, (i <= 0)%Z -> t i = first_knot u) by (intros; rewrite E, first_knot_range; unfold t;
    f_equal; lia).
  assert (above : forall i, (Z.of_nat p < i)%Z -> t i = last_knot u) by (intros; rewrite E, last_knot_range; unfold t;
    f_equal; lia).
  clearbody t. pose (run i := map t (range i (S (S p)))). pose (starts := range (- Z.of_nat p) (p + S p)).
  assert (runs : forall i, ascending (run i) /\ length (run i) = S (S p))
    by (intros; unfold run; rewrite map_length, range_length; auto using range_ascending).
  assert (total : sum (fun i => dual u (piece p (run i) c)) starts == 1).
  { destruct (span_above (last_knot u :: flat_map run starts) c) as (high & ? & same).
    pose proof (relation_transfers (S p) (dual u) (fun i : option Z => if i then 1 else -1)
      (fun i => match i with Some i => piece p (run i) c | None => unit_polynomial end) (None :: map Some starts) c high
      (dual_linear p u size) ltac:(easy)) as relation.
    cbn [sum] in relation. rewrite sum_map, sum_scale in relation. unfold dual at 1 in relation.
    rewrite blossom_unit in relation. lapply relation; [lra|]. intros x ?. specialize (same x ltac:(lra)).
    rewrite sum_map, sum_scale, unit_polynomial_value, (sum_ext _ (fun i => cox_de_boor p (run i) x)).
    - unfold run, starts. rewrite (runs_sum_to_one x t monotone); [ring|]. rewrite below, above by lia.
      pose proof (same _ (in_eq _ _)). lra.
    - intros i ?. apply piece_value. intros z ?. apply same. right. apply in_flat_map. eauto. }
  unfold starts in total. rewrite range_app, sum_app, Z.add_opp_diag_l in total. cbn [range sum] in total.
  rewrite !sum_zero in total; [unfold run in total; rewrite <- E in total; lra | |]; intros i ?%in_range.
  - apply dual_from_below; try apply runs; [easy|]. intros z (_ & ?). rewrite E, inner_run.
    apply occurrences_in_range. intros j ? <-.
    destruct (Z.lt_ge_cases (Z.of_nat p) j); [rewrite above in *; lra || lia | lia].
  - apply dual_from_above; try apply runs; [easy|]. intros z (? & _). rewrite E, inner_run.
    apply occurrences_in_range. intros j ? <-. destruct (Z.le_gt_cases j 0); [rewrite below in *; lra || lia | lia].
Qed.
