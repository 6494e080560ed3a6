(** The rank of a point among some knots, and the runs of consecutive knots in terms of it. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa.
From EG Require Import model.Splines model.TensorMeshes splines.Knots space.Pieces space.Marsden tensor.Multisets.
Import ListNotations.
Local Open Scope Q_scope.

Definition rank (t : list knot) (v : Q) : nat := length (filter (fun z : knot => Qle_bool z v) t).

(** At most [n] knots lie between [u] and [v]. *)
Definition close (n : nat) (t : list knot) (u v : Q) : Prop :=
  (rank t u <= rank t v + n /\ rank t v <= rank t u + n)%nat.

Notation spans t v := (first_knot t <= v < last_knot t).

Lemma rank_cons (z : knot) t v : rank (z :: t) v = ((if Qle_bool z v then 1 else 0) + rank t v)%nat.
Proof. unfold rank. cbn [filter]. now destruct Qle_bool. Qed.

Lemma rank_app t u v : rank (t ++ u) v = (rank t v + rank u v)%nat.
Proof. unfold rank. now rewrite filter_app, app_length. Qed.

Lemma rank_between t u v : u <= v -> rank t v = (rank t u + length (knots_between t u v))%nat.
Proof.
  intros ?. unfold knots_between. induction t as [|z t IH]; [easy|]. rewrite !rank_cons. cbn [filter].
  compare_rationals; cbn [xorb length]; lia.
Qed.

Lemma rank_le t u v : u <= v -> (rank t u <= rank t v)%nat.
Proof. intros ->%(rank_between t). lia. Qed.

Lemma rank_eq t u v : u == v -> rank t u = rank t v.
Proof. intros. apply Nat.le_antisymm; apply rank_le; lra. Qed.

Lemma close_iff n t u v : close n t u v <-> (length (knots_between t u v) <= n)%nat.
Proof.
  unfold close. destruct (Qlt_le_dec u v); [rewrite (rank_between t u v) by lra; lia|].
  rewrite (rank_between t v u) by easy. unfold knots_between.
  rewrite (filter_ext _ _ (fun z : knot => xorb_comm (Qle_bool z u) (Qle_bool z v))). lia.
Qed.

Lemma close_eq n t u v : u == v -> close n t u v.
Proof. intros E%(rank_eq t). unfold close. lia. Qed.

Lemma close_fewer n t w u v : (forall z : knot, In z t -> between z u v -> occurrences z t <= occurrences z w)%nat ->
  close n w u v -> close n t u v.
Proof.
  rewrite !close_iff. intros fewer. apply Nat.le_trans, between_at_most. intros z ? crossed. unfold knots_between.
  rewrite occurrences_filter, (proj2 (between_iff z u v) crossed). auto.
Qed.

Lemma rank_lt t u v : (rank t u < rank t v)%nat <-> exists z : knot, In z t /\ u < z <= v.
Proof.
  split.
  - induction t as [|z t IH]; [easy|]. rewrite !rank_cons.
    destruct (Qle_bool_spec z u), (Qle_bool_spec z v); intros ?; try (exists z; now split; [left|]);
      (destruct IH as (k & ? & ?); [lia | exists k; now split; [right|]]).
  - intros (z & (front & back & ->)%in_split & ?). rewrite !rank_app, !rank_cons.
    generalize (rank_le front u v ltac:(lra)) (rank_le back u v ltac:(lra)). compare_rationals. lia.
Qed.

Lemma same_rank t u v : rank t u = rank t v <-> same_span t u v.
Proof.
  split.
  - intros E z ?. split; intros ?; apply Qnot_lt_le; intros ?;
      [enough (rank t v < rank t u)%nat by lia | enough (rank t u < rank t v)%nat by lia]; apply rank_lt; eauto.
  - intros same. apply Nat.le_antisymm; apply Nat.nlt_ge; intros (z & ?%same & ?)%rank_lt; lra.
Qed.

Lemma rank_step t u v (z : knot) : u < z <= v -> (forall k : knot, In k t -> u < k <= v -> k == z) ->
  rank t v = (rank t u + occurrences z t)%nat.
Proof.
  intros ?. induction t as [|k t IH]; intros only; [easy|].
  rewrite !rank_cons, occurrences_cons, IH by auto using in_cons. specialize (only k (in_eq _ _)).
  destruct Qc_eq_dec as [-> | other]; compare_rationals; try lia. destruct other. apply knot_eq. lra.
Qed.

Lemma rank_none t v : (forall z : knot, In z t -> v < z) -> rank t v = O.
Proof.
  induction t as [|z t IH]; intros all; [easy|]. rewrite rank_cons, IH by auto using in_cons.
  specialize (all z (in_eq _ _)). now compare_rationals.
Qed.

Lemma rank_all t v : (forall z : knot, In z t -> z <= v) -> rank t v = length t.
Proof.
  induction t as [|z t IH]; intros all; [easy|]. rewrite rank_cons, IH by auto using in_cons.
  specialize (all z (in_eq _ _)). now compare_rationals.
Qed.

Lemma rank_bounds t v (z : knot) :
  (z <= v -> (occurrences z t <= rank t v)%nat) /\ (v < z -> (rank t v + occurrences z t <= length t)%nat).
Proof.
  split; intros ?; (induction t as [|k t IH]; [easy|]); rewrite rank_cons, occurrences_cons; cbn [length];
    destruct Qc_eq_dec as [->|]; compare_rationals; lia.
Qed.

(** * Runs *)

Lemma in_runs n t G : In t (runs (n + 2) G) <-> length t = (n + 2)%nat /\ exists front back, G = front ++ t ++ back.
Proof.
  split.
  - induction G as [|z G IH]; [easy|]. cbn [runs]. destruct (Nat.leb_spec (n + 2) (length (z :: G))); [|easy].
    intros [<- | (? & front & back & ->)%IH]; [|split; [easy | now exists (z :: front), back]].
    split; [now apply firstn_length_le|]. exists [], (skipn (n + 2) (z :: G)). symmetry. apply firstn_skipn.
  - intros (size & front & back & ->). induction front as [|z front IH].
    + destruct t as [|z t]; [cbn in size; lia|]. cbn [app runs]. rewrite <- size, app_comm_cons.
      rewrite (proj2 (Nat.leb_le _ _)) by (rewrite app_length; lia). left.
      now rewrite firstn_app, Nat.sub_diag, firstn_all, app_nil_r.
    + cbn [app runs]. rewrite (proj2 (Nat.leb_le _ _)) by (cbn [length]; rewrite !app_length; lia). now right.
Qed.

Lemma run_neighbours front t back : ascending (front ++ t ++ back) -> t <> [] -> ascending t /\
  (forall z : knot, In z front -> z <= first_knot t) /\ forall z : knot, In z back -> last_knot t <= z.
Proof.
  intros (_ & (? & _ & after)%ascending_app & before)%ascending_app some. split; [easy | split; intros z ?].
  - apply before; [easy|]. destruct t; [easy | now left].
  - auto using last_knot_in.
Qed.

Lemma run_spans front t back v : ascending (front ++ t ++ back) -> t <> [] ->
  spans t v <-> (length front < rank (front ++ t ++ back) v < length front + length t)%nat.
Proof.
  intros order some. destruct (run_neighbours _ _ _ order some) as (sorted & before & after). rewrite !rank_app.
  pose proof (ascending_bounds t _ sorted (last_knot_in t some)).
  destruct (Qlt_le_dec v (first_knot t)); [|rewrite (rank_all front) by (intros z ?%before; lra)].
  - rewrite (rank_none t), (rank_none back); [| intros z ?%after; lra | intros z ?%ascending_bounds; easy || lra].
    assert (rank front v <= length front)%nat; [|split; lra || lia].
    pose proof (proj2 (rank_bounds front v (first_knot t)) ltac:(easy)). lia.
  - destruct (Qlt_le_dec v (last_knot t)).
    + rewrite (rank_none back) by (intros z ?%after; lra).
      assert (In (first_knot t) t) as ?%occurs_iff by (destruct t; [easy | now left]).
      pose proof (proj1 (occurs_iff _ _) (last_knot_in t some)).
      pose proof (proj1 (rank_bounds t v (first_knot t)) ltac:(easy)).
      pose proof (proj2 (rank_bounds t v (last_knot t)) ltac:(easy)). split; [lia | easy].
    + rewrite (rank_all t) by (intros z ?%ascending_bounds; easy || lra). split; lra || lia.
Qed.

(** A run spans p + 1 consecutive ranks... *)
Lemma run_ranks p G t : ascending G -> In t (runs (p + 2) G) ->
  exists j, forall v, spans t v <-> (j <= rank G v <= j + p)%nat.
Proof.
  intros sorted (size & front & back & ->)%in_runs. exists (S (length front)). intros v.
  rewrite (run_spans front t back v sorted); [lia | intros ->; cbn in size; lia].
Qed.

(** There are p + 1 knots on either side of [v]. *)
Definition padded (p : nat) (G : list knot) (v : Q) : Prop := (p < rank G v /\ rank G v + p < length G)%nat.

(** ... and any p + 1 consecutive ranks around a point are those of a run. *)
Lemma ranks_run p G u j : ascending G -> padded p G u -> (j <= rank G u <= j + p)%nat ->
  exists t, In t (runs (p + 2) G) /\ forall v, spans t v <-> (j <= rank G v <= j + p)%nat.
Proof.
  intros sorted (? & ?) ?. set (t := firstn (p + 2) (skipn (j - 1) G)). exists t.
  assert (size : length t = (p + 2)%nat) by (apply firstn_length_le; rewrite skipn_length; lia).
  assert (E : G = firstn (j - 1) G ++ t ++ skipn (p + 2) (skipn (j - 1) G)) by (unfold t; now rewrite !firstn_skipn).
  split; [apply in_runs; eauto|]. intros v. rewrite E in sorted. rewrite (run_spans _ t _ v sorted), <- E.
  - rewrite (firstn_length_le G); lia.
  - intros none. rewrite none in size. cbn in size. lia.
Qed.

Lemma run_close p G t u v : ascending G -> In t (runs (p + 2) G) -> spans t u -> spans t v -> close p G u v.
Proof. intros sorted (j & range)%run_ranks; [|easy]. rewrite !range. unfold close. lia. Qed.

Lemma close_run p G u v : ascending G -> padded p G u -> close p G u v ->
  exists t, In t (runs (p + 2) G) /\ spans t u /\ spans t v.
Proof.
  intros sorted room (? & ?). destruct (ranks_run p G u (Nat.min (rank G u) (rank G v))) as (t & ? & range);
    try easy; [lia|]. exists t. rewrite !range. split; [easy | lia].
Qed.

Lemma run_has_inner_knots p G t z : ascending G -> In t (runs (p + 2) G) -> inside z t ->
  occurrences z t = occurrences z G.
Proof.
  intros sorted (size & front & back & ->)%in_runs (? & ?).
  destruct (run_neighbours _ _ _ sorted) as (_ & before & after); [intros ->; cbn in size; lia|].
  rewrite !occurrences_app. specialize (before z). specialize (after z). rewrite occurs_iff in before, after.
  destruct (occurrences z front); [destruct (occurrences z back)|]; [lia | lapply after | lapply before]; lia || lra.
Qed.

Lemma run_is_vector p G t : ascending G -> (forall z, occurrences z G <= S p)%nat -> In t (runs (p + 2) G) ->
  knot_vector p t.
Proof.
  intros sorted few run. pose proof (runs_ascending _ _ _ sorted run). pose proof (proj1 (proj1 (in_runs _ _ _) run)).
  split; [easy | lia |]. apply Qnot_le_lt. intros flat%all_one_knot; [|easy].
  generalize (runs_occurrences _ _ _ (first_knot t) run) (few (first_knot t)). lia.
Qed.

Lemma counts_prefix t : forall G, ascending t -> ascending G -> (forall z, occurrences z t <= occurrences z G)%nat ->
  (forall z : knot, z < last_knot t -> (occurrences z G <= occurrences z t)%nat) -> exists back, G = t ++ back.
Proof.
  induction t as [|y t IH]; intros G sorted sorted' fewer all; [now exists G|].
  assert (listed : In y G) by (apply occurs_iff; generalize (fewer y); rewrite occurrences_cons; destruct Qc_eq_dec;
    easy || lia).
  destruct G as [|g G]; [easy|]. pose proof (ascending_bounds _ y sorted' listed) as (? & _).
  pose proof (ascending_bounds _ y sorted (in_eq _ _)) as (_ & ?). cbn [first_knot hd] in *.
  assert (g = y) as ->.
  { apply knot_eq. destruct (Qlt_le_dec g y); [|lra]. enough (In g (y :: t)) as (? & _)%ascending_bounds;
      [cbn [first_knot hd] in *; lra | easy |]. apply occurs_iff. specialize (all g ltac:(lra)).
    rewrite (occurrences_cons g g) in all. destruct Qc_eq_dec; easy || lia. }
  destruct t as [|y' t]; [now exists G|]. rewrite last_knot_cons in all by easy.
  apply ascending_cons in sorted, sorted'.
  destruct (IH G) as (back & ->); try easy; [| | now exists back]; intros z; [generalize (fewer z) | intros ?%all;
    revert dependent z; intros z];
    rewrite !(occurrences_cons z y); lia.
Qed.

(** Knots of [G] that leave out none between them are a run. *)
Lemma counts_run p t G : knot_vector p t -> ascending G -> (forall z, occurrences z t <= occurrences z G)%nat ->
  (forall z, inside z t -> (occurrences z G <= occurrences z t)%nat) -> In t (runs (p + 2) G).
Proof.
  intros [sorted size wide] sorted' fewer all. apply in_runs. split; [lia|].
  assert (first : (0 < occurrences (first_knot t) t)%nat) by (apply occurs_iff; destruct t; [easy | now left]).
  induction G as [|g G IH]; [specialize (fewer (first_knot t)); cbn in fewer; lia|].
  destruct (le_lt_dec (occurrences g t) (occurrences g G)) as [|needed].
  - apply ascending_cons in sorted'. destruct IH as (front & back & ->); [easy | | | now exists (g :: front), back].
    + intros z. generalize (fewer z). rewrite occurrences_cons. destruct Qc_eq_dec as [<-|]; lia.
    + intros z within. generalize (all z within). rewrite occurrences_cons. lia.
  - exists []. apply counts_prefix; try easy. intros z ?. destruct (Qlt_le_dec (first_knot t) z); [now apply all|].
    assert (In g t) as ?%ascending_bounds by (apply occurs_iff; lia); [|easy].
    destruct (in_dec Qc_eq_dec z (g :: G)) as [(? & _)%ascending_bounds | absent];
      [| easy | rewrite occurs_iff in absent; lia].
    change (first_knot (g :: G)) with g in *. replace z with g by (apply knot_eq; lra). rewrite occurrences_cons.
    destruct Qc_eq_dec; lia.
Qed.

Lemma runs_NoDup p G : ascending G -> (forall z, occurrences z G <= S p)%nat -> NoDup (runs (p + 2) G).
Proof.
  induction G as [|g G IH]; intros sorted few; [constructor|].
  pose proof (run_is_vector p _ (firstn (p + 2) (g :: G)) sorted few) as vector.
  cbn [runs] in *.
  destruct Nat.leb; [|constructor]. destruct vector as [order size wide]; [now left|]. constructor.
  - intros again%(runs_occurrences _ _ _ g).
    rewrite <- (firstn_skipn (p + 2) (g :: G)) in sorted.
    apply (run_neighbours []) in sorted as (_ & _ & after); [|now intros E; rewrite E in size].
    assert (none : occurrences g (skipn (p + 2) (g :: G)) = O).
    { apply count_occ_not_In. intros ?%after. rewrite Nat.add_comm in *. cbn [plus firstn first_knot hd] in *. lra. }
    pose proof (occurrences_app g (firstn (p + 2) (g :: G)) (skipn (p + 2) (g :: G))) as total.
    rewrite firstn_skipn, occurrences_cons in total. destruct Qc_eq_dec; easy || lia.
  - apply IH; [now apply ascending_cons in sorted|]. intros z. generalize (few z). rewrite occurrences_cons. lia.
Qed.
