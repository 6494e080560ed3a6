(** Ascending knot vectors, and the two that inserting a knot makes of one. *)

From Coq Require Import Bool List ZArith QArith Qcanon Lia Lqa Sorted.
From EG Require Import model.Boxes model.Splines mesh.Lists.
Import ListNotations.
Local Open Scope Q_scope.

Lemma Qle_bool_spec a b : BoolSpec (a <= b) (b < a) (Qle_bool a b).
Proof.
  destruct (Qle_bool a b) eqn:E; constructor; [now apply Qle_bool_iff|].
  apply Qnot_le_lt. rewrite <- Qle_bool_iff. congruence.
Qed.

Ltac compare_rationals :=
  repeat match goal with |- context [Qle_bool ?a ?b] => destruct (Qle_bool_spec a b); try lra end.

Lemma knot_eq (a b : knot) : a == b -> a = b.
Proof. apply Qc_is_canon. Qed.

(** * Ends *)

Lemma last_knot_snoc t b : last_knot (t ++ [b]) = b.
Proof. apply last_last. Qed.

Lemma last_knot_cons a t : t <> [] -> last_knot (a :: t) = last_knot t.
Proof. now destruct t. Qed.

Lemma first_knot_app t u : t <> [] -> first_knot (t ++ u) = first_knot t.
Proof. now destruct t. Qed.

Lemma last_knot_in t : t <> [] -> In (last_knot t) t.
Proof.
  intros H. destruct (exists_last H) as (u & b & ->).
  rewrite last_knot_snoc. apply in_elt.
Qed.

Lemma last_knot_ends a mid b : last_knot (a :: mid ++ [b]) = b.
Proof. apply (last_knot_snoc (a :: mid)). Qed.

Lemma removelast_ends (a : knot) mid b : removelast (a :: mid ++ [b]) = a :: mid.
Proof. apply (removelast_last (a :: mid)). Qed.

Lemma has_ends t : first_knot t < last_knot t \/ (2 <= length t)%nat -> exists a mid b, t = a :: mid ++ [b].
Proof.
  destruct t as [|a [|c t]]; [cbn; intros [|]; lia || lra ..|]. intros _.
  destruct (@exists_last _ (c :: t)) as (mid & b & ->); [easy | eauto].
Qed.

(** * Order *)

Lemma ascending_cons a t : ascending (a :: t) <-> ascending t /\ forall k : knot, In k t -> a <= k.
Proof.
  rewrite <- Forall_forall. split; [apply StronglySorted_inv | now constructor].
Qed.

Lemma ascending_app t u :
  ascending (t ++ u) <-> ascending t /\ ascending u /\ forall a b : knot, In a t -> In b u -> a <= b.
Proof.
  induction t as [|k t IH]; cbn [app].
  - repeat split; easy || constructor.
  - rewrite !ascending_cons, IH. setoid_rewrite in_app_iff. cbn. intuition (subst; auto).
Qed.

Lemma ascending_bounds t (k : knot) : ascending t -> In k t -> first_knot t <= k <= last_knot t.
Proof.
  intros sorted Hk. split.
  - destruct t; [easy|]. apply ascending_cons in sorted. destruct Hk as [->|]; [cbn; lra | now apply sorted].
  - destruct (@exists_last _ t) as (u & b & ->); [now intros ->|]. rewrite last_knot_snoc.
    apply ascending_app in sorted. apply in_app_iff in Hk as [|[->|[]]]; [apply sorted; cbn; auto | lra].
Qed.

Lemma ascending_ends a mid b : ascending (a :: mid ++ [b]) ->
  ascending (a :: mid) /\ ascending (mid ++ [b]) /\ ascending mid /\
  a <= first_knot (mid ++ [b]) /\ last_knot (a :: mid) <= b.
Proof.
  intros sorted. destruct (proj1 (ascending_app (a :: mid) [b]) sorted) as (front & _ & below).
  apply ascending_cons in sorted as (back & above). repeat split; auto.
  - now apply ascending_cons in front.
  - apply above. destruct mid; cbn; auto.
  - apply below; [now apply last_knot_in | now left].
