(** Knot insertion on a planar tree is knot insertion on its bricks. *)

From Coq Require Import Bool List Permutation QArith Qcanon Lia Lqa Relations FinFun.
From EG Require Import model.Boxes model.Meshes model.Splines model.TensorMeshes model.TensorSplines model.PlanarMap
  space.Marsden space.Spans tensor.Bricks tensor.Splitting planar.Starts planar.Trees.
Import ListNotations.
Local Open Scope Q_scope.

Definition bspline_of (B : spline) : bspline := BSpline (knots_along 1 B) (knots_along 0 B).

Lemma bspline_of_spline B : bspline_of (spline_of B) = B.
Proof. now destruct B. Qed.

Lemma spline_of_injective : Injective spline_of.
Proof. intros B C E. now rewrite <- (bspline_of_spline B), E, bspline_of_spline. Qed.

Lemma knots_of_number a B : knots_along (number a) (spline_of B) = knots a B.
Proof. now destruct a. Qed.

Lemma splittings_in_any_order s M S S' : clos_refl_trans _ (splitting s M) S S' ->
  forall R, Permutation R S -> exists R', clos_refl_trans _ (splitting s M) R R' /\ Permutation R' S'.
Proof.
  induction 1 as [? ? [before B after a z lacking] | S | S S' S'' _ IH _ IH']; intros R same.
  - destruct (Permutation_vs_elt_inv _ _ _ same) as (front & back & ->). apply Permutation_app_inv in same.
    eexists. split; [apply rt_step, Splitting, lacking | now apply Permutation_app_middle].
  - eauto using rt_refl.
  - destruct (IH R same) as (R' & ? & (R'' & ? & ?)%IH'). eauto using rt_trans.
Qed.

Lemma start_basis_of s : Permutation (start_basis (start_of s)) (map spline_of (root_basis s)).
Proof.
  change (start_basis (start_of s)) with (tuples (map (fun a => runs (degree s a + 2) (root_knots s a)) [Y; X])).
  unfold root_basis, tensor_basis. cbn [map]. generalize (runs (degree s Y + 2) (root_knots s Y)). intros ys.
  induction (runs (degree s X + 2) (root_knots s X)) as [|x xs IH]; [now induction ys|].
  cbn [flat_map]. rewrite map_app, <- IH. clear. cbn [tuples flat_map map app].
  induction ys as [|y ys IH]; [easy|]. cbn [flat_map map app]. now rewrite IH, Permutation_app_swap_app.
Qed.

Section Tree.
  Variables (s : setting) (M : mesh).
  Hypothesis formed : well_formed s M.
  Local Notation T := (start_of s).
  Local Notation N := (bricks_of s M).
  Let tiles := leaves_are_a_mesh s M formed.

  Lemma lacks_iff B a z :
    shaped T (spline_of B) -> lacks_knot (mesh_lines s M) B a z <-> lacks T N (spline_of B) (number a) z.
  Proof.
    intros shape. unfold lacks_knot, lacks, support_lower, support_upper. rewrite knots_of_number.
    pose proof (number_is_axis s a) as on. pose proof (shaped_within T _ shape _ on) as within.
    destruct (shaped_vector T _ shape _ (number_is_axis s (other a))) as [_ _ wide]. rewrite knots_of_number in *.
    set (m := occurrences _ _).
    enough (first_knot (knots a B) < z < last_knot (knots a B) ->
            traversed (mesh_lines s M) B a z m <-> faces_traverse T N (spline_of B) (number a) z m) by tauto.
    intros ?. rewrite (traverse_iff T N tiles) by (easy || lra).
    assert (at_point : forall x, support_has T (spline_of B) x ->
              Certified.on_lines (mesh_lines s M) a z (x (number (other a))) m <->
              (m < multiplicity_at T (number a) z)%nat /\
                In z (grid T (level_at T N (moved x (number a) z)) (number a))).
    { intros x ?. rewrite <- on_lines_iff, update_off; try easy; [now destruct a | | now rewrite update_at].
      apply (support_in_start T _ _ shape), support_moved; [easy | rewrite knots_of_number; lra]. }
    pose proof (first_corner T _ shape) as corner. split.
    - intros lines. assert (all := fun x over => proj1 (at_point x over)).
      split; [apply (all _ corner) | intros x over; apply (all x over)]; apply lines;
        unfold support_lower, support_upper;
        rewrite <- knots_of_number; [apply corner | apply over]; apply number_is_axis.
    - intros (often & crossing) v range. unfold support_lower, support_upper in range.
      rewrite <- knots_of_number in range.
      pose proof (support_moved T _ _ _ _ corner range) as over. generalize (proj2 (at_point _ over)).
      rewrite update_at. intros lines. apply lines. auto.
  Qed.

  Local Notation image S := (map spline_of (map snd S)).

  Lemma insertions_are_splittings S S' :
    insertions (mesh_lines s M) S S' -> (forall B, In B (image S) -> sound T N B) ->
    clos_refl_trans _ (splitting T N) (image S) (image S').
  Proof.
    induction 1 as [? ? [before w B after a z lacking] | | S S' S'' _ IH _ IH']; intros good.
    - rewrite !map_app in *. apply lacks_iff in lacking; [|apply good, in_elt]. apply rt_step.
      destruct a; exact (Splitting T N _ _ _ _ z lacking).
    - apply rt_refl.
    - eapply rt_trans; [now apply IH | apply IH']. now apply (splittings_keep_sound T N (image S)); [apply IH|].
  Qed.

  Theorem lr_basis_is_lr_splines basis : is_lr_basis s M basis -> NoDup basis -> lr_splines T N (map spline_of basis).
  Proof.
    intros (S & (steps & least) & same) distinct. pose proof (start_basis_of s) as order.
    replace (root_basis s) with (map snd (unit_weights (root_basis s))) in order
      by (unfold unit_weights; now rewrite map_map, map_id).
    apply insertions_are_splittings in steps; [|intros B; rewrite <- order; now apply start_is_sound].
    destruct (splittings_in_any_order _ _ _ _ steps _ order) as (R & steps' & result). exists R.
    split; [easy | split; [|split; [exact (Injective_map_NoDup spline_of_injective distinct)|]]].
    - intros C n z listed lacking. destruct (splittings_keep_sound T N _ _ steps' (start_is_sound T N tiles) C listed).
      rewrite result, map_map in listed. apply in_map_iff in listed as ((w, B) & <- & term).
      destruct (is_number s n (proj1 lacking)) as (a & ->). now apply (least w B term a z), lacks_iff.
    - intros C. rewrite result, !(in_map_iff spline_of). now setoid_rewrite same.
  Qed.
End Tree.
