(** The counting argument of Binev, Dahmen and DeVore, with its constant.

    A mark reaches the boxes around it, of its own and of every coarser level. It pays the boxes within twice
    that distance, and pays half as much for every two levels up; so it spends a bounded sum. If each mark is
    a half of a box that an earlier one reaches, then every box that is reached has been paid at least 1. *)

From Coq Require Import Bool List ZArith QArith Qround Lia Lqa.
From EG Require Import model.Boxes model.BoxSets model.DirectBasis model.Adaptivity mesh.Lists mesh.Grid mesh.Geometry
  splines.Sums splines.Walks splines.Grids adaptivity.Descent.
Import ListNotations.
Local Open Scope Q_scope.

Definition corner (b : box) : point := fun a => lower a b.

Lemma corner_holds b : box_holding (corner b) (level b) = b.
Proof. apply box_holding_point. intros a. split; [apply Qle_refl | apply lower_lt_upper]. Qed.

(** A coordinate in units of grid [g]. *)
Definition place (P : point) (g : nat) : Q := P (cut_axis g) * inject_Z (grid_scale g).

Lemma place_SS P g : place P (S (S g)) == 2 * place P g.
Proof. unfold place, grid_scale. rewrite cut_axis_SS, scale_SS, inject_Z_mult. ring. Qed.

Lemma place_in_cell P g : inject_Z (cell_at P g) <= place P g < inject_Z (cell_at P g) + 1.
Proof. split; [apply Qfloor_le | rewrite <- (inject_Z_plus _ 1); apply Qlt_floor]. Qed.

Lemma place_of_corner l c r : place (corner (box_at l c r)) l == inject_Z c /\ place (corner (box_at l c r)) (S l) ==
  inject_Z r.
Proof.
  unfold place, corner. destruct (box_at_sides l c r) as (-> & _ & -> & _).
  unfold grid_line, grid_scale, edge, Qeq. cbn [Qmult Qnum Qden inject_Z].
  rewrite !Pos.mul_1_r, !Z2Pos.id by apply scale_pos. lia.
Qed.