Qed.

(** * Insertion *)

Lemma in_insert_knot k z t : In k (insert_knot z t) <-> z = k \/ In k t.
Proof. induction t; cbn; [|destruct Qle_bool; cbn]; tauto. Qed.

Lemma insert_knot_length z t : length (insert_knot z t) = S (length t).
Proof. induction t; cbn; [|destruct Qle_bool]; cbn; auto. Qed.

Lemma insert_knot_nonempty z t : insert_knot z t <> [].
Proof. destruct t; cbn; [|destruct Qle_bool]; easy. Qed.

Lemma insert_knot_ascending z t : ascending t -> ascending (insert_knot z t).
Proof.
  induction t as [|a t IH]; cbn; intros sorted; [repeat constructor|].
  destruct (proj1 (ascending_cons _ _) sorted) as (rest & above).
  compare_rationals; apply ascending_cons; split; auto.
  - intros k [<-|Hk%above]; lra.
  - intros k [<-|Hk%above]%in_insert_knot; lra.
Qed.

Lemma insert_knot_bounds z t :
  ascending t -> first_knot (insert_knot z t) <= z <= last_knot (insert_knot z t).
Proof. intros. apply ascending_bounds; [now apply insert_knot_ascending | apply in_insert_knot; auto]. Qed.

Lemma insert_knot_cons (z a : knot) t : a < z -> insert_knot z (a :: t) = a :: insert_knot z t.
Proof. intros; cbn; now compare_rationals. Qed.

Lemma insert_knot_snoc (z b : knot) t : z <= b -> insert_knot z (t ++ [b]) = insert_knot z t ++ [b].
Proof. intros; induction t as [|a t IH]; cbn; compare_rationals; now rewrite ?IH. Qed.

Lemma insert_knot_front (z : knot) t : z <= first_knot t -> insert_knot z t = z :: t.
Proof. destruct t; cbn; intros; now compare_rationals. Qed.

Lemma insert_knot_back (z : knot) t : ascending t -> last_knot t <= z -> insert_knot z t = t ++ [z].
Proof.
  intros sorted beyond.
  assert (below : forall k : knot, In k t -> k <= z) by (intros k Hk; apply ascending_bounds in Hk; auto; lra).
  clear beyond. induction t as [|a t IH]; [easy|]. apply ascending_cons in sorted as (rest & above).
  cbn in *. rewrite <- IH by auto. compare_rationals; [|easy].
  assert (a = z) as -> by (apply knot_eq, Qle_antisym; auto).
  f_equal. destruct t; [easy|]. symmetry. apply insert_knot_front, above. now left.
Qed.

Lemma insert_knot_comm y z t : insert_knot y (insert_knot z t) = insert_knot z (insert_knot y t).
Proof.
  induction t as [|a t IH]; cbn; compare_rationals; cbn; compare_rationals; try congruence;
    now replace y with z by (apply knot_eq; lra).
Qed.

Lemma occurrences_insert k z t : occurrences k (insert_knot z t) = occurrences k (z :: t).
Proof.
  unfold occurrences. induction t as [|a t IH]; [easy|]. cbn [insert_knot]. destruct Qle_bool; [easy|].
  cbn [count_occ] in *. rewrite IH. now repeat destruct Qc_eq_dec.
Qed.

(** * The two halves of an insertion *)

Definition breadth (t : list knot) : Q := last_knot t - first_knot t.
Definition inside (z : knot) (t : list knot) : Prop := first_knot t < z < last_knot t.

Definition low_half (z : knot) (t : list knot) := removelast (insert_knot z t).
Definition high_half (z : knot) (t : list knot) := tl (insert_knot z t).
Definition low_weight (z : knot) (t : list knot) := (z - first_knot (low_half z t)) / breadth (low_half z t).
Definition high_weight (z : knot) (t : list knot) := (last_knot (high_half z t) - z) / breadth (high_half z t).

