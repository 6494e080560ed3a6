(** The counting argument of Binev, Dahmen and DeVore, with its constant.

    A mark reaches the boxes around it, of its own and of every coarser level. It pays the boxes within twice
    that distance, and pays half as much for every d levels up; so it spends a bounded sum. If each mark is
    a half of a box that an earlier one reaches, then every box that is reached has been paid at least 1. *)

From Coq Require Import Bool List ZArith QArith Qround Lia Lqa.
From EG Require Import model.Boxes model.TensorMeshes model.TensorSplines model.Cells mesh.Lists splines.Sums
  tensor.Grids tensor.Bricks tensor.Halving tensor.Growth cells.Points adaptivity.Descent adaptivity.Places.
Import ListNotations.
Local Open Scope Q_scope.

Lemma sum_constant {A} q (items : list A) : sum (fun _ => q) items == count (length items) * q.
Proof.
  induction items as [|x items IH]; cbn [sum length]; [counts; ring|]. rewrite IH, <- Nat.add_1_l. counts. ring.
Qed.

Lemma sum_le {A} (f g : A -> Q) items : (forall x, In x items -> f x <= g x) -> sum f items <= sum g items.
Proof.
  induction items; cbn [sum]; intros each; [lra|]. apply Qplus_le_compat; auto using in_eq, in_cons.
Qed.

Lemma count_nonnegative n : 0 <= count n.
Proof. apply (count_le 0), Nat.le_0_l. Qed.

(** The integers within [radius] of [x]. *)
Definition around (x : Q) (radius : nat) : list Z := range (Qfloor x - Z.of_nat radius + 1) (2 * radius).

Lemma in_around x radius i : - count radius < x - inject_Z i < count radius -> In i (around x radius).
Proof.
  unfold count. intros close. apply in_range. generalize (Qfloor_le x) (Qlt_floor x). intros below above.
  assert (Qfloor x < i + Z.of_nat radius /\ i < Qfloor x + 1 + Z.of_nat radius)%Z; [|lia].
  rewrite !Zlt_Qlt, !(inject_Z_plus _ (Z.of_nat _)). lra.
Qed.

