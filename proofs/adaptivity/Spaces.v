(** Refining a mesh enlarges its space, and on a nested mesh the functions are local. *)

From Coq Require Import Bool List ZArith QArith Qcanon Qminmax Lia Lqa.
From EG Require Import model.Boxes model.Meshes model.Splines model.DirectBasis model.Strategy model.Adaptivity
  mesh.Grid mesh.Tree mesh.Geometry splines.Sums splines.Invariants splines.Confluence splines.Grids splines.Bands
  splines.Supports splines.Lines splines.Outcome strategy.KnotCells adaptivity.Descent.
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

Lemma common_point s M l k j b : let B := window_bspline s M (Window l k j) in
  valid s M l k j -> meets B b = true -> exists P, in_support B P /\ box_holding P (level b) = b.
Proof.
  intros B good overlap. destruct (support_has_leaf s M l k j good) as (somewhere & solid & _).
  exists (fun a => Qmax (lower a b) (support_lower a B)).
  split; [|apply box_holding_point]; intros a; apply (meets_iff a) in overlap; specialize (solid a); fold B in solid;
    pose proof (lower_lt_upper a b); pose proof (Q.max_spec (lower a b) (support_lower a B)); lra.
Qed.

Theorem levels_under_a_function s M S B b c : well_formed s M -> nested s M ->
  lr_bsplines_of s M S -> In B (map snd S) ->
  leaf s M b = true -> leaf s M c = true -> meets B b = true -> meets B c = true -> (level c <= level b + 2)%nat.
Proof.
  intros formed nest complete listed%(lr_terms_are_direct s M formed nest S B complete).
  apply in_direct_basis in listed as (l & k & j & good & ->); [|easy].
  intros leaf_b [exists_c _]%leaf_iff meets_b meets_c.
  apply met_leaves_are_fine in meets_b; try easy. apply common_point in meets_c as (P & inside & holds); [|easy].
  apply Nat.nlt_ge. intros deep. apply support_not_deep in inside; try easy.
  rewrite <- holds in exists_c. apply (ancestors_exist s M formed P (3 + l)) in exists_c; [|lia].
  cbn [plus] in exists_c. rewrite in_tree_at in exists_c. congruence.
Qed.
