(** Shadows that are clear around every leaf do not give N2S, even at bidegree (2,2). *)

From Coq Require Import Bool List ZArith.
From EG Require Import model.Boxes model.Meshes model.Splines model.Grader mesh.Tree examples.Marks
  examples.WordedShadow.
Import ListNotations.

Definition six_roots : setting := Setting 2 2 3 2.

Definition leaf_graded : mesh := mesh_of
  [Box 0 0 0; Box 0 1 0; Box 0 1 1; Box 0 2 0; Box 0 2 1; Box 1 0 1; Box 1 1 1; Box 1 1 2; Box 1 1 3; Box 1 2 0;
   Box 1 2 1; Box 1 2 2; Box 2 0 1; Box 2 1 1; Box 2 2 1; Box 2 2 2; Box 2 2 3; Box 2 3 1; Box 2 3 2; Box 2 3 3;
   Box 2 4 0; Box 2 4 1; Box 2 4 2; Box 2 5 2; Box 3 0 2; Box 3 0 3; Box 3 1 2; Box 3 1 3; Box 3 2 2; Box 3 2 3;
   Box 3 3 2; Box 3 3 3; Box 3 4 0; Box 3 4 1; Box 3 4 2; Box 3 4 3; Box 3 4 4; Box 3 4 5; Box 3 5 4; Box 3 5 5;
   Box 4 8 0; Box 4 8 1; Box 4 8 2; Box 4 8 3; Box 4 9 0; Box 4 9 1; Box 4 9 2; Box 4 9 3].

Theorem clear_shadows_do_not_give_N2S : exists M,
  well_formed six_roots M /\ length (leaves six_roots M) = 54%nat /\ grade printed_grader six_roots M = Some M /\
  forall S, lr_bsplines_of six_roots M S -> ~ N2S (map snd S).
Proof.
  exists leaf_graded. split; [|split; [|split]].
  - intros b listed%in_halved_boxes. revert b listed. apply forallb_forall. evaluate.
  - apply Nat.eqb_eq. evaluate.
  - exact (eq_refl (Some leaf_graded) <: grade printed_grader six_roots leaf_graded = Some leaf_graded).
  - apply nested_pair_breaks_N2S. evaluate.
Qed.
