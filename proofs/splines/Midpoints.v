(** The fact in one variable behind the direct basis: inserting midpoints into a knot vector turns the sum
    of its B-splines, each of weight 1, into the sum of the new ones, each of weight 1. *)

From Coq Require Import Bool List ZArith QArith Qcanon Lia Lqa.
From EG Require Import model.Boxes model.Splines model.DirectBasis splines.Sums splines.Knots splines.Walks.
Import ListNotations.
Local Open Scope Q_scope.

(** When [z] is inserted, each new B-spline owes [share] of its [f] to its left parent and the rest to
    its right parent. Both the values of B-splines and the indicators of their supports are of this kind. *)
Definition divisible (f : list knot -> Q) (z : knot) : Prop :=
  exists share : list knot -> Q,
    (forall u, last_knot u = z -> share u == 0) /\
    (forall u, first_knot u = z -> z < last_knot u -> share u == f u) /\
    (forall u, ascending u -> inside z u -> ~ In z u ->
               f u == f (low_half z u) - share (low_half z u) + share (high_half z u)).

Lemma splits_divisible f z : (forall u, ascending u -> inside z u -> ~ In z u -> splits f z u) -> divisible f z.
Proof.
  intros linear. exists (fun u => (last_knot u - z) / breadth u * f u). unfold breadth. repeat split.
  - intros u ->. unfold Qdiv. ring.
  - intros u -> ?. field. lra.
  - intros u sorted Hz fresh. destruct (halves z u sorted Hz) as ([_ _ L _ _] & [_ _ H _ _]).
    specialize (linear u sorted Hz fresh). red in linear. rewrite linear.
    unfold low_weight, high_weight, breadth. field. lra.
Qed.

