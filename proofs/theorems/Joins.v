(** Patches joined along whole faces, for any starts and any number of axes. The paper has one patch.
    The terms are defined in model/Interfaces.v, and the algorithm in joins/Close.v. *)

From Coq Require Import List.
From EG Require Import model.TensorMeshes model.TensorSplines model.Interfaces tensor.Steps joins.Close.
From EG Require joins.Closure joins.Gluing.

(** The closure across interfaces ends, whatever the orders of the cuts. It gives the least nested meshes above its
    input in which opposite bricks have the same face. *)
Theorem closure_makes_traces_equal starts joins given : conforming starts joins ->
  (forall i, i < length starts -> is_mesh (start_of_patch starts i) (mesh_of_patch given i)) ->
  exists meshes, ends_with (fun fuel => close_joins starts joins fuel fuel given) meshes /\
    joined_above starts joins given meshes /\
    forall others, joined_above starts joins given others -> forall i, i < length starts ->
      finer_mesh (start_of_patch starts i) (mesh_of_patch others i) (mesh_of_patch meshes i).
Proof. intros conform. now apply joins.Closure.closure_is_least_joined. Qed.

(** So an EG step on joined patches ends, halves every mark, and leaves nested meshes with equal traces. *)
Theorem joined_step_halves_every_mark starts joins marks given : conforming starts joins ->
  (forall i, i < length starts -> let s := start_of_patch starts i in let M := mesh_of_patch given i in
                                  is_mesh s M /\ nested_mesh s M /\ incl (mesh_of_patch marks i) M) ->
  exists meshes, ends_with (fun fuel => joined_step starts joins fuel marks given) meshes /\
    joined_above starts joins given meshes /\
    forall i b, i < length starts -> In b (mesh_of_patch marks i) ->
      halved_in (start_of_patch starts i) (mesh_of_patch meshes i) b.
Proof. intros conform. now apply joins.Closure.joined_step_ends. Qed.

(** On such meshes, each LR B-spline that does not vanish on an interface has just one partner on the other side with
    the same knots along the face. *)
Theorem boundary_functions_glue_one_to_one starts joins given meshes f g basis basis' B :
  conforming starts joins -> joined_above starts joins given meshes -> In (f, g) (both_ways joins) ->
  let s := start_of_patch starts (patch_of f) in let s' := start_of_patch starts (patch_of g) in
  lr_splines s (mesh_of_patch meshes (patch_of f)) basis -> lr_splines s' (mesh_of_patch meshes (patch_of g)) basis' ->
  In B basis -> on_boundary s f B ->
  exists! C, In C basis' /\ on_boundary s' g C /\ spline_trace s f B = spline_trace s' g C.
Proof.
  intros conform (equal & each) joined s s'.
  destruct (joins.Closure.interface_agrees starts joins conform meshes f g) as (on & on' & agree);
    [exact (fun i on => proj1 (each i on)) | easy |].
  apply Gluing.boundary_functions_pair_off; try (now apply each); [easy | intros b; now apply equal |].
  intros c. now apply equal, joins.Closure.other_way.
Qed.
