(** Instances of the theorems for any start, and meshes on which they fail without their hypotheses. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa.
From EG Require Import model.Totals model.Splines model.SplineSpace model.TensorMeshes model.TensorSplines
  splines.Knots tensor.Grids tensor.Bricks tensor.Traversal tensor.Splitting tensor.NestedBasis tensor.Grading
  checker.TensorChecker checker.TensorSoundness tensor.Steps tensor.Steepness.
From EG Require examples.Marks.
Import ListNotations.
Local Open Scope Q_scope.

Definition axis_from (p : nat) (low : Q) (inner : list Q) (high : Q) : start_axis :=
  StartAxis p (Q2Qc low) (map Q2Qc inner) (Q2Qc high).

(** Halves the brick at each point in turn, with no grading. *)
Definition halved_at (s : start) (points : list (list Q)) : list brick :=
  fold_left (fun M x => halve_bricks s (holds_point s (fun a => nth a x 0)) M) points (root_bricks s).

Lemma computed_splines s M fuel : is_mesh s M ->
  first_of (fun B => lacked_knot s (bricks_under s M B) B) (split_start s M fuel) = None ->
  lr_splines s M (split_start s M fuel).
Proof.
  intros mesh none. apply (split_start_spec _ _ mesh). intros B listed shape.
  generalize (lacked_knot_spec s M mesh B shape). now rewrite (first_of_none _ _ none B listed).
Qed.

(** A volume of degrees (2,1,1), with uneven roots and a double knot. *)
Definition volume : start := [axis_from 2 0 [1 # 3; 1 # 3] 1; axis_from 1 0 [] (1 # 10); axis_from 1 0 [] 2].
Definition volume_mesh : list brick := halved_at volume [[0; 0; 0]; [0; 0; 0]; [1 # 6; 0; 0]; [0; 0; 0]].

Example volume_has_sound_basis : exists basis,
  is_mesh volume volume_mesh /\ nested_mesh volume volume_mesh /\ lr_splines volume volume_mesh basis /\
  sound_basis volume volume_mesh basis /\ map brick_level volume_mesh = [3; 3; 2; 2; 2; 0]%nat.
Proof.
  exists (split_start volume volume_mesh 5).
  assert (mesh : is_mesh volume volume_mesh) by (apply mesh_fault_sound; now vm_compute).
  assert (nest : nested_mesh volume volume_mesh) by (apply grading_fault_sound; [apply mesh | now vm_compute]).
  pose proof (computed_splines _ _ 5 mesh ltac:(now vm_compute)) as complete.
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

Example steep_is_not_nested : is_mesh square steep /\ ~ nested_mesh square steep.
Proof.
  assert (mesh : is_mesh square steep) by (apply mesh_fault_sound; now vm_compute). split; [exact mesh|].
  intros none%(grading_fault_complete _ _ mesh). now vm_compute in none.
Qed.

Example steep_has_no_sound_basis : exists basis,
  is_mesh square steep /\ lr_splines square steep basis /\ ~ sound_basis square steep basis.
Proof.
  exists (split_start square steep 4). destruct steep_is_not_nested as (mesh & _). split; [exact mesh | split].
  - apply (computed_splines _ _ _ mesh). now vm_compute.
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

(** In the volume, bricks of levels 2 and 0 meet at the double knot. *)
Example volume_neighbours : let b := nth 3 volume_mesh (Brick 0 []) in let c := nth 5 volume_mesh (Brick 0 []) in
  In b volume_mesh /\ In c volume_mesh /\ share_face (bricks volume volume_mesh) O b c /\
  multiplicity_at volume 0 (brick_low 0 c) = degree_of volume 0 /\ (brick_level b, brick_level c) = (2, 0)%nat.
Proof.
  split; [|split]; try (apply nth_In; vm_compute; lia). split; [|now vm_compute].
  split; [now left | split; [now vm_compute|]]. intros e [<- | [<- | [<- | []]]]; now vm_compute.
Qed.

Definition halves_a_root (s : start) (b : brick) (a : nat) : Prop := exists u v : knot,
  is_span (start_knots s a) u v /\ u <= brick_low a b /\ brick_high a b <= v /\
  (brick_high a b - brick_low a b) * power 2 (times_cut s (brick_level b) a) == v - u.

(** A1 holds of the volume's finest brick, and not of a third of the square. *)
Example shapes_need_a_mesh : halves_a_root volume (nth 0 volume_mesh (Brick 0 [])) 1 /\
  ~ halves_a_root square (Brick 1 [(0%Qc, Q2Qc (1 # 3)); (0%Qc, 1%Qc)]) 0.
Proof.
  split.
  - destruct volume_has_sound_basis as (_ & mesh & _). apply (brick_sizes _ _ mesh); [apply nth_In|]; vm_compute; lia.
  - intros (u & v & (low & high & _) & _ & _ & E).
    repeat destruct low as [<- | low]; try easy; now repeat destruct high as [<- | high].
Qed.

(** Two orders of insertion list the volume's B-splines differently. Stopped early, they differ in more. *)
Example orders_agree_once_finished : let basis := split_start volume volume_mesh 5 in
  lr_splines volume volume_mesh (rev basis) /\ rev basis <> basis /\
  exists B, In B basis /\ ~ In B (split_start volume volume_mesh 1).
Proof.
  split; [|split].
  - destruct volume_has_sound_basis as (_ & mesh & _).
    destruct (computed_splines _ _ 5 mesh ltac:(now vm_compute)) as (S & steps & least & distinct & same).
    exists S. split; [exact steps | split; [exact least | split; [exact (NoDup_rev distinct)|]]].
    intros B. rewrite <- in_rev. apply same.
  - intros E%(f_equal (fun l => map (map this) (hd [] l))). now vm_compute in E.
  - exists (nth 0 (split_start volume volume_mesh 5) []). split; [apply nth_In; vm_compute; lia|].
    now apply (count_occ_not_In same_spline); vm_compute.
Qed.

(** A start with an empty axis is not open. Its supports are empty, so every knot traverses them, without end. *)
Example flat_start_has_no_basis : let s := [axis_from 0 0 [] 1; axis_from 0 0 [] 0] in
  grown s (root_bricks s) /\ (forall M, ~ is_mesh s M) /\ forall M basis, ~ lr_splines s M basis.
Proof.
  intros s. split; [constructor | split].
  { intros M [(_ & open) _ _ _]. pose proof (proj2 (open 1%nat (le_n _)) 0%Qc) as few. vm_compute in few. lia. }
  pose (flat (u v : knot) := [[u; v]; [0%Qc; 0%Qc]]). intros M basis (S & steps & least & _).
  assert (exists u v : knot, u < v /\ In (flat u v) S) as (u & v & ? & listed).
  { assert (first : exists u v : knot, u < v /\ In (flat u v) (start_basis s))
      by (exists 0%Qc, 1%Qc; split; [|left]; easy).
    clear least. revert steps first. generalize (start_basis s). intros R.
    induction 1 as [? ? [before B after a z (on & interior & _)] | |]; auto.
    intros (u & v & ? & [| [-> |]]%in_app_or); try (exists u, v; rewrite !in_app_iff; tauto).
    destruct a as [|[|a]]; [|cbn in interior; lra | cbn in on; lia]. change (u < z < v) in interior.
    exists u, z. split; [easy|]. apply in_or_app. right. left. cbn - [Qle_bool]. now compare_rationals. }
  pose proof (midpoint_eq u v). apply (least _ O (midpoint u v) listed).
  split; [cbn; lia | split; [change (u < midpoint u v < v); lra | right; split]].
  - apply count_occ_not_In. intros [E | [E | []]]; rewrite <- E in *; lra.
  - intros x over. specialize (over 1%nat (le_n _)). change (0 <= x 1%nat < 0) in over. lra.
Qed.
