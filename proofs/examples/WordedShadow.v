(** With the shadow in the direction that section 3.1 words, N2S fails. *)

From Coq Require Import Bool List ZArith QArith Qcanon.
From EG Require Import model.Boxes model.Meshes model.Splines model.Grader model.Basis model.Strategy
  splines.Outcome strategy.Step examples.Marks.
Import ListNotations.
Local Open Scope Q_scope.

Definition is_nested_in (inner outer : bspline) : bool :=
  forallb (fun a =>
    let no_more_often (z z' : knot) :=
      if Qc_eq_dec z z' then (occurrences z (knots a inner) <=? occurrences z (knots a outer))%nat else true in
    Qle_bool (support_lower a outer) (support_lower a inner) &&
    Qle_bool (support_upper a inner) (support_upper a outer) &&
    no_more_often (support_lower a inner) (support_lower a outer) &&
    no_more_often (support_upper a inner) (support_upper a outer)) [X; Y].

Lemma is_nested_in_sound inner outer : is_nested_in inner outer = true -> nested_in inner outer.
Proof.
  unfold is_nested_in. rewrite forallb_forall. intros test a.
  specialize (test a ltac:(destruct a; cbn; auto)). cbv zeta in test.
  rewrite !andb_true_iff, !Qle_bool_iff in test. destruct test as [[[? ?] at_lower] at_upper].
  split; [easy | split; [easy|]]. intros z [[-> ?] | [-> ?]]; apply Nat.leb_le; now do 2 destruct Qc_eq_dec.
Qed.

Definition has_nested_pair (basis : list bspline) : bool :=
  existsb (fun B => existsb (fun C => if bspline_eq_dec B C then false else is_nested_in B C) basis) basis.

Lemma nested_pair_breaks_N2S s M : passes (lr_basis s M) has_nested_pair = true ->
  forall S, lr_bsplines_of s M S -> ~ N2S (map snd S).
Proof.
  intros (basis & (T & complete_T & same)%lr_basis_correct & test)%computed S complete_S non_nested.
  apply existsb_exists in test as (B & in_B%same & (C & in_C%same & test)%existsb_exists).
  destruct (bspline_eq_dec B C) as [|different]; [easy|].
  apply different, non_nested; [| | now apply is_nested_in_sound];
    now apply (lr_bsplines_unique _ _ S T (root_basis_ordered s) complete_S complete_T).
Qed.

Theorem worded_breaks_N2S : exists M,
  refine_at worded_grader biquadratic five_corner_marks = Some M /\ length (leaves biquadratic M) = 23%nat /\
  forall S, lr_bsplines_of biquadratic M S -> ~ N2S (map snd S).
Proof.
  destruct (computed (refine_at worded_grader biquadratic five_corner_marks) (fun M =>
    (length (leaves biquadratic M) =? 23)%nat && passes (lr_basis biquadratic M) has_nested_pair))
    as (M & result & [count%Nat.eqb_eq pair]%andb_true_iff); [evaluate|].
  exists M. split; [exact result | split; [exact count | exact (nested_pair_breaks_N2S _ _ pair)]].
Qed.
