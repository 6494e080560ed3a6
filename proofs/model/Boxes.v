(** Boxes and their halves (F. Patrizi, arXiv:2110.00880, section 3.1).

    The model is horizontal-major, on a domain of unit root boxes with its corner at the origin. *)

From Coq Require Import Bool List ZArith QArith.
Import ListNotations.
Local Open Scope Z_scope.

Inductive axis := X | Y.

Definition other (a : axis) : axis := match a with X => Y | Y => X end.

(** The bidegree, and the domain [0, roots_x] x [0, roots_y]. *)
Record setting := Setting { degree_x : nat; degree_y : nat; roots_x : positive; roots_y : positive }.

Definition degree (s : setting) (a : axis) : nat := match a with X => degree_x s | Y => degree_y s end.
Definition roots (s : setting) (a : axis) : Z := Zpos match a with X => roots_x s | Y => roots_y s end.

(** Both degrees are at least 1. *)
Definition proper (s : setting) : Prop := forall a, (1 <= degree s a)%nat.

(** The integers first, first + 1, ..., [length] of them. *)
Fixpoint range (first : Z) (length : nat) : list Z :=
  match length with O => [] | S n => first :: range (first + 1) n end.

(** * Boxes *)

(** A cell of the tensor grid that [level] halvings make of the roots. *)
Record box := Box { level : nat; column : Z; row : Z }.

Definition index (a : axis) (b : box) : Z := match a with X => column b | Y => row b end.

Definition with_index (a : axis) (i : Z) (b : box) : box :=
  match a with X => Box (level b) i (row b) | Y => Box (level b) (column b) i end.

(** The box of the same level, [k] places further along [a]. *)
Definition shift (a : axis) (k : Z) (b : box) : box := with_index a (index a b + k) b.

(** The axis that halving cuts: a square (even level) is halved by a horizontal line. *)
Definition cut_axis (l : nat) : axis := if Nat.even l then Y else X.

(** How often axis [a] has been cut by level [l], and how many boxes then share one unit of it. *)
Definition cuts (a : axis) (l : nat) : nat := match a with X => Nat.div2 l | Y => Nat.div2 (S l) end.
Definition scale (a : axis) (l : nat) : Z := 2 ^ Z.of_nat (cuts a l).

(** The number of boxes of level [l] along [a]. *)
Definition extent (s : setting) (a : axis) (l : nat) : Z := roots s a * scale a l.

Definition in_domain (s : setting) (b : box) : bool :=
  (0 <=? column b) && (column b <? extent s X (level b)) &&
  (0 <=? row b) && (row b <? extent s Y (level b)).

(** The lower ([half] = 0) or upper ([half] = 1) half of a box. *)
Definition child (half : Z) (b : box) : box :=
  match cut_axis (level b) with
  | X => Box (S (level b)) (2 * column b + half) (row b)
  | Y => Box (S (level b)) (column b) (2 * row b + half)
  end.

Definition children (b : box) : list box := [child 0 b; child 1 b].

(** A root is its own parent. *)
Definition parent (b : box) : box :=
  match level b with
  | O => b
  | S l => match cut_axis l with
           | X => Box l (column b / 2) (row b)
           | Y => Box l (column b) (row b / 2)
           end
  end.

Definition root_boxes (s : setting) : list box :=
  flat_map (fun i => map (Box 0 i) (range 0 (Z.to_nat (roots s Y)))) (range 0 (Z.to_nat (roots s X))).

(** The coordinate of grid line [i] of level [l]. A box is the rectangle
    [lower X b, upper X b] x [lower Y b, upper Y b]. *)
Definition edge (a : axis) (l : nat) (i : Z) : Q := i # Z.to_pos (scale a l).
Definition lower (a : axis) (b : box) : Q := edge a (level b) (index a b).
Definition upper (a : axis) (b : box) : Q := edge a (level b) (index a b + 1).
