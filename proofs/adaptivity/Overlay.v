(** The overlay of two nested meshes is nested, and no larger than the two together. Both rest on one
    count: each halving adds one box. *)

From Coq Require Import Bool List Permutation ZArith Lia.
From EG Require Import model.Boxes model.BoxSets model.Meshes model.Adaptivity mesh.Lists mesh.Tree.

Lemma leaf_count s M : well_formed s M -> length (leaves s M) = length (root_boxes s) + length (halved_boxes M).
Proof.
  intros formed.
  assert (length (filter (halved M) (tree_boxes s M)) = length (halved_boxes M)) as inner.
  { apply Permutation_length, NoDup_Permutation; auto using NoDup_filter, tree_boxes_NoDup, halved_boxes_NoDup.
    intros b. rewrite filter_In, in_tree_boxes, in_halved_boxes. intuition. }
  assert (length (leaves s M) + length (filter (halved M) (tree_boxes s M)) = length (tree_boxes s M)) as all.
  { unfold leaves. clear. induction (tree_boxes s M) as [|b]; cbn; [|destruct (halved M b); cbn]; lia. }
  rewrite inner in all. unfold tree_boxes in all.
  rewrite app_length, (flat_map_length_constant children 2) in all by easy. lia.
Qed.

Lemma halved_overlay M N b : halved (overlay M N) b = true <-> halved M b = true \/ halved N b = true.
Proof. unfold halved, overlay. rewrite !BoxSet.mem_spec. apply BoxSet.union_spec. Qed.

Lemma overlay_is_least M N L : refines L (overlay M N) <-> refines L M /\ refines L N.
Proof. unfold refines. setoid_rewrite halved_overlay. firstorder. Qed.

Section Overlay.
  Variables (s : setting) (M N : mesh).

  Let finer := proj1 (overlay_is_least M N _) (refines_refl _).

  Lemma overlay_well_formed : well_formed s M -> well_formed s N -> well_formed s (overlay M N).
  Proof. destruct finer. intros ? ? b [|]%halved_overlay; eauto using in_tree_refines. Qed.

  Lemma overlay_nested : nested s M -> nested s N -> nested s (overlay M N).
  Proof.
    destruct finer. intros nested_M nested_N b k [|]%halved_overlay a near inside;
      [apply (in_tree_refines s M), nested_M | apply (in_tree_refines s N), nested_N]; easy.
  Qed.

  Theorem overlay_bound : well_formed s M -> well_formed s N ->
    length (leaves s (overlay M N)) + length (root_boxes s) <= length (leaves s M) + length (leaves s N).
  Proof.
    intros. rewrite !leaf_count by auto using overlay_well_formed.
    enough (length (halved_boxes (overlay M N)) <= length (halved_boxes M ++ halved_boxes N))
      by (rewrite app_length in *; lia).
    apply NoDup_incl_length; [apply halved_boxes_NoDup|].
    intros b. now rewrite in_app_iff, !in_halved_boxes, halved_overlay.
  Qed.

  Theorem overlay_spec : well_formed s M -> nested s M -> well_formed s N -> nested s N ->
    let O := overlay M N in
    well_formed s O /\ nested s O /\ (forall L, refines L O <-> refines L M /\ refines L N) /\
    length (leaves s O) + length (root_boxes s) <= length (leaves s M) + length (leaves s N).
  Proof. cbv zeta. auto 6 using overlay_well_formed, overlay_nested, overlay_is_least, overlay_bound. Qed.
End Overlay.
