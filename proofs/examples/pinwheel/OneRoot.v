(** The pinwheel on the unit square, which is the paper's domain: Pinwheel.v at 1/128 of its size. *)

From Coq Require Import List ZArith QArith.
From EG Require Import model.Boxes model.Meshes model.Splines model.Loops model.Grader model.Strategy examples.Marks
  examples.pinwheel.Blocks examples.pinwheel.Replay examples.pinwheel.Chains.
Import ListNotations.
Local Open Scope Z_scope.

(** The marks of examples/printed-breaks-n2s-one-root.json. The first 14 steps make the pinwheel's roots. *)
Definition one_root_steps : list (region * list nat) :=
  [([strip 0 0 0 1], [0]%nat);
   ([strip 1 0 0 1], [1]%nat);
   ([strip 2 0 0 1], [2]%nat);
   ([strip 3 0 0 1], [3]%nat);
   ([strip 4 0 0 1], [4]%nat);
   ([strip 5 0 0 1], [5]%nat);
   ([strip 6 0 0 1], [6]%nat);
   ([strip 7 0 0 1], [7]%nat);
   ([strip 8 0 0 1], [8]%nat);
   ([strip 9 0 0 1], [9]%nat);
   ([strip 10 16 0 1], [10]%nat);
   ([strip 11 16 0 2], [11]%nat);
   ([strip 12 16 0 2; strip 12 47 0 2], [12]%nat);
   ([strip 13 16 0 7; strip 13 47 0 7], [13]%nat);
   ([strip 14 16 0 6; strip 14 56 0 6], [14]%nat);
   ([strip 15 0 0 12; strip 15 72 0 12], [14; 15]%nat);
   ([strip 16 17 0 12; strip 16 128 0 12], [16]%nat);
   ([strip 17 17 0 24; strip 17 128 0 24], [17]%nat);
   ([strip 18 67 0 24; strip 18 224 0 24], [17; 18]%nat);
   ([strip 19 83 0 48; strip 19 208 0 48], [18; 19]%nat);
   ([strip 20 199 0 48; strip 20 384 0 48], [19; 20]%nat);
   ([strip 21 215 0 96; strip 21 368 0 96], [20; 21]%nat);
   ([strip 22 463 0 96; strip 22 704 0 96], [21; 22]%nat);
   ([strip 23 477 0 192; strip 23 690 0 192], [22; 23]%nat);
   ([strip 24 973 7 8; strip 24 1348 4 40; strip 24 987 88 136; strip 24 1362 120 121], [23; 24]%nat)].

(** In units of 1/128, B[34, 34 1/4, ..., 38, 39; 0, 1, 9/8, 5/4, 11/8] *)
Definition inner_chain : chain := Chain 0 0
  [(Y, 1 # 2, Up); (X, 1 # 2, Up); (Y, 1 # 4, Up); (Y, 3 # 4, Down); (X, 1 # 4, Up); (X, 3 # 4, Up);
   (Y, 1 # 8, Down); (Y, 3 # 8, Down); (X, 1 # 8, Up); (X, 3 # 8, Up); (X, 5 # 8, Up); (X, 7 # 8, Up);
   (Y, 1 # 16, Down); (Y, 3 # 16, Down); (X, 1 # 16, Up); (X, 3 # 16, Up); (X, 5 # 16, Up); (X, 7 # 16, Up);
   (X, 9 # 16, Up); (X, 11 # 16, Up); (X, 13 # 16, Up); (X, 15 # 16, Up); (Y, 1 # 32, Down); (Y, 3 # 32, Down);
   (X, 1 # 32, Up); (X, 3 # 32, Up); (X, 5 # 32, Up); (X, 7 # 32, Up); (X, 9 # 32, Up); (X, 11 # 32, Up);
   (X, 13 # 32, Up); (X, 15 # 32, Up); (X, 17 # 32, Up); (X, 19 # 32, Down); (X, 21 # 32, Down);
   (X, 23 # 32, Down); (X, 25 # 32, Down); (Y, 1 # 64, Down); (Y, 3 # 64, Down); (X, 17 # 64, Down);
   (X, 19 # 64, Down); (X, 21 # 64, Down); (X, 23 # 64, Down); (X, 25 # 64, Down); (X, 27 # 64, Down);
   (X, 29 # 64, Down); (X, 31 # 64, Down); (X, 33 # 64, Down); (Y, 1 # 128, Down); (Y, 3 # 128, Down);
   (X, 33 # 128, Up); (X, 35 # 128, Down); (X, 37 # 128, Down); (X, 39 # 128, Down); (X, 41 # 128, Down);
   (X, 43 # 128, Down); (X, 45 # 128, Down); (X, 47 # 128, Down); (X, 49 # 128, Down); (X, 69 # 256, Down);
   (X, 71 # 256, Down); (X, 73 # 256, Down); (X, 75 # 256, Down); (X, 81 # 256, Down); (X, 83 # 256, Down);
   (X, 85 # 256, Down); (X, 137 # 512, Down); (X, 139 # 512, Down); (X, 141 # 512, Down); (X, 143 # 512, Down);
   (X, 145 # 512, Down); (X, 147 # 512, Down); (X, 149 # 512, Up); (Y, 3 # 256, Up); (Y, 5 # 512, Down);
   (Y, 7 # 512, Down); (X, 151 # 512, Down); (Y, 9 # 1024, Down); (Y, 11 # 1024, Down)].

(** In units of 1/128, B[32 7/8, 33, 34, 35, 35 1/4, ..., 38, 39, 40; 0, 1, 2, 3, 7/2] *)
Definition outer_chain : chain := Chain 0 0
  [(Y, 1 # 2, Up); (X, 1 # 2, Up); (Y, 1 # 4, Up); (Y, 3 # 4, Up); (X, 1 # 4, Up); (X, 3 # 4, Up);
   (Y, 1 # 8, Down); (Y, 3 # 8, Down); (X, 1 # 8, Up); (X, 3 # 8, Up); (X, 5 # 8, Up); (X, 7 # 8, Up);
   (Y, 1 # 16, Down); (Y, 3 # 16, Down); (X, 1 # 16, Up); (X, 3 # 16, Up); (X, 5 # 16, Up); (X, 7 # 16, Up);
   (X, 9 # 16, Up); (X, 11 # 16, Up); (X, 13 # 16, Up); (X, 15 # 16, Up); (Y, 1 # 32, Down); (Y, 3 # 32, Down);
   (X, 1 # 32, Up); (X, 3 # 32, Up); (X, 5 # 32, Up); (X, 7 # 32, Up); (X, 9 # 32, Up); (X, 11 # 32, Up);
   (X, 13 # 32, Up); (X, 15 # 32, Up); (X, 17 # 32, Up); (X, 19 # 32, Down); (X, 21 # 32, Down);
   (X, 23 # 32, Down); (X, 25 # 32, Down); (Y, 1 # 64, Down); (Y, 3 # 64, Down); (X, 17 # 64, Down);
   (X, 19 # 64, Down); (X, 21 # 64, Down); (X, 23 # 64, Down); (X, 25 # 64, Down); (X, 27 # 64, Down);
   (X, 29 # 64, Down); (X, 31 # 64, Down); (X, 33 # 64, Down); (Y, 1 # 128, Down); (Y, 3 # 128, Down);
   (X, 33 # 128, Down); (X, 35 # 128, Down); (X, 37 # 128, Down); (X, 39 # 128, Down); (X, 41 # 128, Down);
   (X, 43 # 128, Down); (X, 45 # 128, Down); (X, 47 # 128, Down); (X, 49 # 128, Down); (Y, 7 # 256, Down);
   (X, 65 # 256, Up); (X, 71 # 256, Down); (X, 73 # 256, Down); (X, 75 # 256, Down); (X, 81 # 256, Down);
   (X, 83 # 256, Down); (X, 85 # 256, Down); (X, 131 # 512, Up); (X, 141 # 512, Down); (X, 143 # 512, Down);
   (X, 145 # 512, Down); (X, 147 # 512, Down); (X, 149 # 512, Down); (X, 151 # 512, Down); (X, 263 # 1024, Up)].

Definition one_root_marks : list (list box) := marks_of one_root_steps.

Theorem printed_breaks_N2S : let s := Setting 16 3 1 1 in
  exists M, for_each one_root_marks (eg_step printed_grader s) initial_mesh = Some M /\ reachable printed_grader s M /\
    N.of_nat (length (leaves s M)) = 75081%N /\ forall S, lr_bsplines_of s M S -> ~ N2S (map snd S).
Proof. apply (refutation_sound _ one_root_steps _ inner_chain outer_chain). evaluate. Qed.
