(** Theorem 3.1 is false for Algorithm 2 as printed. docs/errata.md has the picture. *)

From Coq Require Import List ZArith QArith.
From EG Require Import model.Boxes model.Meshes model.Splines model.Loops model.Grader model.Strategy examples.Marks
  examples.pinwheel.Blocks examples.pinwheel.Replay examples.pinwheel.Chains.
Import ListNotations.
Local Open Scope Z_scope.

(** The marks of examples/printed-breaks-n2s.json. Ten steps push fine boxes against both sides of the
    roots [33, 40] x [0, 4], and the last enters them at four places. *)
Definition pinwheel_steps : list (region * list nat) :=
  [([strip 0 16 0 4; strip 0 56 0 4], [0]%nat);
   ([strip 1 0 0 8; strip 1 72 0 8], [1]%nat);
   ([strip 2 17 0 8; strip 2 128 0 8], [2]%nat);
   ([strip 3 17 0 16; strip 3 128 0 16], [3]%nat);
   ([strip 4 67 0 16; strip 4 224 0 16], [3; 4]%nat);
   ([strip 5 83 0 32; strip 5 208 0 32], [4; 5]%nat);
   ([strip 6 199 0 32; strip 6 384 0 32], [5; 6]%nat);
   ([strip 7 215 0 64; strip 7 368 0 64], [6; 7]%nat);
   ([strip 8 463 0 64; strip 8 704 0 64], [7; 8]%nat);
   ([strip 9 477 0 128; strip 9 690 0 128], [8; 9]%nat);
   ([strip 10 973 7 8; strip 10 1362 120 121; strip 10 987 88 124; strip 10 1348 4 40], [9; 10]%nat)].

(** B[34, 34 1/4, ..., 38, 39; 0, 1, 9/8, 5/4, 11/8] *)
Definition inner_chain : chain := Chain 49 2
  [(X, 69 # 2, Down); (X, 71 # 2, Down); (X, 73 # 2, Down); (X, 75 # 2, Down); (X, 81 # 2, Down);
   (X, 83 # 2, Down); (X, 85 # 2, Down); (X, 137 # 4, Down); (X, 139 # 4, Down); (X, 141 # 4, Down);
   (X, 143 # 4, Down); (X, 145 # 4, Down); (X, 147 # 4, Down); (X, 149 # 4, Up); (Y, 3 # 2, Up);
   (Y, 5 # 4, Down); (Y, 7 # 4, Down); (X, 151 # 4, Down); (Y, 9 # 8, Down); (Y, 11 # 8, Down)].

(** B[32 7/8, 33, 34, 35, 35 1/4, ..., 38, 39, 40; 0, 1, 2, 3, 4] *)
Definition outer_chain : chain := Chain 48 3
  [(X, 65 # 2, Up); (X, 71 # 2, Down); (X, 73 # 2, Down); (X, 75 # 2, Down); (X, 81 # 2, Down);
   (X, 83 # 2, Down); (X, 85 # 2, Down); (X, 131 # 4, Up); (X, 141 # 4, Down); (X, 143 # 4, Down);
   (X, 145 # 4, Down); (X, 147 # 4, Down); (X, 149 # 4, Down); (X, 151 # 4, Down); (X, 263 # 8, Up)].

Definition pinwheel_marks : list (list box) := marks_of pinwheel_steps.

Theorem printed_breaks_N2S : let s := Setting 16 3 73 4 in
  exists M, for_each pinwheel_marks (eg_step printed_grader s) initial_mesh = Some M /\ reachable printed_grader s M /\
    N.of_nat (length (leaves s M)) = 46926%N /\ forall S, lr_bsplines_of s M S -> ~ N2S (map snd S).
Proof. apply (refutation_sound _ pinwheel_steps _ inner_chain outer_chain). evaluate. Qed.
