(** EG meshes from any start, with the number of bricks that were marked. *)

From Coq Require Import List Arith.
From EG Require Import model.TensorMeshes checker.TensorChecker tensor.Steps.

(** [grown], where each mark is a brick of the mesh. *)
Inductive grown_by (s : start) : nat -> list brick -> Prop :=
| NothingMarked : grown_by s 0 (root_bricks s)
| MoreMarked count fuel marks M N :
    grown_by s count M -> incl marks M -> tensor_step s fuel fuel marks M = Some N ->
    grown_by s (length marks + count) N.

(** How many bricks a mark adds at most, on average over a sequence: 4 (2d + 1) 8^(d-1) (p1 + 1) ... (pd + 1). *)
Definition bricks_per_mark (s : start) : nat :=
  let d := length s in
  4 * (2 * d + 1) * 8 ^ (d - 1) * fold_right (fun a n => S (degree_of s a) * n) 1 (seq 0 d).

Lemma grown_by_grows s count M : grown_by s count M -> grown s M.
Proof. induction 1; eauto using grown. Qed.
