(** On any mesh, knot insertion ends, and its result does not depend on the order.

    [resolve g B] inserts knots into [B] in one fixed order and sums [g] over the result. Because two
    insertions commute, it is unchanged by any insertion. So it can be read before or after any order. *)

From Coq Require Import Bool List ZArith QArith Qcanon Lia Lqa Relations Wf_nat.
From EG Require Import model.Boxes model.Splines model.Basis mesh.Lists mesh.Grid splines.Insertion splines.Sums
  splines.Knots splines.Invariants.
Import ListNotations.
Local Open Scope Q_scope.

Section Mesh.
  Variable lines : list line.

  (** * Finding a knot to insert *)

  Lemma lacking_line B a z : lacks_knot lines B a z ->
    exists l, In l lines /\ line_axis l = a /\ position l = z /\ (occurrences z (knots a B) < multiplicity l)%nat.
  Proof.
    intros (_ & area & through). destruct (through (support_lower (other a) B)) as (l & ?); [lra|].
    exists l. tauto.
  Qed.

  Lemma lacking_or_minimal B : {a & {z | lacks_knot lines B a z}} + {minimal_support lines B}.
  Proof.
    destruct (lacked_line lines B) as [l|] eqn:search.
    - left. exists (line_axis l), (position l). now apply lacked_line_sound.
    - right. apply finished_minimal. unfold is_finished. now rewrite search.
  Defined.

  (** * Termination *)

  Definition is_inside (z : knot) (t : list knot) : bool := Qlt_bool (first_knot t) z && Qlt_bool z (last_knot t).

  Lemma is_inside_spec z t : reflect (inside z t) (is_inside z t).
  Proof. apply iff_reflect. unfold is_inside. now rewrite andb_true_iff, !Qlt_bool_iff. Qed.

  (** How many more times the knot of [l] could go into [B]. *)
  Definition room_for (B : bspline) (l : line) : nat :=
    let t := knots (line_axis l) B in
    if is_inside (position l) t then multiplicity l - occurrences (position l) t else 0.

  Definition room (B : bspline) : nat := list_sum (map (room_for B) lines).

  Lemma half_has_less_room B a z u :
    lacks_knot lines B a z -> half_of z (knots a B) u -> (room (with_knots a u B) < room B)%nat.
  Proof.
    intros lacks [_ _ within counts _]. destruct (lacking_line _ _ _ lacks) as (l & Hl & Ha & Hz & short).
    apply (list_sum_lt _ _ _ l); auto; [intros k|]; unfold room_for.
    - destruct (axis_cases a (line_axis k)) as [-> | ->]; [|now rewrite knots_other]. rewrite knots_with.
      destruct (is_inside_spec (position k) u) as [H|]; [|lia]. rewrite (counts _ H).
      destruct (is_inside_spec (position k) (knots a B)); [|unfold inside in *; lra].
      unfold occurrences. cbn [count_occ]. destruct Qc_eq_dec; lia.
    - rewrite Ha, Hz, knots_with. destruct (is_inside_spec z (knots a B)) as [|[]]; [|apply lacks].
      destruct (is_inside_spec z u) as [H|]; [|lia]. rewrite (counts _ H).
      unfold occurrences in *. rewrite count_occ_cons_eq by easy. lia.
  Qed.

  Lemma insertion_induction (P : bspline -> Prop) :
    (forall B, ordered B ->
       (forall a z u, lacks_knot lines B a z -> half_of z (knots a B) u -> P (with_knots a u B)) -> P B) ->
    forall B, ordered B -> P B.
  Proof.
    intros step B. induction B as [B IH] using (induction_ltof1 _ room). intros sorted. apply step; auto.
    intros a z u lacks half. apply IH; [now apply (half_has_less_room B a z) | now apply (half_ordered a z)].
  Qed.

  Lemma insertions_in_context front back S T :
    insertions lines S T -> insertions lines (front ++ S ++ back) (front ++ T ++ back).
  Proof.
    induction 1 as [S T [before w B after a z lacks]| |]; [|apply rt_refl | eapply rt_trans; eassumption].
    apply rt_step. pose proof (Insertion lines (front ++ before) w B (after ++ back) a z lacks) as step.
    now rewrite <- !app_assoc in *.
  Qed.

  Definition completes (S : weighted) : Prop :=
    exists T, insertions lines S T /\ forall w B, In (w, B) T -> minimal_support lines B.

  Lemma completes_app S S' : completes S -> completes S' -> completes (S ++ S').
  Proof.
    intros (T & steps & done) (T' & steps' & done'). exists (T ++ T'). split.
    - apply (insertions_in_context [] S') in steps. apply (insertions_in_context T []) in steps'.
      rewrite !app_nil_r in steps'. eapply rt_trans; eassumption.
    - intros w B [|]%in_app_iff; eauto.
  Qed.

  Theorem lr_bsplines_exist start : (forall B, In B start -> ordered B) -> exists S, lr_bsplines lines start S.
  Proof.
    assert (single : forall B, ordered B -> forall w, completes [(w, B)]).
    { apply (insertion_induction (fun B => forall w, completes [(w, B)])). intros B sorted IH w.
      destruct (lacking_or_minimal B) as [(a & z & lacks) | minimal].
      - destruct (halves z _ (sorted a) (proj1 lacks)).
        assert (completes (split_bspline a z w B)) as (T & steps & done)
          by (rewrite split_bspline_eq; apply (completes_app [_] [_]); eauto).
        exists T. split; auto. eapply rt_trans; [apply rt_step, (Insertion lines [] w B [] a z lacks) | exact steps].
      - exists [(w, B)]. split; [apply rt_refl | now intros ? ? [[= _ <-]|[]]]. }
    induction start as [|B start IH]; intros sorted.
    - exists []. split; [apply rt_refl | easy].
    - apply (completes_app [_]); [apply single | apply IH]; auto using in_eq, in_cons.
  Qed.

  (** * Independence of the order *)

  Section Resolve.
    Variable g : bspline -> Q.

    Fixpoint resolve_within (fuel : nat) (B : bspline) : Q :=
      match fuel, lacking_or_minimal B with
      | S fuel, inleft (existT _ a (exist _ z _)) => weighted_sum (resolve_within fuel) (split_bspline a z 1 B)
      | _, _ => g B
      end.

    Definition resolve (B : bspline) : Q := resolve_within (S (room B)) B.

    Lemma enough_fuel n m B : ordered B -> (room B < n)%nat -> (room B < m)%nat ->
      resolve_within n B = resolve_within m B.
    Proof.
      revert m B; induction n as [|n IH]; intros [|m] B sorted Hn Hm; try lia. cbn [resolve_within].
      destruct (lacking_or_minimal B) as [(a & z & lacks)|]; [|easy].
      destruct (halves z _ (sorted a) (proj1 lacks)) as (L & H).
      pose proof (half_has_less_room _ _ _ _ lacks L). pose proof (half_has_less_room _ _ _ _ lacks H).
      rewrite split_bspline_eq. cbn [weighted_sum fold_right fst snd].
      rewrite !(IH m); eauto using half_ordered; lia.
    Qed.

    Lemma resolve_minimal B : minimal_support lines B -> resolve B = g B.
    Proof.
      intros minimal. unfold resolve. cbn [resolve_within].
      destruct (lacking_or_minimal B) as [(a & z & lacks)|]; [now destruct (minimal a z) | easy].
    Qed.

    Lemma resolve_splits_somewhere B : ordered B -> minimal_support lines B \/
      exists a z, lacks_knot lines B a z /\ splits (fun t => resolve (with_knots a t B)) z (knots a B).
    Proof.
      intros sorted. pose proof (eq_refl (resolve B)) as E. unfold resolve at 2 in E. cbn [resolve_within] in E.
      destruct (lacking_or_minimal B) as [(a & z & lacks)|]; [right | now left]. exists a, z. split; auto.
      destruct (halves z _ (sorted a) (proj1 lacks)) as (L & H).
      unfold splits. rewrite with_own_knots, E, split_bspline_eq. cbn [weighted_sum fold_right fst snd].
      unfold resolve. rewrite !(fun C => enough_fuel (room B) (S (room C)) C);
        eauto using half_ordered, half_has_less_room. ring.
    Qed.
  End Resolve.

  Lemma half_lacks_across B a y z u : half_of y (knots a B) u ->
    lacks_knot lines B (other a) z -> lacks_knot lines (with_knots a u B) (other a) z.
  Proof.
    intros half (Hz & _ & through). unfold lacks_knot, support_lower, support_upper.
    rewrite other_other, knots_other, knots_with. split; [|split]; [easy | apply half |].
    now apply (half_traversed _ _ y).
  Qed.

  Lemma half_lacks_along B a y z u : half_of y (knots a B) u -> y <> z -> inside z u ->
    lacks_knot lines B a z -> lacks_knot lines (with_knots a u B) a z.
  Proof.
    intros half distinct Hz (_ & area & through). unfold lacks_knot, support_lower, support_upper.
    rewrite knots_other, knots_with, (half_occurrences _ _ _ half _ Hz). split; [|split]; auto.
    apply (half_traversed _ _ y); auto. unfold occurrences. now rewrite count_occ_cons_neq.
  Qed.

  Lemma resolve_respects g : respects lines (resolve g).
  Proof.
    intros B a z sorted. revert B sorted a z.
    refine (insertion_induction _ _). intros B sorted IH b z lacks_z.
    destruct (resolve_splits_somewhere g B sorted) as [minimal | (a & y & lacks_y & E)];
      [now destruct (minimal b z)|].
    destruct (axis_cases a b) as [-> | ->].
    - destruct (Qc_eq_dec y z) as [<- | distinct]; [exact E|].
      assert (after : forall y z u, y <> z -> lacks_knot lines B a y -> lacks_knot lines B a z ->
                half_of y (knots a B) u -> inside z u -> splits (fun t => resolve g (with_knots a t B)) z u).
      { clear - IH. intros y z u distinct lacks_y lacks_z half Hz.
        pose proof (IH a y u lacks_y half a z (half_lacks_along _ _ _ _ _ half distinct Hz lacks_z)) as E.
        unfold splits in *. now rewrite knots_with, !with_knots_twice in E. }
      apply (insertions_commute _ y); [apply sorted | apply lacks_y | apply lacks_z | intros u .. | exact E];
        apply after; auto.
    - destruct (halves y _ (sorted a) (proj1 lacks_y)) as (Ly & Hy).
      destruct (halves z _ (sorted _) (proj1 lacks_z)) as (Lz & Hz).
      pose proof (fun u half => IH a y u lacks_y half _ z (half_lacks_across _ _ _ _ _ half lacks_z)) as after_y.
      rewrite <- (other_other a) in lacks_y.
      pose proof (fun u half => IH _ z u lacks_z half _ y (half_lacks_across _ _ _ _ _ half lacks_y)) as after_z.
      apply after_y in Ly, Hy. apply after_z in Lz, Hz. clear - E Ly Hy Lz Hz. unfold splits in *.
      destruct a; cbn [other knots with_knots x_knots y_knots] in *; rewrite E, Ly, Hy, Lz, Hz; ring.
  Qed.

  Lemma lr_bsplines_sum g start S : (forall B, In B start -> ordered B) -> lr_bsplines lines start S ->
    weighted_sum g S == sum (resolve g) start.
  Proof.
    intros sorted (steps & done). rewrite <- (insertions_keep_sum _ _ _ _ (resolve_respects g) sorted steps).
    rewrite !weighted_sum_eq. apply sum_ext. intros (w, B) ?%done. cbn [fst snd]. now rewrite resolve_minimal.
  Qed.
End Mesh.
