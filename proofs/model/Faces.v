(** The faces of a mesh on any number of axes: its lines in the plane, its rectangles in a volume. *)

From Coq Require Import List QArith Qcanon.
From EG Require Import model.Splines model.TensorMeshes.
Import ListNotations.
Local Open Scope Q_scope.

(** It lies at [face_position] on [face_axis], and has the sides of [face_extent] on the other axes. *)
Record face := Face { face_axis : nat; face_position : knot; face_extent : brick; face_count : nat }.

Definition mesh_faces (s : start) (M : list brick) : list face :=
  flat_map (fun b => flat_map (fun a => map (fun z : knot => Face a z b (multiplicity_at s a z))
                                            [brick_low a b; brick_high a b]) (seq 0 (length s))) M.

(** A face of multiplicity above [m] holds the point that is at [z] on axis [a], and at [x] on the others. *)
Definition on_faces (s : start) (faces : list face) (a : nat) (z : knot) (x : nat -> Q) (m : nat) : Prop :=
  exists f, In f faces /\ face_axis f = a /\ face_position f = z /\ (m < face_count f)%nat /\
    forall e, (e < length s)%nat -> e <> a -> brick_low e (face_extent f) <= x e < brick_high e (face_extent f).

(** The same points with the same multiplicities, however they are cut into faces. *)
Definition same_faces (s : start) (faces faces' : list face) : Prop :=
  forall a z x m, on_faces s faces a z x m <-> on_faces s faces' a z x m.
