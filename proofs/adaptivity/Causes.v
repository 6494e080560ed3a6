(** Why the grader halves a box: it is the parent of a box that another halved box needs. *)

From Coq Require Import Bool List ZArith Lia.
From EG Require Import model.Boxes model.BoxSets model.Meshes model.Loops model.Grader model.Basis mesh.Grid mesh.Tree
  grader.Least strategy.NestingTest.
Import ListNotations.
Local Open Scope Z_scope.

Lemma while_invariant {A} (pending : mesh -> option A) body (invariant : mesh -> Prop) fuel :
  (forall M work N, invariant M -> pending M = Some work -> body work M = Some N -> invariant N) ->
  forall M N, invariant M -> while pending body fuel M = Some N -> invariant N.
Proof.
  intros turn. set (keeps loop := forall M N : mesh, invariant M -> loop M = Some N -> invariant N).
  enough (forall rest, keeps rest -> keeps (turns pending body fuel rest)) as all by now apply all.
  induction fuel as [|fuel IH]; intros rest kept; cbn [turns]; [|now apply IH, IH].
  intros M N holds. destruct (pending M) as [work|] eqn:more; [|congruence].
  destruct (body work M) eqn:turned; [|easy]. apply kept. eauto.
Qed.

Section Causes.
  Variable s : setting.

  (** Else the graded mesh would still be nested without [c], and not be the least. *)
  Lemma graded_box_is_needed M N c : well_formed s M -> grade nested_grader s M = Some N ->
    halved N c = true -> halved M c = true \/
    exists b needed, halved N b = true /\ In needed (needed_by s b) /\ In needed (children c).
  Proof.
    intros formed graded cut. destruct (grade_is_least s M formed) as (N' & ends & formed_N & nest & finer & least).
    replace N' with N in * by congruence. destruct (halved M c) eqn:old; [now left | right].
    destruct (Exists_dec (fun b => Exists (fun d => In d (children c)) (needed_by s b)) (halved_boxes N))
      as [(b & ?%in_halved_boxes & (d & ? & ?)%Exists_exists)%Exists_exists | unneeded]; [|eauto | exfalso].
    { intros b. apply Exists_dec. intros d. apply in_dec, BoxOrder.eq_dec. }
    set (L := BoxSet.remove c N).
    assert (forall b, halved L b = true <-> halved N b = true /\ b <> c) as in_L
      by (intros; unfold halved; rewrite !BoxSet.mem_spec; apply BoxSet.remove_spec).
    assert (nested s L) as nested_L.
    { intros b k [cut_b _]%in_L a near inside. generalize (nest b k cut_b near inside). fold a. unfold in_tree.
      destruct (level (shift a k b)) eqn:deep; [easy|]. intros ?. apply in_L. split; [easy|]. intros same.
      apply unneeded, Exists_exists. exists b. rewrite in_halved_boxes, Exists_exists. split; [easy|].
      exists (shift a k b). rewrite in_needed_by, in_children, deep. eauto 6. }
    enough (halved L c = true) as [_ ?]%in_L by easy. apply least; try easy.
    - intros b cut_b. generalize (nested_L b 0 cut_b). cbv zeta. rewrite shift_0. intros itself. apply itself; [lia|].
      now apply (in_tree_in_domain s N formed_N), formed_N, in_L.
    - intros b ?. apply in_L. split; [auto | congruence].
  Qed.
End Causes.
