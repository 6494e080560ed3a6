(** What the examples and counterexamples share: sequences of marks, and a way to compute with them. *)

From Coq Require Import Bool List QArith Lqa.
From EG Require Import model.Boxes model.Meshes model.Strategy strategy.Step.
Import ListNotations.

(** Bidegree (2,2) on the unit square. *)
Definition biquadratic : setting := Setting 2 2 1 1.

Definition ten_marks : list (Q * Q) :=
  [(1 # 2, 1 # 2); (1 # 2, 3 # 4); (3 # 4, 1 # 4); (1 # 4, 7 # 8); (3 # 8, 7 # 8); (7 # 8, 7 # 16);
   (11 # 16, 11 # 16); (11 # 16, 17 # 32); (27 # 32, 17 # 32); (27 # 32, 25 # 64)].

Definition five_corner_marks : list (Q * Q) := repeat (0, 0) 5.

Lemma ten_marks_reach g M : refine_at g biquadratic ten_marks = Some M -> reachable g biquadratic M.
Proof. apply refine_at_reachable. now repeat constructor. Qed.

Definition mesh_of (boxes : list box) : mesh := fold_right halve initial_mesh boxes.

Definition passes {A} (result : option A) (test : A -> bool) : bool :=
  match result with Some value => test value | None => false end.

(** Lets one evaluation settle everything that is claimed of a computed mesh. *)
Lemma computed {A} (result : option A) test :
  passes result test = true -> exists value, result = Some value /\ test value = true.
Proof. destruct result; [eauto | easy]. Qed.

(** The kernel evaluates once, at [Qed]. *)
Ltac evaluate := vm_cast_no_check (eq_refl true).
