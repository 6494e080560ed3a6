(** Arithmetic of the box grids, before any mesh: shifts, halves and ancestors. *)

From Coq Require Import Bool List ZArith Lia.
From EG Require Import model.Boxes model.Grader mesh.Lists.
Import ListNotations.
Local Open Scope Z_scope.

Lemma axis_cases a a' : a' = a \/ a' = other a.
Proof. destruct a, a'; auto. Qed.

Lemma other_other a : other (other a) = a.
Proof. now destruct a. Qed.

Lemma box_ext a b c :
  level b = level c -> index a b = index a c -> index (other a) b = index (other a) c -> b = c.
Proof. destruct a, b, c; cbn; congruence. Qed.

(** * Levels *)

Lemma cut_axis_S l : cut_axis (S l) = other (cut_axis l).
Proof. unfold cut_axis. rewrite Nat.even_succ, <- Nat.negb_even. now destruct (Nat.even l). Qed.

Lemma cut_axis_SS l : cut_axis (S (S l)) = cut_axis l.
Proof. reflexivity. Qed.

Lemma along_or_across l a : a = cut_axis l \/ a = cut_axis (S l).
Proof. rewrite cut_axis_S. apply axis_cases. Qed.

Lemma cuts_S l :
  cuts (cut_axis l) (S l) = S (cuts (cut_axis l) l) /\
  cuts (other (cut_axis l)) (S l) = cuts (other (cut_axis l)) l.
Proof.
  induction l as [|l IH]; [now cbn|]. rewrite cut_axis_S.
  destruct (cut_axis l); cbn [other cuts] in *;
    change (Nat.div2 (S (S ?n))) with (S (Nat.div2 n)) in *; lia.
Qed.

Lemma cuts_by_parity l :
  cuts Y l = match cut_axis l with X => S (cuts X l) | Y => cuts X l end /\ (cuts X l + cuts Y l = l)%nat.
Proof.
  induction l as [|l IH]; [now cbn|]. rewrite cut_axis_S. pose proof (cuts_S l).
  destruct (cut_axis l); cbn [other] in *; lia.
Qed.

Lemma cuts_mono a k l : (k <= l)%nat -> (cuts a k <= cuts a l)%nat.
Proof.
  induction 1 as [|l]; [lia|]. pose proof (cuts_S l).
  destruct (axis_cases (cut_axis l) a); subst a; lia.
Qed.

Lemma scale_pos a l : 0 < scale a l.
Proof. apply Z.pow_pos_nonneg; lia. Qed.

Lemma ratio_pos a k l : 0 < ratio a k l.
Proof. apply Z.pow_pos_nonneg; lia. Qed.

Lemma scale_ratio a k l : (k <= l)%nat -> scale a l = scale a k * ratio a k l.
Proof.
  intros le. apply (cuts_mono a) in le. unfold scale, ratio. rewrite <- Z.pow_add_r by lia. f_equal. lia.
Qed.

Lemma ratio_refl a l : ratio a l l = 1.
Proof. unfold ratio. now rewrite Nat.sub_diag. Qed.

Lemma ratio_trans a j k l : (j <= k <= l)%nat -> ratio a j l = ratio a k l * ratio a j k.
Proof.
  intros [jk%(cuts_mono a) kl%(cuts_mono a)]. unfold ratio. rewrite <- Z.pow_add_r by lia. f_equal. lia.
Qed.

Lemma ratio_cut l : ratio (cut_axis l) l (S l) = 2.
Proof. unfold ratio. now rewrite (proj1 (cuts_S l)), Nat.sub_succ_l, Nat.sub_diag. Qed.

Lemma ratio_uncut l : ratio (other (cut_axis l)) l (S l) = 1.
Proof. unfold ratio. now rewrite (proj2 (cuts_S l)), Nat.sub_diag. Qed.

Lemma scale_SS a l : scale a (S (S l)) = 2 * scale a l.
Proof. unfold scale. rewrite <- Z.pow_succ_r, <- Nat2Z.inj_succ by lia. now destruct a. Qed.

