(** B-splines on any number of axes (F. Patrizi, arXiv:2110.00880, section 2, which has two). *)

From Coq Require Import Bool List QArith Qcanon Relations.
From EG Require Import model.Totals model.Splines.
Import ListNotations.
Local Open Scope Q_scope.

(** [nested_in] on one axis. *)
Definition knots_nested (inner outer : list knot) : Prop :=
  first_knot outer <= first_knot inner /\ last_knot inner <= last_knot outer /\
  forall z, z = first_knot inner /\ z = first_knot outer \/ z = last_knot inner /\ z = last_knot outer ->
            (occurrences z inner <= occurrences z outer)%nat.
