(** Finite sets of boxes: the library's balanced trees, ordered by level, then column, then row. *)

From Coq Require Import ZArith Lia Orders MSetAVL.
From EG Require Import model.Boxes.
Local Open Scope Z_scope.

Module BoxOrder <: OrderedType.
  Definition t := box.
  Definition eq := @Logic.eq box.
  Definition eq_equiv := @eq_equivalence box.
  Definition lt (b c : box) : Prop :=
    (level b < level c)%nat \/
    level b = level c /\ (column b < column c \/ column b = column c /\ row b < row c).
  Definition compare (b c : box) : comparison :=
    match (level b ?= level c)%nat with
    | Eq => match column b ?= column c with Eq => row b ?= row c | unequal => unequal end
    | unequal => unequal
    end.
  Lemma lt_strorder : StrictOrder lt.
  Proof. split; [intros b | intros b c d]; unfold complement, lt; lia. Qed.
  Lemma lt_compat : Proper (eq ==> eq ==> iff) lt.
  Proof. now intros ? ? -> ? ? ->. Qed.
  Lemma compare_spec b c : CompareSpec (b = c) (lt b c) (lt c b) (compare b c).
  Proof.
    destruct b as [l i j], c as [l' i' j']; unfold compare, lt; cbn.
    destruct (Nat.compare_spec l l'), (Z.compare_spec i i'), (Z.compare_spec j j');
      constructor; congruence || lia.
  Qed.
  Definition eq_dec (b c : box) : {b = c} + {b <> c}.
  Proof. decide equality; apply Z.eq_dec || apply Nat.eq_dec. Defined.
End BoxOrder.

Module BoxSet := MSetAVL.Make BoxOrder.