Lemma inside_ends z t : inside z t -> exists (a : knot) mid (b : knot), t = a :: mid ++ [b] /\ a < z < b.
Proof.
  intros H. destruct (has_ends t) as (a & mid & b & ->); [left; red in H; lra|].
  exists a, mid, b. red in H. now rewrite last_knot_ends in H.
Qed.

Lemma insert_knot_ends (a z b : knot) mid :
  a < z < b -> insert_knot z (a :: mid ++ [b]) = a :: insert_knot z mid ++ [b].
Proof. intros. now rewrite insert_knot_cons, insert_knot_snoc by lra. Qed.

Lemma low_ends (a z b : knot) mid : a < z < b -> low_half z (a :: mid ++ [b]) = a :: insert_knot z mid.
Proof. intros. unfold low_half. now rewrite insert_knot_ends, removelast_ends. Qed.

Lemma high_ends (a z b : knot) mid : a < z < b -> high_half z (a :: mid ++ [b]) = insert_knot z mid ++ [b].
Proof. intros. unfold high_half. now rewrite insert_knot_ends. Qed.

Lemma halves_ends z t : ascending t -> inside z t ->
  first_knot (low_half z t) = first_knot t /\ z <= last_knot (low_half z t) <= last_knot t /\
  last_knot (high_half z t) = last_knot t /\ first_knot t <= first_knot (high_half z t) <= z.
Proof.
  intros sorted (a & mid & b & -> & Hz)%inside_ends.
  pose proof (insert_knot_ascending z _ sorted) as longer. rewrite insert_knot_ends in longer by easy.
  apply ascending_ends in longer as (_ & _ & _ & ? & ?).
  apply ascending_ends in sorted as (_ & _ & ?%(insert_knot_bounds z) & _).
  rewrite low_ends, high_ends, last_knot_ends, last_knot_snoc by easy.
  rewrite last_knot_cons, first_knot_app in * by apply insert_knot_nonempty. easy.
Qed.

