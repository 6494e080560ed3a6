(** Spurious lines and coarsening, for any start and any number of axes. The paper has neither result.
    The terms are defined in model/Spurious.v and model/Coarsening.v, and the algorithms in coarsening/Coarsen.v. *)

From Coq Require Import List.
From EG Require Import model.SplineSpace model.TensorMeshes model.TensorSplines model.Spurious model.Coarsening
  tensor.Steps coarsening.Coarsen.
From EG Require coarsening.Faces coarsening.Pruning.

(** A nested mesh has no spurious lines exactly when every halved box lies in a split column. *)
Theorem no_spurious_faces_iff_split s M basis : is_mesh s M -> nested_mesh s M -> lr_splines s M basis ->
  no_spurious_faces s M basis <-> split_by_columns s M.
Proof.
  split; [now apply Faces.spurious_free_is_split | now apply Faces.columns_leave_no_spurious_faces].
Qed.

(** Coarsening ends. [N] is the least nested mesh that halves the boxes that are not released. The result is the
    greatest nested mesh below [N] that has no spurious lines, and it has the LR B-splines of [N]. *)
Theorem coarsening_gives_greatest_mesh s released M : is_mesh s M -> exists N P,
  ends_with (fun fuel => coarsen s fuel released M) P /\ least_nested s M (fun c => negb (released c)) N /\
  greatest_split_below s N P /\ forall basis, lr_splines s N basis <-> lr_splines s P basis.
Proof. intros mesh. apply Pruning.coarsen_spec; apply mesh. Qed.

(** Coarsening a nested mesh halves no box. *)
Theorem least_nested_mesh_is_coarser s kept M N : is_mesh s M -> nested_mesh s M -> least_nested s M kept N ->
  finer_mesh s M N.
Proof. apply Merging.least_is_below. Qed.

(** With keep-unmarked it ends too, with a nested mesh below the input that halves every box that is not released.
    If the input has no spurious lines, neither has the result. *)
Theorem keeping_unmarked_is_sound s released M : is_mesh s M -> nested_mesh s M -> exists K,
  ends_with (fun fuel => coarsen_keeping_unmarked s fuel released M) K /\
  keeps_halved s M (fun c => negb (released c)) K /\ finer_mesh s M K /\ (split_by_columns s M -> split_by_columns s K).
Proof. intros mesh. apply Pruning.keeping_unmarked_spec; apply mesh. Qed.

(** So where marks release the boxes, the result has the level of each unmarked brick at that brick's points. *)
Theorem unmarked_bricks_stay s marked M K b c x : is_mesh s M ->
  keeps_halved s M (fun c => negb (released_by s marked M c)) K -> finer_mesh s M K ->
  In b M -> marked b = false -> In c K -> in_box (bricks s M) b x -> in_box (bricks s K) c x ->
    brick_level c = brick_level b.
Proof. intros mesh. apply Pruning.unmarked_stay; apply mesh. Qed.
