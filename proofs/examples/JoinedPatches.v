(** Instances of the theorems on joined patches, and counts that a program must reproduce. The first axis is the
    first to be cut, so in the horizontal variant the axes are y, x in the plane and z, y, x in a volume. *)

From Coq Require Import Bool List Permutation QArith Qcanon Lia.
From EG Require Import model.Splines model.TensorMeshes model.TensorSplines model.Interfaces tensor.Bricks
  tensor.Splitting
  tensor.Steps joins.Close theorems.Joins examples.TensorStarts examples.Refined.
Import ListNotations.
Local Open Scope Q_scope.

(** The end of the x axis of a planar patch, with y running forwards or reversed. *)
Definition x_end (patch : nat) (high reversed : bool) : patch_face := PatchFace patch 1 high [(O, reversed)].

Lemma x_ends_conform starts i j reversed : (i < length starts)%nat -> (j < length starts)%nat ->
  let s := start_of_patch starts i in let s' := start_of_patch starts j in length s = 2%nat -> length s' = 2%nat ->
  scaled_knots s (O, false) (start_knots s 0) = scaled_knots s' (O, reversed) (start_knots s' 0) ->
  conforming starts [(x_end i true false, x_end j false reversed)].
Proof.
  intros ? ? s s' size size' same f g [[= <- <-] | [[= <- <-] | []]]; unfold is_face, trace;
    cbn [x_end patch_of face_axes normal_axis map fst];
    fold s s'; rewrite ?size, ?size', same; repeat split; easy || apply perm_swap.
Qed.

Lemma decided {P R : Prop} (test : {P} + {R}) : (if test then true else false) = true -> P.
Proof. now destruct test. Qed.

(** Two patches of different sizes, whose inner knots agree when one is reversed. *)
Definition uneven (knot : Q) : list start :=
  [[axis_from 1 0 [1 # 3] 1; axis_from 1 0 [] 1]; [axis_from 1 0 [knot] 3; axis_from 2 0 [] 5]].
Definition reversed_join : list interface := [(x_end 0 true false, x_end 1 false true)].
Definition given (knot : Q) : list (list brick) :=
  [refined_at (start_of_patch (uneven knot) 0) [0; 9 # 10] 3; halved_at (start_of_patch (uneven knot) 1) []].

Example uneven_patches_close : exists meshes,
  ends_with (fun fuel => close_joins (uneven 2) reversed_join fuel fuel (given 2)) meshes /\
  joined_above (uneven 2) reversed_join (given 2) meshes.
Proof.
  destruct (closure_makes_traces_equal (uneven 2) reversed_join (given 2)) as (meshes & ends & joined & _); [| | eauto].
  - apply x_ends_conform; try (cbn; lia). apply (decided (list_eq_dec Qc_eq_dec _ _)). now vm_compute.
  - intros [|[|i]] on; [apply refined_is_nested; opens | apply halved_is_mesh; opens | cbn in on; lia].
Qed.

Definition same_trace := list_eq_dec (list_eq_dec Qc_eq_dec).

(** Some brick at the first face of the interface has no equal at the second. *)
Definition hangs (starts : list start) (meshes : list (list brick)) : bool :=
  let f := x_end 0 true false in let g := x_end 1 false true in
  existsb (fun b => touches (start_of_patch starts 0) f b && forallb (fun c =>
      if same_trace (brick_trace (start_of_patch starts 0) f b) (brick_trace (start_of_patch starts 1) g c) then false
        else true)
    (mesh_of_patch meshes 1)) (mesh_of_patch meshes 0).

Lemma hanging_is_unequal starts meshes : hangs starts meshes = true -> ~ equal_traces starts reversed_join meshes.
Proof.
  intros (b & listed & (touch & all)%andb_true_iff)%existsb_exists equal. rewrite forallb_forall in all.
  destruct (equal _ _ b (in_eq _ _) listed touch) as (c & differ%all & _ & ?). now destruct same_trace.
Qed.

(** Before the closure the traces differ, and so do the numbers of functions on the two sides. *)
Example closure_is_needed : ~ equal_traces (uneven 2) reversed_join (given 2) /\
  map (fun f => let s := start_of_patch (uneven 2) (patch_of f) in
         length (filter (fun B => occurrences (face_end s f) (knots_along 1 B) =? S (degree_of s 1))%nat
                        (split_start s (mesh_of_patch (given 2) (patch_of f)) 9)))
      [x_end 0 true false; x_end 1 false true] = [7; 3]%nat.
Proof. split; [apply hanging_is_unequal|]; now vm_compute. Qed.

(** If the initial knots do not agree, they differ after it too. *)
Example closure_needs_equal_knots : exists meshes,
  close_joins (uneven 1) reversed_join 9 9 (given 1) = Some meshes /\ ~ equal_traces (uneven 1) reversed_join meshes.
Proof.
  destruct (Marks.computed (close_joins (uneven 1) reversed_join 9 9 (given 1)) (hangs (uneven 1))) as (meshes & ? & ?);
    [now vm_compute | eauto using hanging_is_unequal].
Qed.

(** * Known answers *)

(** The boxes of each patch after some steps that mark a point of the first. Boxes are half-open, so 999/1000
    stands for a mark on the face x = 1. *)
Definition joined_counts (starts : list start) (joins : list interface) (x : list Q) (steps : nat) :
  option (list nat) :=
  let step meshes := joined_step starts joins 99 [filter (holds_point (start_of_patch starts 0) (point x))
    (mesh_of_patch meshes 0)] meshes in
  option_map (map (@length _))
    (Nat.iter steps (fun found => match found with Some meshes => step meshes |
      None => None end) (Some (map (fun s => halved_at s []) starts))).

Definition biquadratic_square : start := unit_start [2; 2]%nat.
Definition trilinear_cube : start := unit_start [1; 1; 1]%nat.

Example pair_counts :
  joined_counts [biquadratic_square; biquadratic_square] [(x_end 0 true false, x_end 1 false false)] [1 # 3;
    999 # 1000] 8 = Some [88; 40]%nat.
Proof. vm_cast_no_check (eq_refl (Some [88; 40]%nat)). Qed.

Example moebius_counts : joined_counts [biquadratic_square] [(x_end 0 true false, x_end 0 false true)] [1 # 3;
  0] 8 = Some [100%nat].
Proof. vm_cast_no_check (eq_refl (Some [100%nat])). Qed.

(** Two cubes with a quarter turn between them. The second is cut along y before z, so that the orders match. *)
Example turned_pair_counts :
  joined_counts [trilinear_cube;
    trilinear_cube] [(PatchFace 0 2 true [(0, false); (1, false)], PatchFace 1 2 false [(0, true); (1, false)])]%nat
    [1 # 3; 1 # 3; 999 # 1000] 9 = Some [126; 67]%nat.
Proof. vm_cast_no_check (eq_refl (Some [126; 67]%nat)). Qed.
