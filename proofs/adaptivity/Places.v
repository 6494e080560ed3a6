(** A coordinate counted in the knot intervals of a grid. It doubles with each bisection, however uneven the start. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa.
From EG Require Import model.Splines model.Strategy model.TensorMeshes model.Cells splines.Sums splines.Knots
  space.Pieces tensor.Grids cells.Ranks cells.Intervals cells.Points.
Import ListNotations.
Local Open Scope Q_scope.

Definition count (n : nat) : Q := inject_Z (Z.of_nat n).

Lemma count_plus m n : count (m + n) == count m + count n.
Proof. unfold count. now rewrite Nat2Z.inj_add, inject_Z_plus. Qed.

Lemma count_times m n : count (m * n) == count m * count n.
Proof. unfold count. now rewrite Nat2Z.inj_mul, inject_Z_mult. Qed.

Lemma count_le m n : (m <= n)%nat <-> count m <= count n.
Proof. unfold count. rewrite <- Zle_Qle. lia. Qed.

Lemma count_lt m n : (m < n)%nat <-> count m < count n.
Proof. unfold count. rewrite <- Zlt_Qlt. lia. Qed.

Ltac counts := rewrite ?count_plus, ?count_times;
  change (count 0) with 0; change (count 1) with 1; change (count 2) with 2; change (count 4) with 4.

(** The part of an interval that lies below [v]. *)
Definition part_below (v : Q) (i : interval) : Q :=
  if Qle_bool (snd i) v then 1 else if Qle_bool v (fst i) then 0 else (v - fst i) / (snd i - fst i).

Definition place_in (t : list knot) (v : Q) : Q := sum (part_below v) (knot_spans t).
Definition index_in (t : list knot) (v : Q) : nat := rank (map snd (knot_spans t)) v.

Lemma place_in_bisect t v : place_in (bisect t) v == 2 * place_in t v.
Proof.
  unfold place_in. induction t as [|y [|z t] IH]; try easy.
  assert (exists rest, bisect (z :: t) = z :: rest) as (rest & E) by (destruct t; cbn [bisect]; [|destruct Qlt_bool];
    eauto).
  rewrite bisect_cons, knot_spans_cons, E in *. pose proof (midpoint_eq y z) as middle.
  destruct (Qlt_bool y z) eqn:test; rewrite !knot_spans_cons, ?test; [|exact IH]. apply Insertion.Qlt_bool_iff in test.
  rewrite !(proj2 (Insertion.Qlt_bool_iff _ _)) by lra. cbn [app sum]. rewrite IH.
  enough (part_below v (y, midpoint y z) + part_below v (midpoint y z, z) == 2 * part_below v (y, z)) by lra.
  unfold part_below. cbn [fst snd]. compare_rationals; try (rewrite middle; field; lra).
  assert (v == (y + z) * (1 # 2)) as -> by lra. field. lra.
Qed.

Lemma place_near_index t v : ascending t -> count (index_in t v) <= place_in t v < count (index_in t v) + 1 /\
  (v <= first_knot t -> place_in t v == 0).
Proof.
  unfold place_in, index_in. induction t as [|y [|z t] IH]; try easy.
  intros ((bounds & zero)%IH & above)%ascending_cons.
  specialize (above z (in_eq _ _)). rewrite knot_spans_cons. cbn [first_knot hd] in *.
  destruct (Qlt_bool_spec y z); cbn [app map sum snd]; [|split; [easy | intros; apply zero; lra]].
  rewrite rank_cons, count_plus. set (i := rank _ v) in *. pose proof (proj1 (count_le 0 i) (Nat.le_0_l _)) as positive.
  revert positive. unfold part_below at 1 3 5. cbn [fst snd]. compare_rationals; counts; try lra.
  assert (0 <= (v - y) / (z - y) < 1); [|lra]. split; [apply Qle_shift_div_l | apply Qlt_shift_div_r]; lra.
Qed.

Lemma index_close n t u v : close n t u v -> (index_in t u <= index_in t v + n /\ index_in t v <= index_in t u + n)%nat.
Proof.
  apply (close_fewer n (map snd (knot_spans t))). intros k _ _.
  enough (occurrences k (map snd (knot_spans t)) <= occurrences k (tl t))%nat
    by (destruct t; [easy | rewrite occurrences_cons; cbn [tl] in *; lia]).
  induction t as [|y [|z t] IH]; try easy. rewrite knot_spans_cons. cbn [tl] in *.
  destruct Qlt_bool; cbn [app map snd]; rewrite !(occurrences_cons k z); lia.
Qed.

Lemma index_lt t u v : ascending t -> spans t u -> (rank t u < rank t v -> index_in t u < index_in t v)%nat.
Proof.
  intros sorted (span & ?)%interval_at_spec (z & ?%span & ?)%rank_lt; try easy. apply rank_lt.
  exists (snd (interval_at t u)). split; [now apply in_map, in_intervals | lra].
Qed.

Section Start.
  Variable s : start.
  Hypothesis open : open_start s.
  Local Notation d := (length s).

  Definition place (x : point) (l a : nat) : Q := place_in (grid s l a) (x a).
  Definition cell_index (x : point) (l a : nat) : nat := index_in (grid s l a) (x a).

  (** Into how many parts level [l] cuts axis [a]. *)
  Definition parts (l a : nat) : nat := if (axis_cut s l =? a)%nat then 2 else 1.

  Lemma place_S x l a : place x (S l) a == count (parts l a) * place x l a.
  Proof. unfold place, parts. cbn [grid]. destruct Nat.eqb; counts; [apply place_in_bisect | ring]. Qed.

  Lemma place_in_cell x l a : (a < d)%nat -> count (cell_index x l a) <= place x l a < count (cell_index x l a) + 1.
  Proof. intros. now apply place_near_index, grid_ascending. Qed.

  Lemma index_S x l a : (a < d)%nat ->
    (parts l a * cell_index x l a <= cell_index x (S l) a < parts l a * (cell_index x l a + 1))%nat.
  Proof.
    intros on. rewrite <- Nat.lt_succ_r, <- (Nat.add_1_r (cell_index x (S l) a)), !count_lt, !count_times, !count_plus.
    generalize (place_in_cell x l a on) (place_in_cell x (S l) a on) (place_S x l a). unfold parts.
    destruct Nat.eqb; counts; lra.
  Qed.

  Lemma same_indices l x y : in_start s x -> in_start s y ->
    same_cell s l x y <-> forall a, (a < d)%nat -> cell_index x l a = cell_index y l a.
  Proof.
    intros from to. split; intros same a on; specialize (same a on); unfold cell_index in *.
    - generalize (index_close 0 (grid s l a) (x a) (y a)). unfold close. lia.
    - pose proof (fun z within v => index_lt _ _ v (grid_ascending s open l a on) (point_spans s open l a z on within))
        as order.
      generalize (order x from (y a)) (order y to (x a)). lia.
  Qed.

  (** Over any levels, all places grow by one factor, which doubles in each round. *)
  Lemma place_later k l a : (a < d)%nat -> exists factor, count (2 ^ (k / d)) <= factor /\
    forall x, place x (k + l) a == factor * place x l a.
  Proof.
    intros on. pose proof (some_axis s open).
    assert (any : forall n m, exists factor, 1 <= factor /\ forall x, place x (n + m) a == factor * place x m a).
    { induction n as [|n IH]; intros m; [exists 1; split; [easy | intros; cbn [plus]; ring]|].
      destruct (IH m) as (f & ? & E). exists (count (parts (n + m) a) * f).
      split; [unfold parts; destruct Nat.eqb; counts; lra | intros x; cbn [plus]; rewrite place_S, E; ring]. }
    assert (round : forall m x, place x (d + m) a == 2 * place x m a).
    { intros m x. destruct (axis_in_turn s open m a on) as (j & ? & ->). unfold place.
      rewrite <- (grid_before_turn s m j), <- place_in_bisect, <- grid_along by easy.
      replace (d + m)%nat with (S (m + j) + (d - S j))%nat by lia. rewrite grid_waits; [easy|].
      intros i ?. apply not_eq_sym, (cuts_differ s); easy || lia. }
    destruct (any (k mod d)%nat l) as (f & ? & E). exists (count (2 ^ (k / d)) * f).
    split; [pose proof (proj1 (count_le 0 (2 ^ (k / d))) (Nat.le_0_l _)) as positive; revert positive; counts; nra|].
    intros x. rewrite (Nat.div_mod k d) at 1 by lia. induction (k / d)%nat as [|q IH].
    - rewrite Nat.mul_0_r. cbn [plus Nat.pow]. rewrite E. counts. ring.
    - replace (d * S q + k mod d + l)%nat with (d + (d * q + k mod d + l))%nat by lia.
      rewrite round, IH, Nat.pow_succ_r'. counts. ring.
  Qed.
End Start.
