(** Finite sums and products of rationals. *)

From Coq Require Import List QArith.
Import ListNotations.
Local Open Scope Q_scope.

Fixpoint sum {A} (f : A -> Q) (l : list A) : Q := match l with [] => 0 | x :: l => f x + sum f l end.

Fixpoint product {A} (f : A -> Q) (l : list A) : Q := match l with [] => 1 | x :: l => f x * product f l end.

Fixpoint power (x : Q) (n : nat) : Q := match n with O => 1 | S n => x * power x n end.