Lemma scale_cut l : scale (cut_axis l) (S l) = 2 * scale (cut_axis l) l.
Proof. rewrite (scale_ratio _ l), ratio_cut; lia. Qed.

(** The halvings of level [l] leave the other axis alone. *)
Lemma scale_across l : scale (cut_axis (S l)) l = scale (cut_axis (S l)) (S l).
Proof. rewrite cut_axis_S, (scale_ratio _ l (S l)), ratio_uncut; lia. Qed.

(** * Shifts and halves *)

Lemma level_with_index a i b : level (with_index a i b) = level b.
Proof. now destruct a. Qed.
Lemma index_with_index a i b : index a (with_index a i b) = i.
Proof. now destruct a. Qed.
Lemma other_with_index a i b : index (other a) (with_index a i b) = index (other a) b.
Proof. now destruct a. Qed.
Lemma level_shift a k b : level (shift a k b) = level b.
Proof. now destruct a. Qed.
Lemma index_shift a k b : index a (shift a k b) = index a b + k.
Proof. now destruct a. Qed.
Lemma other_shift a k b : index (other a) (shift a k b) = index (other a) b.
Proof. now destruct a. Qed.
Lemma level_child h b : level (child h b) = S (level b).
Proof. unfold child. now destruct (cut_axis (level b)). Qed.
Lemma level_parent b : level (parent b) = pred (level b).
Proof. unfold parent. destruct (level b) as [|l] eqn:E; [easy | now destruct (cut_axis l)]. Qed.

(** The box of level [k] that holds [b]. *)
Definition ancestor (k : nat) (b : box) : box :=
  Box k (column b / ratio X k (level b)) (row b / ratio Y k (level b)).

Lemma level_ancestor k b : level (ancestor k b) = k.
Proof. reflexivity. Qed.
Lemma index_ancestor a k b : index a (ancestor k b) = index a b / ratio a k (level b).
Proof. now destruct a. Qed.

#[export] Hint Rewrite level_with_index index_with_index other_with_index level_shift index_shift
  other_shift level_child level_parent level_ancestor index_ancestor : boxes.

(** Proves two boxes equal by their levels, then their indices along and across [a]. *)
Ltac same_box a := apply (box_ext a); autorewrite with boxes; try lia.

Lemma shift_0 a b : shift a 0 b = b.
Proof. same_box a. Qed.

Lemma shift_shift a j k b : shift a j (shift a k b) = shift a (k + j) b.
Proof. same_box a. Qed.

Lemma index_child a h b : cut_axis (level b) = a -> index a (child h b) = 2 * index a b + h.
Proof. unfold child. intros ->. now destruct a. Qed.

Lemma other_child a h b : cut_axis (level b) = a -> index (other a) (child h b) = index (other a) b.
Proof. unfold child. intros ->. now destruct a. Qed.

Lemma parent_child h b : 0 <= h <= 1 -> parent (child h b) = b.
Proof.
  intros half. destruct b as [l i j]. unfold child, parent. cbn [level column row].
  destruct (cut_axis l) eqn:E; cbn [level column row]; rewrite E; f_equal; Z.div_mod_to_equations; lia.
Qed.

Lemma in_children b c : In c (children b) <-> level c <> O /\ parent c = b.
Proof.
  split.
  - intros [<-|[<-|[]]]; rewrite level_child, parent_child; now try lia.
  - intros [not_root <-]. destruct c as [[|l] i j]; [easy|]. unfold children, child, parent.
    cbn [level column row In]. destruct (cut_axis l) eqn:E; cbn [level column row]; rewrite E.
    + assert (2 * (i / 2) + 0 = i \/ 2 * (i / 2) + 1 = i) as [->| ->]
        by (Z.div_mod_to_equations; lia); auto.
    + assert (2 * (j / 2) + 0 = j \/ 2 * (j / 2) + 1 = j) as [->| ->]
        by (Z.div_mod_to_equations; lia); auto.
Qed.

(** * Ancestors *)

Lemma ancestor_self b : ancestor (level b) b = b.
Proof. same_box X; now rewrite ratio_refl, Z.div_1_r. Qed.

