(** Instances of the theorems on the spline space, and meshes on which they fail without nesting. *)

From Coq Require Import Bool List Permutation ZArith QArith Qcanon Lia Lqa.
From EG Require Import model.Boxes model.Meshes model.Rectangles model.Splines model.DirectBasis model.Basis
  model.SplineSpace model.PlanarSpace splines.Sums splines.Knots splines.Insertion strategy.Step
  space.Spans planar.Transport planar.Windows planar.Corollaries examples.Marks examples.Bases.
Import ListNotations.
Local Open Scope Q_scope.

(** * A nested mesh *)

Example graded_has_dimension_22 : let L := plane two_roots (leaf_rectangles two_roots graded) in
  locally_a_basis two_roots (leaf_rectangles two_roots graded) (direct_basis two_roots graded) /\
  has_dimension (in_some_box L) (is_spline L) 22.
Proof.
  replace 22%nat with (length (direct_basis two_roots graded)) by now vm_compute.
  generalize graded_is_nested. generalize two_roots graded. intros s M (formed & nest).
  pose proof (direct_is_lr_basis s M formed nest). pose proof (direct_basis_NoDup s M formed).
  split; [now apply (listed_locally_a_basis s M) | now apply (listed_basis_of_splines s M)].
Qed.

(** At the top right corner every half-open B-spline is 0. *)
Example graded_sums_to_one_at_the_corner :
  sum (closed_value two_roots 2 1) (direct_basis two_roots graded) == 1 /\
  sum_at (unit_weights (direct_basis two_roots graded)) 2 1 == 0.
Proof.
  destruct graded_is_nested as (formed & nest). split; [|now vm_compute].
  now apply (listed_closed_sum_is_one _ _ formed nest _ (direct_is_lr_basis _ _ formed nest)
                                      (direct_basis_NoDup _ _ formed)).
Qed.

