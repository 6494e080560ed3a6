(** One B-spline followed through knot insertion. The LR B-splines are the descendants of the start that
    have minimal support, so one chain of insertions shows that a function is among them. *)

From Coq Require Import Bool List ZArith QArith Qcanon Lia Lqa Relations.
From EG Require Import model.Boxes model.Splines splines.Sums splines.Knots splines.Invariants splines.Confluence
  splines.Outcome.
Import ListNotations.
Local Open Scope Q_scope.

Definition either_half (z : knot) (t u : list knot) : Prop := u = low_half z t \/ u = high_half z t.

Lemma either_half_of z t u : ascending t -> inside z t -> either_half z t u -> half_of z t u.
Proof. intros sorted within [-> | ->]; now apply halves. Qed.

Lemma sum_nonnegative {A} (f : A -> Q) items : (forall x, In x items -> 0 <= f x) -> 0 <= sum f items.
Proof.
  induction items as [|x items IH]; cbn [sum]; intros each; [lra|].
  pose proof (each x (in_eq _ _)). assert (0 <= sum f items) by auto using in_cons. lra.
Qed.

Lemma term_le_sum {A} (f : A -> Q) items x : (forall x, In x items -> 0 <= f x) -> In x items -> f x <= sum f items.
Proof.
  intros each (front & back & ->)%in_split. rewrite sum_app. cbn [sum].
  assert (0 <= sum f front /\ 0 <= sum f back); [|lra].
  split; apply sum_nonnegative; auto using in_or_app, in_cons.
Qed.

Section Lines.
  Variable lines : list line.

  Inductive descends : bspline -> bspline -> Prop :=
  | Itself B : descends B B
  | ByHalf B a z u C :
      lacks_knot lines B a z -> either_half z (knots a B) u -> descends (with_knots a u B) C -> descends B C.

  Lemma descends_trans A B C : descends A B -> descends B C -> descends A C.
  Proof. induction 1; eauto using ByHalf. Qed.

  Lemma descends_invariant (P : bspline -> Prop) B C :
    (forall a z u B, lacks_knot lines B a z -> half_of z (knots a B) u -> P B -> P (with_knots a u B)) ->
    descends B C -> ordered B -> P B -> ordered C /\ P C.
  Proof.
    intros inherited. induction 1 as [|B a z u C lacks half _ IH]; [easy|]. intros sorted holds.
    apply either_half_of in half; [|apply sorted | apply lacks]. eauto using half_ordered.
  Qed.

  Lemma descends_ordered B C : descends B C -> ordered B -> ordered C.
  Proof. intros chain sorted. now apply (descends_invariant (fun _ => True) B C). Qed.

  Lemma insertions_descend S T : insertions lines S T ->
    forall C, In C (map snd T) -> exists B, In B (map snd S) /\ descends B C.
  Proof.
    induction 1 as [S T [before w B after a z lacks]| |S T U _ first _ second]; intros C.
    - rewrite split_bspline_eq, !map_app, !in_app_iff. setoid_rewrite in_app_iff. cbn [map snd In].
      intros [|[[<-|[<-|[]]]|]]; [exists C | exists B | exists B | exists C]; split; auto using Itself;
        (eapply ByHalf; [exact lacks | | apply Itself]); [now left | now right].
    - eauto using Itself.
    - intros (B & (A & ? & ?)%first & ?)%second. eauto using descends_trans.
  Qed.

  (** What one of the two halves always keeps, some descendant of minimal support has. *)
  Lemma some_descendant_keeps (P : bspline -> Prop) :
    (forall B a z, ordered B -> lacks_knot lines B a z -> P B ->
       exists u, either_half z (knots a B) u /\ P (with_knots a u B)) ->
    forall B, ordered B -> P B -> exists C, descends B C /\ minimal_support lines C /\ P C.
  Proof.
    intros kept. refine (insertion_induction lines _ _). intros B sorted IH holds.
    destruct (lacking_or_minimal lines B) as [(a & z & lacks)|]; [|eauto using Itself].
    destruct (kept B a z sorted lacks holds) as (u & half & still).
    destruct (IH a z u lacks (either_half_of _ _ _ (sorted a) (proj1 lacks) half) still) as (C & ? & ?).
    eauto using ByHalf.
  Qed.

  (** * Weights *)

  (** The weight that complete insertion passes from [B] to [C]. *)
  Definition share (C B : bspline) : Q := resolve lines (fun D => if bspline_eq_dec C D then 1 else 0) B.

  Lemma weight_is_shares start S C : (forall B, In B start -> ordered B) -> lr_bsplines lines start S ->
    0 <= sum (share C) start /\ (In C (map snd S) <-> 0 < sum (share C) start).
  Proof.
    intros sorted complete. unfold share. rewrite <- (lr_bsplines_sum lines _ start S sorted complete).
    apply weight_in_positive. intros w D. apply (insertions_positive lines start); [easy | apply complete].
  Qed.

  Lemma share_nonnegative C B : ordered B -> 0 <= share C B.
  Proof.
    intros sorted. assert (forall D, In D [B] -> ordered D) as single by now intros D [<-|[]].
    destruct (lr_bsplines_exist lines [B] single) as (S & [bound _]%(weight_is_shares _ _ C single)).
    cbn [sum] in bound. lra.
  Qed.

  Lemma share_positive B C : descends B C -> ordered B -> minimal_support lines C -> 0 < share C B.
  Proof.
    induction 1 as [B|B a z u C lacks half _ IH]; intros sorted minimal.
    - unfold share. rewrite resolve_minimal by easy. now destruct bspline_eq_dec.
    - assert (splits (fun t => share C (with_knots a t B)) z (knots a B)) as split by now apply resolve_respects.
      unfold splits in split. rewrite with_own_knots in split.
      destruct (halves z _ (sorted a) (proj1 lacks)) as [low%(half_ordered a) high%(half_ordered a)]; try easy.
      destruct (weights_positive z _ (sorted a) (proj1 lacks)).
      pose proof (share_nonnegative C _ low). pose proof (share_nonnegative C _ high).
      destruct half as [-> | ->]; [specialize (IH low minimal) | specialize (IH high minimal)]; nra.
  Qed.

  Theorem lr_bsplines_are_descendants start S C : (forall B, In B start -> ordered B) -> lr_bsplines lines start S ->
    In C (map snd S) <-> minimal_support lines C /\ exists B, In B start /\ descends B C.
  Proof.
    intros sorted complete. split.
    - intros listed. destruct complete as [steps minimal]. split.
      + apply in_map_iff in listed as ([w D] & <- & ?). eauto.
      + apply (insertions_descend _ _ steps) in listed. unfold unit_weights in listed.
        now rewrite map_map, map_id in listed.
    - intros (minimal & B & listed & chain). apply (weight_is_shares start); try easy.
      apply Qlt_le_trans with (share C B); [|apply term_le_sum]; auto using share_positive, share_nonnegative.
  Qed.
End Lines.

Lemma descends_more_lines lines more B C : incl lines more -> descends lines B C -> descends more B C.
Proof.
  intros included. induction 1 as [|B a z u C (within & solid & through) half _ IH]; [apply Itself|].
  apply (ByHalf more B a z u); try easy. split; [easy | split; [easy|]].
  intros v (n & ?%included & ?)%through. eauto.
Qed.
