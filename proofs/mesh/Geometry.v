(** The rectangle of a box: its size, its points, and the way back from it to the box. *)

From Coq Require Import Bool List ZArith QArith Qcanon Qround Lia Lqa.
From EG Require Import model.Boxes model.Rectangles model.Grader model.Locate mesh.Grid.
Local Open Scope Q_scope.

Lemma low_rectangle a b : low a (rectangle_of b) == lower a b.
Proof. destruct a; apply Qred_correct. Qed.

Lemma high_rectangle a b : high a (rectangle_of b) == upper a b.
Proof. destruct a; apply Qred_correct. Qed.

(** * Grid lines *)

Lemma edge_eq a k l i j : edge a k i == edge a l j <-> (i * scale a l = j * scale a k)%Z.
Proof. unfold Qeq, edge. cbn [Qnum Qden]. now rewrite !Z2Pos.id by apply scale_pos. Qed.

Lemma edge_le_same a l i j : edge a l i <= edge a l j <-> (i <= j)%Z.
Proof. unfold edge, Qle. cbn [Qnum Qden]. nia. Qed.

Lemma edge_lt_same a l i j : edge a l i < edge a l j <-> (i < j)%Z.
Proof. unfold edge, Qlt. cbn [Qnum Qden]. nia. Qed.

Lemma edge_eq_same a l i j : edge a l i == edge a l j <-> i = j.
Proof. rewrite edge_eq. apply Z.mul_cancel_r. pose proof (scale_pos a l). lia. Qed.

Lemma edge_finer a k l i : (k <= l)%nat -> edge a k i == edge a l (i * ratio a k l).
Proof. intros order. rewrite edge_eq, (scale_ratio a k l order). ring. Qed.

Lemma lower_lt_upper a b : lower a b < upper a b.
Proof. apply edge_lt_same. lia. Qed.

(** * Sizes *)

Definition side (a : axis) (l : nat) : Q := edge a l 1.

Lemma side_pos a l : 0 < side a l.
Proof. reflexivity. Qed.

Lemma edge_sides a l i : edge a l i == inject_Z i * side a l.
Proof. unfold Qeq. cbn. lia. Qed.

Lemma width_rectangle a b : width a (rectangle_of b) == side a (level b).
Proof.
  unfold width. rewrite low_rectangle, high_rectangle. unfold lower, upper.
  rewrite !edge_sides, inject_Z_plus. ring.
Qed.

Lemma sides_S l :
  side (cut_axis l) l == 2 * side (cut_axis l) (S l) /\
  side (other (cut_axis l)) l == side (other (cut_axis l)) (S l).
Proof.
  unfold side at 1 3. rewrite !(edge_finer _ l (S l)), ratio_cut, ratio_uncut by lia.
  split; [apply edge_sides | easy].
Qed.

Lemma area_rectangle b : area (rectangle_of b) == / inject_Z (2 ^ Z.of_nat (level b)).
Proof.
  unfold area. rewrite !width_rectangle. unfold side, edge. rewrite !Qmake_Qdiv, !Z2Pos.id by apply scale_pos.
  rewrite <- (proj2 (cuts_by_parity (level b))) at 3. rewrite Nat2Z.inj_add, Z.pow_add_r by lia.
  rewrite inject_Z_mult, Qinv_mult_distr. unfold Qdiv, scale. ring.
Qed.

Definition level_diameter (l : nat) : Q := side X l * side X l + side Y l * side Y l.

Lemma diameter_rectangle b : squared_diameter (rectangle_of b) == level_diameter (level b).
Proof. unfold squared_diameter. now rewrite !width_rectangle. Qed.

Lemma level_diameter_pos l : 0 < level_diameter l.
Proof. reflexivity. Qed.

