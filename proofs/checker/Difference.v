(** Compares two lists up to order, by sorting them. *)

From Coq Require Import List QArith Qcanon Mergesort Orders Permutation Sorted Lqa.
Import ListNotations.

Inductive difference (A : Type) := Missing (item : A) | Unexpected (item : A).
Arguments Missing {A}.
Arguments Unexpected {A}.

Fixpoint lexicographic (u v : list Qc) : bool :=
  match u, v with
  | [], _ => true
  | _, [] => false
  | x :: u, y :: v => match (x ?= y)%Q with Lt => true | Gt => false | Eq => lexicographic u v end
  end.

Lemma lexicographic_total u : forall v, lexicographic u v = true \/ lexicographic v u = true.
Proof.
  induction u as [|x u IH]; intros [|y v]; cbn [lexicographic]; auto.
  rewrite <- (Qcompare_antisym x y). destruct (x ?= y)%Q; cbn; auto.
Qed.

Lemma lexicographic_trans u : forall v w, lexicographic u v = true -> lexicographic v w = true -> lexicographic u w =
  true.
Proof.
  induction u as [|x u IH]; intros [|y v] [|z w]; cbn [lexicographic]; try easy.
  destruct (Qcompare_spec x y), (Qcompare_spec y z), (Qcompare_spec x z); easy || lra || apply IH.
Qed.

Lemma lexicographic_antisym u : forall v, lexicographic u v = true -> lexicographic v u = true -> u = v.
Proof.
  induction u as [|x u IH]; intros [|y v]; cbn [lexicographic]; try easy.
  destruct (Qcompare_spec x y), (Qcompare_spec y x); try easy; try lra. intros. f_equal; auto using Qc_is_canon.
Qed.

(** A type with decidable equality and a total comparison. *)
Module Type Comparable := MiniDecidableType <+ HasLeb <+ LebIsTotal.

Module Compare (Item : Comparable).
  Module Sorting := Sort Item.

  Fixpoint sorted_difference (expected given : list Item.t) : option (difference Item.t) :=
    match expected, given with
    | [], [] => None
    | e :: _, [] => Some (Missing e)
    | [], g :: _ => Some (Unexpected g)
    | e :: expected, g :: given =>
        if Item.eq_dec e g then sorted_difference expected given
        else Some (if Item.leb e g then Missing e else Unexpected g)
    end.

  Definition first_difference (expected given : list Item.t) : option (difference Item.t) :=
    sorted_difference (Sorting.sort expected) (Sorting.sort given).

  Lemma no_difference expected given : first_difference expected given = None -> Permutation expected given.
  Proof.
    assert (forall u v, sorted_difference u v = None -> u = v) as equal.
    { induction u as [|e u IH]; intros [|g v]; try easy. cbn. destruct (Item.eq_dec e g) as [->|]; [|easy].
      now intros ->%IH. }
    intros same%equal. rewrite (Sorting.Permuted_sort expected), same. symmetry. apply Sorting.Permuted_sort.
  Qed.

  Lemma no_false_difference expected given : (forall x y z, Item.leb x y = true -> Item.leb y z = true -> Item.leb x z =
    true) ->
    (forall x y, In x expected -> In y expected -> Item.leb x y = true -> Item.leb y x = true -> x = y) ->
    Permutation expected given -> first_difference expected given = None.
  Proof.
    intros transitive antisymmetric same. unfold first_difference.
    rewrite (Sorting.Permuted_sort expected), (Sorting.Permuted_sort given) in same.
    setoid_rewrite (Sorting.Permuted_sort expected) in antisymmetric. revert antisymmetric same.
    generalize (Sorting.StronglySorted_sort expected transitive) (Sorting.StronglySorted_sort given transitive).
    generalize (Sorting.sort expected) (Sorting.sort given). intros u v sorted. revert v.
    induction sorted as [|e u _ IH least]; intros v sorted' antisymmetric same;
      [now apply Permutation_nil in same as ->|].
    destruct sorted' as [|g v sorted' least']; [symmetry in same; now apply Permutation_nil in same|].
    rewrite Forall_forall in least, least'. assert (e = g) as <-.
    { destruct (Permutation_in e same (in_eq _ _)), (Permutation_in g (Permutation_sym same) (in_eq _ _));
        try congruence.
      apply antisymmetric; [now left | now right | now apply least | now apply least']. }
    cbn. destruct Item.eq_dec; [|easy]. apply IH; eauto using in_cons, Permutation_cons_inv.
  Qed.
End Compare.
