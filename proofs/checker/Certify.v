(** The checker that scripts/certify runs, for any start and any number of axes. It accepts just the nested
    meshes with their faces and their LR B-splines. Each item goes down the tree a bounded number of times, so
    at fixed degrees the work is that of the size times the depth. *)

From Coq Require Import Bool List Permutation QArith Qcanon Relations.
From EG Require Import model.Splines model.SplineSpace model.TensorMeshes model.TensorSplines model.Faces
  model.Certified tensor.NestedBasis checker.Checker checker.TensorChecker checker.Flaws checker.Cells
  checker.SearchTree checker.Tallies checker.Rebuild checker.Functions checker.Drawing checker.Bounds.
Import ListNotations.
Local Open Scope Q_scope.

(** [None] accepts. *)
Definition first_flaw (s : start) (boxes : list sides) (faces : option (list face)) (functions : list (Q * spline))
    : option flaw :=
  unless (opens s) BadStart or_else
  match rebuild s boxes with
  | inr found => Some found
  | inl (T, halved) =>
      let tallies := start_tallies s in
      nesting_flaw s T halved or_else
      basis_flaw s tallies T (map snd functions) or_else
      first_of (fun term => unless (Qeq_bool (fst term) 1) (WrongWeight (fst term) (snd term))) functions or_else
      match faces with Some given => drawing_flaw s tallies T given | None => None end
  end.

(** * The order of the bricks plays no part *)

Section SameBricks.
  Variables (s : start) (M N : list brick).
  Hypothesis same : forall b, In b M <-> In b N.

  Lemma same_mesh : is_mesh s M -> is_mesh s N.
  Proof.
    intros [open cells covering disjoint].
    split; [easy | intros b a ?%same; auto | | intros b c x ?%same ?%same; now apply disjoint].
    intros x (b & ?%same & ?)%covering. now exists b.
  Qed.

  Lemma same_nesting : nested_mesh s M -> nested_mesh s N.
  Proof. intros nest l b c x y ?%same ?%same. now apply nest. Qed.

  Lemma same_lr_splines basis : lr_splines s M basis -> lr_splines s N basis.
  Proof.
    assert (lacking : forall B a z, lacks s M B a z <-> lacks s N B a z) by (unfold lacks, faces_traverse;
      now setoid_rewrite same).
    intros (S & steps & least & ?). exists S. split; [|split; [now setoid_rewrite <- lacking | easy]].
    clear - steps lacking.
    induction steps as [? ? [? ? ? ? ? ?%lacking] | |]; [now apply rt_step | apply rt_refl | eapply rt_trans;
      eassumption].
  Qed.

  Lemma same_drawing given : draws s M given -> draws s N given.
  Proof.
    intros (? & faces). split; [easy|]. intros a z x m. rewrite <- (faces a z x m), !on_mesh_faces.
    now setoid_rewrite same.
  Qed.
End SameBricks.

Lemma listed_in_any_order s M N faces functions : Permutation M N ->
  listed_mesh s M faces functions -> listed_mesh s N faces functions.
Proof.
  intros order []. assert (same : forall b, In b M <-> In b N) by (split; now apply Permutation_in).
  split; eauto using same_mesh, same_nesting, same_lr_splines, same_drawing;
    [now setoid_rewrite <- same | now rewrite <- order].
Qed.

Lemma tree_is_listed s boxes T halved faces functions : open_start s -> rebuild s boxes = inl (T, halved) ->
  first_flaw s boxes faces functions = None <-> listed_mesh s (bricks_in T) faces functions.
Proof.
  intros open found. unfold first_flaw. rewrite found, (proj2 (opens_iff s) open).
  apply (rebuild_sound s open) in found.
  pose proof (grown_tiles _ _ _ _ _ _ found) as tiling. cbn [unless].
  rewrite !or_else_iff, (nesting_flaw_iff s open _ _ _ found), first_of_iff. setoid_rewrite unless_iff.
  setoid_rewrite Qeq_bool_iff. split.
  - intros (nest & basis%basis_flaw_iff & ? & drawn); try easy.
    split; eauto using tree_sides, tiles_distinct, tree_is_mesh. intros given ->. now apply drawing_sound.
  - intros []. split; [easy | split; [now apply basis_flaw_iff | split; [easy|]]].
    destruct faces; [apply drawing_complete; auto | easy].
Qed.

Theorem accepted_is_certified s boxes faces functions :
  first_flaw s boxes faces functions = None -> certified s boxes faces functions.
Proof.
  intros accepted. pose proof accepted as (open%unless_iff%opens_iff & rest)%or_else_iff.
  destruct (rebuild s boxes) as [(T, halved)|] eqn:found; [clear rest | easy].
  rewrite (tree_is_listed s boxes T halved) in accepted by easy.
  destruct (rebuild_sound s open _ _ _ found) as [_ order _ _ _]. symmetry in order.
  apply Permutation_map_inv in order as (M & -> & order). apply (listed_in_any_order _ _ _ _ _ order) in accepted.
  exists M. do 2 (split; [easy|]). destruct accepted. auto using bricks_meet_A1, bricks_meet_A2, nested_basis_is_sound.
Qed.

Theorem listed_is_accepted s M faces functions :
  listed_mesh s M faces functions -> first_flaw s (map brick_sides M) faces functions = None.
Proof.
  intros listed. pose proof listed as [proper distinct%NoDup_map_inv mesh _ _ _ _].
  pose proof (start_is_open s M mesh) as open.
  destruct (rebuild_complete s open M mesh proper distinct) as (T & halved & found & order).
  now apply (tree_is_listed s _ T halved), (listed_in_any_order s M).
Qed.
