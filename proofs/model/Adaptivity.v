(** The terms of Remark 3.2, and of the axioms of adaptivity that concern the mesh and its space. *)

From Coq Require Import List ZArith QArith Qcanon.
From EG Require Import model.Boxes model.BoxSets model.Meshes model.Splines model.Grader model.Strategy.
Import ListNotations.
Local Open Scope Q_scope.

(** At the point [v] of the line [n], the knot grid of [B] has that line with its full multiplicity. *)
Definition uses_line (B : bspline) (n : line) (v : Q) : Prop :=
  let a := line_axis n in
  (multiplicity n <= occurrences (position n) (knots a B))%nat /\
  support_lower (other a) B <= v < support_upper (other a) B.

(** Every point of every line lies in the knot grid of some function. *)
Definition no_spurious_lines (lines : list line) (basis : list bspline) : Prop :=
  forall n v, In n lines -> line_start n <= v < line_end n -> exists B, In B basis /\ uses_line B n v.

(** At every point, [B] equals a sum of functions of [basis] with positive coefficients. *)
Definition positive_combination (basis : list bspline) (B : bspline) : Prop :=
  exists terms : weighted,
    (forall w C, In (w, C) terms -> 0 < w /\ In C basis) /\ forall x y, sum_at terms x y == value B x y.

(** The mesh with the lines of both. *)
Definition overlay (M N : mesh) : mesh := BoxSet.union M N.

(** [reachable], with the number of boxes marked in all the steps. *)
Inductive reachable_by (g : grader) (s : setting) : nat -> mesh -> Prop :=
| NoMarks : reachable_by g s 0 initial_mesh
| MoreMarks count M marks N :
    reachable_by g s count M -> (forall b, In b marks -> leaf s M b = true) -> eg_step g s marks M = Some N ->
    reachable_by g s (length marks + count) N.

(** How many boxes a mark adds at most, on average over a sequence. *)
Definition closure_constant (s : setting) : nat := 160 * (degree s X + 1) * (degree s Y + 1).
