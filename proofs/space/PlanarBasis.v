(** On a nested planar mesh the LR B-splines are a basis, of the polynomials on each box and of the spline
    space, and they sum to 1 on the closed domain. *)

From Coq Require Import Bool List Permutation ZArith QArith Qcanon Lia Lqa.
From EG Require Import model.Boxes model.Meshes model.Rectangles model.Splines model.DirectBasis model.SplineSpace
  model.PlanarSpace splines.Sums splines.Knots splines.Insertion splines.NonNested splines.Outcome space.Pieces
    space.Spans
  space.Duality space.Planar.
Import ListNotations.
Local Open Scope Q_scope.

(** The closed B-spline at [x] is a piece that begins below [top]. *)
Lemma closed_is_piece top (all : list knot) x : 0 < top -> 0 <= x <= top -> exists c, 0 <= c < top /\
  forall p t, incl t all -> cox_de_boor_up_to top p t x == piece_at p t c x.
Proof.
  intros wide within. destruct (span_below all 0 top wide) as (c & ? & below). exists (if Qeq_bool x top then c else x).
  split; [destruct Qeq_bool eqn:test; [easy | apply Qeq_bool_neq in test; lra]|].
  induction p as [|p IH]; intros t among.
  - rewrite piece_at_0. cbn [cox_de_boor_up_to cox_de_boor]. destruct Qeq_bool eqn:test; [|easy].
    apply Qeq_bool_iff in test.
    unfold Qlt_bool. destruct t as [|z t]; [cbn [first_knot last_knot hd last]; now rewrite andb_negb_r, andb_negb_l|].
    pose proof (below (first_knot (z :: t)) (among _ (in_eq _ _))).
    pose proof (below _ (among _ (last_knot_in (z :: t) ltac:(easy)))). compare_rationals; easy.
  - rewrite piece_at_S, <- !IH; [easy | |]; intros z ?; auto using in_tl, in_removelast.
Qed.

Lemma closed_agrees top p : forall t x, ~ x == top -> cox_de_boor_up_to top p t x = cox_de_boor p t x.
Proof.
  induction p as [|p IH]; intros t x off; cbn [cox_de_boor_up_to]; [|now rewrite !IH].
  destruct Qeq_bool eqn:test; [now apply Qeq_bool_iff in test | easy].
Qed.

Section Nested.
  Variables (s : setting) (M : mesh).
  Hypothesis formed : well_formed s M.
  Hypothesis nest : nested s M.

  Section Listed.
    Variables (boxes : list rectangle) (functions : list bspline).
    Hypothesis same_boxes : Permutation (leaf_rectangles s M) boxes.
    Hypothesis same_functions : Permutation (direct_basis s M) functions.

    Lemma listed_fits : fits (plane s boxes) knots value_at functions.
    Proof.
      apply (planar_fits s M); try easy; intros; rewrite <- ?same_boxes, <- ?same_functions; try easy.
      now apply direct_basis_NoDup.
    Qed.

    Theorem listed_locally_a_basis : locally_a_basis s boxes functions.
    Proof. exact (basis_on_box _ _ _ _ same_axis listed_fits). Qed.

    Theorem listed_basis_of_splines : basis_of_splines s boxes functions.
    Proof.
      pose proof (basis_of_spline_space _ _ _ _ same_axis bspline_eq_dec listed_fits) as basis.
      split; [easy | exact (basis_gives_dimension bspline_eq_dec _ _ _ _ basis)].
    Qed.
  End Listed.

  Lemma lr_basis_is_direct basis : is_lr_basis s M basis -> NoDup basis -> Permutation (direct_basis s M) basis.
  Proof.
    intros (S & complete & listed) distinct. apply NoDup_Permutation; [now apply direct_basis_NoDup | easy |].
    intros B. now rewrite listed, (lr_terms_are_direct s M).
  Qed.

  Lemma direct_is_lr_basis : is_lr_basis s M (direct_basis s M) /\ NoDup (direct_basis s M).
  Proof.
    split; [|now apply direct_basis_NoDup]. destruct (tree_has_lr_bsplines s M) as (S & ?). exists S. split; [easy|].
    intros B. now rewrite (lr_terms_are_direct s M).
  Qed.

  Theorem closed_sum_is_one x y : closed_domain_contains s x y -> sum (closed_value s x y) (direct_basis s M) == 1.
  Proof.
    intros (across & up). assert (wide : forall a, 0 < inject_Z (roots s a)) by easy.
    destruct (closed_is_piece _ (flat_map x_knots (direct_basis s M)) x (wide X) across) as (u & ? & along_x).
    destruct (closed_is_piece _ (flat_map y_knots (direct_basis s M)) y (wide Y) up) as (v & ? & along_y).
    rewrite <- (pieces_sum_to_one _ _ _ _ same_axis (listed_fits _ _ (Permutation_refl _) (Permutation_refl _))
                  (fun a => if a then u else v) (fun a => if a then x else y)) by now apply (in_some_box_iff s M).
    apply sum_ext. intros B ?. unfold closed_value.
    rewrite piece_of_at, along_x, along_y by (intros z ?; apply in_flat_map; eauto).
    cbn [plane axes product degree_on knots]. ring.
  Qed.
End Nested.
