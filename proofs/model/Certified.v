(** What the checker's acceptance means, for a file's boxes, its lines or rectangles if any, and its weighted
    B-splines. It holds for any start and any number of axes. *)

From Coq Require Import Bool List QArith Qcanon.
From EG Require Import model.Boxes model.Splines model.TensorMeshes model.TensorSplines model.Faces model.GradingBounds.
Import ListNotations.
Local Open Scope Q_scope.

Definition proper_face (s : start) (f : face) : Prop :=
  (face_axis f < length s)%nat /\ (0 < face_count f)%nat /\
  forall a, (a < length s)%nat -> a <> face_axis f -> brick_low a (face_extent f) < brick_high a (face_extent f).

(** None of the given faces is empty, and they are those of the mesh, cut in any way. *)
Definition draws (s : start) (M : list brick) (given : list face) : Prop :=
  (forall f, In f given -> proper_face s f) /\ same_faces s (mesh_faces s M) given.

(** A file gives the sides of its boxes. [M] is the same list with their levels. *)
Record listed_mesh (s : start) (M : list brick) (faces : option (list face)) (functions : list (Q * spline)) : Prop := {
  boxes_have_all_sides : forall b, In b M -> length (brick_sides b) = length s;
  no_box_twice : NoDup (map brick_sides M);
  boxes_tile : is_mesh s M;
  boxes_are_nested : nested_mesh s M;
  faces_are_drawn : forall given, faces = Some given -> draws s M given;
  functions_are_lr_splines : lr_splines s M (map snd functions);
  weights_are_one : forall term, In term functions -> fst term == 1 }.

Definition certified (s : start) (boxes : list (list (knot * knot))) faces functions : Prop :=
  exists M, map brick_sides M = boxes /\ listed_mesh s M faces functions /\
            scaled_A1 s M /\ scaled_A2 s M /\ sound_basis s M (map snd functions).

(** * [on_faces] for the lines of the planar model *)

(** Some line of multiplicity above [m] passes through the point that is at [z] on axis [a] and at [v] on the other. *)
Definition on_lines (lines : list line) (a : axis) (z : knot) (v : Q) (m : nat) : Prop :=
  exists l, In l lines /\ line_axis l = a /\ position l = z /\ line_start l <= v < line_end l /\
    (m < multiplicity l)%nat.
