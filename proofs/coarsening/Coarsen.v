(** Coarsening as an algorithm. [Some] says that the grader did not run out of fuel. *)

From Coq Require Import Bool List QArith Qcanon.
From EG Require Import model.Splines model.TensorMeshes model.TensorSplines model.Coarsening tensor.Traversal
  tensor.Steps.
Import ListNotations.
Local Open Scope lazy_bool_scope.

Definition same_brick_dec (b c : brick) : {b = c} + {b <> c}.
Proof. decide equality; [apply list_eq_dec; decide equality; apply Qc_eq_dec | apply Nat.eq_dec]. Defined.

Definition low_corner (b : brick) : nat -> Q := fun a => brick_low a b.

Section Coarsen.
  Variables (s : start) (fuel : nat).

  (** Going up from level [l] at [x], the level just below the first box that is [kept]. *)
  Fixpoint merged_level (kept : brick -> bool) (x : nat -> Q) (l : nat) : nat :=
    match l with O => O | S k => if kept (box_at s k x) then l else merged_level kept x k end.

  (** Undoes each halving that is not [kept]. The parent of a kept box must be kept. *)
  Definition merge (kept : brick -> bool) (M : list brick) : list brick :=
    nodup same_brick_dec (map (fun b => box_at s (merged_level kept (low_corner b) (brick_level b)) (low_corner b)) M).

  (** Some brick of [among] that meets [c] is finer than it. *)
  Definition meets_finer (among : list brick) (c : brick) : bool :=
    existsb (fun b => brick_level c <? brick_level b)%nat (overlapping s c among).

  (** The least nested mesh that halves the kept boxes of [M]. *)
  Definition nested_closure (kept : brick -> bool) (M : list brick) : option (list brick) :=
    let needed := map (fun b => box_at s (merged_level kept (low_corner b) (brick_level b)) (low_corner b)) M in
    grade_bricks s fuel (merge (meets_finer needed) M).

  Definition columns_at (l : nat) (x : nat -> Q) : list brick :=
    map (Brick l) (tuples (map (fun a =>
      if (a =? axis_cut s l)%nat then [span_at (grid s l a) (x a)]
      else filter (fun side : knot * knot => Qle_bool (fst side) (x a) && negb (Qle_bool (snd side) (x a)))
                  (map (fun t => (first_knot t, last_knot t)) (runs (degree_of s a + 2) (grid s l a))))
      (seq 0 (length s)))).

  Definition is_split (M : list brick) (c : brick) : bool :=
    forallb (fun b => brick_level c <? brick_level b)%nat (overlapping s c M).

  Definition has_split_column (M : list brick) (l : nat) (x : nat -> Q) : bool := existsb (is_split M) (columns_at l x).

  (** Undoes the halvings that lie in no split column. *)
  Definition prune (N : list brick) : list brick :=
    merge (fun c => has_split_column N (brick_level c) (low_corner c)) N.

  Definition coarsen (released : brick -> bool) (M : list brick) : option (list brick) :=
    option_map prune (nested_closure (fun c => negb (released c)) M).

  (** The split columns of [M] through the boxes that [prune N] would merge. *)
  Definition saving_columns (M N : list brick) : list brick :=
    flat_map (fun b => flat_map (fun l => if has_split_column N l (low_corner b) then []
                                          else filter (is_split M) (columns_at l (low_corner b)))
                                (seq 0 (brick_level b))) N.

  Definition saved (N columns : list brick) (c : brick) : bool :=
    meets_finer N c ||| existsb (fun k => brick_level k =? brick_level c)%nat (overlapping s c columns).

  Definition coarsen_keeping_unmarked (released : brick -> bool) (M : list brick) : option (list brick) :=
    match nested_closure (fun c => negb (released c)) M with
    | Some N => nested_closure (saved N (saving_columns M N)) M
    | None => None
    end.

  (** Marks release each box whose two halves are marked bricks. *)
  Definition released_by (marked : brick -> bool) (M : list brick) (c : brick) : bool :=
    forallb (fun b => (brick_level b =? S (brick_level c))%nat &&& marked b) (overlapping s c M).
End Coarsen.
