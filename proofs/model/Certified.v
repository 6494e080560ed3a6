(** What the checker's acceptance means, for a list of rectangles and a list of weighted B-splines. *)

From Coq Require Import Bool List Permutation QArith Qcanon.
From EG Require Import model.Boxes model.Meshes model.Rectangles model.Splines.
Import ListNotations.
Local Open Scope Q_scope.

Definition support_contains (r : rectangle) (B : bspline) : bool :=
  forallb (fun a => Qle_bool (support_lower a B) (low a r) && Qle_bool (high a r) (support_upper a B)) [X; Y].

Record certified (s : setting) (boxes : list rectangle) (functions : weighted) : Prop := {
  boxes_tile : tiling s boxes;
  boxes_A1 : A1 boxes;
  boxes_A2 : A2 boxes;

  (** The boxes are the leaves of a nested mesh, on which every order of knot insertion gives just
      these functions, each of weight 1. *)
  functions_are_lr_bsplines : exists M,
    well_formed s M /\ nested s M /\ Permutation (leaf_rectangles s M) boxes /\
    forall S, lr_bsplines_of s M S -> forall B,
      (In B (map snd S) <-> In B (map snd functions)) /\ (In B (map snd functions) -> weight_in S B == 1);
  functions_distinct : NoDup (map snd functions);
  weights_are_one : forall term, In term functions -> fst term == 1;

  functions_N2S : N2S (map snd functions);
  cover_count : forall r, In r boxes ->
    length (filter (support_contains r) (map snd functions)) = ((degree s X + 1) * (degree s Y + 1))%nat;
  partition_of_unity : forall x y, domain_contains s x y -> sum_at (unit_weights (map snd functions)) x y == 1
}.