Lemma level_diameter_falls k l : (k < l)%nat -> level_diameter l < level_diameter k.
Proof.
  assert (forall l, level_diameter (S l) < level_diameter l) as step.
  { intros j. unfold level_diameter. generalize (side_pos X (S j)) (side_pos Y (S j)).
    destruct (sides_S j) as [cut uncut]. destruct (cut_axis j); cbn [other] in *; rewrite cut, uncut; nra. }
  induction 1; eauto using Qlt_trans.
Qed.

(** * Points *)

Lemma edge_le_index a l i v : edge a l i <= v <-> (i <= index_at a l v)%Z.
Proof.
  destruct v as [n d]. unfold index_at, Qfloor, edge, Qle. cbn [Qnum Qden Qmult inject_Z].
  rewrite Z2Pos.id, Pos.mul_1_r by apply scale_pos. Z.div_mod_to_equations. nia.
Qed.

Lemma index_at_spec a l v i : index_at a l v = i <-> edge a l i <= v < edge a l (i + 1).
Proof.
  assert (v < edge a l (i + 1) <-> ~ edge a l (i + 1) <= v) as -> by lra. rewrite !edge_le_index. lia.
Qed.

Lemma contains_locate b x y : contains (rectangle_of b) x y <-> b = locate (level b) x y.
Proof.
  unfold contains. rewrite !low_rectangle, !high_rectangle. unfold lower, upper. rewrite <- !index_at_spec.
  destruct b as [l i j]; unfold locate; cbn [level index column row].
  split; [now intros [-> ->] | now intros [= <- <-]].
Qed.

Lemma index_at_coarser a k l v : (k <= l)%nat -> (index_at a l v / ratio a k l)%Z = index_at a k v.
Proof.
  intros order. pose proof (ratio_pos a k l). destruct v as [n d].
  unfold index_at, Qfloor. cbn [Qmult inject_Z Qnum Qden].
  rewrite Z.div_div, (scale_ratio a k l), Z.mul_assoc, Z.div_mul_cancel_r by lia. reflexivity.
Qed.

Lemma ancestor_locate k l x y : (k <= l)%nat -> ancestor k (locate l x y) = locate k x y.
Proof. intros. unfold ancestor, locate. cbn [level column row]. now rewrite !index_at_coarser. Qed.

Lemma locate_in_domain s l x y : in_domain s (locate l x y) = true <-> domain_contains s x y.
Proof.
  assert (forall a v, (0 <= index_at a 0 v < extent s a 0)%Z <-> 0 <= v < inject_Z (roots s a)) as root.
  { intros a [n d]. unfold index_at, extent. replace (scale a 0) with 1%Z by now destruct a.
    unfold Qfloor, Qle, Qlt. cbn [Qnum Qden Qmult inject_Z]. rewrite Pos.mul_1_r. Z.div_mod_to_equations. nia. }
  rewrite <- (in_domain_ancestor s 0), ancestor_locate, (in_domain_iff s X) by lia.
  cbn [locate level index other column row]. now rewrite !root.
Qed.

Lemma contains_corner b : contains (rectangle_of b) (low X (rectangle_of b)) (low Y (rectangle_of b)).
Proof. unfold contains. rewrite !high_rectangle, !low_rectangle. auto using Qle_refl, lower_lt_upper. Qed.

(** * Back to the box *)

Lemma box_of_rectangle b : box_of (rectangle_of b) = Some b.
Proof.
  assert (Qfloor (/ area (rectangle_of b)) = 2 ^ Z.of_nat (level b))%Z as size
    by now rewrite area_rectangle, Qinv_involutive, Qfloor_Z.
  unfold box_of. rewrite size, Z.log2_pow2, Nat2Z.id by lia.
  rewrite <- (proj1 (contains_locate _ _ _) (contains_corner b)). now destruct rectangle_eq_dec.
Qed.

Lemma rectangle_of_injective b c : rectangle_of b = rectangle_of c -> b = c.
Proof. intros same. generalize (box_of_rectangle b). rewrite same, box_of_rectangle. congruence. Qed.
