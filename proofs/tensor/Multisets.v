(** Knot vectors compared by how often each knot occurs, and walks across their knots. *)

From Coq Require Import Bool List Permutation QArith Qcanon Lia Lqa.
From EG Require Import model.Splines model.TensorMeshes splines.Knots space.Pieces space.Marsden.
Import ListNotations.
Local Open Scope Q_scope.

Lemma submultiset t : forall u, (forall z, occurrences z t <= occurrences z u)%nat ->
  exists rest, Permutation u (t ++ rest).
Proof.
  induction t as [|y t IH]; intros u fewer; [now exists u|]. destruct (in_split y u) as (front & back & ->).
  { apply occurs_iff. specialize (fewer y). rewrite occurrences_cons in fewer. destruct Qc_eq_dec; [lia | easy]. }
  destruct (IH (front ++ back)) as (rest & same).
  - intros z. specialize (fewer z). rewrite occurrences_app, ?occurrences_cons in *. lia.
  - exists rest. now rewrite <- Permutation_middle, same.
Qed.

Lemma same_knots t u : ascending t -> ascending u -> length t = length u ->
  (forall z, occurrences z t <= occurrences z u)%nat -> t = u.
Proof.
  intros sorted sorted' size (rest & same)%submultiset. pose proof (Permutation_length same) as total.
  rewrite app_length in total. destruct rest; [|cbn in total; lia]. rewrite app_nil_r in same. clear size total.
  revert u sorted' same. induction t as [|y t IH]; intros [|z u] sorted' same; try now apply Permutation_length in same.
  assert (z = y) as ->.
  { pose proof (ascending_bounds _ z sorted (Permutation_in z same (in_eq _ _))) as (? & _).
    pose proof (ascending_bounds _ y sorted' (Permutation_in y (Permutation_sym same) (in_eq _ _))) as (? & _).
    apply knot_eq. now apply Qle_antisym. }
  apply ascending_cons in sorted, sorted'. f_equal. apply IH; try easy. now apply Permutation_cons_inv in same.
Qed.

Lemma occurrences_filter z (keep : knot -> bool) t : occurrences z (filter keep t) = if keep z then occurrences z t
  else O.
Proof.
  induction t as [|y t IH]; [now destruct keep|]. cbn [filter].
  destruct (keep y) eqn:kept; rewrite !occurrences_cons, IH;
    (destruct Qc_eq_dec as [<-|]; [now rewrite kept | now destruct (keep z)]).
Qed.

Definition between (z u v : Q) : Prop := u < z <= v \/ v < z <= u.

Lemma between_iff z u v : xorb (Qle_bool z u) (Qle_bool z v) = true <-> between z u v.
Proof. unfold between. compare_rationals; cbn; split; easy || lra. Qed.

Lemma between_at_most t w u v : (forall z : knot, In z t -> between z u v -> occurrences z t <= occurrences z w)%nat ->
  (length (knots_between t u v) <= length w)%nat.
Proof.
  intros fewer. destruct (submultiset (knots_between t u v) w) as (rest & ->); [|rewrite app_length; lia].
  intros z. unfold knots_between. rewrite occurrences_filter. destruct xorb eqn:test; [|lia]. apply between_iff in test.
  destruct (in_dec Qc_eq_dec z t) as [|absent]; [auto | rewrite occurs_iff in absent; lia].
Qed.

(** Within a support there are only the p inner knots. *)
Lemma between_in_support p t w u v : knot_vector p w -> first_knot w <= u < last_knot w ->
  first_knot w <= v < last_knot w ->
  (forall z : knot, In z t -> between z u v -> inside z w -> occurrences z t <= occurrences z w)%nat ->
  (length (knots_between t u v) <= p)%nat.
Proof.
  intros [_ size _] ? ? fewer. rewrite <- (inner_length p w size), map_length. apply between_at_most.
  intros z ? crossed.
  assert (inside z w) by (unfold inside, between in *; lra). rewrite occurrences_inside by (easy || lia). auto.
Qed.

Lemma fewer_between t u v w (z : knot) : (forall k : knot, between k u w -> between k u v) ->
  In z t -> between z u v -> ~ between z u w -> (length (knots_between t u w) < length (knots_between t u v))%nat.
Proof.
  intros shorter listed. rewrite <- !between_iff. setoid_rewrite <- between_iff in shorter. intros crossed spared.
  apply (Nat.lt_le_trans _ (length (z :: knots_between t u w))); [cbn; lia|].
  destruct (submultiset (z :: knots_between t u w) (knots_between t u v)) as (rest & ->); [|rewrite app_length; lia].
  intros k. unfold knots_between. rewrite occurrences_cons, !occurrences_filter. specialize (shorter k).
  apply occurs_iff in listed.
  destruct Qc_eq_dec as [<-|]; do 2 destruct xorb; intuition (easy || lia).
Qed.

(** From [u] the next knot of [t] is at [z] or beyond. *)
Definition next_to (t : list knot) (u z : Q) : Prop := u < z /\ forall k : knot, In k t -> k < z -> k <= u.

Lemma constant_across_knots t (f : Q -> Q) low high :
  (forall u v, low <= u < high -> low <= v < high -> same_span t u v -> f u == f v) ->
  (forall u (z : knot), low <= u -> z < high -> In z t -> next_to t u z -> f u == f z) ->
  forall u v, low <= u < high -> low <= v < high -> f u == f v.
Proof.
  intros flat step.
  enough (up : forall rest u v, low <= u <= v -> v < high -> (forall z : knot, In z t -> u < z <= v -> In z rest) ->
    incl rest t -> f u == f v).
  { intros u v ? ?. destruct (Qlt_le_dec u v); [|symmetry]; apply (up t); easy || lra. }
  induction rest as [|z rest IH]; intros u v ? ? crossed among.
  - apply flat; try lra. intros z listed. specialize (crossed z listed). cbn in crossed. lra.
  - apply incl_cons_inv in among as (listed & among).
    assert (skip : forall e e', u <= e <= e' -> e' <= v -> ~ e < z <= e' -> f e == f e').
    { intros e e' ? ? ?. apply IH; try easy; try lra. intros y member ?.
      destruct (crossed y member) as [->|]; [lra | easy | easy]. }
    destruct (Qlt_le_dec u z) as [above|]; [destruct (Qlt_le_dec v z)|]; try (apply skip; lra).
    destruct (span_below t u z above) as (e & ? & below). rewrite (skip u e), <- (skip z v) by lra.
    apply step; easy || lra.
Qed.

Lemma runs_occurrences n t u z : In u (runs n t) -> (occurrences z u <= occurrences z t)%nat.
Proof.
  induction t as [|y t IH]; [easy|]. cbn [runs]. destruct Nat.leb; [|easy].
  intros [<- | ?%IH]; [|rewrite occurrences_cons; lia].
  rewrite <- (firstn_skipn n (y :: t)) at 2. rewrite occurrences_app. lia.
Qed.

Lemma all_one_knot t : ascending t -> last_knot t <= first_knot t -> occurrences (first_knot t) t = length t.
Proof.
  intros sorted ?. assert (all : forall z, In z t -> z = first_knot t) by (intros z ?%(ascending_bounds t z sorted);
    apply knot_eq; lra).
  revert all. generalize (first_knot t). clear. intros z all. unfold occurrences.
  induction t as [|y t IH]; [easy|]. rewrite count_occ_cons_eq, IH; auto using in_eq, in_cons.
Qed.
