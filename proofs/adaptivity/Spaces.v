(** Refining a mesh enlarges its space. *)

From Coq Require Import List QArith.
From EG Require Import model.Meshes model.Splines model.Adaptivity splines.Sums splines.Invariants splines.Confluence
  splines.Lines splines.Outcome adaptivity.Descent.
Import ListNotations.
Local Open Scope Q_scope.

Theorem more_lines_larger_space lines more start S T B : (forall B, In B start -> ordered B) -> incl lines more ->
  lr_bsplines lines start S -> lr_bsplines more start T -> In B (map snd S) -> positive_combination (map snd T) B.
Proof.
  intros sorted included coarse fine (_ & A & listed & chain)%(lr_bsplines_are_descendants lines start); try easy.
  assert (forall D, In D [B] -> ordered D) as single by (intros D [<-|[]]; eauto using descends_ordered).
  destruct (lr_bsplines_exist more [B] single) as (terms & complete). exists terms. split.
  - intros w C term. split; [exact (insertions_positive _ _ _ _ _ single (proj1 complete) term)|].
    apply (in_map snd), (lr_bsplines_are_descendants more [B]) in term as (? & ? & [<-|[]] & ?); try easy.
    apply (lr_bsplines_are_descendants more start); eauto 6 using descends_trans, descends_more_lines.
  - intros x y. unfold sum_at. rewrite (insertions_keep_sum _ _ _ _ (value_respects more x y) single (proj1 complete)).
    cbn [sum]. ring.
Qed.

Theorem spaces_are_nested s M N S T B : refines N M -> lr_bsplines_of s M S -> lr_bsplines_of s N T ->
  In B (map snd S) -> positive_combination (map snd T) B.
Proof.
  intros finer. apply more_lines_larger_space; [apply root_basis_ordered|].
  intros n. rewrite !in_mesh_lines. intros [|(b & ?%finer & ?)]; eauto.
Qed.