Example closing_changes_the_end : let t := map Q2Qc [0; 1; 1] in
  cox_de_boor_up_to 1 1 t (1 # 2) = cox_de_boor 1 t (1 # 2) /\ ~ cox_de_boor_up_to 1 1 t 1 == cox_de_boor 1 t 1.
Proof. split; [now apply closed_agrees | easy]. Qed.

(** * Meshes that are not nested *)

Definition computed_basis (s : setting) (M : mesh) : list bspline := match lr_basis s M with Some basis => basis |
  None => [] end.

Lemma computed_basis_correct s M : let basis := computed_basis s M in
  passes (lr_basis s M) (fun _ => length (nodup bspline_eq_dec basis) =? length basis)%nat = true ->
  is_lr_basis s M basis /\ NoDup basis.
Proof.
  unfold computed_basis. intros (basis & E & count%Nat.eqb_eq)%computed. rewrite E in *.
  split; [now apply lr_basis_correct|].
  apply (NoDup_incl_NoDup (NoDup_nodup bspline_eq_dec basis)); [lia | intros B; apply nodup_In].
Qed.

Definition at_point (x y : Q) (a : axis) : Q := if a then x else y.

(** The corner of the unit square, halved three times in bidegree (1,1). *)
Definition bilinear : setting := Setting 1 1 1 1.
Definition cornered : mesh := mesh_of [Box 0 0 0; Box 1 0 0; Box 2 0 0]%Z.

Example cornered_sum_is_not_one : let basis := computed_basis bilinear cornered in
  (is_lr_basis bilinear cornered basis /\ NoDup basis) /\ ~ sum (closed_value bilinear 0 (1 # 4)) basis == 1.
Proof. split; [apply computed_basis_correct; evaluate | now vm_compute]. Qed.

(** Five functions lie over the corner box, where four monomials span them all. *)
Example cornered_is_locally_dependent :
  ~ locally_a_basis bilinear (leaf_rectangles bilinear cornered) (computed_basis bilinear cornered).
Proof.
  intros local. destruct (local (rectangle_of (Box 3 0 0))) as (free & spans); [apply in_map; vm_compute; tauto|].
  set (over := filter _ _) in *. set (L := plane _ _) in *.
  enough (length over <= length [(0, 0); (0, 1); (1, 0); (1, 1)])%nat as few by (vm_compute in few; lia).
  apply (independent_is_no_longer bspline_eq_dec _ _ (fun k x => power (x X) (fst k) * power (x Y) (snd k)) _ _ free).
  intros B listed. destruct (proj2 (spans (value_at B)) (span_member bspline_eq_dec _ _ _ _ (proj1 free) listed))
    as (P & E).
  eapply span_ext; [apply (span_sum _ _ _ fst (fun term x => product (fun a => horner 2 (snd term a) (x a)) [X; Y]) P) |
    exact E].
  intros (w, g) _. exists (fun k => g X (fst k) * g Y (snd k)). intros x _. unfold combination. cbn. ring.
Qed.

(** The middle one of 3 x 3 roots, quartered. Its cross traverses no support, yet carries a hat function. *)
Definition nine_roots : setting := Setting 1 1 3 3.
Definition crossed : mesh := mesh_of [Box 0 1 1; Box 1 1 2; Box 1 1 3]%Z.

Definition hat_piece (c : Q) (k : nat) : Q :=
  if Qle_bool 1 c then if Qle_bool (3 # 2) c then if Qle_bool 2 c then 0 else if k then 4 else -2 else if k then -2
    else 2 else 0.

Definition hat (x : axis -> Q) : Q := horner 2 (hat_piece (x X)) (x X) * horner 2 (hat_piece (x Y)) (x Y).

Lemma hat_on_box r x : In r (leaf_rectangles nine_roots crossed) -> (forall a, low a r <= x a < high a r) ->
  hat x == horner 2 (hat_piece (low X r)) (x X) * horner 2 (hat_piece (low Y r)) (x Y).
Proof.
  pose (outside a r := Qle_bool (high a r) 1 || Qle_bool 2 (low a r)).
  pose (within_half a r := Qle_bool 1 (low a r) && Qle_bool (high a r) 2 &&
    (Qle_bool (3 # 2) (low a r) || Qle_bool (high a r) (3 # 2))).
  intros listed within. assert (test : outside X r || outside Y r || within_half X r && within_half Y r = true).
  { clear within. revert r listed. apply forallb_forall. now vm_compute. }
  clear listed. assert (zero : forall a v, outside a r = true -> horner 2 (hat_piece (x a)) v == 0 /\
    horner 2 (hat_piece (low a r)) v == 0).
  { intros a v. unfold outside. rewrite orb_true_iff, !Qle_bool_iff. specialize (within a). intros. unfold hat_piece.
    compare_rationals; cbn [horner]; lra. }
  assert (same : forall a, within_half a r = true -> hat_piece (x a) = hat_piece (low a r)).
  { intros a. unfold within_half. rewrite !andb_true_iff, orb_true_iff, !Qle_bool_iff. specialize (within a). intros.
    unfold hat_piece. compare_rationals; reflexivity. }
  unfold hat. rewrite !orb_true_iff, andb_true_iff in test.
  destruct test as [[(-> & ->)%(zero X (x X)) | (-> & ->)%(zero Y (x Y))] | (->%same & ->%same)]; ring.
Qed.

(** The coefficients of the piece on [r], where coordinate [a] is [z]. *)
Definition trace (a : axis) (z : Q) (r : rectangle) (k : nat) : Q :=
  horner 2 (hat_piece (low a r)) z * hat_piece (low (other a) r) k.

Lemma traces_agree : let boxes := leaf_rectangles nine_roots crossed in
  forallb (fun a => forallb (fun r => forallb (fun r' =>
    implb (Qeq_bool (high a r) (low a r') && Qlt_bool (low (other a) r) (high (other a) r') &&
      Qlt_bool (low (other a) r') (high (other a) r))
          (Qeq_bool (trace a (low a r') r 0) (trace a (low a r') r' 0) &&
            Qeq_bool (trace a (low a r') r 1) (trace a (low a r') r' 1)))
    boxes) boxes) [X; Y] = true.
Proof. evaluate. Qed.

Lemma hat_is_spline : is_spline (plane nine_roots (leaf_rectangles nine_roots crossed)) hat.
Proof.
  generalize hat_on_box traces_agree. generalize (leaf_rectangles nine_roots crossed). intros boxes pieces agree.
  exists (fun r => [(1, fun a => hat_piece (low a r))]). split.
  - intros r x listed within. rewrite (pieces r x listed (fun a => within a (each_axis a))). unfold polynomial_at.
    cbn [plane axes degree_on degree nine_roots degree_x degree_y sum product fst snd]. ring.
  - intros a r r' listed listed' (on & touch%Qeq_bool_iff & overlap).
    destruct (overlap (other a) (each_axis _)) as (low_high%Qlt_bool_iff & high_low%Qlt_bool_iff); [now destruct a|].
    apply (proj1 (forallb_forall _ _) agree) in on. apply (proj1 (forallb_forall _ _) on) in listed.
    apply (proj1 (forallb_forall _ _) listed) in listed'. cbn [plane side_low side_high] in *.
    rewrite touch, low_high, high_low in listed'.
    apply andb_true_iff in listed' as (constant%Qeq_bool_iff & linear%Qeq_bool_iff).
    pose (slope r e := if same_axis e a then fun k : nat => if k then hat_piece (low e r) 1 else 0
      else hat_piece (low e r)).
    exists [(1, slope r'); (-1, slope r)]. intros x. apply (Qmult_comp _ _ (Qeq_refl (x (other a)))) in linear.
    revert constant linear. clear. unfold slope, trace, polynomial_at.
    destruct a; cbn - [hat_piece low Qplus Qmult Qminus Qeq]; lra.
Qed.

Example crossed_is_not_spanned : let basis := computed_basis nine_roots crossed in
  (is_lr_basis nine_roots crossed basis /\ NoDup basis) /\
    ~ basis_of_splines nine_roots (leaf_rectangles nine_roots crossed) basis.
Proof.
  intros basis. split; [apply computed_basis_correct; evaluate|]. intros ((_ & spans) & _).
  destruct (proj1 (spans hat) hat_is_spline) as (c & E).
  pose (probes := [(1, at_point 1 1); (1, at_point 1 2); (1, at_point 2 1); (1, at_point 2 2);
    (-4, at_point (3 # 2) (3 # 2))]).
  enough (zero : sum (fun probe => fst probe * hat (snd probe)) probes == 0) by now vm_compute in zero.
  rewrite (sum_ext _ (fun probe => sum (fun B => c B * (fst probe * value_at B (snd probe))) basis)), sum_swap.
  - apply sum_zero. intros B listed. rewrite sum_scale.
    enough (sum (fun probe => fst probe * value_at B (snd probe)) probes == 0) as -> by ring.
    apply Qeq_bool_iff. revert B listed. apply forallb_forall. now vm_compute.
  - intros probe listed. rewrite E.
    + unfold combination. rewrite <- sum_scale. apply sum_ext. intros. ring.
    + apply (in_some_box_iff nine_roots crossed); [|easy | now repeat destruct listed as [<- | listed]].
      intros b split%Tree.in_halved_boxes. revert b split. apply forallb_forall. now vm_compute.
Qed.
