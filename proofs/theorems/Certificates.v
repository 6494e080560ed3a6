(** The theorems on the checker that scripts/certify runs, for any start and any number of axes. Their terms are
    defined in model/Certified.v, model/GradingBounds.v and model/Sequences.v. *)

From Coq Require Import List QArith Qcanon.
From EG Require Import model.Boxes model.Rectangles model.Splines model.Frames model.TensorMeshes model.GradingBounds
  model.Certified model.Sequences checker.Certify checker.Replay.
From EG Require checker.Bounds checker.Invariance.
Local Open Scope Q_scope.

(** * A mesh *)

(** A1 and A2 hold from any start, with the bounds that the verdicts report. *)
Theorem meshes_meet_scaled_A1 s M : is_mesh s M -> scaled_A1 s M.
Proof. apply Bounds.bricks_meet_A1. Qed.

Theorem nested_meshes_meet_scaled_A2 s M : is_mesh s M -> nested_mesh s M -> scaled_A2 s M.
Proof. apply Bounds.bricks_meet_A2. Qed.

(** If the checker finds no flaw, the boxes are a nested mesh with A1 and A2, and none is listed twice. The faces
    are theirs, and the functions are the mesh's LR B-splines, with all that is proved of those. *)
Theorem checker_is_sound s boxes faces functions :
  first_flaw s boxes faces functions = None -> certified s boxes faces functions.
Proof. apply accepted_is_certified. Qed.

(** It accepts every nested mesh with its LR B-splines, in any order and with its faces cut in any way. *)
Theorem checker_is_complete s M faces functions :
  listed_mesh s M faces functions -> first_flaw s (map brick_sides M) faces functions = None.
Proof. apply listed_is_accepted. Qed.

(** * A mesh with its sequence *)

(** If the replay finds no departure either, the boxes are just those that EG makes of the steps. *)
Theorem replay_is_sound s boxes faces functions fuel steps :
  first_flaw s boxes faces functions = None -> first_departure s fuel steps boxes = None ->
  exists N, eg_makes s steps N /\ forall box, In box boxes <-> In box (map brick_sides N).
Proof. intros (M & <- & [_ _ mesh _ _ _ _] & _)%checker_is_sound. apply no_departure; apply mesh. Qed.

(** A box that it names is in the file, and EG does not make it. *)
Theorem replay_names_a_wrong_box s boxes fuel steps box made N : open_start s ->
  first_departure s fuel steps boxes = Some (OtherBox box made) -> eg_makes s steps N ->
  In box boxes /\ ~ In box (map brick_sides N).
Proof. intros open. now apply other_box_is_not_made. Qed.

(** * The planar model has unit roots at the origin, and is horizontal-major. That loses nothing. *)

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
