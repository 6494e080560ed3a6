(** The theorems on LR B-splines, in the terms of model/ alone. They hold for every bidegree, every depth
    and any number of roots. B-splines are continuous from the right, so the sums leave out the top and
    right edges of the domain. Examples.v has instances. *)

From Coq Require Import Bool List ZArith QArith Qcanon Lia Relations.
From EG Require Import model.Boxes model.Splines model.DirectBasis.
From EG Require splines.Invariants splines.Confluence splines.Grids splines.Lines.
From EG Require splines.Cover splines.NonNested splines.Outcome.
Import ListNotations.
Local Open Scope Q_scope.

(** * Any lines, of any multiplicity *)

(** A B-spline equals the weighted sum of the two that inserting a knot makes of it, at every point. *)
Theorem knot_insertion_is_identity a (z : knot) w B x y :
  ascending (knots a B) -> support_lower a B < z < support_upper a B ->
  sum_at (split_bspline a z w B) x y == w * value B x y.
Proof. intros. now apply (Invariants.split_bspline_sum (fun B => value B x y)), Invariants.value_splits. Qed.

(** Start from an open tensor basis: after any insertions, the weighted B-splines sum to 1. *)
Theorem weighted_partition_of_unity lines p1 p2 (x0 x1 y0 y1 : knot) xs ys S x y :
  ascending (open_knots p1 x0 xs x1) -> ascending (open_knots p2 y0 ys y1) ->
  insertions lines (unit_weights (tensor_basis p1 p2 (open_knots p1 x0 xs x1) (open_knots p2 y0 ys y1))) S ->
  x0 <= x < x1 -> y0 <= y < y1 -> sum_at S x y == 1.
Proof. apply Invariants.weighted_sum_is_one. Qed.

(** Knot insertion can be carried on until every B-spline has minimal support. *)
Theorem lr_bsplines_exist lines start :
  (forall B, In B start -> forall a, ascending (knots a B)) -> exists S, lr_bsplines lines start S.
Proof. apply Confluence.lr_bsplines_exist. Qed.

(** Any two complete orders of insertion give the same B-splines with the same weights. *)
Theorem lr_bsplines_unique lines start S T :
  (forall B, In B start -> forall a, ascending (knots a B)) ->
  lr_bsplines lines start S -> lr_bsplines lines start T ->
  forall B, weight_in S B == weight_in T B /\ (In B (map snd S) <-> In B (map snd T)).
Proof. apply Outcome.same_terms. Qed.

(** * Trees of boxes *)

(** Every tree has LR B-splines, so the theorems below are about something. *)
Theorem tree_has_lr_bsplines s M : exists S, lr_bsplines_of s M S.
Proof. apply lr_bsplines_exist, Outcome.root_basis_ordered. Qed.

(** On any tree, nested or not, the weighted LR B-splines sum to 1. *)
Theorem tree_weighted_partition_of_unity s M S x y : lr_bsplines_of s M S ->
  0 <= x < inject_Z (roots s X) -> 0 <= y < inject_Z (roots s Y) -> sum_at S x y == 1.
Proof.
  intros (steps & _) ? ?.
  apply (weighted_partition_of_unity _ _ _ _ _ _ _ _ _ _ _ _
           (Grids.root_knots_ascending s X) (Grids.root_knots_ascending s Y) steps); now rewrite !Lines.Q2Qc_value.
Qed.

(** * Nested meshes *)

Section Nested.
  Variables (s : setting) (M : mesh).
  Hypothesis formed : well_formed s M.
  Hypothesis nest : nested s M.

  (** The direct basis lists no function twice. *)
  Theorem direct_basis_distinct : NoDup (direct_basis s M).
  Proof. now apply NonNested.direct_basis_NoDup. Qed.

  (** In whatever order the knots are inserted, the LR B-splines are the direct basis, each of weight 1. *)
  Theorem lr_bsplines_are_direct_basis S : lr_bsplines_of s M S -> forall B,
    (In B (map snd S) <-> In B (direct_basis s M)) /\
    weight_in S B == if in_dec bspline_eq_dec B (direct_basis s M) then 1 else 0.
  Proof.
    intros complete B. split; [now apply Outcome.lr_terms_are_direct|].
    rewrite <- Outcome.weight_in_unit by apply direct_basis_distinct. now apply Outcome.lr_sum_is_direct.
  Qed.

  (** Each function has its knot grid in the mesh, and no further line traverses its support. *)
  Theorem direct_basis_minimal_support B :
    In B (direct_basis s M) -> lies_on (mesh_lines s M) B /\ minimal_support (mesh_lines s M) B.
  Proof.
    intros direct. split; [|now apply Lines.direct_basis_minimal].
    destruct (tree_has_lr_bsplines s M) as (S & complete).
    apply (lr_bsplines_are_direct_basis S complete), in_map_iff in direct.
    destruct direct as ((w, C) & <- & term).
    apply (Outcome.insertions_lie_on _ (root_basis s) S w); [|apply complete | easy].
    eauto using Outcome.root_basis_ordered, Lines.root_basis_lies_on.
  Qed.

  (** The functions sum to 1 without weights. *)
  Theorem direct_basis_partition_of_unity x y :
    0 <= x < inject_Z (roots s X) -> 0 <= y < inject_Z (roots s Y) ->
    sum_at (unit_weights (direct_basis s M)) x y == 1.
  Proof.
    intros. destruct (tree_has_lr_bsplines s M) as (S & complete).
    rewrite <- (tree_weighted_partition_of_unity s M S x y) by easy. symmetry. now apply Outcome.lr_sum_is_direct.
  Qed.

  (** Every box of the mesh lies in exactly (p1 + 1)(p2 + 1) supports. *)
  Theorem direct_basis_cover_count b : leaf s M b = true ->
    length (filter (fun B => covers B b) (direct_basis s M)) = ((degree s X + 1) * (degree s Y + 1))%nat.
  Proof. now apply Cover.leaf_cover_count. Qed.

  (** No function is nested in another. *)
  Theorem direct_basis_N2S : N2S (direct_basis s M).
  Proof. now apply NonNested.direct_basis_N2S. Qed.

  (** The same for the LR B-splines, however they were reached: a nested mesh has the N2S property. *)
  Theorem nested_implies_N2S S : lr_bsplines_of s M S -> N2S (map snd S).
  Proof. intros complete B C ? ?. apply direct_basis_N2S; now apply (lr_bsplines_are_direct_basis S). Qed.
End Nested.
