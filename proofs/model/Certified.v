(** What the checker's acceptance means, for a file's rectangles, its lines if any, and its B-splines. *)

From Coq Require Import Bool List Permutation QArith Qcanon.
From EG Require Import model.Boxes model.Meshes model.Rectangles model.Splines model.Totals model.PlanarSpace.
Import ListNotations.
Local Open Scope Q_scope.

(** Some line of multiplicity above [m] passes through the point that is at [z] on axis [a] and at [v] on the other. *)
Definition on_lines (lines : list line) (a : axis) (z : knot) (v : Q) (m : nat) : Prop :=
  exists l, In l lines /\ line_axis l = a /\ position l = z /\ line_start l <= v < line_end l /\
    (m < multiplicity l)%nat.

(** The same points with the same multiplicities, however they are cut into segments. *)
Definition same_lines (lines lines' : list line) : Prop :=
  forall a z v m, on_lines lines a z v m <-> on_lines lines' a z v m.

Record certified (s : setting) (boxes : list rectangle) (lines : option (list line)) (functions : weighted) : Prop := {
  boxes_tile : tiling s boxes;
  boxes_A1 : A1 boxes;
  boxes_A2 : A2 boxes;

  (** The boxes are the leaves of a nested mesh that has these lines, and on which every order of knot insertion
      gives just these functions, each of weight 1. *)
  functions_are_lr_bsplines : exists M,
    well_formed s M /\ nested s M /\ Permutation (leaf_rectangles s M) boxes /\
    (forall given, lines = Some given -> same_lines (mesh_lines s M) given) /\
    forall S, lr_bsplines_of s M S -> forall B,
      (In B (map snd S) <-> In B (map snd functions)) /\ (In B (map snd functions) -> weight_in S B == 1);
  functions_distinct : NoDup (map snd functions);
  weights_are_one : forall term, In term functions -> fst term == 1;

  functions_N2S : N2S (map snd functions);
  cover_count : forall r, In r boxes ->
    length (filter (support_contains r) (map snd functions)) = ((degree s X + 1) * (degree s Y + 1))%nat;
  partition_of_unity : forall x y, domain_contains s x y -> sum_at (unit_weights (map snd functions)) x y == 1;
  closed_partition_of_unity : forall x y, closed_domain_contains s x y ->
    sum (closed_value s x y) (map snd functions) == 1;
  local_basis : locally_a_basis s boxes (map snd functions);
  global_basis : basis_of_splines s boxes (map snd functions)
}.
