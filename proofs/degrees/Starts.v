(** A start with other degrees has the same grid lines, so the same meshes. With lower degrees they stay nested. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa.
From EG Require Import model.Splines model.SplineSpace model.TensorMeshes model.Degrees splines.Knots space.Pieces
  tensor.Multisets tensor.Grids tensor.Bricks tensor.Grading tensor.Splitting tensor.Steps coarsening.Runs.
Import ListNotations.
Local Open Scope Q_scope.

Lemma occurrences_repeat z y n : occurrences z (repeat y n) = if Qc_eq_dec y z then n else O.
Proof. destruct Qc_eq_dec; [apply count_occ_repeat_eq | apply count_occ_repeat_neq]; congruence. Qed.

Lemma ascending_repeat z n : ascending (repeat z n).
Proof. induction n; [constructor|]. apply ascending_cons. split; [easy | intros y ->%repeat_spec; lra]. Qed.

Section Recount.
  Variable count : knot -> nat.
  Local Notation recounted t := (flat_map (fun z => repeat z (count z)) (nodup Qc_eq_dec t)).

  Lemma in_recounted z t : In z (recounted t) -> In z t.
  Proof. now intros (y & ?%nodup_In & ->%repeat_spec)%in_flat_map. Qed.

  Lemma recounted_ascending t : ascending t -> ascending (recounted t).
  Proof.
    induction t as [|y t IH]; [easy|]. intros (?%IH & above)%ascending_cons. cbn [nodup]. destruct in_dec; [easy|].
    apply ascending_app. repeat split; [apply ascending_repeat | easy |].
    now intros u v ->%repeat_spec ?%in_recounted%above.
  Qed.

  Lemma recounted_occurrences z t : occurrences z (recounted t) = if (occurrences z t =? 0)%nat then O else count z.
  Proof.
    induction t as [|y t IH]; [easy|]. cbn [nodup]. rewrite occurrences_cons.
    destruct in_dec as [listed%occurs_iff | absent%not_occurring].
    - rewrite IH. destruct Qc_eq_dec as [->|]; [|easy]. now destruct (occurrences z t).
    - cbn [flat_map]. rewrite occurrences_app, occurrences_repeat, IH. destruct Qc_eq_dec as [->|]; [|easy].
      rewrite absent. cbn. lia.
  Qed.
End Recount.

Lemma same_spans t w u v : (forall z, In z t <-> In z w) -> is_span t u v -> is_span w u v.
Proof. intros same. unfold is_span. now setoid_rewrite same. Qed.

Lemma in_bisect t z : ascending t -> In z (bisect t) <-> In z t \/ exists u v, is_span t u v /\ z = midpoint u v.
Proof.
  intros sorted. destruct (bisect_spec t sorted) as (_ & bounds & counts). split.
  - intros listed. specialize (bounds z listed). destruct (Qlt_le_dec z (last_knot t)).
    + destruct (bisected_span t z sorted) as (u & v & ? & span & _ & [| [|]]%(fun H => H z listed));
        [lra | | eauto | lra].
      left. replace z with u by (apply knot_eq; lra). apply span.
    + left. replace z with (last_knot t) by (apply knot_eq; lra). apply last_knot_in. now intros ->.
  - intros [| (u & v & span%halves_are_spans & ->)]; [| apply span | easy]. rewrite occurs_iff in *.
    specialize (counts z). lia.
Qed.

(** The same axes with the same lines, whatever their multiplicities. *)
Definition same_lines (s s' : start) : Prop :=
  open_start s /\ open_start s' /\ length s' = length s /\
  forall a z, (a < length s)%nat -> In z (start_knots s' a) <-> In z (start_knots s a).

Section SameLines.
  Variables s s' : start.
  Hypothesis same : same_lines s s'.

  Lemma same_grids l a z : (a < length s)%nat -> In z (grid s' l a) <-> In z (grid s l a).
  Proof.
    destruct same as (open & open' & size & lines). intros on. revert z.
    induction l as [|l IH]; intros z; [now apply lines|].
    cbn [grid]. unfold axis_cut. rewrite size. destruct Nat.eqb; [|easy].
    rewrite !in_bisect, IH by (apply grid_sorted; congruence). unfold is_span. now setoid_rewrite IH.
  Qed.

  Lemma same_boxes M N b x : in_box (bricks s' M) b x <-> in_box (bricks s N) b x.
  Proof. destruct same as (_ & _ & size & _). now rewrite !in_brick, size. Qed.

  Lemma same_domain x : in_start s' x <-> in_start s x.
  Proof.
    pose proof same as (open & open' & size & _). unfold in_start. rewrite size.
    split; intros all a on; specialize (all a on); assert (on' : (a < length s')%nat) by congruence;
      [destruct (ends_in_grid s' a open' on' 0) as (low & high); apply same_grids, grid_spec in low, high |
       destruct (ends_in_grid s a open on 0) as (low & high); rewrite <- same_grids in low, high by easy;
         apply grid_spec in low, high]; easy || lra.
  Qed.

  Lemma same_meshes M : is_mesh s M -> is_mesh s' M.
  Proof.
    pose proof same as (_ & ? & size & _). intros [_ cells covering disjoint]. split; [easy | | |].
    - intros b a ? on. rewrite size in on. apply (same_spans (grid s (brick_level b) a)); auto. intros z. symmetry.
      now apply same_grids.
    - intros x (b & ? & ?)%same_domain%covering. exists b. split; [easy | now apply (same_boxes M M)].
    - intros b c x ? ?. rewrite !(same_boxes M M). now apply disjoint.
  Qed.
End SameLines.

Section WithDegrees.
  Variables (s : start) (degree : nat -> nat) (count : nat -> nat -> nat).
  Local Notation s' := (with_degrees s degree count).

  Lemma with_degrees_length : length s' = length s.
  Proof. unfold with_degrees. now rewrite map_length, seq_length. Qed.

  Lemma axis_with_degrees a : (a < length s)%nat -> let x := axis_of s a in axis_of s' a =
    StartAxis (degree a) (axis_low x)
      (flat_map (fun z => repeat z (count a (occurrences z (inner_knots x)))) (nodup Qc_eq_dec (inner_knots x)))
        (axis_high x).
  Proof. intros on x. unfold axis_of at 1, with_degrees. now rewrite nth_table. Qed.

  Lemma degree_with_degrees a : (a < length s)%nat -> degree_of s' a = degree a.
  Proof. intros. unfold degree_of. now rewrite axis_with_degrees. Qed.

  Hypothesis open : open_start s.
  Hypothesis fits : forall a, (a < length s)%nat -> count a (S (degree_of s a)) = S (degree a) /\
    forall m, (1 <= m <= S (degree_of s a) -> 1 <= count a m <= S (degree a))%nat.

  Lemma knots_with_degrees a z : (a < length s)%nat ->
    occurrences z (start_knots s' a) = let m := occurrences z (start_knots s a) in if (m =? 0)%nat then O
      else count a m.
  Proof.
    intros on. generalize (proj2 (proj2 open a on) z) (proj1 (fits a on)). unfold start_knots, open_knots, degree_of.
    rewrite axis_with_degrees by easy. cbn [axis_degree axis_low axis_high inner_knots].
    rewrite !occurrences_app, !occurrences_repeat, recounted_occurrences. cbn zeta. set (m := occurrences z _).
    do 2 destruct Qc_eq_dec; intros few full; [lia | replace m with O by lia .. | now rewrite !Nat.add_0_r];
      cbn [Nat.eqb plus]; now rewrite ?Nat.add_0_r, full.
  Qed.

  Lemma with_degrees_same_lines : same_lines s s'.
  Proof.
    assert (counts : forall a z, (a < length s)%nat -> (occurrences z (start_knots s' a) <= S (degree a))%nat /\
                     (In z (start_knots s' a) <-> In z (start_knots s a))).
    { intros a z on. rewrite !occurs_iff, knots_with_degrees by easy. cbn zeta.
      generalize (proj2 (proj2 open a on) z) (proj2 (fits a on) (occurrences z (start_knots s a))).
      destruct (Nat.eqb_spec (occurrences z (start_knots s a)) 0); lia. }
    split; [easy | split; [split | split; [apply with_degrees_length | apply counts]]].
    - intros E%(f_equal (@length _)). rewrite with_degrees_length in E. now apply (proj1 open), length_zero_iff_nil.
    - rewrite with_degrees_length. intros a on.
      split; [|intros z; rewrite degree_with_degrees by easy; now apply counts].
      generalize (proj1 (proj2 open a on)). unfold start_knots, open_knots. rewrite axis_with_degrees by easy.
      cbn [axis_degree axis_low axis_high inner_knots]. rewrite !ascending_app. intros (_ & (? & _ & high) & low).
      repeat split; auto using ascending_repeat, recounted_ascending.
      + intros u v ?%in_recounted ->%repeat_spec. apply high; [easy | now left].
      + intros u v ->%repeat_spec [?%in_recounted | ->%repeat_spec]%in_app_or; apply low; rewrite ?in_app_iff; cbn;
          auto.
  Qed.
End WithDegrees.

Section Lowered.
  Variables (s : start) (q : nat -> nat).
  Hypotheses (open : open_start s) (lower : forall a, (a < length s -> q a <= degree_of s a)%nat).
  Local Notation s' := (lowered s q).

  Lemma lowered_same_lines : same_lines s s'.
  Proof. apply with_degrees_same_lines; [easy|]. intros a ?%lower. split; intros; lia. Qed.

  Lemma lowered_multiplicity a z : (a < length s)%nat ->
    multiplicity_at s' a z = Nat.min (multiplicity_at s a z) (S (q a)).
  Proof.
    intros on. unfold multiplicity_at, lowered.
    rewrite knots_with_degrees; try easy; [|intros e ?%lower; split; intros; lia].
    cbn zeta. destruct (Nat.eqb_spec (occurrences (Q2Qc z) (start_knots s a)) 0); lia.
  Qed.

  (** A shadow ends at a line whose multiplicity was cut down, so it meets only lines that kept theirs. *)
  Theorem lowered_is_nested M : nested_mesh s M -> nested_mesh s' M.
  Proof.
    pose proof lowered_same_lines as same. pose proof same as (_ & open' & size & _).
    intros nest l b c x y ? ?. rewrite !(same_boxes s s' same M M). unfold axis_cut. rewrite size. fold (axis_cut s l).
    intros ? ? ? ? few. apply (nest l b c x y); try easy. pose proof (cut_is_axis s open l) as on.
    set (a := axis_cut s l) in *.
    unfold lowered in few at 2. rewrite degree_with_degrees in few by easy. rewrite <- (lower a on), <- few.
    apply between_at_most. intros z listed crossed%between_iff.
    assert (bound : (occurrences z (knots_between (grid s' l a) (x a) (y a)) <= q a)%nat) by (rewrite <- few;
      apply count_occ_bound).
    revert bound. unfold knots_between. rewrite occurrences_filter, crossed, !grid_multiplicity, lowered_multiplicity;
      try easy; [lia | congruence | now apply (same_grids s)].
  Qed.
End Lowered.

Section Elevated.
  Variables (s : start) (k : nat -> nat).
  Hypothesis open : open_start s.

  Lemma elevated_same_lines : same_lines s (elevated s k).
  Proof. apply with_degrees_same_lines; [easy|]. split; intros; lia. Qed.

  Lemma elevated_knots a z : (a < length s -> occurrences z (start_knots (elevated s k) a) <= multiplicity_at s a z +
    k a)%nat.
  Proof.
    intros on. unfold elevated.
    rewrite knots_with_degrees, (multiplicity_of_knot s a z); try easy; [|split; intros; lia].
    cbn zeta. destruct Nat.eqb; lia.
  Qed.
End Elevated.