Lemma weights_positive z t : ascending t -> inside z t -> 0 < low_weight z t /\ 0 < high_weight z t.
Proof.
  intros sorted Hz. destruct (halves_ends z t sorted Hz) as (E & ? & E' & ?). red in Hz.
  unfold low_weight, high_weight, breadth. rewrite E, E'. split; apply Qlt_shift_div_l; lra.
Qed.

(** What the two halves [u] of [t] have in common. *)
Record half_of (z : knot) (t u : list knot) : Prop := {
  half_ascending : ascending u;
  half_length : length u = length t;
  half_within : first_knot t <= first_knot u < last_knot u /\ last_knot u <= last_knot t;
  half_occurrences : forall k, inside k u -> occurrences k u = occurrences k (z :: t);
  half_occurrences_le : forall k, (occurrences k u <= occurrences k (z :: t))%nat }.

Lemma halves z t : ascending t -> inside z t -> half_of z t (low_half z t) /\ half_of z t (high_half z t).
Proof.
  intros sorted Hz. destruct (halves_ends z t sorted Hz) as (E & Hlow & E' & Hhigh).
  apply inside_ends in Hz as (a & mid & b & -> & Hz).
  apply (insert_knot_ascending z) in sorted. rewrite insert_knot_ends in sorted by easy.
  apply ascending_ends in sorted as (? & ? & _).
  assert (counts : forall k, occurrences k (z :: a :: mid ++ [b]) = occurrences k (a :: insert_knot z mid ++ [b]))
    by (intros; now rewrite <- insert_knot_ends, occurrences_insert).
  rewrite low_ends, high_ends in * by easy.
  split; split; auto; unfold inside; rewrite ?E', ?last_knot_ends in *; cbn [first_knot hd] in *; try lra;
    try (cbn; rewrite !app_length, insert_knot_length; cbn; lia);
    intros k; rewrite counts; unfold occurrences; cbn [count_occ];
    rewrite ?count_occ_app; cbn [count_occ]; repeat destruct Qc_eq_dec; subst; intros; lia || lra.
Qed.

(** * Knot insertion as a relation among three knot vectors *)

(** [f] takes the same value on a B-spline and on what inserting [z] makes of it. *)
Definition splits (f : list knot -> Q) (z : knot) (t : list knot) : Prop :=
  f t == low_weight z t * f (low_half z t) + high_weight z t * f (high_half z t).

Definition per_breadth (f : list knot -> Q) (t : list knot) : Q := f t / breadth t.

(** The same for [m] = [per_breadth f], as for divided differences. This form also holds, trivially,
    for a knot outside the support, which spares the proofs their case distinctions. *)
Definition three_term (m : list knot -> Q) (z : knot) (t : list knot) : Prop :=
  let u := insert_knot z t in
  breadth u * m t == (z - first_knot u) * m (removelast u) + (last_knot u - z) * m (tl u).

Lemma three_term_cases m z t : ascending t -> (inside z t -> three_term m z t) -> three_term m z t.
Proof.
  intros sorted H. destruct (Qlt_le_dec (first_knot t) z); [destruct (Qlt_le_dec z (last_knot t))|].
  - now apply H.
  - unfold three_term, breadth. rewrite insert_knot_back, removelast_last, last_knot_snoc by easy. ring.
  - unfold three_term, breadth. rewrite insert_knot_front by easy. cbn [tl first_knot hd]. ring.
Qed.

Lemma splits_ends f (a z b : knot) mid : a < z < b ->
  low_weight z (a :: mid ++ [b]) * f (low_half z (a :: mid ++ [b])) +
  high_weight z (a :: mid ++ [b]) * f (high_half z (a :: mid ++ [b])) ==
  (z - a) * per_breadth f (a :: insert_knot z mid) + (b - z) * per_breadth f (insert_knot z mid ++ [b]).
Proof.
  intros. unfold low_weight, high_weight, per_breadth, Qdiv.
  rewrite low_ends, high_ends, last_knot_snoc by easy. cbn [first_knot hd]. ring.
Qed.

Lemma splits_three_term f z t : inside z t -> splits f z t <-> three_term (per_breadth f) z t.
Proof.
  intros (a & mid & b & -> & Hz)%inside_ends. unfold splits, three_term.
  rewrite splits_ends, insert_knot_ends, removelast_ends, last_knot_ends by easy. cbn [tl first_knot hd].
  enough (breadth (a :: insert_knot z mid ++ [b]) * per_breadth f (a :: mid ++ [b]) == f (a :: mid ++ [b])) as ->
    by reflexivity.
  unfold per_breadth, breadth. rewrite !last_knot_ends. cbn [first_knot hd]. field. lra.
Qed.

(** The relations for the two halves of one insertion, when a second knot [y] goes into both. *)
Lemma three_term_low m (a y : knot) mid : a < y -> three_term m y (a :: mid) ->
  let u := insert_knot y mid in
  (last_knot u - a) * m (a :: mid) == (y - a) * m (a :: removelast u) + (last_knot u - y) * m u.
Proof.
  intros Hy. unfold three_term, breadth. rewrite insert_knot_cons by easy.
  pose proof (insert_knot_nonempty y mid). now destruct (insert_knot y mid).
Qed.

Lemma three_term_high m (y b : knot) mid : y < b -> three_term m y (mid ++ [b]) ->
  let u := insert_knot y mid in
  (b - first_knot u) * m (mid ++ [b]) == (y - first_knot u) * m u + (b - y) * m (tl u ++ [b]).
Proof.
  intros Hy. unfold three_term, breadth. rewrite insert_knot_snoc, removelast_last, last_knot_snoc by lra.
  pose proof (insert_knot_nonempty y mid). now destruct (insert_knot y mid).
Qed.

Lemma solve_for c x y : 0 < c -> c * x == y -> x == y / c.
Proof. intros ? <-. field. lra. Qed.

(** Two insertions commute: both orders give the same three B-splines, with the same coefficients. *)
Lemma insertions_commute f y z t : ascending t -> inside y t -> inside z t ->
  (forall u, half_of y t u -> inside z u -> splits f z u) ->
  (forall u, half_of z t u -> inside y u -> splits f y u) ->
  splits f y t -> splits f z t.
Proof.
  intros sorted Hy Hz after_y after_z.
  assert (relations : forall y z, inside y t ->
    (forall u, half_of y t u -> inside z u -> splits f z u) ->
    three_term (per_breadth f) z (low_half y t) /\ three_term (per_breadth f) z (high_half y t)).
  { clear - sorted. intros y z Hy after. destruct (halves y t sorted Hy) as (L & H).
    split; (apply three_term_cases; [apply L || apply H|]); intros; apply splits_three_term; auto. }
  apply relations in after_y as (Ly & Ry), after_z as (Lz & Rz); auto. clear relations.
  apply inside_ends in Hy as (a & mid & b & -> & Hy). red in Hz. rewrite last_knot_ends in Hz. cbn in Hz.
  unfold splits. intros ->. rewrite !splits_ends by easy. rewrite low_ends, high_ends in * by easy.
  apply three_term_low in Ly, Lz; try easy. apply three_term_high in Ry, Rz; try easy.
  apply ascending_ends in sorted as (_ & _ & sorted & _).
  pose proof (insert_knot_bounds z _ (insert_knot_ascending y _ sorted)).
  cbn zeta in *. rewrite (insert_knot_comm y z) in *.
  apply solve_for in Ly, Lz, Ry, Rz; try lra. rewrite Ly, Lz, Ry, Rz. field. lra.
Qed.

(** * Knot vectors given by a sequence *)

Lemma first_knot_range (t : Z -> knot) a n : first_knot (map t (range a (S n))) = t a.
Proof. reflexivity. Qed.

Lemma last_knot_range (t : Z -> knot) a n : last_knot (map t (range a (S n))) = t (a + Z.of_nat n)%Z.
Proof. rewrite range_snoc, map_app. apply last_knot_snoc. Qed.

Lemma runs_range (t : Z -> knot) n a m :
  runs (S n) (map t (range a m)) = map (fun i => map t (range i (S n))) (range a (m - n)).
Proof.
  revert a; induction m as [|m IH]; intros a; [easy|].
  change (runs (S n) (map t (range a (S m)))) with
    (if (S n <=? length (map t (range a (S m))))%nat
     then firstn (S n) (map t (range a (S m))) :: runs (S n) (map t (range (a + 1) m)) else []).
  rewrite map_length, range_length, IH. destruct (Nat.leb_spec (S n) (S m)).
  - replace (S m - n)%nat with (S (m - n)) by lia. replace (S m) with (S n + (m - n))%nat by lia.
    rewrite range_app, map_app, firstn_app, firstn_all2; rewrite map_length, range_length; [|easy].
    now rewrite Nat.sub_diag, app_nil_r.
  - now replace (S m - n)%nat with 0%nat by lia.
Qed.

Lemma runs_ascending n t u : ascending t -> In u (runs n t) -> ascending u.
Proof.
  induction t as [|a t IH]; [easy|]. cbn [runs]. destruct Nat.leb; [|easy]. intros sorted [<-|].
  - rewrite <- (firstn_skipn n) in sorted. now apply ascending_app in sorted.
  - apply IH; auto. now apply ascending_cons in sorted.
Qed.

Lemma range_ascending (t : Z -> knot) a n :
  (forall i j, (i <= j)%Z -> t i <= t j) -> ascending (map t (range a n)).
Proof.
  intros monotone. revert a; induction n; intros a; [constructor|]. apply ascending_cons. split; [apply IHn|].
  intros k (i & <- & ?%in_range)%in_map_iff. apply monotone. lia.
Qed.
