(** The grids of a start: which axis each level cuts, and what bisection does to the knots. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa.
From EG Require Import model.Splines model.TensorMeshes splines.Knots splines.Insertion space.Pieces space.Marsden
  tensor.Multisets.
Import ListNotations.
Local Open Scope Q_scope.

Lemma midpoint_eq u v : midpoint u v == (u + v) * (1 # 2).
Proof. apply Qred_correct. Qed.

Lemma bisect_cons (u v : knot) t :
  bisect (u :: v :: t) = if Qlt_bool u v then u :: midpoint u v :: bisect (v :: t) else u :: bisect (v :: t).
Proof. reflexivity. Qed.

Lemma bisect_spec t : ascending t -> ascending (bisect t) /\
  (forall z : knot, In z (bisect t) -> first_knot t <= z <= last_knot t) /\
  forall z, (occurrences z t <= occurrences z (bisect t) <= Nat.max 1 (occurrences z t))%nat.
Proof.
  induction t as [|u [|v t] IH]; intros sorted;
    try (split; [easy | split; [intros; now apply ascending_bounds | cbn [bisect]; lia]]).
  pose proof (ascending_bounds _ v sorted (or_intror (in_eq _ _))) as order. rewrite last_knot_cons in * by easy.
  apply ascending_cons in sorted as (rest & _). destruct (IH rest) as (sorted & bounds & counts). clear IH.
  rewrite bisect_cons. cbn [first_knot hd] in *. pose proof (midpoint_eq u v).
  assert (none : forall z : knot, z < v -> occurrences z (bisect (v :: t)) = O) by (intros z ?; apply count_occ_not_In;
    intros ?%bounds; lra).
  destruct (Qlt_bool u v) eqn:test; [apply Qlt_bool_iff in test|]; (split; [|split]).
  - rewrite !ascending_cons. repeat split; [easy | intros z ?%bounds; lra | intros z [<- | ?%bounds]; lra].
  - intros z [<- | [<- | ?%bounds]]; lra.
  - intros z. specialize (counts z). specialize (none z).
    rewrite (occurrences_cons z u), (occurrences_cons z u), (occurrences_cons z (midpoint u v)).
    destruct (Qc_eq_dec u z) as [<-|], Qc_eq_dec as [E|]; try lia; [rewrite E in *; lra | | subst z];
      rewrite none in * by lra; lia.
  - apply ascending_cons. split; [easy | intros z ?%bounds; lra].
  - intros z [<- | ?%bounds]; lra.
  - assert (u = v) as -> by (apply not_true_iff_false in test; rewrite Qlt_bool_iff in test; apply knot_eq; lra).
    intros z. specialize (counts z). rewrite !(occurrences_cons z v) in *. destruct Qc_eq_dec; lia.
Qed.

Section Start.
  Variable s : start.
  Hypothesis open : open_start s.
  Local Notation d := (length s).
  Local Notation cut := (axis_cut s).

  Lemma some_axis : (0 < d)%nat.
  Proof. destruct open. destruct s; [easy | cbn; lia]. Qed.

  Lemma cut_is_axis l : (cut l < d)%nat.
  Proof. pose proof some_axis. apply Nat.mod_upper_bound. lia. Qed.

  Lemma cut_period l : cut (l + d) = cut l.
  Proof. pose proof some_axis. unfold axis_cut. rewrite <- (Nat.mod_add l 1 d) by lia. f_equal. lia. Qed.

  Lemma cuts_differ k l : (k < l < k + d)%nat -> cut k <> cut l.
  Proof.
    unfold axis_cut. intros ? E. pose proof (Nat.div_mod k d). pose proof (Nat.div_mod l d).
    destruct (le_lt_dec (l / d) (k / d)); nia.
  Qed.

  Lemma axis_in_turn l a : (a < d)%nat -> exists j, (j < d)%nat /\ a = cut (l + j).
  Proof.
    intros on. induction l as [|l ([|j] & ? & ->)].
    - exists a. split; [easy|]. symmetry. now apply Nat.mod_small.
    - exists (d - 1)%nat. split; [lia|]. rewrite <- cut_period. f_equal. lia.
    - exists j. split; [lia|]. f_equal. lia.
  Qed.

  Lemma grid_waits k n a : (forall i, (i < n)%nat -> cut (k + i) <> a) -> grid s (k + n) a = grid s k a.
  Proof.
    induction n as [|n IH]; intros other; [now rewrite Nat.add_0_r|]. rewrite Nat.add_succ_r. cbn [grid].
    rewrite (proj2 (Nat.eqb_neq _ _)); auto.
  Qed.

  Lemma grid_before_turn l j : (j < d)%nat -> grid s (l + j) (cut (l + j)) = grid s l (cut (l + j)).
  Proof. intros. apply grid_waits. intros. apply cuts_differ. lia. Qed.

  Lemma grid_after_turn l : grid s (l + d) (cut l) = grid s (S l) (cut l).
  Proof.
    pose proof some_axis. replace (l + d)%nat with (S l + (d - 1))%nat by lia. apply grid_waits. intros i ?.
    apply not_eq_sym, cuts_differ. lia.
  Qed.

  Lemma multiplicity_of_knot a (z : knot) v : v == z -> multiplicity_at s a v =
    Nat.max 1 (occurrences z (start_knots s a)).
  Proof.
    intros E. unfold multiplicity_at. replace (Q2Qc v) with z; [easy|]. apply knot_eq. rewrite <- E. symmetry.
    apply Qred_correct.
  Qed.

  Section Axis.
    Variable a : nat.
    Hypothesis on : (a < d)%nat.
    Local Notation low := (axis_low (axis_of s a)).
    Local Notation high := (axis_high (axis_of s a)).

    Lemma start_ends : first_knot (start_knots s a) = low /\ last_knot (start_knots s a) = high.
    Proof.
      split; [easy|]. unfold start_knots, open_knots. cbn zeta.
      change (repeat high (S ?p)) with (high :: repeat high p).
      now rewrite repeat_cons, !app_assoc, last_knot_snoc.
    Qed.

    Lemma grid_spec l : ascending (grid s l a) /\ (forall z : knot, In z (grid s l a) -> low <= z <= high) /\
      forall z, (occurrences z (start_knots s a) <= occurrences z (grid s l a) <= multiplicity_at s a z)%nat.
    Proof.
      induction l as [|l (sorted & bounds & counts)]; cbn [grid].
      - destruct (proj2 open a on) as (sorted & _). destruct start_ends as (<- & <-).
        split; [easy | split; [intros; now apply ascending_bounds|]]. intros z.
        rewrite (multiplicity_of_knot a z) by easy. lia.
      - destruct Nat.eqb; [|easy]. destruct (bisect_spec _ sorted) as (? & bounds' & counts'). split; [easy | split].
        + intros z listed. specialize (bounds' z listed). destruct (grid s l a) as [|y t]; [easy|].
          pose proof (bounds (first_knot (y :: t)) (in_eq _ _)).
          pose proof (bounds _ (last_knot_in (y :: t) ltac:(easy))). lra.
        + intros z. specialize (counts z). specialize (counts' z). unfold multiplicity_at in *. lia.
    Qed.

    Lemma grid_grows k l z : (k <= l)%nat -> In z (grid s k a) -> In z (grid s l a).
    Proof.
      induction 1 as [|l _ IH]; [easy|]. intros listed%IH. cbn [grid]. destruct Nat.eqb; [|easy].
      rewrite occurs_iff in *.
      pose proof (proj2 (proj2 (bisect_spec _ (proj1 (grid_spec l)))) z). lia.
    Qed.

    Lemma grid_multiplicity l z : In z (grid s l a) -> occurrences z (grid s l a) = multiplicity_at s a z.
    Proof.
      intros ?%occurs_iff. pose proof (proj2 (proj2 (grid_spec l)) z). rewrite (multiplicity_of_knot a z) in * by easy.
      lia.
    Qed.

    Lemma coarser_span k l u v : (k <= l)%nat -> same_span (grid s l a) u v -> same_span (grid s k a) u v.
    Proof. intros ? same z ?. now apply same, (grid_grows k). Qed.
  End Axis.

  (** A knot that is new since level l waits for the turn of its axis. *)
  Lemma new_knot l j k z : (j < d)%nat -> In z (grid s k (cut (l + j))) -> ~ In z (grid s l (cut (l + j))) ->
    (l + j < k)%nat.
  Proof.
    intros ? listed new. apply Nat.nle_gt. intros early. apply new. rewrite <- grid_before_turn by easy.
    now apply (grid_grows _ (cut_is_axis _) k).
  Qed.
End Start.
