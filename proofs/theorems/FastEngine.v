(** The fast engine's algorithm, for any start and any number of axes. It is written in model/FastEngine.v, over the
    boxes of model/Cells.v. [side_by_side s T M], of fast/Agreement.v, says that it has made the tree [T] of the
    marks of which Algorithms 1 and 2 (tensor/Steps.v) have made the mesh [M]. *)

From Coq Require Import List Permutation.
From EG Require Import model.TensorMeshes model.TensorSplines model.Cells model.FastEngine tensor.Steps fast.Agreement.

(** Whatever is marked next, the direct strategy ends and does not throw, so the two stay side by side. *)
Theorem fast_engine_ends s T M marks : side_by_side s T M -> incl marks M -> exists T' N,
  ends_with (fun fuel => direct_strategy s fuel marks T) T' /\
    ends_with (fun fuel => tensor_step s fuel fuel marks M) N.
Proof. apply both_end. Qed.

(** After any sequence of marks, the leaves of its tree are the mesh of Algorithm 1. *)
Theorem fast_engine_gives_same_mesh s T M : side_by_side s T M -> Permutation (leaves_of_tree s (halved_so_far T)) M.
Proof. apply same_mesh. Qed.

(** What it reads off the tree are the LR B-splines of that mesh, each once. *)
Theorem fast_engine_gives_same_functions s T M : side_by_side s T M -> lr_splines s M (fast_basis s T).
Proof. apply same_functions. Qed.

(** Whichever leaves are halved, its grading with the early stop ends, with the mesh of the nested grader. *)
Theorem fast_grading_gives_same_mesh s T M boxes : side_by_side s T M -> incl boxes M -> exists H N,
  ends_with (fun fuel => halve_and_grade s fuel boxes (halved_so_far T)) H /\
  ends_with (fun fuel => grade_bricks s fuel (halve_bricks s (is_among boxes) M)) N /\
    Permutation (leaves_of_tree s H) N.
Proof. apply same_grading. Qed.
