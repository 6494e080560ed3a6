(** What a walk over knot intervals reaches, in terms of ranks. The knots [K] are those of [G] and some midpoints. *)

From Coq Require Import Bool List ZArith QArith Qcanon Lia Lqa Wf_nat.
From EG Require Import model.Splines model.TensorMeshes model.Cells model.FastEngine splines.Knots space.Pieces
  cells.Ranks cells.Intervals.
Import ListNotations.
Local Open Scope Q_scope.

Definition with_midpoints (G : list knot) (extra : interval -> nat) (K : list knot) : Prop :=
  forall i : interval, is_interval G i ->
    rank K (snd i) = (rank K (fst i) + extra i + occurrences (snd i) G)%nat /\
    forall v, in_interval i v -> rank K v = (rank K (fst i) + if Qle_bool (middle i) v then extra i else 0)%nat.

Lemma no_midpoints G : with_midpoints G (fun _ => O) G.
Proof.
  intros i span. split; [rewrite rank_after by easy; lia|]. intros v within.
  apply (interval_rank G i (fst i)) in within; [destruct Qle_bool; lia | easy | lra].
Qed.

Section Walk.
  Variables (G K : list knot) (extra : interval -> nat).
  Hypotheses (sorted : ascending G) (more : with_midpoints G extra K).

  (** The rank where a walk in direction [d] enters the interval, and where it leaves it, both rising along the walk. *)
  Definition entry (d : side) (i : interval) : Z :=
    match d with High => Z.of_nat (rank K (fst i)) | Low => - Z.of_nat (rank K (fst i) + extra i) end.
  Local Notation exit d i := (entry d i + Z.of_nat (extra i))%Z.

  Lemma ranks_in_order (i j : interval) : is_interval G i -> snd i <= fst j ->
    (rank K (fst i) + extra i < rank K (fst j))%nat.
  Proof. intros span ?%(rank_le K). destruct (more i span) as (? & _), span as (_ & ?%occurs_iff & _). lia. Qed.

  Lemma next_entry d (i : interval) : is_interval G i ->
    match next_interval G d i with
    | Some j => is_interval G j /\ entry d j = (exit d i + 1 + Z.of_nat (repeats_at G d i))%Z /\
                forall k : interval, is_interval G k -> (exit d i < entry d k)%Z -> k = j \/ (exit d j < entry d k)%Z
    | None => forall k : interval, is_interval G k -> (entry d k <= exit d i)%Z
    end.
  Proof.
    intros span. generalize (next_interval_spec G sorted d i span). pose proof (interval_within G sorted i span).
    assert (order : forall j k : interval, is_interval G j -> is_interval G k -> j = k \/
              snd j <= fst k /\ (rank K (fst j) + extra j < rank K (fst k))%nat \/
              snd k <= fst j /\ (rank K (fst k) + extra k < rank K (fst j))%nat).
    { intros j k ? ?. destruct (intervals_apart G j k) as [|[|]]; auto using ranks_in_order. }
    destruct next_interval as [j|].
    - intros (span' & touch). split; [easy | split].
      + destruct (more i span) as (? & _), (more j span') as (? & _), span as (?%occurs_iff & ?%occurs_iff & _).
        unfold repeats_at. destruct d; cbn [entry end_on opposite] in *; rewrite touch in *; lia.
      + intros k span''. pose proof (interval_within G sorted k span'').
        destruct (order k j) as [| [(? & ?) | (? & ?)]]; auto; destruct (order k i) as [-> | [(? & ?) | (? & ?)]];
          try easy;
          destruct d; cbn [entry end_on opposite] in *; rewrite ?touch in *; try lia; lra.
    - intros last k span'. pose proof (interval_within G sorted k span').
      destruct (order k i) as [-> | [(? & ?) | (? & ?)]]; try easy; destruct d; cbn [entry end_on] in *; lia || lra.
  Qed.

  Lemma walk_out_eq d n i : walk_out G extra d n i =
    match (n - repeats_at G d i)%nat, next_interval G d i with
    | S rest, Some next => next :: walk_out G extra d (rest - extra next) next
    | _, _ => []
    end.
  Proof. now destruct n. Qed.

  Lemma in_walk d n : forall i k : interval, is_interval G i ->
    In k (walk_out G extra d n i) <-> is_interval G k /\ (exit d i < entry d k <= exit d i + Z.of_nat n)%Z.
  Proof.
    induction n as [n IH] using lt_wf_ind. intros i k step%(next_entry d). rewrite walk_out_eq.
    destruct next_interval as [j|]; [destruct step as (span & ? & first)|]; destruct (n - _)%nat
      as [|rest] eqn:left_over;
      try (split; [easy | intros (?%step & ?); lia]).
    - split; [easy|]. intros (? & ? & ?). destruct (first k) as [->|]; easy || lia.
    - cbn [In]. rewrite IH by (easy || lia). split; [intros [<- | (? & ?)]; (split; [easy | lia])|].
      intros (? & ? & ?). destruct (first k) as [->|]; auto. right. split; [easy | lia].
  Qed.

  (** The walks on both sides of a point, whose own midpoint counts on the side where it lies. *)
  Lemma in_walks v below above (k : interval) : spans G v -> let own := interval_at G v in
    let low := if Qle_bool (middle own) v then extra own else O in
    In k (own :: walk_out G extra Low (below - low) own ++ walk_out G extra High (above - (extra own - low)) own) <->
    is_interval G k /\ exists w, in_interval k w /\ (rank K v <= rank K w + below /\ rank K w <= rank K v + above)%nat.
  Proof.
    intros (span & within)%(interval_at_spec G sorted) own low. fold own in span, within.
    pose proof (proj2 (more own span) v within) as at_v. fold low in at_v.
    assert (low <= extra own)%nat by (unfold low; destruct Qle_bool; lia).
    cbn [In]. rewrite in_app_iff, !in_walk by easy. cbn [entry]. split.
    - intros [<- | [(span' & ?) | (span' & ?)]]; (split; [easy|]);
        [exists v; split; [easy | lia] | exists (middle k) | exists (fst k)];
        pose proof (middle_eq k); pose proof (interval_within G sorted k span'); (split; [lra|]); [|lia].
      rewrite (proj2 (more k span') (middle k)) by lra. compare_rationals. lia.
    - intros (span' & w & at_w%(proj2 (more k span')) & ?).
      destruct (intervals_apart G own k) as [| [order | order]]; auto; apply ranks_in_order in order; try easy;
        right; [right | left]; (split; [easy|]); destruct (Qle_bool (middle k) w); lia.
  Qed.
End Walk.
