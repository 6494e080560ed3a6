(** Instances of the theorems on the algorithms for any start, and inputs on which they fail. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa.
From EG Require Import model.Splines model.SplineSpace model.TensorMeshes model.TensorSplines tensor.Bricks
  tensor.Traversal tensor.Splitting tensor.Steps tensor.Least tensor.Ending checker.TensorChecker
  checker.TensorSoundness examples.TensorStarts.
Import ListNotations.
Local Open Scope Q_scope.

(** * The grader *)

Example steep_is_graded : exists N, ends_with (fun fuel => grade_bricks square fuel steep) N /\
  nested_mesh square N /\ (length steep, length N) = (4, 5)%nat.
Proof.
  destruct (grading_is_least square steep (proj1 steep_is_not_nested)) as (N & ends & _ & nest & _). exists N.
  split; [exact ends | split; [exact nest|]]. destruct ends as (n & ends). specialize (ends (S n) (le_S _ _ (le_n n))).
  destruct n; vm_compute in ends; now injection ends as <-.
Qed.

(** It does not fill a hole. *)
Example grader_needs_a_mesh : ends_with (fun fuel => grade_bricks square fuel []) [] /\ ~ is_mesh square [].
Proof.
  split; [exists O; now intros [|fuel]|]. intros mesh.
  destruct (bricks_cover _ _ mesh (fun _ => 0)) as (? & [] & _). intros [|[|a]] on; [easy .. | cbn in on; lia].
Qed.

(** * Steps *)

Example volume_step_halves_all :
  exists N, ends_with (fun fuel => tensor_step volume fuel fuel volume_mesh volume_mesh) N /\
  forall b, In b volume_mesh -> halved_in volume N b.
Proof.
  destruct volume_has_sound_basis as (_ & mesh & nest & _).
  destruct (step_halves_marks _ _ _ mesh nest (incl_refl _)) as (N & ends & _ & _ & _ & halved). exists N.
  exact (conj ends halved).
Qed.

(** With nothing to halve, a step leaves a steep mesh steep. *)
Example step_needs_nesting :
  ends_with (fun fuel => tensor_step square fuel fuel [] steep) steep /\ ~ nested_mesh square steep.
Proof. split; [exists O; now intros [|fuel] | apply steep_is_not_nested]. Qed.

(** It selects the twelve LR B-splines over the corner brick, and not from the start's. *)
Example corner_selection : let marks := firstn 1 volume_mesh in exists selected,
  splines_over volume 9 volume_mesh marks (start_basis volume) = Some selected /\ length selected = 12%nat /\
  exists B, In B selected /\ ~ In B (start_basis volume).
Proof.
  eexists. split; [vm_compute; reflexivity | split; [easy|]]. eexists. split; [now left|].
  intros listed%(count_occ_In same_spline). now vm_compute in listed.
Qed.
