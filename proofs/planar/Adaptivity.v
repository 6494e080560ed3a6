(** No spurious lines, linear closure and the levels under a function in the plane, from the theorems for any start. *)

From Coq Require Import Bool List Permutation ZArith QArith Qcanon Lia Lqa.
From EG Require Import model.Boxes model.Meshes model.Splines model.Grader model.DirectBasis model.Strategy
  model.Adaptivity model.TensorMeshes model.TensorSplines model.Faces model.PlanarMap model.Spurious mesh.Lists
  mesh.Grid mesh.Tree mesh.Geometry splines.Knots splines.Lines space.Pieces space.Spans tensor.Grids tensor.Bricks
  tensor.Supports checker.TensorChecker tensor.Steps tensor.Halving tensor.Growth cells.Points cells.Bands cells.Turns
  coarsening.Faces planar.Starts planar.Trees planar.Insertions planar.Windows planar.Corollaries planar.Steps
  strategy.Step adaptivity.Overlay adaptivity.Columns adaptivity.Closure.
Import ListNotations.
Local Open Scope Q_scope.

Section Plane.
  Variable s : setting.
  Local Notation T := (start_of s).
  Let open := planar_start_is_open s.

  Theorem planar_closure count M : reachable_by nested_grader s count M ->
    (length (leaves s M) <= length (root_boxes s) + closure_constant s * count)%nat.
  Proof.
    intros (M' & bound%linear_closure & order)%reachable_is_grown; [|easy]. rewrite <- order, <- same_roots in bound.
    unfold bricks_of in bound.
    rewrite !map_length, (leaf_count s initial_mesh), Nat.add_0_r in bound by apply initial_well_formed.
    replace (closure_constant s) with (bricks_per_mark T); [easy|].
    change (160 * (S (degree s Y) * (S (degree s X) * 1)) = 160 * (degree s X + 1) * (degree s Y + 1))%nat. lia.
  Qed.

  Lemma line_is_face M n v : well_formed s M -> In n (mesh_lines s M) -> line_start n <= v < line_end n ->
    let a := line_axis n in exists x, x (number (other a)) = v /\
      on_faces T (mesh_faces T (bricks_of s M)) (number a) (position n) x (pred (multiplicity n)).
  Proof.
    intros formed listed along a. pose proof (leaves_are_a_mesh s M formed) as mesh.
    pose (at_line (z : Q) := moved (fun _ => v) (number a) z).
    assert (across : forall z, at_line z (number (other a)) = v) by (intros; apply update_off; now destruct a).
    assert (within : forall z, 0 <= z < inject_Z (roots s a) -> 0 <= v < inject_Z (roots s (other a)) ->
      in_start T (at_line z)).
    { intros z ? ?. apply in_start_sides. intros e.
      destruct (axis_cases a e) as [-> | ->]; [unfold at_line; now rewrite update_at | now rewrite across]. }
    assert (0 <= v < inject_Z (roots s (other a)) /\ (0 < multiplicity n)%nat /\
      (0 <= position n < inject_Z (roots s a) \/
              position n = axis_high (axis_of T (number a)) /\ multiplicity n = S (degree s a)))
                as (? & ? & [| (top & full)]).
    - subst a. apply in_mesh_lines in listed as [(e & (i & <- & ?%in_range)%in_map_iff) | (b & cut & ->)].
      + cbn [line_axis line_start line_end position multiplicity] in *. split; [easy | split; [destruct orb; lia|]].
        destruct (Z.eqb_spec i (roots s e)) as [->|]; [right; rewrite orb_true_r; now destruct e | left].
        rewrite Q2Qc_value, <- (Zle_Qle 0), <- Zlt_Qlt. assert (0 < roots s e)%Z by easy. lia.
      + cbn [halving_line line_axis line_start line_end position multiplicity] in *. split; [|split; [lia | left]].
        * apply formed, (in_tree_in_domain s M formed), (in_domain_iff s (other (cut_axis (level b)))) in cut
            as (inside & _).
          destruct (domain_edges s (other (cut_axis (level b))) (level b)) as (<- & <-). unfold lower, upper in along.
          split; [eapply Qle_trans, along | eapply Qlt_le_trans; [apply along|]]; apply edge_le_same; lia.
        * rewrite <- (in_tree_child s M 1) in cut by lia. apply corner_within in cut; [|easy].
          rewrite in_start_sides in cut.
          specialize (cut (cut_axis (level b))). unfold corner_of, Cells.low_corner in cut.
          now rewrite (proj1 (brick_of_sides _ _)) in cut.
    - exists (at_line (position n)). split; [easy|].
      apply lines_are_faces; auto; [unfold at_line; now rewrite update_at|].
      exists n. rewrite across. repeat split; easy || lia.
    - destruct (span_below (map (brick_high (number a)) (bricks_of s M)) 0 (inject_Z (roots s a))) as (z & ? & below);
        [easy|].
      destruct (brick_at_spec T _ mesh (at_line z)) as (member & holds); [auto|]. set (b := brick_at _ _ _) in *.
      rewrite in_brick in holds.
      pose proof (number_is_axis s a) as on. exists (at_line z). split; [easy|].
      assert (E : brick_high (number a) b = position n).
      { destruct (bricks_are_cells T _ mesh b _ member on) as (_ & ?%(grid_spec T open _ on) & _). apply knot_eq.
        rewrite top.
        generalize (below _ (in_map _ _ _ member)) (holds _ on) (ends_of_number s a). unfold at_line. rewrite update_at.
        lra. }
      exists (Face (number a) (position n) b (multiplicity_at T (number a) (position n))).
      split; [|repeat split; try now apply holds].
      + apply in_flat_map. exists b. split; [easy|]. apply in_flat_map. exists (number a).
        split; [now apply in_axes | rewrite <- E; right; now left].
      + destruct (grid_has_ends T open 0 _ on) as (_ & often). cbn [face_count grid] in *.
        rewrite (multiplicity_of_knot T _ (position n)), top, full by easy.
        rewrite degree_of_number in often. lia.
  Qed.

  Theorem eg_meshes_have_no_spurious_lines M S : reachable nested_grader s M -> lr_bsplines_of s M S ->
    no_spurious_lines (mesh_lines s M) (map snd S).
  Proof.
    intros reached complete n v listed along. destruct (reachable_nested s M reached) as (formed & nest).
    apply reachable_by_iff in reached as (count & (M' & grew%grown_by_grows & order)%reachable_is_grown).
    destruct (reordered_mesh s M M' formed nest order) as (_ & _ & _ & same).
    pose proof (leaves_are_a_mesh s M formed) as mesh.
    assert (split : split_by_columns T (bricks_of s M)).
    { apply all_in_split_columns; try easy. intros l x within. rewrite <- same by easy.
      intros (W & ? & ? & split)%(grown_all_in_split T open M' grew); [|easy]. exists W. do 2 (split; [easy|]).
      intros y ?. rewrite <- same; auto. }
    destruct (line_is_face M n v formed listed along) as (x & <- & face).
    apply (columns_leave_no_spurious_faces T _ mesh) with (basis := map spline_of (direct_basis s M)) in face
      as (C & (B & <- & member)%in_map_iff & often & over); try easy.
    - exists B. split; [now apply (lr_bsplines_are_direct_basis s M)|]. rewrite knots_of_number in often. split; [lia|].
      unfold support_lower, support_upper. rewrite <- knots_of_number.
      apply over; [apply number_is_axis | now destruct (line_axis n)].
    - now apply nested_iff.
    - apply lr_basis_is_lr_splines; auto using direct_is_lr_basis, direct_basis_NoDup.
  Qed.

  Theorem levels_under_a_function M S B b c : well_formed s M -> nested s M -> lr_bsplines_of s M S ->
    In B (map snd S) ->
    leaf s M b = true -> leaf s M c = true -> meets B b = true -> meets B c = true -> (level c <= level b + 2)%nat.
  Proof.
    intros formed nest complete listed. rewrite (lr_terms_are_direct s M formed nest S B complete) in listed.
    intros (from & at_b)%leaf_corner (to & at_c)%leaf_corner; try easy.
    rewrite <- (box_at_corner b), <- (box_at_corner c), <- at_b, <- at_c at 1. rewrite <- !meets_leaf by easy.
    intros over_b over_c.
    apply direct_is_finished in listed as ((shape & _) & least); try easy.
    pose proof (leaves_are_a_mesh s M formed) as mesh.
    destruct (lowest_exists T _ mesh _ shape) as (l & lowest & origin & ? & ?).
    apply (not_deep T _ _ mesh (proj1 (nested_iff s M formed) nest) shape least l origin) in over_c; try easy.
    apply lowest in over_b. change (length T) with 2%nat in over_c. lia.
  Qed.
End Plane.
