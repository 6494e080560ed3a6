(** The knot interval at a point, and the interval beside it. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa.
From EG Require Import model.Splines model.Strategy model.TensorMeshes model.Cells splines.Knots splines.Insertion
  space.Pieces tensor.Multisets tensor.Grids tensor.Grading tensor.Steps cells.Ranks.
Import ListNotations.
Local Open Scope Q_scope.

Notation is_interval t i := (is_span t (fst i) (snd i)).
Notation in_interval i v := (this (fst i) <= v < this (snd i)).

Lemma knot_spans_cons (u v : knot) t :
  knot_spans (u :: v :: t) = (if Qlt_bool u v then [(u, v)] else []) ++ knot_spans (v :: t).
Proof. unfold knot_spans. cbn [tl combine filter fst snd]. now destruct Qlt_bool. Qed.

Lemma Qlt_bool_spec u v : BoolSpec (u < v) (v <= u) (Qlt_bool u v).
Proof. unfold Qlt_bool. destruct (Qle_bool_spec v u); now constructor. Qed.

Lemma in_intervals t (i : interval) : ascending t -> In i (knot_spans t) <-> is_interval t i.
Proof.
  destruct i as (u, v). intros sorted. split; [now apply spans_of_knots|]. cbn [fst snd].
  induction t as [|y [|z t] IH]; intros (low & high & ? & span); [easy | destruct low as [<- | []], high as [<- | []];
    lra|].
  apply ascending_cons in sorted as (sorted & above). rewrite knot_spans_cons. apply in_or_app.
  pose proof (above z (in_eq _ _)). destruct high as [<- | high]; [destruct low as [<- | ?%above]; lra|].
  pose proof (ascending_bounds _ _ sorted high) as (? & _). cbn [first_knot hd] in *.
  destruct (span z (or_intror (in_eq _ _))).
  - right. apply IH; [easy|]. repeat split; auto using in_cons.
    destruct low as [<- |]; [left; apply knot_eq; lra | easy].
  - left. destruct low as [<- | (? & _)%(ascending_bounds _ _ sorted)]; [|cbn [first_knot hd] in *; lra].
    destruct (Qlt_bool_spec y z); [left; f_equal; apply knot_eq|]; lra.
Qed.

Lemma intervals_NoDup t : ascending t -> NoDup (knot_spans t).
Proof.
  induction t as [|y [|z t] IH]; try constructor. intros (sorted & _)%ascending_cons. rewrite knot_spans_cons.
  destruct (Qlt_bool_spec y z); [constructor|]; auto.
  intros ((? & _)%(ascending_bounds _ _ sorted) & _)%in_intervals; [cbn [fst first_knot hd] in *; lra | easy].
Qed.

Lemma intervals_apart t (i j : interval) : is_interval t i -> is_interval t j -> i = j \/ snd i <= fst j \/
  snd j <= fst i.
Proof.
  intros (low & high & ? & span) (?%span & ?%span & ? & span'). apply span' in low, high.
  assert (fst i == fst j /\ snd i == snd j \/ snd i <= fst j \/ snd j <= fst i) as [(? & ?)|] by lra;
    [left | now right].
  now apply injective_projections; apply knot_eq.
Qed.

Lemma middle_eq (i : interval) : middle i == (fst i + snd i) * (1 # 2).
Proof. apply midpoint_eq. Qed.

Section Knots.
  Variable t : list knot.
  Hypothesis sorted : ascending t.

  Lemma interval_within (i : interval) : is_interval t i -> first_knot t <= fst i < snd i /\ snd i <= last_knot t.
  Proof. intros (?%ascending_bounds & ?%ascending_bounds & ? & _); easy || lra. Qed.

  Lemma interval_at_unique (i : interval) v : is_interval t i -> in_interval i v -> interval_at t v = i.
  Proof.
    intros span within. unfold interval_at. destruct find as [j|] eqn:found.
    - apply find_some in found as (span'%in_intervals & test); [|easy].
      rewrite andb_true_iff, Qle_bool_iff, Qlt_bool_iff in test. destruct (intervals_apart t j i); easy || lra.
    - apply in_intervals, (find_none _ _ found) in span; [|easy]. revert span. unfold Qlt_bool. now compare_rationals.
  Qed.

  Lemma interval_at_spec v : spans t v -> is_interval t (interval_at t v) /\ in_interval (interval_at t v) v.
  Proof. intros (u & w & ? & ? & _)%bisected_span; [|easy]. now rewrite (interval_at_unique (u, w)). Qed.

  Lemma interval_rank (i : interval) u v : is_interval t i -> in_interval i u -> in_interval i v <->
    rank t u = rank t v.
  Proof.
    intros (low & high & _ & span) ?. rewrite same_rank. split; [intros ? z ?%span; lra|]. intros same.
    apply same in low, high. lra.
  Qed.

  Lemma same_interval u v : spans t u -> spans t v -> interval_at t u = interval_at t v <-> rank t u = rank t v.
  Proof.
    intros (span & within)%interval_at_spec (_ & ?)%interval_at_spec. rewrite <- (interval_rank _ u v span within).
    split; [now intros -> | intros ?; symmetry; now apply interval_at_unique].
  Qed.

  Lemma next_interval_spec d (i : interval) : is_interval t i ->
    match next_interval t d i with
    | Some j => is_interval t j /\ end_on (opposite d) j = end_on d i
    | None => end_on d i == match d with Low => first_knot t | High => last_knot t end
    end.
  Proof.
    intros span. pose proof (interval_within i span). unfold next_interval. destruct find as [j|] eqn:found.
    { now apply find_some in found as (?%in_intervals & ?%Qc_eq_bool_correct). }
    assert (none : forall j : interval, is_interval t j -> ~ end_on (opposite d) j == end_on d i).
    { intros j test%in_intervals%(find_none _ _ found) E%knot_eq; [|easy]. unfold Qc_eq_bool in test.
      now destruct Qc_eq_dec. }
    destruct span as (low & high & _), d; cbn [end_on opposite] in *.
    - destruct (Qlt_le_dec (first_knot t) (fst i)) as [(w & ? & below)%(span_below t)|]; [|lra].
      destruct (interval_at_spec w) as (span & ?); [lra|]. destruct (none _ span).
      destruct span as (_ & top & _ & span). generalize (below _ top) (span _ low). lra.
    - destruct (Qlt_le_dec (snd i) (last_knot t)); [|lra].
      destruct (interval_at_spec (snd i)) as (span & ?); [lra|]. destruct (none _ span).
      destruct span as (_ & _ & _ & span). apply span in high. lra.
  Qed.

  Lemma rank_after (i : interval) : is_interval t i -> rank t (snd i) = (rank t (fst i) + occurrences (snd i) t)%nat.
  Proof. intros (_ & _ & ? & span). apply rank_step; [lra | intros k ?%span; lra]. Qed.
End Knots.

Lemma in_bisection t z : ascending t ->
  In z (bisect t) <-> In z t \/ exists i : interval, is_interval t i /\ z = middle i.
Proof.
  intros sorted. destruct (bisect_spec t sorted) as (_ & bounds & counts). split.
  - intros listed. specialize (bounds z listed). destruct (Qlt_le_dec z (last_knot t)).
    + destruct (bisected_span t z sorted) as (u & v & ? & span & _ & others); [easy|].
      destruct (others z listed) as [| [|]]; [left | right; now exists (u, v) | lra].
      replace z with u by (apply knot_eq; lra). apply span.
    + left. replace z with (last_knot t) by (apply knot_eq; lra). apply last_knot_in. now intros ->.
  - intros [listed | ((u & v) & span & ->)]; [|now apply (halves_are_spans t u v)].
    rewrite occurs_iff in *. specialize (counts z). lia.
Qed.
