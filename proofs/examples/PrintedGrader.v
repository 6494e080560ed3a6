(** Algorithm 2 as printed breaks A2.

    The model computes nine steps. The mesh is then not nested, so the tenth would insert knots one by one, which is
    slow in the kernel: pinwheel/Replay.v gives its result. *)

From Coq Require Import Bool List Permutation ZArith QArith Lia.
From EG Require Import model.Boxes model.Meshes model.Rectangles model.Loops model.Grader model.Locate model.Strategy
  mesh.Tree mesh.Tiling examples.Marks examples.pinwheel.Blocks examples.pinwheel.Replay.
Import ListNotations.

Definition single (b : box) : block := Block (level b) (column b) (column b + 1) (row b) (row b + 1).

Lemma marked_singles boxes : marked (map single boxes) = boxes.
Proof.
  induction boxes as [|[l i j] boxes IH]; [easy|]. unfold marked in *. cbn [map flat_map]. rewrite IH.
  unfold block_boxes, indices. cbn - [Z.add Z.sub]. now rewrite !Z.add_simpl_l.
Qed.

(** A step of two turns at the last point. *)
Definition last_step (s : setting) (points : list (Q * Q)) (x y : Q) : option mesh :=
  do M <- refine_at printed_grader s points;
  let b := leaf_at s M x y in
  if forallb (in_tree s M) (halved_boxes M) && (1 <=? level b)%nat
  then do R <- all_turns s (map single [b]) [level b - 1; level b]%nat (map single (halved_boxes M));
       Some (mesh_of (marked R))
  else None.

Lemma last_step_sound s points x y L : last_step s points x y = Some L ->
  exists N, refine_at printed_grader s (points ++ [(x, y)]) = Some N /\ Permutation (leaves s N) (leaves s L).
Proof.
  unfold last_step. destruct (refine_at _ s points) as [M|] eqn:before; [|easy]. cbn [bind].
  destruct (_ && _) eqn:checks; [|easy]. rewrite andb_true_iff, forallb_forall, Nat.leb_le in checks.
  destruct all_turns as [R|] eqn:turns; [|easy]. intros [= <-].
  apply (all_turns_sound _ _ _ _ _ M) in turns as (N & taken & _ & same);
    [| now intros b ?%in_halved_boxes; apply checks | intros b;
      now rewrite <- in_marked, marked_singles, in_halved_boxes].
  rewrite marked_singles in taken. exists N. split.
  - revert before. unfold refine_at. generalize initial_mesh.
    induction points as [|point points IH]; cbn [app for_each].
    + intros ? [= ->]. unfold eg_step. cbn [fst snd]. rewrite (fuel_suffices _ _ _ _ _ _ taken); [easy|].
      eapply Nat.le_lt_trans, Nat.pow_gt_lin_r; [unfold fuel_below; cbn [map list_max fold_right length]|]; lia.
    + intros K. destruct eg_step; [apply IH | easy].
  - assert (E : forall b, halved (mesh_of (marked R)) b = halved N b).
    { intros b. apply eq_true_iff_eq. rewrite (same b), <- in_marked. induction (marked R) as [|c rest IH]; [easy|].
      cbn [mesh_of fold_right In]. rewrite halved_halve, <- IH. intuition. }
    apply NoDup_Permutation; try apply NoDup_filter, tree_boxes_NoDup. intros b. rewrite !in_leaves.
    unfold leaf, in_tree. now rewrite !E.
Qed.

(** [3/4, 1] x [0, 1/8] and [3/4, 13/16] x [1/8, 3/16]: adjacent, with areas in the ratio 8. *)
Definition large_box := Box 5 3 0.
Definition small_box := Box 8 12 2.

Theorem printed_breaks_A2 : exists M,
  refine_at printed_grader biquadratic ten_marks = Some M /\
  length (leaves biquadratic M) = 217%nat /\ ~ A2 (leaf_rectangles biquadratic M).
Proof.
  destruct (computed (last_step biquadratic (removelast ten_marks) (27 # 32) (25 # 64)) (fun M =>
    (length (leaves biquadratic M) =? 217)%nat && leaf biquadratic M large_box && leaf biquadratic M small_box))
    as (L & (M & result & same)%last_step_sound & facts); [evaluate|].
  change (removelast ten_marks ++ _) with ten_marks in result. exists M. split; [exact result | clear result].
  rewrite !andb_true_iff, Nat.eqb_eq, <- !in_leaves, <- same in facts. destruct facts as [[count large] small].
  split; [exact count | clear count]. intros graded. apply (graded (rectangle_of large_box) (rectangle_of small_box)).
  - exact (in_map _ _ _ large).
  - exact (in_map _ _ _ small).
  - exists Y. split; [left | split]; reflexivity.
  - reflexivity.
Qed.
