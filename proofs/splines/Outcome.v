(** What complete knot insertion leaves on any mesh. *)

From Coq Require Import Bool List ZArith QArith Qcanon Lia Lqa Relations.
From EG Require Import model.Boxes model.Meshes model.Rectangles model.Splines splines.Sums
  splines.Invariants splines.Confluence splines.Grids splines.Lines.
Import ListNotations.
Local Open Scope Q_scope.

Lemma weight_in_cons w C S B : weight_in ((w, C) :: S) B == (if bspline_eq_dec B C then w else 0) + weight_in S B.
Proof. unfold weight_in, weighted_sum. cbn [fold_right fst snd]. destruct bspline_eq_dec; ring. Qed.

(** Positive weights cannot cancel. *)
Lemma weight_in_positive S B : (forall w C, In (w, C) S -> 0 < w) ->
  0 <= weight_in S B /\ (In B (map snd S) <-> 0 < weight_in S B).
Proof.
  induction S as [|(w, C) S IH]; intros positive; [cbn; intuition lra|].
  destruct IH as (? & IH); [eauto using in_cons|]. specialize (positive w C (in_eq _ _)).
  rewrite weight_in_cons. cbn [map snd In]. rewrite IH. destruct bspline_eq_dec; intuition (congruence || lra).
Qed.

Lemma insertions_positive lines start S w B : (forall B, In B start -> ordered B) ->
  insertions lines (unit_weights start) S -> In (w, B) S -> 0 < w.
Proof.
  intros sorted steps. apply (insertions_invariant lines (fun _ => True) _ _ ltac:(easy) steps), all_terms_start. auto.
Qed.

Lemma insertions_lie_on lines start S w B : (forall B, In B start -> ordered B /\ lies_on lines B) ->
  insertions lines (unit_weights start) S -> In (w, B) S -> lies_on lines B.
Proof. intros on steps. now apply (insertions_invariant lines _ _ _ (half_lies_on lines) steps), all_terms_start. Qed.

Theorem lr_bsplines_unique lines start S T : (forall B, In B start -> ordered B) ->
  lr_bsplines lines start S -> lr_bsplines lines start T ->
  forall B, weight_in S B == weight_in T B /\ (In B (map snd S) <-> In B (map snd T)).
Proof.
  intros sorted HS HT B. assert (E : weight_in S B == weight_in T B).
  { unfold weight_in. now rewrite (lr_bsplines_sum _ _ _ _ sorted HS), (lr_bsplines_sum _ _ _ _ sorted HT). }
  assert (member : forall U, lr_bsplines lines start U -> In B (map snd U) <-> 0 < weight_in U B).
  { intros U (steps & _). apply weight_in_positive. intros w C. now apply (insertions_positive lines start). }
  now rewrite !member, E.
Qed.

Lemma root_basis_ordered s B : In B (root_basis s) -> ordered B.
Proof. apply tensor_basis_ordered; apply root_knots_ascending. Qed.

Theorem tree_has_lr_bsplines s M : exists S, lr_bsplines_of s M S.
Proof. apply lr_bsplines_exist, root_basis_ordered. Qed.

Lemma tree_weighted_partition_of_unity s M S x y : lr_bsplines_of s M S -> domain_contains s x y -> sum_at S x y == 1.
Proof.
  intros (steps & _) [? ?].
  apply (weighted_partition_of_unity _ _ _ _ _ _ _ _ _ _ _ _
           (root_knots_ascending s X) (root_knots_ascending s Y) steps); now rewrite !Q2Qc_value.
Qed.
