(** The closure across interfaces as an algorithm. [Some] says that no loop ran out of fuel. *)

From Coq Require Import Bool List QArith Qcanon.
From EG Require Import model.Splines model.TensorMeshes model.Interfaces tensor.Steps.
Import ListNotations.
Local Open Scope lazy_bool_scope.

Fixpoint all_some {A} (results : list (option A)) : option (list A) :=
  match results with
  | [] => Some []
  | Some first :: rest => option_map (cons first) (all_some rest)
  | None :: _ => None
  end.

Definition knots_overlap (t u : list knot) : bool :=
  Qlt_bool (first_knot t) (last_knot u) &&& Qlt_bool (first_knot u) (last_knot t).

Definition partners (f g : patch_face) : list ((nat * bool) * (nat * bool)) := combine (face_axes f) (face_axes g).

(** [b] is opposite [c], and has been cut along an axis of the face in a round in which [c] has not been cut along its
    partner. *)
Definition is_ahead (s s' : start) (f g : patch_face) (b c : brick) : bool :=
  touches s f b &&&
  existsb (fun '(e, e') => times_cut s' (brick_level c) (fst e') <? times_cut s (brick_level b) (fst e))%nat
    (partners f g) &&&
  forallb (fun '(e, e') => knots_overlap (scaled_knots s e (brick_side (fst e) b))
                                         (scaled_knots s' e' (brick_side (fst e') c))) (partners f g).

Section Patches.
  Variables (starts : list start) (joins : list interface) (patience : nat).
  Local Notation start_of := (start_of_patch starts).
  Local Notation patches := (seq 0 (length starts)).

  (** The rule asks to halve the brick [c] of patch [i]. *)
  Definition lags (meshes : list (list brick)) (i : nat) (c : brick) : bool :=
    existsb (fun '(f, g) => (patch_of g =? i)%nat &&& touches (start_of i) g c &&&
               existsb (fun b => is_ahead (start_of (patch_of f)) (start_of i) f g b c)
                 (mesh_of_patch meshes (patch_of f)))
            (both_ways joins).

  (** Grades each patch and halves the bricks that lag, until none does. *)
  Fixpoint close_joins (fuel : nat) (meshes : list (list brick)) : option (list (list brick)) :=
    match fuel, all_some (map (fun i => grade_bricks (start_of i) patience (mesh_of_patch meshes i)) patches) with
    | S fuel, Some graded =>
        if existsb (fun i => existsb (lags graded i) (mesh_of_patch graded i)) patches
        then let halved i := halve_bricks (start_of i) (lags graded i) (mesh_of_patch graded i) in
             close_joins fuel (map halved patches)
        else Some graded
    | _, _ => None
    end.

  (** Algorithm 1 in each patch on its own marks, and then the closure. *)
  Definition joined_step (marks meshes : list (list brick)) : option (list (list brick)) :=
    let step i := tensor_step (start_of i) patience patience (mesh_of_patch marks i) (mesh_of_patch meshes i) in
    match all_some (map step patches) with
    | Some stepped => close_joins patience stepped
    | None => None
    end.
End Patches.