Section Charging.
  Variable s : start.
  Hypothesis open : open_start s.
  Local Notation d := (length s).
  Local Notation p := (degree_of s).
  Let some := some_axis s open.

  (** [x] is within p boxes of the mark along the axis that level [l] cuts, and within 2p on the others. *)
  Definition reaches (mark : brick) (l : nat) (x : point) : Prop :=
    (l <= brick_level mark /\ forall a, a < d ->
       let i := cell_index s (low_corner mark) l a in let j := cell_index s x l a in
       parts s l a * i <= parts s l a * j + 2 * p a /\ parts s l a * j <= parts s l a * i + 2 * p a)%nat.

  (** The latest mark comes first. *)
  Fixpoint chained (marks : list brick) : Prop :=
    match marks with
    | [] => True
    | mark :: earlier =>
        chained earlier /\ forall l, brick_level mark = S l -> exists m, In m earlier /\ reaches m l (low_corner mark)
    end.

  (** * 1, ..., 1, 1/2, ..., 1/2, 1/4, ..., each d times *)

  Definition decay (k : nat) : Q := / count (2 ^ (k / d)).

  Lemma decay_spec k : 0 < decay k /\ decay k * count (2 ^ (k / d)) == 1.
  Proof.
    assert (0 < count (2 ^ (k / d))) by now apply (count_lt 0), Nat.neq_0_lt_0, Nat.pow_nonzero.
    split; [now apply Qinv_lt_0_compat | unfold decay; field; lra].
  Qed.

  Lemma decay_first k : (k < d)%nat -> decay k == 1.
  Proof. intros. unfold decay. now rewrite Nat.div_small. Qed.

  Lemma decay_sum n : sum decay (seq 0 n) <= 2 * count d.
  Proof.
    assert (longer : sum decay (seq 0 n) <= sum decay (seq 0 (n + d))).
    { rewrite seq_app, sum_app. enough (0 <= sum decay (seq (0 + n) d)) by lra.
      apply sum_nonnegative. intros. apply Qlt_le_weak, decay_spec. }
    rewrite Nat.add_comm, seq_app, sum_app, (sum_ext decay (fun _ => 1) (seq 0 d)), sum_constant, seq_length in longer
      by now intros k ?%in_axes; apply decay_first.
    enough (E : forall k, sum decay (seq (k + d) n) == (1 # 2) * sum decay (seq k n)) by (rewrite E in longer; lra).
    clear longer. induction n as [|n IH]; intros k; cbn [seq sum]; [ring|]. rewrite (IH (S k)).
    enough (decay (k + d) == (1 # 2) * decay k) by lra. unfold decay. rewrite <- (Nat.mul_1_l d) at 1.
    rewrite Nat.div_add, Nat.add_1_r, Nat.pow_succ_r', count_times by lia. apply Qinv_mult_distr.
  Qed.

  (** * Distances, counted in the halves of the boxes of level [l] *)

  Definition reach (a : nat) : Q := 2 * (count (p a) + 1).

  Definition within (l : nat) (t : Q) (x : point) (goal : nat -> Q) : Prop :=
    forall a, (a < d)%nat -> - (t * reach a) < place s x (S l) a - goal a < t * reach a.

  Definition corner_at (l : nat) (x : point) (a : nat) : Q := count (parts s l a) * count (cell_index s x l a).

  Lemma reached_is_within mark l x : reaches mark l x ->
    within l 1 (low_corner mark) (corner_at l x) /\ within l 1 (low_corner mark) (place s x (S l)).
  Proof.
    intros (_ & close). split; intros a on; generalize (close a on) (place_in_cell s open x l a on)
      (place_in_cell s open (low_corner mark) l a on); cbn zeta; rewrite !count_le, !place_S;
        unfold reach, corner_at, parts;
      rewrite !count_plus, !count_times; destruct Nat.eqb; counts; lra.
  Qed.

  Lemma within_coarser k l x y : within (k + l) 1 x (place s y (S (k + l))) -> within l (decay k) x (place s y (S l)).
  Proof.
    intros close a on. specialize (close a on). destruct (place_later s open k (S l) a on) as (f & large & E).
    rewrite <- Nat.add_succ_r, !E in close. destruct (decay_spec k) as (positive & inverse).
    assert (1 <= decay k * f) by nra. assert (0 < reach a) by (unfold reach; pose proof (count_nonnegative (p a)); lra).
    set (gap := place s x (S l) a - place s y (S l) a). assert (- reach a < f * gap < reach a) by (unfold gap; lra).
    assert (- (decay k * reach a) < decay k * f * gap < decay k * reach a) by nra.
    assert (0 < decay k * reach a) by nra. clearbody gap. revert dependent gap. generalize dependent (decay k * f).
    generalize dependent (decay k * reach a). clear. intros. destruct (Qlt_le_dec gap 0); nra.
  Qed.

  (** * What a mark pays *)

  Definition radius (l a : nat) : nat := (if axis_cut s l =? a then 2 else 4) * (p a + 1).

  Definition patch (x : point) (l : nat) : list (list Z) :=
    tuples (on_each_axis s (fun a => around (place s x l a) (radius l a))).

  Definition indices_of (c : brick) : list Z :=
    on_each_axis s (fun a => Z.of_nat (cell_index s (low_corner c) (brick_level c) a)).

  Lemma in_patch x c : let l := brick_level c in within l 2 x (corner_at l (low_corner c)) ->
    In (indices_of c) (patch x l).
  Proof.
    intros l close. apply (in_table_tuples _ _ 0%Z). split; [apply table_length|]. intros a on. unfold indices_of.
    rewrite table_at by easy. apply in_around. generalize (close a on). rewrite place_S.
    fold l (count (cell_index s (low_corner c) l a)).
    unfold radius, reach, corner_at, parts. rewrite count_times, count_plus. destruct Nat.eqb; counts; lra.
  Qed.

  Lemma patch_length x l : ((2 * d + 1) * length (patch x l) = bricks_per_mark s)%nat.
  Proof.
    unfold bricks_per_mark, patch, on_each_axis. cbn zeta.
    assert (all : forall axes, (2 ^ count_occ Nat.eq_dec axes (axis_cut s l) *
              length (tuples (map (fun a => around (place s x l a) (radius l a)) axes)) =
              8 ^ length axes * fold_right (fun a n => S (p a) * n) 1 axes)%nat).
    { induction axes as [|a axes IH]; [easy|]. cbn [map tuples length fold_right count_occ].
      erewrite flat_map_length_constant by (intros; apply map_length). unfold around at 1, radius at 2.
      rewrite range_length.
      destruct Nat.eq_dec, (Nat.eqb_spec (axis_cut s l) a); try congruence; rewrite !Nat.pow_succ_r'; nia. }
    specialize (all (seq 0 d)). rewrite seq_length, (proj1 (NoDup_count_occ' _ _) (seq_NoDup d 0)) in all
      by now apply in_axes, cut_is_axis.
    replace (8 ^ d)%nat with (8 * 8 ^ (d - 1))%nat in all by (rewrite <- Nat.pow_succ_r'; f_equal; lia).
    change (2 ^ 1)%nat with 2%nat in all. set (n := length (tuples _)) in *. set (m := fold_right _ _ _) in *.
    replace n with (4 * 8 ^ (d - 1) * m)%nat by lia. lia.
  Qed.

  Definition is_paid (mark : brick) (k : nat) (c : brick) : bool :=
    (brick_level c =? brick_level mark - k)%nat &&
    if in_dec (list_eq_dec Z.eq_dec) (indices_of c) (patch (low_corner mark) (brick_level mark - k))
    then true else false.

  Definition paid (c mark : brick) : Q :=
    sum (fun k => when (is_paid mark k c) (decay (pred k))) (seq 0 (S (brick_level mark))).

  Lemma payment_nonnegative test k : 0 <= when test (decay k).
  Proof. destruct test; [apply Qlt_le_weak, decay_spec | easy]. Qed.

  Lemma paid_nonnegative c mark : 0 <= paid c mark.
  Proof. apply sum_nonnegative. intros. apply payment_nonnegative. Qed.

  Lemma paid_nearby c mark k : let l := brick_level c in brick_level mark = (k + l)%nat ->
    within l 2 (low_corner mark) (corner_at l (low_corner c)) -> decay (pred k) <= paid c mark.
  Proof.
    intros l levels close%in_patch.
    eapply Qle_trans, (term_le_sum _ _ k); [| intros; apply payment_nonnegative | apply in_seq; lia].
    unfold is_paid. replace (brick_level mark - k)%nat with (brick_level c) by lia. rewrite Nat.eqb_refl.
    destruct in_dec; [apply Qle_refl | easy].
  Qed.

  Lemma payments_bounded mark boxes : NoDup boxes -> (forall c, In c boxes -> is_box s c) ->
    sum (fun c => paid c mark) boxes <= count (bricks_per_mark s).
  Proof.
    intros distinct are_boxes. unfold paid. rewrite sum_swap. set (x := low_corner mark). set (n := length (patch x 0)).
    apply Qle_trans with (sum (fun k => count n * decay (pred k)) (seq 0 (S (brick_level mark)))).
    - apply sum_le. intros k _. rewrite <- (sum_filter (fun _ => decay (pred k))), sum_constant.
      apply Qmult_le_compat_r; [apply count_le | apply Qlt_le_weak, decay_spec].
      replace n with (length (patch x (brick_level mark - k)))
        by (generalize (patch_length x 0) (patch_length x (brick_level mark - k)); fold n; nia).
      rewrite <- (map_length indices_of). apply NoDup_incl_length.
      + apply NoDup_map_injective; [now apply NoDup_filter|].
        intros b c (box%are_boxes & (at_b%Nat.eqb_eq & _)%andb_true_iff)%filter_In
          (box'%are_boxes & (at_c%Nat.eqb_eq & _)%andb_true_iff)%filter_In same.
        rewrite <- (box_is_cell s open b _ box (cell_corner s b (proj1 box))),
          <- (box_is_cell s open c _ box' (cell_corner s c (proj1 box'))), at_b, at_c.
        apply cell_eq, same_indices; try easy; try apply corner_in_start; try easy; try apply box; try apply box'.
        intros a on. apply Nat2Z.inj. unfold indices_of in same. rewrite same_table, at_b, at_c in same. auto.
      + intros ? (c & <- & (_ & (_ & test)%andb_true_iff)%filter_In)%in_map_iff. now destruct in_dec.
    - rewrite sum_scale, <- (patch_length x 0). fold n. cbn [seq sum pred].
      rewrite <- seq_shift, sum_map, decay_first by easy.
      cbn [pred]. rewrite count_times, count_plus. counts.
      generalize (decay_sum (brick_level mark)) (count_nonnegative n). change (fun k : nat => decay k) with decay. nra.
  Qed.

  (** * What a box is paid *)

  (** A box that lies [t] reaches too far is short by at most [t]. A new mark lies further from it than an
      earlier one by no more than it pays. *)
  Lemma shortfall c marks : let l := brick_level c in chained marks ->
    forall mark t, In mark marks -> (l <= brick_level mark)%nat -> 0 <= t ->
    within l (1 + t) (low_corner mark) (corner_at l (low_corner c)) -> 1 <= sum (paid c) marks + t.
  Proof.
    intros l. induction marks as [|latest earlier IH]; [easy|].
    intros [so_far link] mark t listed coarser positive close.
    cbn [sum]. pose proof (paid_nonnegative c latest).
    destruct listed as [<-|listed]; [|specialize (IH so_far mark t listed coarser positive close); lra].
    assert (0 <= sum (paid c) earlier) by (apply sum_nonnegative; auto using paid_nonnegative).
    destruct (Qlt_le_dec 1 t); [lra|]. apply Nat.le_exists_sub in coarser as (k & levels & _).
    assert (decay (pred k) <= paid c latest) as payment.
    { apply paid_nearby; [easy|]. intros a on. generalize (close a on) (count_nonnegative (p a)). fold l. unfold reach.
      nra. }
    destruct k as [|k]; cbn [pred] in payment; [rewrite decay_first in payment by easy; lra|].
    destruct (link _ levels) as (m & listed & reached). pose proof (proj1 reached) as deep.
    apply reached_is_within in reached as (_ & reached%within_coarser). destruct (decay_spec k).
    enough (1 <= sum (paid c) earlier + (t + decay k)) by lra.
    apply (IH so_far m); [easy | change (k + l <= brick_level m)%nat in deep; lia | lra |].
    intros a on. generalize (close a on) (reached a on). lra.
  Qed.

  Theorem few_boxes_are_reached marks boxes : chained marks -> NoDup boxes ->
    (forall c, In c boxes -> is_box s c /\ exists mark, In mark marks /\ reaches mark (brick_level c) (low_corner c)) ->
    (length boxes <= bricks_per_mark s * length marks)%nat.
  Proof.
    intros linked distinct reached. rewrite count_le, Nat.mul_comm, count_times.
    rewrite <- (Qmult_1_r (count (length boxes))), <- !sum_constant.
    apply Qle_trans with (sum (fun c => sum (paid c) marks) boxes).
    - apply sum_le. intros c (_ & mark & listed & close)%reached. rewrite <- (Qplus_0_r (sum _ _)).
      apply (shortfall c marks linked mark); [easy | apply close | easy | now apply reached_is_within].
    - rewrite sum_swap. apply sum_le. intros mark _. apply payments_bounded; [easy | now intros c ?%reached].
  Qed.
End Charging.
