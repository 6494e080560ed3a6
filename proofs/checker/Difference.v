(** Compares two lists up to order, by sorting them. Only a permutation is claimed of the sort. *)

From Coq Require Import List QArith Qcanon Mergesort Orders Permutation.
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
End Compare.
