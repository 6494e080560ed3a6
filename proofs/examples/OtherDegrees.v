(** Instances of the theorems on other degrees, and meshes on which they fail without their hypotheses. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa.
From EG Require Import model.Totals model.Splines model.SplineSpace model.TensorMeshes model.TensorSplines model.Degrees
  tensor.Splitting degrees.Elevation theorems.Degrees examples.TensorStarts examples.Refined.
Import ListNotations.
Local Open Scope Q_scope.

(** Degrees (2,1,1) become (0,1,0), and the double knot becomes simple. *)
Example volume_in_lower_degrees : let s := lowered volume (fun a => nth a [0; 1; 0] 0)%nat in
  occurrences (Q2Qc (1 # 3)) (start_knots s 0) = 1%nat /\ sound_basis s volume_mesh (split_start s volume_mesh 5).
Proof.
  split; [now vm_compute|]. destruct volume_has_sound_basis as (_ & mesh & nest & _).
  destruct (lower_degrees_keep_a_sound_basis _ (fun a => nth a [0; 1; 0] 0)%nat _ mesh nest) as (mesh' & _ & sound).
  - intros [|[|[|a]]] on; cbn in on |- *; lia.
  - apply sound, (split_start_is_basis _ _ _ mesh'). now vm_compute.
Qed.

(** Five steps at a corner in degree 1 give 17 boxes. *)
Definition seventeen : list brick := refined_at square [0; 0] 5.

Lemma seventeen_is_nested : is_mesh square seventeen /\ nested_mesh square seventeen.
Proof. apply refined_is_nested. opens. Qed.

(** Degree 2 on those lines, left simple, has 33 functions, and some box lies under more than 9. *)
Example higher_degree_fails : let s := lowered square (fun _ => 2%nat) in let basis := split_start s seventeen 9 in
  length seventeen = 17%nat /\ length basis = 33%nat /\ lr_splines s seventeen basis /\ ~ sound_basis s seventeen basis.
Proof.
  intros s basis. do 2 (split; [now vm_compute|]). split.
  - apply split_start_is_basis; [|now vm_compute]. apply (Starts.same_meshes square); [|apply seventeen_is_nested].
    split; [opens | split; [opens | split; [easy|]]]. intros [|[|a]] z on; [| | cbn in on; lia]; cbn; tauto.
  - intros sound. enough (all : forallb (fun b => length (filter (support_holds s b) basis) =? 9)%nat seventeen = true)
      by now vm_compute in all.
    apply forallb_forall. intros b listed. apply Nat.eqb_eq. exact (full_cover _ _ _ sound b listed).
Qed.

Lemma raise_start_is_basis s k M fuel : is_mesh s M ->
  forallb (fun B => if raised_lacked s k M B then false else true) (raise_start s k M fuel) = true ->
  raised_lr_splines s k M (raise_start s k M fuel).
Proof.
  rewrite forallb_forall. intros mesh all. apply raise_start_spec; [easy|]. intros B ?%all. now destruct raised_lacked.
Qed.

(** Three steps at a corner, with the degree raised on both axes and the lines doubled. *)
Example raised_lines_succeed : let M := refined_at square [0; 0] 3 in
  sound_raised_basis square (fun _ => 1%nat) M (raise_start square (fun _ => 1%nat) M 9).
Proof.
  destruct (refined_is_nested square [0; 0] 3) as (mesh & nest); [opens|].
  apply (elevated_degrees_keep_a_sound_basis _ _ _ _ mesh nest), (raise_start_is_basis _ _ _ _ mesh). now vm_compute.
Qed.

Example elevation_needs_nesting : let basis := raise_start square (fun _ => 1%nat) steep 9 in
  raised_lr_splines square (fun _ => 1%nat) steep basis /\ ~ sound_raised_basis square (fun _ => 1%nat) steep basis.
Proof.
  split; [apply (raise_start_is_basis _ _ _ _ (proj1 steep_is_not_nested)); now vm_compute|].
  intros sound. lapply (raised_sum _ _ _ _ sound (point [1 # 4; 1 # 8])); [now vm_compute|].
  intros [|[|a]] on; [now vm_compute .. | cbn in on; lia].
Qed.
