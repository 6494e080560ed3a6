(** Algorithm 2 as printed breaks A2. *)

From Coq Require Import Bool List ZArith QArith.
From EG Require Import model.Boxes model.Meshes model.Rectangles model.Grader model.Strategy mesh.Tiling
  examples.Marks.

(** [3/4, 1] x [0, 1/8] and [3/4, 13/16] x [1/8, 3/16]: adjacent, with areas in the ratio 8. *)
Definition large_box := Box 5 3 0.
Definition small_box := Box 8 12 2.

Theorem printed_breaks_A2 : exists M,
  refine_at printed_grader biquadratic ten_marks = Some M /\
  length (leaves biquadratic M) = 217%nat /\ ~ A2 (leaf_rectangles biquadratic M).
Proof.
  destruct (computed (refine_at printed_grader biquadratic ten_marks) (fun M =>
    (length (leaves biquadratic M) =? 217)%nat && leaf biquadratic M large_box && leaf biquadratic M small_box))
    as (M & result & facts); [evaluate|].
  rewrite !andb_true_iff, Nat.eqb_eq in facts. destruct facts as [[count large] small].
  exists M. split; [exact result | split; [exact count|]]. clear result count. intros graded.
  apply (graded (rectangle_of large_box) (rectangle_of small_box)).
  - apply in_leaf_rectangles. now exists large_box.
  - apply in_leaf_rectangles. now exists small_box.
  - exists Y. split; [left | split]; reflexivity.
  - reflexivity.
Qed.