Section Sequence.
  Variable t : Z -> knot.

  Lemma first_knot_walk keep k n : first_knot (map t (walk keep k n)) = t k.
  Proof. now destruct n. Qed.

  Lemma last_knot_walk keep k n : last_knot (map t (walk keep k n)) = t (advance keep k n).
  Proof. destruct n; [easy|]. rewrite walk_last, map_app. apply last_knot_snoc. Qed.

  Hypothesis monotone : forall i j, (i <= j)%Z -> t i <= t j.

  Lemma walk_ascending keep k n : ascending (map t (walk keep k n)).
  Proof.
    revert k; induction n; intros k; [repeat constructor|]. rewrite walk_first. apply ascending_cons.
    split; [apply IHn|]. intros c (x & <- & ?%walk_bounds)%in_map_iff. apply monotone.
    pose proof (next_bounds keep k). lia.
  Qed.

  Variables (p : nat) (size : Z) (f : list knot -> Q).

  (** Only the B-splines from index a to index b with [present a b] are counted. *)
  Variable present : Z -> Z -> bool.

  Definition term (keep : Z -> bool) (k : Z) : Q :=
    when (keep k && present k (advance keep k (S p))) (f (map t (walk keep k (S p)))).

  Definition total (keep : Z -> bool) : Q := sum (term keep) (range (- Z.of_nat p) (p + Z.to_nat (2 * size))).

  (** [z] is a simple knot, and all the B-splines over its column are present. *)
  Record insertable (z : Z) : Prop := {
    strictly_above : forall i, (i < z)%Z -> t i < t z;
    strictly_below : forall i, (z < i)%Z -> t z < t i;
    all_present : forall a b, (z - 2 * Z.of_nat p - 1 <= a)%Z -> (b <= z + 2 * Z.of_nat p + 1)%Z -> present a b = true;
    is_divisible : divisible f (t z) }.

  Lemma term_ext keep keep' k :
    (forall x, (k <= x <= advance keep k (S p))%Z -> keep' x = keep x) -> term keep' k = term keep k.
  Proof.
    intros agree. unfold term. pose proof (advance_bounds keep k (S p)).
    destruct (walk_ext keep keep' k (S p)) as (-> & ->); [intros; apply agree; lia|]. now rewrite agree by lia.
  Qed.

  Section OneMidpoint.
    Variables (old new : Z -> bool) (z : Z).
    Hypothesis old_dense : dense old.
    Hypothesis old_gap : old z = false.
    Hypothesis new_knot : new z = true.
    Hypothesis unchanged : forall x, x <> z -> new x = old x.
    Hypothesis good : insertable z.

    Lemma new_dense : dense new.
    Proof. intros x even. destruct (Z.eq_dec x z) as [->|]; [|rewrite unchanged]; auto. Qed.

    Lemma walk_insert k n : (k < z < advance old k n)%Z ->
      insert_knot (t z) (map t (walk old k n)) = map t (walk new k (S n)) /\
      advance new k (S n) = advance old k n /\ ~ In (t z) (map t (walk old k n)).
    Proof.
      revert k; induction n as [|n IH]; intros k Hk; [cbn in Hk; lia|].
      rewrite (walk_first old), (walk_first new), (advance_first new), (advance_first old) in *. cbn [map].
      pose proof (strictly_above z good k ltac:(lia)) as above. rewrite insert_knot_cons by easy.
      assert (next old k <> z) by (pose proof (next_kept old old_dense k); congruence).
      destruct (Z.eq_dec (k + 1) z) as [E|].
      - assert (next new k = z /\ next old k = z + 1 /\ next new z = z + 1)%Z as (-> & -> & after).
        { unfold next. rewrite E, new_knot, old_gap, new_dense; [lia|].
          pose proof (gap_is_odd old old_dense z old_gap). div_lia. }
        rewrite walk_first, advance_first, after.
        destruct (walk_ext old new (z + 1) n) as (-> & ->); [intros; apply unchanged; lia|].
        rewrite insert_knot_front by (rewrite first_knot_walk; apply monotone; lia). repeat split.
        intros [same | (x & same & ?%walk_bounds)%in_map_iff];
          [|pose proof (strictly_below z good x ltac:(lia)) as below]; rewrite same in *; lra.
      - replace (next new k) with (next old k) by (unfold next; now rewrite unchanged).
        pose proof (next_bounds old k). destruct (IH (next old k)) as (-> & -> & fresh); [lia|]. repeat split.
        intros [same|]; [rewrite same in above; lra | easy].
    Qed.

    Lemma present_over keep k : dense keep -> (k <= z <= advance keep k (S p))%Z ->
      present k (advance keep k (S p)) = true.
    Proof.
      intros evens Hk. pose proof (advance_columns keep evens k p). pose proof (gap_is_odd old old_dense z old_gap).
      apply (all_present z good); div_lia.
    Qed.

    Lemma one_midpoint : (0 < z < 2 * size)%Z -> (forall x, (x <= 0)%Z -> old x = true) -> total old == total new.
    Proof.
      intros interior boundary. destruct (is_divisible z good) as (share & share_none & share_all & relation).
      set (owed k := when (z <? advance new k (S p))%Z (share (map t (walk new k (S p))))).
      set (carry k := when (k <=? z)%Z (owed (if new k then k else k + 1)%Z)).
      assert (owed_none : forall k, (advance new k (S p) <= z)%Z -> owed k == 0).
      { intros k ?. unfold owed. now destruct (Z.ltb_spec z (advance new k (S p))); [lia|]. }
      assert (owed_share : forall k, (z <= advance new k (S p))%Z -> owed k == share (map t (walk new k (S p)))).
      { intros k ?. unfold owed. destruct (Z.ltb_spec z (advance new k (S p))); [easy|].
        symmetry. apply share_none. rewrite last_knot_walk. f_equal; lia. }
      clearbody owed.
      assert (carry_next : forall k, (k < z)%Z -> carry (k + 1)%Z = owed (next new k)).
      { intros k ?. unfold carry, next. destruct (Z.leb_spec (k + 1) z); [|lia]. now rewrite <- Z.add_assoc. }
      assert (carry_here : forall k, (k <= z)%Z -> carry k = owed (if new k then k else k + 1)%Z).
      { intros k ?. unfold carry. now destruct (Z.leb_spec k z); [|lia]. }
      assert (carry_past : forall k, (z < k)%Z -> carry k = 0).
      { intros k ?. unfold carry. now destruct (Z.leb_spec k z); [lia|]. }
      clearbody carry.
      enough (step : forall k, term old k + carry k == term new k + carry (k + 1)%Z).
      { pose proof (sum_telescope _ _ _ (- Z.of_nat p) (p + Z.to_nat (2 * size)) (fun k _ => step k)) as E.
        rewrite carry_here, carry_past, unchanged, boundary, owed_none in E; try lia; [unfold total; lra|].
        rewrite advance_last. apply next_least; auto.
        destruct (unit_walk new (- Z.of_nat p) p) as (-> & _); [intros; rewrite unchanged, boundary|]; auto; lia. }
      intros k. destruct (Z.lt_trichotomy k z) as [before | [-> | after]].
      - rewrite carry_next, carry_here, unchanged by lia. destruct (old k) eqn:kept.
        2: { unfold term, next. rewrite (unchanged k), kept, new_dense; [easy | | lia].
             apply (gap_is_odd old old_dense) in kept. div_lia. }
        assert (advance old k (S p) <> z) by (pose proof (advance_kept old old_dense k p); congruence).
        pose proof (next_least new k z before new_knot).
        pose proof (advance_last new k (S p)) as further. rewrite advance_first in further.
        destruct (Z_lt_le_dec z (advance old k (S p))).
        + destruct (walk_insert k (S p)) as (inserted & same_end & fresh); [lia|]. rewrite advance_first in same_end.
          assert (z <= advance new k (S p))%Z
            by (pose proof (fun less => next_least new (advance new k (S p)) z less new_knot); lia).
          rewrite !owed_share by lia. unfold term.
          rewrite unchanged, kept, !present_over by (auto using new_dense; lia).
          cbn [when andb]. rewrite relation; auto using walk_ascending.
          * unfold low_half, high_half. rewrite inserted. rewrite (walk_last new k (S p)) at 1 2. rewrite map_app.
            cbn [map]. rewrite removelast_last, (walk_first new k (S p)). cbn [map tl]. ring.
          * red. rewrite first_knot_walk, last_knot_walk. split; apply good; lia.
        + destruct (walk_ext old new k (S p)) as (same_end & _); [intros; apply unchanged; lia|].
          pose proof (next_least new (advance new k (S p)) z ltac:(lia) new_knot).
          rewrite !owed_none, (term_ext old new); [easy | intros; apply unchanged | ..]; lia.
      - pose proof (advance_bounds new z (S p)).
        rewrite carry_here, carry_past, new_knot, owed_share by lia. unfold term.
        rewrite old_gap, new_knot, (present_over new) by (apply new_dense || lia).
        rewrite share_all; [cbn [when andb]; ring | apply first_knot_walk |].
        rewrite last_knot_walk. apply good. lia.
      - rewrite !carry_past, (term_ext old new); [easy | intros; apply unchanged | ..]; lia.
    Qed.
  End OneMidpoint.

  Lemma all_midpoints keep : (0 < size)%Z ->
    (forall x, coarse size x = true -> keep x = true) ->
    (forall z, coarse size z = false -> keep z = true -> insertable z) ->
    total (coarse size) == total keep.
  Proof.
    intros positive finer good.
    set (up_to n x := coarse size x || (x <? Z.of_nat n)%Z && keep x).
    assert (ext : forall a b, (forall x, b x = a x) -> total a == total b).
    { intros a b E. apply sum_ext. intros k _. now rewrite (term_ext a b). }
    transitivity (total (up_to (Z.to_nat (2 * size)))).
    - induction (Z.to_nat (2 * size)) as [|n ->].
      + apply ext. intros x. unfold up_to. destruct (coarse_spec size x), (Z.ltb_spec x (Z.of_nat 0)); easy || lia.
      + assert (elsewhere : forall x, x <> Z.of_nat n -> up_to (S n) x = up_to n x).
        { intros x ?. unfold up_to.
          destruct (Z.ltb_spec x (Z.of_nat n)), (Z.ltb_spec x (Z.of_nat (S n))); easy || lia. }
        assert (before : up_to n (Z.of_nat n) = coarse size (Z.of_nat n))
          by (unfold up_to; now rewrite Z.ltb_irrefl, orb_false_r).
        assert (after : up_to (S n) (Z.of_nat n) = coarse size (Z.of_nat n) || keep (Z.of_nat n))
          by (unfold up_to; now rewrite (proj2 (Z.ltb_lt _ _)) by lia).
        specialize (good (Z.of_nat n)).
        destruct (coarse_spec size (Z.of_nat n)) as [|interior]; [|destruct (keep (Z.of_nat n))];
          try (apply ext; intros x; destruct (Z.eq_dec x (Z.of_nat n)) as [->|]; [now rewrite before, after | auto]).
        apply (one_midpoint _ _ (Z.of_nat n)); try tauto;
          intros x ?; unfold up_to; destruct (coarse_spec size x); easy || lia.
    - apply ext. intros x. unfold up_to. specialize (finer x).
      destruct (coarse_spec size x); [auto|]. now rewrite (proj2 (Z.ltb_lt _ _)) by lia.
  Qed.
End Sequence.
