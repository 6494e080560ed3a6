(** Patches that are joined along whole faces, for any starts and any number of axes. The paper has one patch.
    The closure across the interfaces is in joins/Close.v. *)

From Coq Require Import Bool List Permutation QArith Qcanon.
From EG Require Import model.Splines model.TensorMeshes model.TensorSplines.
Import ListNotations.
Local Open Scope Q_scope.

(** A face of a patch: one end of its normal axis. [face_axes] lists the other axes, each with a flag that says
    whether it is reversed. *)
Record patch_face := PatchFace { patch_of : nat; normal_axis : nat; at_high_end : bool; face_axes : list (nat * bool) }.

(** Two faces, which may be of one patch. Their [face_axes] are partners in the order listed. *)
Definition interface := (patch_face * patch_face)%type.

(** A coordinate on an axis of a face, which runs from 0 to 1 in the face's direction. *)
Definition scaled (s : start) (e : nat * bool) (z : knot) : knot :=
  let x := axis_of s (fst e) in Q2Qc ((if snd e then axis_high x - z else z - axis_low x) / (axis_high x - axis_low x)).

Definition scaled_knots (s : start) (e : nat * bool) (t : list knot) : list knot :=
  if snd e then rev (map (scaled s e) t) else map (scaled s e) t.

Definition brick_side (a : nat) (b : brick) : list knot := [brick_low a b; brick_high a b].

Section Face.
  Variables (s : start) (f : patch_face).
  Local Notation n := (normal_axis f).

  Definition is_face : Prop := Permutation (n :: map fst (face_axes f)) (seq 0 (length s)).

  Definition face_end : knot := if at_high_end f then axis_high (axis_of s n) else axis_low (axis_of s n).

  Definition touches (b : brick) : bool := Qeq_bool (if at_high_end f then brick_high n b else brick_low n b) face_end.

  (** The B-splines that do not vanish on the face. Their value there is that of their knots along it. *)
  Definition on_boundary (B : spline) : Prop := occurrences face_end (knots_along n B) = S (degree_of s n).

  (** What the face has of knots that are given for each axis of the patch. *)
  Definition trace (knots : nat -> list knot) : list (list knot) :=
    map (fun e => scaled_knots s e (knots (fst e))) (face_axes f).

  Definition brick_trace (b : brick) : list (list knot) := trace (fun a => brick_side a b).
  Definition spline_trace (B : spline) : list (list knot) := trace (fun a => knots_along a B).
End Face.

Section Patches.
  Variables (starts : list start) (joins : list interface).

  Definition start_of_patch (i : nat) : start := nth i starts [].
  Definition mesh_of_patch (meshes : list (list brick)) (i : nat) : list brick := nth i meshes [].
  Local Notation start_at f := (start_of_patch (patch_of f)).

  Definition both_ways : list interface := joins ++ map (fun '(f, g) => (g, f)) joins.

  (** Each interface joins two faces with the same scaled initial knots. The knots are open, so the degrees along
      the faces agree too. *)
  Definition conforming : Prop := forall f g, In (f, g) both_ways ->
    (patch_of f < length starts)%nat /\ is_face (start_at f) f /\
    trace (start_at f) f (start_knots (start_at f)) = trace (start_at g) g (start_knots (start_at g)).

  (** There are no hanging nodes: each brick at an interface has one opposite with the same face. *)
  Definition equal_traces (meshes : list (list brick)) : Prop := forall f g b, In (f, g) both_ways ->
    In b (mesh_of_patch meshes (patch_of f)) -> touches (start_at f) f b = true ->
    exists c, In c (mesh_of_patch meshes (patch_of g)) /\ touches (start_at g) g c = true /\
              brick_trace (start_at f) f b = brick_trace (start_at g) g c.

  (** Each patch has a nested mesh that refines the one of [given], and the traces are equal. *)
  Definition joined_above (given meshes : list (list brick)) : Prop :=
    equal_traces meshes /\ forall i, (i < length starts)%nat ->
      let s := start_of_patch i in let M := mesh_of_patch meshes i in
      is_mesh s M /\ nested_mesh s M /\ finer_mesh s M (mesh_of_patch given i).
End Patches.