Lemma ancestor_ancestor j k b : (j <= k <= level b)%nat -> ancestor j (ancestor k b) = ancestor j b.
Proof.
  intros order.
  assert (forall a i, i / ratio a k (level b) / ratio a j k = i / ratio a j (level b)) as divide.
  { intros a i. pose proof (ratio_pos a k (level b)). pose proof (ratio_pos a j k).
    rewrite Z.div_div, <- ratio_trans by lia. reflexivity. }
  same_box X; apply divide.
Qed.

Lemma parent_ancestor b : parent b = ancestor (pred (level b)) b.
Proof.
  destruct b as [[|l] i j]; [symmetry; apply (ancestor_self (Box 0 i j))|].
  unfold parent, ancestor. cbn [level column row pred].
  pose proof (ratio_cut l) as cut. pose proof (ratio_uncut l) as uncut.
  destruct (cut_axis l); cbn [other] in *; now rewrite cut, uncut, Z.div_1_r.
Qed.

Lemma ancestor_parent k b : (k < level b)%nat -> ancestor k (parent b) = ancestor k b.
Proof. intros. rewrite parent_ancestor. apply ancestor_ancestor. lia. Qed.

(** Neighbours have the same ancestor, or neighbouring ones. *)
Lemma ancestor_of_neighbour a k step b : Z.abs step <= 1 ->
  exists step', Z.abs step' <= 1 /\ ancestor k (shift a step b) = shift a step' (ancestor k b).
Proof.
  intros small. pose proof (ratio_pos a k (level b)) as positive.
  exists ((index a b + step) / ratio a k (level b) - index a b / ratio a k (level b)).
  split; [|same_box a]. revert positive. generalize (ratio a k (level b)) (index a b). intros r i positive.
  pose proof (Z.div_le_mono (i + step) (i + 1 * r) r) as above.
  pose proof (Z.div_le_mono (i + -1 * r) (i + step) r) as below.
  rewrite Z.div_add in above, below by lia. lia.
Qed.

(** * The domain *)

Lemma in_domain_iff s a b : in_domain s b = true <->
  0 <= index a b < extent s a (level b) /\ 0 <= index (other a) b < extent s (other a) (level b).
Proof. unfold in_domain. rewrite !andb_true_iff, !Z.leb_le, !Z.ltb_lt. destruct a; cbn [index other]; lia. Qed.

Lemma in_domain_ancestor s k b : (k <= level b)%nat -> in_domain s (ancestor k b) = in_domain s b.
Proof.
  intros above. apply eq_true_iff_eq. rewrite !(in_domain_iff s X). autorewrite with boxes.
  assert (forall a i, 0 <= i / ratio a k (level b) < extent s a k <-> 0 <= i < extent s a (level b)) as same.
  { intros a i. unfold extent. rewrite (scale_ratio a k (level b) above), Z.mul_assoc.
    generalize (ratio_pos a k (level b)). generalize (ratio a k (level b)) (roots s a * scale a k).
    intros r n positive. Z.div_mod_to_equations. nia. }
  now rewrite !same.
Qed.

Lemma in_domain_parent s b : in_domain s (parent b) = in_domain s b.
Proof. rewrite parent_ancestor. apply in_domain_ancestor. lia. Qed.

Lemma in_domain_between s a j k b : 0 <= j <= k \/ k <= j <= 0 ->
  in_domain s b = true -> in_domain s (shift a k b) = true -> in_domain s (shift a j b) = true.
Proof. rewrite !(in_domain_iff s a). autorewrite with boxes. lia. Qed.

Lemma in_root_boxes s b : In b (root_boxes s) <-> level b = O /\ in_domain s b = true.
Proof.
  unfold root_boxes. rewrite in_flat_map, (in_domain_iff s X). unfold extent. split.
  - intros (i & column_in%in_range & (j & <- & row_in%in_range)%in_map_iff).
    cbn [level index other column row]. change (scale _ 0) with 1. lia.
  - destruct b as [l i j]. cbn [level index other column row]. intros [-> bounds].
    change (scale _ 0) with 1 in bounds. exists i. split; [|apply in_map]; apply in_range; lia.
Qed.
