(** Instances of the theorems on spurious lines and coarsening, and counts that a program must reproduce.
    The first axis is the first to be cut, so in the horizontal variant it is y. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa.
From EG Require Import model.Splines model.SplineSpace model.TensorMeshes model.TensorSplines model.Faces model.Spurious
  model.Coarsening splines.Knots tensor.Bricks tensor.Splitting tensor.Steps tensor.Halving coarsening.Coarsen
    coarsening.Pruning
  theorems.Coarsening examples.TensorStarts examples.Refined.
Import ListNotations.
Local Open Scope Q_scope.

Lemma square_is_open : open_start square.
Proof. opens. Qed.

(** Four steps at (1/3,1/3) in degree 1 give 14 boxes. Those in the lower half are marked. *)
Definition fourteen : list brick := refined_at square [1 # 3; 1 # 3] 4.
Definition up_to (a : nat) (top : Q) (b : brick) : bool := Qle_bool (brick_high a b) top.
Definition lower_half : brick -> bool := released_by square (up_to 0 (1 # 2)) fourteen.

Example fourteen_has_no_spurious_faces basis : lr_splines square fourteen basis ->
  no_spurious_faces square fourteen basis.
Proof.
  destruct (refined_is_nested square [1 # 3; 1 # 3] 4 square_is_open) as (mesh & nest). intros complete.
  apply (no_spurious_faces_iff_split _ _ _ mesh nest complete), (all_split_iff _ _ mesh). now vm_compute.
Qed.

(** A nested mesh with a spurious line. Coarsening removes it, but keep-unmarked does not. *)
Example short_line_is_spurious : let s := [axis_from 1 0 [] 1; axis_from 1 0 [1; 2] 3] in let M :=
  halved_at s [[0; 1]] in
  is_mesh s M /\ nested_mesh s M /\ (forall basis, lr_splines s M basis -> ~ no_spurious_faces s M basis) /\
  option_map (all_split s) (coarsen s 9 (fun _ => false) M) = Some true /\
  option_map (all_split s) (coarsen_keeping_unmarked s 9 (fun _ => false) M) = Some false.
Proof.
  intros s M. assert (mesh : is_mesh s M) by (apply halved_is_mesh; opens).
  assert (nest : nested_mesh s M) by (apply (graded_is_nested _ _ mesh); now vm_compute).
  do 2 (split; [assumption|]). split; [|now vm_compute]. intros basis complete.
  rewrite (no_spurious_faces_iff_split _ _ _ mesh nest complete), <- (all_split_iff _ _ mesh). now vm_compute.
Qed.

(** Coarsening merges a brick that is not marked. *)
Example coarsening_can_merge_unmarked : Marks.passes (coarsen square 9 lower_half fourteen) (fun P =>
  existsb (fun b => negb (up_to 0 (1 # 2) b) && (level_at square P (low_corner b) <? brick_level b)%nat) fourteen) =
    true.
Proof. now vm_compute. Qed.

(** On a mesh that is not nested, the least nested mesh has more boxes than the input. *)
Example closure_can_refine :
  length steep = 4%nat /\ option_map (@length _) (nested_closure square 9 (fun _ => true) steep) = Some 5%nat.
Proof. now vm_compute. Qed.

Lemma each_face_is_used s M basis :
  forallb (fun f =>
    existsb (fun B => (face_count f <=? occurrences (face_position f) (knots_along (face_axis f) B))%nat &&
                                      support_holds s (face_extent f) B) basis) (mesh_faces s M) = true ->
  no_spurious_faces s M basis.
Proof.
  rewrite forallb_forall.
  intros all a z x m (f & (B & ? & (?%Nat.leb_le & holds)%andb_true_iff)%all%existsb_exists & <- & <- & ? & within).
  exists B. split; [easy | split; [lia|]]. intros e on other. specialize (within e on other).
  apply (proj1 (all_axes _ _) holds), andb_true_iff in on as (?%Qle_bool_iff & ?%Qle_bool_iff). lra.
Qed.

(** Without nesting, the functions can use every face although a halved box lies in no split column. *)
Example criterion_needs_nesting : let s := [axis_from 1 0 [1; 2] 3; axis_from 1 0 [] 1] in
  let M := halved_at s [[1; 0]; [1; 0]; [1; 0]; [1; 1 # 2]] in
  is_mesh s M /\ lr_splines s M (split_start s M 6) /\ no_spurious_faces s M (split_start s M 6) /\
    ~ split_by_columns s M.
Proof.
  intros s M. assert (mesh : is_mesh s M) by (apply halved_is_mesh; opens). split; [exact mesh | split; [|split]].
  - apply (split_start_is_basis _ _ _ mesh). now vm_compute.
  - apply each_face_is_used. now vm_compute.
  - rewrite <- (all_split_iff _ _ mesh). now vm_compute.
Qed.

(** * Known answers *)

(** The boxes before, in the least nested mesh, in the result, and with keep-unmarked. *)
Definition box_counts (s : start) (M : list brick) (marked : brick -> bool) : list (option nat) :=
  let released := released_by s marked M in
  map (option_map (@length _)) [Some M; nested_closure s 99 (fun c => negb (released c)) M; coarsen s 99 released M;
                                coarsen_keeping_unmarked s 99 released M].

Example bilinear_counts : box_counts square (refined_at square [1 # 3; 1 # 3] 8) (up_to 0 (5 # 16)) = map Some [64; 56;
  56; 56]%nat.
Proof. vm_cast_no_check (eq_refl (map Some [64; 56; 56; 56]%nat)). Qed.

Example biquadratic_counts : let s := unit_start [2; 2]%nat in let M := refined_at s [1 # 3; 1 # 3] 8 in
  (box_counts s M (up_to 0 (3 # 8)),
    option_map (count_functions s) (coarsen s 99 (released_by s (up_to 0 (3 # 8)) M) M)) =
  (map Some [115; 90; 80; 103], Some (Some 106))%nat.
Proof. vm_cast_no_check (eq_refl (map Some [115; 90; 80; 103], Some (Some 106))%nat). Qed.

Example uneven_counts : let s := [axis_from 2 0 [1 # 2; 1 # 2; 1 # 2] 2; axis_from 3 0 [1; 1; 1; 2] 5] in
  box_counts s (refined_at s [1 # 2; 1] 8) (up_to 1 (5 # 4)) = map Some [151; 126; 124; 129]%nat.
Proof. vm_cast_no_check (eq_refl (map Some [151; 126; 124; 129]%nat)). Qed.

Example volume_counts : let s := unit_start [1; 1; 1]%nat in let M := refined_at s [1 # 3; 1 # 3; 1 # 3] 9 in
  (length M, option_map (@length _) (coarsen s 99 (released_by s (fun _ => true) M) M)) = (161, Some 94)%nat.
Proof. vm_cast_no_check (eq_refl (161, Some 94)%nat). Qed.
