(** The boxes of every level of a start, and the boxes beside them. This is the geometry that the fast engine keeps
    in src/eglr/core/tree.hpp. *)

From Coq Require Import Bool List QArith Qcanon.
From EG Require Import model.Splines model.Strategy model.TensorMeshes model.TensorSplines.
Import ListNotations.
Local Open Scope Q_scope.

(** * The intervals between the knots [t] *)

Inductive side := Low | High.

Definition opposite (d : side) : side := match d with Low => High | High => Low end.

Notation interval := (knot * knot)%type.

Definition end_on (d : side) (i : interval) : knot := match d with Low => fst i | High => snd i end.
Definition middle (i : interval) : knot := midpoint (fst i) (snd i).

Definition interval_at (t : list knot) (v : Q) : interval :=
  match find (fun i : interval => Qle_bool (fst i) v && Qlt_bool v (snd i)) (knot_spans t) with
  | Some i => i
  | None => (0%Qc, 0%Qc)
  end.

(** [None] at the boundary. *)
Definition next_interval (t : list knot) (d : side) (i : interval) : option interval :=
  find (fun next => Qc_eq_bool (end_on (opposite d) next) (end_on d i)) (knot_spans t).

(** The knot intervals of no length at one end of [i]. *)
Definition repeats_at (t : list knot) (d : side) (i : interval) : nat := occurrences (end_on d i) t - 1.

(** * Boxes *)

Definition interval_of (a : nat) (b : brick) : interval := (brick_low a b, brick_high a b).
Definition low_corner (b : brick) : nat -> Q := fun a => brick_low a b.

Definition same_brick_dec (b c : brick) : {b = c} + {b <> c}.
Proof. decide equality; [apply list_eq_dec; decide equality; apply Qc_eq_dec | apply Nat.eq_dec]. Defined.

Definition is_among (boxes : list brick) (b : brick) : bool := if in_dec same_brick_dec b boxes then true else false.

Section Start.
  Variable s : start.

  Definition on_each_axis {A} (f : nat -> A) : list A := map f (seq 0 (length s)).

  (** The boxes of level [l] that have one of the given intervals on each axis. *)
  Definition boxes_with (l : nat) (intervals : nat -> list interval) : list brick :=
    map (Brick l) (tuples (on_each_axis intervals)).

  Definition all_boxes (l : nat) : list brick := boxes_with l (fun a => knot_spans (grid s l a)).

  (** The box of level [l] that holds a point. *)
  Definition cell_of (l : nat) (x : nat -> Q) : brick :=
    Brick l (on_each_axis (fun a => interval_at (grid s l a) (x a))).

  Definition ancestor_at (l : nat) (b : brick) : brick := cell_of l (low_corner b).
  Definition parent_of (b : brick) : brick := ancestor_at (pred (brick_level b)) b.

  Definition halving_axis (b : brick) : nat := axis_cut s (brick_level b).

  Definition sides_with (a : nat) (i : interval) (b : brick) : list interval :=
    on_each_axis (fun e => if (e =? a)%nat then i else interval_of e b).

  Definition children_of (b : brick) : list brick :=
    let i := interval_of (halving_axis b) b in
    map (fun half => Brick (S (brick_level b)) (sides_with (halving_axis b) half b))
        [(fst i, middle i); (middle i, snd i)].

  (** The next box of the same level, or [None] outside the domain. *)
  Definition beside (b : brick) (a : nat) (d : side) : option brick :=
    option_map (fun i => Brick (brick_level b) (sides_with a i b))
               (next_interval (grid s (brick_level b) a) d (interval_of a b)).

  (** * A tree is the list [H] of its halved boxes, in the order in which they were halved *)

  Definition is_in_tree (H : list brick) (b : brick) : bool := (brick_level b =? 0)%nat || is_among H (parent_of b).
  Definition is_leaf (H : list brick) (b : brick) : bool := is_in_tree H b && negb (is_among H b).

  Definition boxes_of_tree (H : list brick) : list brick := all_boxes 0 ++ flat_map children_of H.
  Definition leaves_of_tree (H : list brick) : list brick := filter (is_leaf H) (boxes_of_tree H).
End Start.

(** The two lists have the same items. *)
Definition same_items {A} (first second : list A) : Prop := forall item, In item first <-> In item second.
