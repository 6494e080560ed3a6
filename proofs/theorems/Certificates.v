(** The theorems on the checkers that scripts/certify runs. *)

From Coq Require Import List Permutation QArith Qcanon.
From EG Require Import model.Boxes model.Meshes model.Rectangles model.Splines model.DirectBasis model.Basis
  model.Frames model.Certified model.TensorMeshes model.TensorSplines model.Faces checker.Checker
  checker.TensorChecker checker.FaceChecker.
From EG Require tensor.NestedBasis checker.Soundness checker.Completeness checker.Invariance checker.TensorSoundness
  checker.TensorCompleteness.
Local Open Scope Q_scope.

(** If it finds no fault, the boxes tile with A1 and A2, the lines are theirs, and the functions are the mesh's
    LR B-splines, with all that is proved of those above. *)
Theorem checker_is_sound s boxes lines functions :
  first_fault s boxes lines functions = None -> certified s boxes lines functions.
Proof. apply Soundness.checker_sound. Qed.

(** It accepts every nested mesh with its LR B-splines, in any order and with its lines cut in any way. *)
Theorem checker_is_complete s M boxes lines functions : proper s -> well_formed s M -> nested s M ->
  Permutation (leaf_rectangles s M) boxes -> (forall given, lines = Some given -> same_lines (mesh_lines s M) given) ->
  is_lr_basis s M (map snd functions) -> NoDup (map snd functions) ->
  (forall term, In term functions -> fst term == 1) ->
  first_fault s boxes lines functions = None.
Proof. apply Completeness.checker_complete. Qed.

(** The checker for any start accepts only nested meshes with their LR B-splines. *)
Theorem tensor_checker_is_sound s M functions : first_tensor_fault s M functions = None ->
  is_mesh s M /\ nested_mesh s M /\ lr_splines s M functions /\ sound_basis s M functions.
Proof. intros (? & ? & ?)%TensorSoundness.tensor_checker_sound. auto using NestedBasis.nested_basis_is_sound. Qed.

(** It accepts all of them, in any order. *)
Theorem tensor_checker_is_complete s M functions : is_mesh s M -> nested_mesh s M -> NoDup M ->
  lr_splines s M functions -> first_tensor_fault s M functions = None.
Proof. intros mesh. now apply TensorCompleteness.tensor_checker_complete. Qed.

(** A file's lines or rectangles are accepted just if they are the faces of its bricks, cut in any way. *)
Theorem face_checker_is_exact s M given :
  face_difference s (mesh_faces s M) given = None <-> same_faces s (mesh_faces s M) given.
Proof. apply face_difference_iff. Qed.

(** Moving, scaling and transposing a mesh keeps the values of its B-splines... *)
Theorem frame_keeps_values f : 0 < root_side f -> forall B x y, (forall a, 2 <= length (knots a B))%nat ->
  value (model_bspline f B) (fst (model_point f x y)) (snd (model_point f x y)) == value B x y.
Proof. apply Invariance.frame_keeps_values. Qed.

(** ... and the points and multiplicities of its lines... *)
Theorem frame_keeps_lines f : 0 < root_side f -> forall lines a (z : knot) v m,
  on_lines (map (model_line f) lines) (if transposed f then other a else a)
           (rescale f a z) (rescale f (other a) v) m <->
  on_lines lines a z v m.
Proof. apply Invariance.frame_keeps_lines. Qed.

(** ... and the points of its boxes, and it scales their areas and squared diameters by one factor. *)
Theorem frame_keeps_rectangles f : 0 < root_side f -> forall r,
  let r' := model_rectangle f r in
  (forall x y, contains r' (fst (model_point f x y)) (snd (model_point f x y)) <-> contains r x y) /\
  area r' * (root_side f * root_side f) == area r /\
  squared_diameter r' * (root_side f * root_side f) == squared_diameter r.
Proof. apply Invariance.frame_keeps_rectangles. Qed.
