(** Instances of the theorems for any start, and meshes on which they fail without their hypotheses. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa.
From EG Require Import model.Totals model.Splines model.SplineSpace model.TensorMeshes model.TensorSplines tensor.Bricks
  tensor.Traversal tensor.Splitting tensor.NestedBasis checker.TensorChecker checker.TensorSoundness tensor.Steps.
From EG Require examples.Marks.
Import ListNotations.
Local Open Scope Q_scope.

Definition axis_from (p : nat) (low : Q) (inner : list Q) (high : Q) : start_axis :=
  StartAxis p (Q2Qc low) (map Q2Qc inner) (Q2Qc high).

(** Halves the brick at each point in turn, with no grading. *)
Definition halved_at (s : start) (points : list (list Q)) : list brick :=
  fold_left (fun M x => halve_bricks s (holds_point s (fun a => nth a x 0)) M) points (root_bricks s).

(** A volume of degrees (2,1,1), with uneven roots and a double knot. *)
Definition volume : start := [axis_from 2 0 [1 # 3; 1 # 3] 1; axis_from 1 0 [] (1 # 10); axis_from 1 0 [] 2].
Definition volume_mesh : list brick := halved_at volume [[0; 0; 0]; [0; 0; 0]; [1 # 6; 0; 0]; [0; 0; 0]].

Example volume_has_sound_basis : exists basis,
  is_mesh volume volume_mesh /\ nested_mesh volume volume_mesh /\ lr_splines volume volume_mesh basis /\
  sound_basis volume volume_mesh basis /\ map brick_level volume_mesh = [3; 3; 2; 2; 2; 0]%nat.
Proof.
  exists (split_start volume volume_mesh 5).
  destruct (tensor_checker_sound volume volume_mesh (split_start volume volume_mesh 5)) as (mesh & nest & complete);
    [now vm_compute|].
  do 3 (split; [assumption|]). split; [exact (nested_basis_is_sound _ _ mesh nest _ complete) | now vm_compute].
Qed.

(** An EG step on the second root of the volume. *)
Example volume_grows : exists M, open_start volume /\ grown volume M /\ length M = 4%nat.
Proof.
  destruct (Marks.computed (tensor_step volume 9 9 (tl (root_bricks volume)) (root_bricks volume)) (fun M =>
    length M =? 4)%nat)
    as (M & step & size%Nat.eqb_eq); [now vm_compute|].
  exists M. split; [apply is_open_sound; now vm_compute | split; [exact (Grow _ _ _ _ _ (Roots _) step) | exact size]].
Qed.

(** The corner of a square, halved three times in degree 1: not nested, and the functions do not sum to 1. *)
Definition square : start := [axis_from 1 0 [] 1; axis_from 1 0 [] 1].
Definition steep : list brick := halved_at square (repeat [0; 0] 3).

Example steep_has_no_sound_basis : exists basis,
  is_mesh square steep /\ lr_splines square steep basis /\ ~ sound_basis square steep basis /\
  first_tensor_fault square steep basis <> None.
Proof.
  exists (split_start square steep 4). assert (mesh : is_mesh square steep) by (apply mesh_fault_sound; now vm_compute).
  split; [exact mesh | split; [|split; [|now vm_compute]]].
  - apply (split_start_spec _ _ mesh). intros B listed _. apply (function_fault_sound _ _ B mesh). revert B listed.
    apply first_of_none. now vm_compute.
  - intros good. lapply (sums_to_one _ _ _ good (fun a => nth a [1 # 4; 0] 0)); [now vm_compute|].
    intros [|[|a]] on; [now vm_compute .. | cbn in on; lia].
Qed.

Definition level_jump (s : start) (M : list brick) (a : nat) (b c : brick) : Prop :=
  In b M /\ In c M /\ share_face (bricks s M) a b c /\ (brick_level c + length s < brick_level b)%nat.

(** On one axis, levels jump by 2 across a simple knot without nesting, and across a full one with it. *)
Example levels_can_jump :
  (let s := [axis_from 1 0 [1] 2] in let M := halved_at s [[3 # 4]; [3 # 4]] in
   is_mesh s M /\ exists b c, level_jump s M 0 b c) /\
  (let s := [axis_from 1 0 [1; 1] 2] in let M := halved_at s [[3 # 4]; [3 # 4]] in
   is_mesh s M /\ nested_mesh s M /\ exists b c, level_jump s M 0 b c).
Proof.
  split; intros s M; assert (mesh : is_mesh s M) by (apply mesh_fault_sound; now vm_compute); (split; [exact mesh|]);
    [|split; [apply grading_fault_sound; [apply mesh | now vm_compute]|]];
    exists (nth 2 M (Brick 0 [])), (nth 3 M (Brick 0 [])); (split; [|split; [|split]]); try (apply nth_In);
      try (vm_compute; lia);
    (split; [now left | split; [now vm_compute | now intros e [<- | []]]]).
Qed.