(** 1, 1, 1/2, 1/2, 1/4, ... *)
Fixpoint decay (k : nat) : Q := match k with S (S k) => (1 # 2) * decay k | _ => 1 end.

Lemma decay_positive k : 0 < decay k.
Proof. induction k using two_step_induction; cbn [decay]; lra. Qed.

Lemma decay_sum n : sum (fun k => decay (pred k)) (seq 0 (S n)) == 5 - 2 * (decay n + decay (S n)).
Proof.
  induction n as [|n IH]; [reflexivity|]. rewrite seq_S, sum_app, IH.
  change (decay (S (S n))) with ((1 # 2) * decay n). cbn [sum plus pred]. ring.
Qed.

Definition count (n : nat) : Q := inject_Z (Z.of_nat n).

Lemma sum_constant {A} q (items : list A) : sum (fun _ => q) items == count (length items) * q.
Proof.
  unfold count. induction items as [|x items IH]; cbn [sum length]; [ring|].
  rewrite IH, Nat2Z.inj_succ, <- Z.add_1_l, inject_Z_plus. ring.
Qed.

Lemma sum_le {A} (f g : A -> Q) items : (forall x, In x items -> f x <= g x) -> sum f items <= sum g items.
Proof.
  induction items; cbn [sum]; intros each; [lra|]. apply Qplus_le_compat; auto using in_eq, in_cons.
Qed.

(** * Payments *)

Definition amount_to (c : box) (payment : Q * box) : Q := if BoxOrder.eq_dec c (snd payment) then fst payment else 0.

Lemma paid_once boxes payment :
  NoDup boxes -> 0 <= fst payment -> sum (fun c => amount_to c payment) boxes <= fst payment.
Proof.
  intros distinct positive. induction distinct as [|c boxes fresh _ IH]; cbn [sum]; [easy|].
  unfold amount_to at 1. destruct BoxOrder.eq_dec as [->|]; [|lra]. rewrite sum_zero; [lra|].
  intros c ?. unfold amount_to. now destruct BoxOrder.eq_dec as [->|].
Qed.

Section Charging.
  Variable s : setting.
  Local Notation p l := (Z.of_nat (grid_degree s l)).

  (** Within p columns and 2q rows of the box of the same level that holds the mark. *)
  Inductive reaches (mark : box) : box -> Prop :=
    Reaches l c r : (l <= level mark)%nat ->
      (Z.abs (c - cell_at (corner mark) l) <= p l)%Z -> (Z.abs (r - cell_at (corner mark) (S l)) <= 2 * p (S l))%Z ->
      reaches mark (box_at l c r).

  (** The latest mark comes first. *)
  Fixpoint chained (marks : list box) : Prop :=
    match marks with
    | [] => True
    | mark :: earlier => chained earlier /\ (level mark = O \/ exists m, In m earlier /\ reaches m (parent mark))
    end.

  (** * Distances *)

  Definition reach (g : nat) : Q := 2 * (inject_Z (p g) + 1).

  Lemma reach_positive g : 2 <= reach g.
  Proof. assert (0 <= inject_Z (p g)) by (rewrite <- (Zle_Qle 0); lia). unfold reach. lra. Qed.

  Definition near_on (g : nat) (t : Q) (P P' : point) : Prop := - (t * reach g) < place P g - place P' g < t * reach g.

  (** Less than [t] times the reach of level [l] apart, counted in its rows and half columns. *)
  Definition near (l : nat) (t : Q) (P P' : point) : Prop := near_on (S l) t P P' /\ near_on (S (S l)) t P P'.

  Lemma near_on_coarser g t P P' : near_on (S (S g)) t P P' -> near_on g ((1 # 2) * t) P P'.
  Proof. unfold near_on. rewrite !place_SS. change (reach (S (S g))) with (reach g). lra. Qed.

  Lemma near_on_le g t t' P P' : t <= t' -> near_on g t P P' -> near_on g t' P P'.
  Proof. unfold near_on. pose proof (reach_positive g). nra. Qed.

  Lemma near_coarser k : forall l P P', near (k + l) 1 P P' -> near l (decay k) P P'.
  Proof.
    induction k as [| |k IH] using two_step_induction; intros l P P' close.
    - easy.
    - destruct close as [? ?%near_on_coarser]. split; [|easy]. now apply (near_on_le _ ((1 # 2) * 1)).
    - replace (S (S k) + l)%nat with (k + S (S l))%nat in close by lia.
      destruct (IH _ _ _ close). split; now apply near_on_coarser.
  Qed.

  Lemma reached_is_near mark b P : reaches mark b -> box_holding P (level b) = b -> near (level b) 1 (corner mark) P.
  Proof.
    intros [l c r _ [low high]%Z.abs_le [below above]%Z.abs_le]. rewrite box_at_level. intros same.
    assert (cell_at P l = c /\ cell_at P (S l) = r) as [<- <-]
      by (unfold box_holding, box_at in same; destruct (cut_axis l); now injection same).
    revert low high below above. unfold Z.sub. rewrite !Zle_Qle, !inject_Z_plus, !inject_Z_opp, !inject_Z_mult.
    change (inject_Z 2) with 2. unfold near, near_on, reach. rewrite !place_SS, grid_degree_SS.
    generalize (place_in_cell P l) (place_in_cell P (S l)) (place_in_cell (corner mark) l)
      (place_in_cell (corner mark) (S l)). lra.
  Qed.

  Lemma reached_level mark b : reaches mark b -> (level b <= level mark)%nat.
  Proof. intros []. now rewrite box_at_level. Qed.

  (** * What a mark pays *)

  Definition around (x : Q) (radius : nat) : list Z := range (Qfloor x - Z.of_nat radius + 1) (2 * radius).

  Lemma in_around x radius i : - count radius < x - inject_Z i < count radius -> In i (around x radius).
  Proof.
    unfold count. intros close. apply in_range. generalize (Qfloor_le x) (Qlt_floor x). intros below above.
    assert (Qfloor x < i + Z.of_nat radius /\ i < Qfloor x + 1 + Z.of_nat radius)%Z; [|lia].
    rewrite !Zlt_Qlt, !(inject_Z_plus _ (Z.of_nat _)). lra.
  Qed.

  Definition patch (P : point) (l : nat) : list box :=
    flat_map (fun c => map (box_at l c) (around (place P (S l)) (4 * (grid_degree s (S l) + 1))))
             (around (place P l) (2 * (grid_degree s l + 1))).

  Lemma in_patch P b : near (level b) 2 P (corner b) -> In b (patch P (level b)).
  Proof.
    destruct (box_is_at b) as (l & c & r & ->). rewrite box_at_level. destruct (place_of_corner l c r) as [column row].
    unfold near, near_on, reach. rewrite !place_SS, grid_degree_SS, column, row. intros close.
    apply in_flat_map. exists c. split; [|apply in_map]; apply in_around; unfold count;
      rewrite Nat2Z.inj_mul, Nat2Z.inj_add, inject_Z_mult, inject_Z_plus;
      change (inject_Z (Z.of_nat 1)) with 1; change (inject_Z (Z.of_nat 2)) with 2;
      change (inject_Z (Z.of_nat 4)) with 4; lra.
  Qed.

  Lemma patch_length P l : (5 * length (patch P l) = closure_constant s)%nat.
  Proof.
    unfold patch, around, closure_constant, grid_degree.
    erewrite flat_map_length_constant, range_length by (intros; now rewrite map_length, range_length).
    rewrite cut_axis_S. destruct (cut_axis l); cbn [other]; lia.
  Qed.

  Definition payments (mark : box) : list (Q * box) :=
    flat_map (fun k => map (pair (decay (pred k))) (patch (corner mark) (level mark - k))) (seq 0 (S (level mark))).

  Lemma payments_positive mark payment : In payment (payments mark) -> 0 <= fst payment.
  Proof. intros (k & _ & (c & <- & _)%in_map_iff)%in_flat_map. apply Qlt_le_weak, decay_positive. Qed.

  Lemma payments_bounded mark : sum fst (payments mark) <= count (closure_constant s).
  Proof.
    unfold payments. rewrite sum_flat_map.
    rewrite (sum_ext _ (fun k => ((1 # 5) * count (closure_constant s)) * decay (pred k))).
    - rewrite sum_scale, decay_sum.
      assert (0 <= count (closure_constant s)) by (unfold count; rewrite <- (Zle_Qle 0); lia).
      generalize (decay_positive (level mark)) (decay_positive (S (level mark))). nra.
    - intros k _. rewrite sum_map. cbn [fst]. rewrite sum_constant, <- (patch_length (corner mark) (level mark - k)).
      unfold count. rewrite Nat2Z.inj_mul, inject_Z_mult. change (inject_Z (Z.of_nat 5)) with 5. ring.
  Qed.

  Definition paid (c mark : box) : Q := sum (amount_to c) (payments mark).

  Lemma amount_nonnegative c mark payment : In payment (payments mark) -> 0 <= amount_to c payment.
  Proof. intros ?%payments_positive. unfold amount_to. now destruct BoxOrder.eq_dec. Qed.

  Lemma paid_nonnegative c mark : 0 <= paid c mark.
  Proof. apply sum_nonnegative, amount_nonnegative. Qed.

  Lemma paid_nearby c mark k : level mark = (k + level c)%nat -> near (level c) 2 (corner mark) (corner c) ->
    decay (pred k) <= paid c mark.
  Proof.
    intros levels close%in_patch. eapply Qle_trans, (term_le_sum _ _ (decay (pred k), c)).
    - unfold amount_to. cbn [fst snd]. destruct BoxOrder.eq_dec as [|[]]; [lra | easy].
    - apply amount_nonnegative.
    - apply in_flat_map. exists k. rewrite in_seq. split; [lia|]. apply in_map.
      now replace (level mark - k)%nat with (level c) by lia.
  Qed.

  (** * What a box is paid *)

  (** A box that lies [t] reaches too far is short by at most [t]. A new mark lies further from it than an
      earlier one by no more than it pays. *)
  Lemma shortfall c marks : chained marks -> forall mark t, In mark marks -> (level c <= level mark)%nat -> 0 <= t ->
    near (level c) (1 + t) (corner mark) (corner c) -> 1 <= sum (paid c) marks + t.
  Proof.
    induction marks as [|latest earlier IH]; [easy|]. intros [so_far link] mark t listed coarser positive close.
    cbn [sum]. pose proof (paid_nonnegative c latest).
    destruct listed as [<-|listed]; [|specialize (IH so_far mark t listed coarser positive close); lra].
    assert (0 <= sum (paid c) earlier) by (apply sum_nonnegative; auto using paid_nonnegative).
    destruct (Qlt_le_dec 1 t); [lra|]. apply Nat.le_exists_sub in coarser as (k & levels & _).
    assert (decay (pred k) <= paid c latest) as payment.
    { apply paid_nearby; [easy|]. split; apply (near_on_le _ (1 + t)); lra || apply close. }
    destruct k as [|k]; cbn [pred] in payment; [cbn [decay] in payment; lra|].
    destruct link as [|(m & listed & reached)]; [lia|]. pose proof (reached_level _ _ reached) as deep.
    assert (level (parent latest) = k + level c)%nat as above by (rewrite level_parent; lia).
    apply (reached_is_near _ _ (corner latest)) in reached.
    - rewrite above in reached. apply near_coarser in reached. pose proof (decay_positive k).
      enough (1 <= sum (paid c) earlier + (t + decay k)) by lra. apply (IH so_far m); [easy | lia | lra |].
      unfold near, near_on in *. lra.
    - rewrite above. rewrite <- (corner_holds latest) at 2. rewrite levels. unfold box_holding. cbn [plus].
      now rewrite box_at_parent, cell_at_halved.
  Qed.

  Theorem few_boxes_are_reached marks boxes : chained marks -> NoDup boxes ->
    (forall c, In c boxes -> exists mark, In mark marks /\ reaches mark c) ->
    (length boxes <= closure_constant s * length marks)%nat.
  Proof.
    intros linked distinct reached. apply Nat2Z.inj_le. rewrite Zle_Qle, Nat.mul_comm, Nat2Z.inj_mul, inject_Z_mult.
    fold (count (length boxes)) (count (length marks)) (count (closure_constant s)).
    rewrite <- (Qmult_1_r (count (length boxes))), <- !sum_constant.
    apply Qle_trans with (sum (fun c => sum (paid c) marks) boxes).
    - apply sum_le. intros c (mark & listed & close)%reached. rewrite <- (Qplus_0_r (sum _ _)).
      apply (shortfall c marks linked mark); [easy | now apply reached_level | easy |].
      exact (reached_is_near _ _ _ close (corner_holds c)).
    - rewrite sum_swap. apply sum_le. intros mark _. eapply Qle_trans, (payments_bounded mark).
      unfold paid. rewrite sum_swap. apply sum_le. intros payment ?%payments_positive. now apply paid_once.
  Qed.
End Charging.
