(** Meshes that meet the hypotheses of the theorems on boxes, the grader and the EG step. *)

From Coq Require Import Bool List ZArith QArith Lia.
From EG Require Import model.Boxes model.Meshes model.Rectangles model.Splines model.Grader model.DirectBasis
  model.Strategy mesh.Tree strategy.Step examples.Marks.
Import ListNotations.

Example biquadratic_is_proper : proper biquadratic.
Proof. intros []; cbn; lia. Qed.

(** The marks that defeat the printed grader: with the nested one they reach a mesh that is well formed
    and nested, and has leaves to mark. *)
Example ten_marks_mesh : exists M,
  reachable nested_grader biquadratic M /\ well_formed biquadratic M /\ nested biquadratic M /\
  length (leaves biquadratic M) = 218%nat /\ length (direct_basis biquadratic M) = 232%nat.
Proof.
  set (s := biquadratic).
  destruct (computed (refine_at nested_grader s ten_marks) (fun M =>
    (length (leaves s M) =? 218)%nat && (length (direct_basis s M) =? 232)%nat))
    as (M & reached%ten_marks_reach & facts); [evaluate|].
  rewrite !andb_true_iff, !Nat.eqb_eq in facts. destruct facts as [boxes functions].
  destruct (reachable_nested s M reached) as [formed nest]. exists M. now do 4 (split; [assumption|]).
Qed.

(** Unequal degrees on 3 x 2 roots. *)
Example unequal_degrees_mesh : exists M,
  reachable nested_grader (Setting 3 1 3 2) M /\ depth M = 9%nat.
Proof.
  set (marks := repeat (4 # 3, 2 # 3) 9).
  destruct (computed (refine_at nested_grader (Setting 3 1 3 2) marks) (fun M => (depth M =? 9)%nat))
    as (M & result & deep%Nat.eqb_eq); [evaluate|].
  exists M. split; [|exact deep]. revert result. apply refine_at_reachable. now repeat constructor.
Qed.

(** Halving the box at the origin five times, and nothing else, is well formed but not nested. *)
Definition ungraded : mesh := mesh_of (map (fun l => Box l 0 0) (seq 0 5)).

Example ungraded_is_well_formed : well_formed biquadratic ungraded.
Proof. intros b listed%in_halved_boxes. revert b listed. apply forallb_forall. evaluate. Qed.

Example ungraded_is_not_nested : ~ nested biquadratic ungraded.
Proof. intros nest. now specialize (nest (Box 4 0 0) 2%Z eq_refl ltac:(easy) eq_refl). Qed.

Example grader_has_work_to_do :
  length (leaves biquadratic ungraded) = 6%nat /\
  option_map (fun M => length (leaves biquadratic M)) (grade nested_grader biquadratic ungraded) = Some 12%nat.
Proof. now vm_compute. Qed.

(** A2 is sharp: this nested mesh has adjacent leaves whose areas are in the ratio 4. *)
Example A2_is_sharp : exists M b c,
  reachable nested_grader biquadratic M /\ leaf biquadratic M b = true /\ leaf biquadratic M c = true /\
  adjacent (rectangle_of b) (rectangle_of c) /\ area (rectangle_of b) == 4 * area (rectangle_of c).
Proof.
  set (b := Box 6 6 0). set (c := Box 8 12 2).
  destruct (computed (refine_at nested_grader biquadratic ten_marks)
                     (fun M => leaf biquadratic M b && leaf biquadratic M c))
    as (M & reached%ten_marks_reach & [? ?]%andb_true_iff); [evaluate|].
  exists M, b, c. do 3 (split; [assumption|]). split; [exists Y; split; [left | split] |]; reflexivity.
Qed.
