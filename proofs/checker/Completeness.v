(** The checker accepts every nested mesh with its LR B-splines, in any order. *)

From Coq Require Import Bool List Permutation SetoidList ZArith QArith Qcanon Lia.
From EG Require Import model.Boxes model.BoxSets model.Meshes model.Rectangles model.Splines model.Locate
  model.DirectBasis model.Basis model.Certified mesh.Grid mesh.Tree mesh.Geometry mesh.Tiling splines.Outcome
  space.Marsden planar.Corollaries strategy.NestingTest checker.Difference checker.Segments checker.Checker.
Import ListNotations.
Local Open Scope nat_scope.

Section Rebuilding.
  Variables (s : setting) (M : mesh).
  Hypothesis formed : well_formed s M.

  (** Each halved box of [N] exists, except perhaps [b], whose ancestors are still to come. *)
  Lemma halve_ancestors_spec n : forall b N, level b = n -> in_tree s M b = true -> refines M N ->
    (forall c, halved N c = true -> c = b \/ in_tree s N c = true) ->
    let N' := halve_ancestors n b N in
    refines M N' /\ refines N' N /\ well_formed s N' /\ in_tree s N' b = true.
  Proof.
    induction n as [|n IH]; intros b N at_n present coarser almost; cbn [halve_ancestors].
    - assert (in_tree s N b = true) by now rewrite in_tree_root in *. repeat split; try easy. now intros c [->|]%almost.
    - rewrite in_tree_parent in present by lia. destruct (halved N (parent b)) eqn:done.
      { rewrite <- (in_tree_parent s) in done by lia. repeat split; try easy. now intros c [->|]%almost. }
      destruct (IH (parent b) (halve (parent b) N)) as (? & finer & ? & _); [rewrite level_parent; lia | auto | | |].
      + intros c [-> | ?]%halved_halve; auto.
      + intros c [-> | [-> | ?]%almost]%halved_halve; [now left | right ..].
        * rewrite in_tree_parent, halved_halve by lia. auto.
        * eauto using in_tree_refines, refines_halve.
      + repeat split; eauto using refines_trans, refines_halve. rewrite in_tree_parent by lia.
        apply finer, halved_halve. auto.
  Qed.

  Lemma tree_of_spec boxes : incl boxes (leaf_rectangles s M) -> let N := tree_of s boxes in
    refines M N /\ well_formed s N /\ forall b, In (rectangle_of b) boxes -> in_tree s N b = true.
  Proof.
    unfold tree_of. induction boxes as [|r boxes IH] using rev_ind;
      [now split; [|split; [apply initial_well_formed|]]|].
    intros (rest & last)%incl_app_inv. destruct (IH rest) as (? & ? & earlier). rewrite fold_left_app. cbn [fold_left].
    set (N := fold_left _ boxes _) in *. specialize (last r (in_eq _ _)).
    apply in_leaf_rectangles in last as (b & <- & (present & _)%leaf_iff).
    rewrite box_of_rectangle, (in_tree_in_domain s M) by easy.
    destruct (halve_ancestors_spec _ b N eq_refl) as (? & ? & ? & ?); auto. repeat split; try easy.
    intros c [?%earlier | [<-%rectangle_of_injective | []]]%in_app_or; [now apply (in_tree_refines s N) | easy].
  Qed.

  Lemma tree_of_leaves boxes b : Permutation (leaf_rectangles s M) boxes -> halved (tree_of s boxes) b = halved M b.
  Proof.
    intros same. destruct (tree_of_spec boxes) as (coarser & formed' & leaves); [intros r; now rewrite same|].
    apply eq_true_iff_eq. split; [apply coarser|]. remember (depth M - level b) as n eqn:E. revert b E.
    induction n as [|n IH]; intros b E split; pose proof (halved_below_depth M b split); [lia|].
    rewrite <- (in_tree_child s M 0) in split by lia. rewrite <- (in_tree_child s _ 0) by lia.
    destruct (halved M (child 0 b)) eqn:again.
    - apply formed', IH; [rewrite level_child; lia | easy].
    - apply leaves. rewrite <- same. apply in_leaf_rectangles. exists (child 0 b). now rewrite leaf_iff.
  Qed.
End Rebuilding.

Lemma same_halved_boxes M N : (forall b, halved N b = halved M b) -> halved_boxes N = halved_boxes M.
Proof.
  intros same. assert (equal : eqlistA eq (halved_boxes N) (halved_boxes M)).
  { apply (SortA_equivlistA_eqlistA _ BoxOrder.lt_strorder BoxOrder.lt_compat); try apply BoxSet.elements_spec2.
    intros b. unfold halved_boxes. rewrite !BoxSet.elements_spec1, <- !BoxSet.mem_spec. fold (halved N b) (halved M b).
    now rewrite same. }
  induction equal; congruence.
Qed.

Theorem checker_complete s M boxes lines functions : proper s -> well_formed s M -> nested s M ->
  Permutation (leaf_rectangles s M) boxes -> (forall given, lines = Some given -> same_lines (mesh_lines s M) given) ->
  is_lr_basis s M (map snd functions) -> NoDup (map snd functions) ->
    (forall term, In term functions -> (fst term == 1)%Q) ->
  first_fault s boxes lines functions = None.
Proof.
  intros degrees formed nest same_boxes drawn (S & complete & listed) distinct weights. unfold first_fault.
  pose proof (fun b => tree_of_leaves s M formed boxes b same_boxes) as same. set (N := tree_of s boxes) in *.
  clearbody N.
  assert (tree : forall b, in_tree s N b = in_tree s M b) by (intros b; unfold in_tree; now rewrite same).
  assert (formed' : well_formed s N) by (intros b; rewrite tree, same; apply formed).
  assert (nest' : nested s N) by (intros b k; cbn zeta; rewrite tree, same; apply nest).
  assert (lines' : mesh_lines s N = mesh_lines s M) by (unfold mesh_lines; now rewrite (same_halved_boxes M N)).
  rewrite !(proj2 (Nat.eqb_neq _ 0)) by (generalize (degrees X) (degrees Y); lia). cbn [orb].
  destruct (find _ boxes) as [r|] eqn:odd; cbn [option_map].
  { apply find_some in odd as (member & test). rewrite <- same_boxes in member.
    apply in_leaf_rectangles in member as (b & <- & _). now rewrite box_of_rectangle in test. }
  rewrite CompareRectangles.no_false_difference, (proj2 (is_nested_iff s N)), CompareBSplines.no_false_difference;
    try easy.
  - cbn [option_map]. destruct (find _ functions) eqn:heavy.
    { apply find_some in heavy as (one%weights%Qeq_bool_iff & test). now rewrite one in test. }
    destruct lines as [given|]; [|easy]. now rewrite lines', (proj2 (line_difference_iff _ _)) by auto.
  - intros B C D. apply lexicographic_trans.
  - assert (size : forall B, In B (direct_basis s N) -> length (x_knots B) = Datatypes.S (Datatypes.S (degree s X))).
    { intros B ?. apply (listed_vectors s N formed' (direct_basis s N)) with (a := X);
        auto using direct_is_lr_basis, direct_basis_NoDup. }
    intros [u v] [u' v'] E%size E'%size forth back. apply (lexicographic_antisym _ _ forth) in back. cbn in *.
    rewrite <- E' in E. clear - E back. enough (u = u') by (subst; f_equal; now apply app_inv_head in back).
    revert u' E back. induction u as [|z u IH]; intros [|z' u']; try easy. intros [= ?] [= -> ?]. f_equal. auto.
  - apply NoDup_Permutation; [now apply direct_basis_NoDup | easy |]. intros B. rewrite listed. symmetry.
    apply lr_terms_are_direct; try easy. unfold lr_bsplines_of. now rewrite lines'.
  - intros r r' r''. apply lexicographic_trans.
  - intros [[] []] [[] []] _ _ forth back. apply (lexicographic_antisym _ _ forth) in back.
    now injection back as -> -> -> ->.
  - rewrite <- same_boxes. unfold leaf_rectangles, leaves, tree_boxes. rewrite (same_halved_boxes M N same).
    now rewrite (filter_ext _ (fun b => negb (halved M b))) by (intros; now rewrite same).
Qed.
