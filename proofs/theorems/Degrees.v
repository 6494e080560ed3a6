(** Other degrees on one mesh, for any start and any number of axes. The paper has one bidegree.
    The terms are defined in model/Degrees.v. *)

From Coq Require Import List.
From EG Require Import model.SplineSpace model.TensorMeshes model.TensorSplines model.Degrees.
From EG Require tensor.NestedBasis degrees.Starts degrees.Elevation.

(** A nested mesh is nested for any lower degrees, down to 0, so their LR B-splines are a sound basis too. *)
Theorem lower_degrees_keep_a_sound_basis s q M : is_mesh s M -> nested_mesh s M ->
  (forall a, a < length s -> q a <= degree_of s a) ->
  is_mesh (lowered s q) M /\ nested_mesh (lowered s q) M /\
  forall basis, lr_splines (lowered s q) M basis -> sound_basis (lowered s q) M basis.
Proof.
  intros mesh nest lower. pose proof (start_is_open s M mesh) as open.
  pose proof (Starts.same_meshes _ _ (Starts.lowered_same_lines s q open lower) M mesh).
  pose proof (Starts.lowered_is_nested s q open lower M nest). auto using NestedBasis.nested_basis_is_sound.
Qed.

(** Knot insertion can be completed with the degrees, and the multiplicities of all faces, raised by [k]. *)
Theorem elevated_splines_exist s k M : is_mesh s M -> exists basis, raised_lr_splines s k M basis.
Proof. apply Elevation.raised_lr_splines_exist. Qed.

(** On a mesh that is nested for the old degrees, any order of it gives a sound basis. *)
Theorem elevated_degrees_keep_a_sound_basis s k M basis : is_mesh s M -> nested_mesh s M ->
  raised_lr_splines s k M basis -> sound_raised_basis s k M basis.
Proof. intros mesh nest. now apply Elevation.raised_basis_is_sound. Qed.

(** The elevated space holds the old one. *)
Theorem elevated_space_holds_the_old s k M f : is_spline (bricks s M) f -> is_spline (raised_bricks s k M) f.
Proof. apply Elevation.raised_space_holds_old. Qed.
