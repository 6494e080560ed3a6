(** A1 and A2 in the plane, from the sizes and levels of bricks. *)

From Coq Require Import Bool List ZArith QArith Qcanon Lia Lqa.
From EG Require Import model.Boxes model.Meshes model.Rectangles model.Totals model.SplineSpace model.TensorMeshes
  model.PlanarMap mesh.Geometry mesh.Tiling tensor.Grading planar.Starts planar.Trees planar.Transport.
Local Open Scope Q_scope.

Section Tree.
  Variables (s : setting) (M : mesh).
  Hypothesis formed : well_formed s M.
  Local Notation T := (start_of s).
  Local Notation N := (bricks_of s M).
  Let tiles := leaves_are_a_mesh s M formed.

  Lemma leaf_width a b :
    leaf s M b = true -> width a (rectangle_of b) * power 2 (times_cut T (level b) (number a)) == 1.
  Proof.
    intros ?. destruct (brick_sizes T N tiles (brick_of b) (number a)) as (u & v & root & _ & _ & E);
      [apply in_bricks_of; eauto | apply number_is_axis |].
    apply (spans_of_edges s _ _ _ _ _ (grid_lists_edges s a 0)) in root as (i & _ & -> & ->).
    etransitivity; [destruct a; exact E|]. rewrite <- !(root_edge a). cbn [this Q2Qc].
    rewrite !Qred_correct, inject_Z_plus. ring.
  Qed.

  Theorem leaves_A1 : A1 (leaf_rectangles s M).
  Proof.
    intros r (b & <- & is_leaf)%in_leaf_rectangles. generalize (leaf_width X b is_leaf) (leaf_width Y b is_leaf).
    unfold squared_diameter, area, times_cut. change (length T) with 2%nat. cbn [number].
    rewrite (proj2 (Nat.ltb_ge 1 _)) by now apply Nat.lt_succ_r, Nat.mod_upper_bound.
    generalize (width X (rectangle_of b)) (width Y (rectangle_of b)). intros u v. rewrite !(Nat.add_comm (_ / 2)).
    destruct Nat.ltb; cbn [plus power]; generalize (power 2 (level b / 2)); intros k across up;
      apply (Qmult_comp v v (Qeq_refl v)) in across; apply (Qmult_comp u u (Qeq_refl u)) in up;
      [assert (u == 2 * v) as -> by lra | assert (u == v) as -> by lra]; nra.
  Qed.

  Theorem nested_A2 : proper s -> nested s M -> A2 (leaf_rectangles s M).
  Proof.
    intros degrees nest%(nested_iff s M formed) r r' (b & <- & leaf_b)%in_leaf_rectangles
      (c & <- & leaf_c)%in_leaf_rectangles.
    intros (a & touch & overlap).
    assert (close : forall b c, leaf s M b = true -> leaf s M c = true ->
              share_face (PlanarSpace.plane s nil) a (rectangle_of b) (rectangle_of c) ->
              (level b <= level c + 2 /\ level c <= level b + 2)%nat).
    { intros e e' ? ? face%(share_face_iff s M). assert (In (brick_of e) N /\ In (brick_of e') N) as (one & two)
        by (split; apply in_bricks_of; eauto).
      apply (neighbour_levels T N tiles nest _ _ _ one two face).
      now rewrite (shared_face_is_simple s M formed a _ _ one two face), degree_of_number. }
    assert (level c <= level b + 2)%nat.
    { destruct touch; [apply (close b c) | apply (close c b)]; try easy; (split; [apply each_axis | split; [easy|]]);
        intros e _; now destruct (Grid.axis_cases a e) as [-> | ->]. }
    rewrite !area_rectangle.
    assert (2 ^ Z.of_nat (level c) <= 2 ^ (Z.of_nat (level b) + 2))%Z as bound by (apply Z.pow_le_mono_r; lia).
    rewrite Z.pow_add_r in bound by lia.
    assert (0 < 2 ^ Z.of_nat (level b) /\ 0 < 2 ^ Z.of_nat (level c))%Z as positive
      by (split; apply Z.pow_pos_nonneg; lia).
    destruct (2 ^ Z.of_nat (level b))%Z, (2 ^ Z.of_nat (level c))%Z; try lia.
    unfold Qle. cbn [Qinv Qmult inject_Z Qnum Qden]. lia.
  Qed.
End Tree.
