(** On any mesh, knot insertion ends, and its result does not depend on the order.

    [resolve g B] inserts knots into [B] in one fixed order and sums [g] over the result. Because two
    insertions commute, it is unchanged by any insertion. So it can be read before or after any order. *)

From Coq Require Import Bool List ZArith QArith Qcanon Lia Lqa Relations Wf_nat.
From EG Require Import model.Boxes model.Splines splines.Sums splines.Knots splines.Invariants.
Import ListNotations.
Local Open Scope Q_scope.

Definition between (low : Q) (v : Q) (high : Q) : bool := Qle_bool low v && negb (Qle_bool high v).

Lemma between_iff low v high : between low v high = true <-> low <= v < high.
Proof. unfold between. compare_rationals; cbn; split; intros; easy || lra. Qed.

Lemma greatest_below (start v : Q) candidates : start <= v ->
  exists u, In u (start :: candidates) /\ start <= u <= v /\ forall c, In c candidates -> c <= v -> c <= u.
Proof.
  intros Hv. induction candidates as [|c rest (u & Hu & ? & greatest)].
  - exists start. cbn. intuition lra.
  - destruct (Qlt_le_dec u c); [destruct (Qlt_le_dec v c)|]; [exists u | exists c | exists u];
      (split; [cbn in *; tauto | split; [lra|]]); intros d [<-|Hd] ?; try apply greatest in Hd; lra.
Qed.

Section Mesh.
  Variable lines : list line.

  (** * Finding a knot to insert *)

  Definition on_line (a : axis) (z : knot) (m : nat) (v : Q) (l : line) : bool :=
    match line_axis l, a with X, X | Y, Y => true | _, _ => false end &&
    (if Qc_eq_dec (position l) z then true else false) &&
    between (line_start l) v (line_end l) && (m <? multiplicity l)%nat.

  Lemma on_line_iff a z m v l : on_line a z m v l = true <->
    line_axis l = a /\ position l = z /\ line_start l <= v < line_end l /\ (m < multiplicity l)%nat.
  Proof.
    unfold on_line. rewrite !andb_true_iff, between_iff, Nat.ltb_lt.
    destruct (line_axis l), a, Qc_eq_dec; intuition congruence.
  Qed.

  (** A gap can only start where the support does or where a line ends. *)
  Definition is_traversed (B : bspline) (a : axis) (z : knot) (m : nat) : bool :=
    forallb (fun v => existsb (on_line a z m v) lines)
      (filter (fun v => between (support_lower (other a) B) v (support_upper (other a) B))
         (this (support_lower (other a) B) :: map line_end lines)).

  Lemma is_traversed_iff B a z m : is_traversed B a z m = true <-> traversed lines B a z m.
  Proof.
    unfold is_traversed. rewrite forallb_forall. setoid_rewrite filter_In. setoid_rewrite between_iff.
    setoid_rewrite existsb_exists. setoid_rewrite on_line_iff. split; [|intros H v (_ & Hv); exact (H v Hv)].
    intros H v Hv. destruct (greatest_below _ v (map line_end lines) (proj1 Hv)) as (u & Hu & ? & greatest).
    destruct (H u) as (l & Hl & ? & ? & ? & ?); [split; [easy | lra]|].
    pose proof (greatest _ (in_map line_end _ _ Hl)). exists l. repeat split; auto; lra.
  Qed.

  Definition is_inside (z : knot) (t : list knot) : bool :=
    negb (Qle_bool z (first_knot t)) && negb (Qle_bool (last_knot t) z).

  Lemma is_inside_spec z t : reflect (inside z t) (is_inside z t).
  Proof. apply iff_reflect. unfold inside, is_inside. compare_rationals; cbn; split; intros; easy || lra. Qed.

  Definition is_lacking (B : bspline) (a : axis) (z : knot) : bool :=
    is_inside z (knots a B) && (negb (Qle_bool (support_upper (other a) B) (support_lower (other a) B)) &&
    is_traversed B a z (occurrences z (knots a B))).

  Lemma is_lacking_iff B a z : is_lacking B a z = true <-> lacks_knot lines B a z.
  Proof.
    unfold is_lacking, lacks_knot.
    rewrite !andb_true_iff, is_traversed_iff, <- (reflect_iff _ _ (is_inside_spec _ _)).
    unfold inside, support_lower, support_upper. compare_rationals; cbn; intuition (discriminate || lra).
  Qed.

  Lemma lacking_line B a z : lacks_knot lines B a z ->
    exists l, In l lines /\ line_axis l = a /\ position l = z /\ (occurrences z (knots a B) < multiplicity l)%nat.
  Proof.
    intros (_ & area & through). destruct (through (support_lower (other a) B)) as (l & ?); [lra|].
    exists l. tauto.
  Qed.

  Lemma lacking_or_minimal B : {a & {z | lacks_knot lines B a z}} + {minimal_support lines B}.
  Proof.
    destruct (find (fun l => is_lacking B (line_axis l) (position l)) lines) as [l|] eqn:E.
    - left. exists (line_axis l), (position l). apply is_lacking_iff. now apply find_some in E.
    - right. intros a z lacks. destruct (lacking_line _ _ _ lacks) as (l & Hl & <- & <- & _).
      apply is_lacking_iff in lacks. apply (find_none _ _ E) in Hl. congruence.
  Defined.

  (** * Termination *)

  (** How many more times the knot of [l] could go into [B]. *)
  Definition room_for (B : bspline) (l : line) : nat :=
    let t := knots (line_axis l) B in
    if is_inside (position l) t then multiplicity l - occurrences (position l) t else 0.

  Definition room (B : bspline) : nat := list_sum (map (room_for B) lines).

  Lemma list_sum_lt {A} (f g : A -> nat) l x :
    (forall y, f y <= g y)%nat -> In x l -> (f x < g x)%nat -> (list_sum (map f l) < list_sum (map g l))%nat.
  Proof.
    intros le (front & back & ->)%in_split lt.
    assert (H : forall m, (list_sum (map f m) <= list_sum (map g m))%nat)
      by (induction m as [|y m]; simpl; [|specialize (le y)]; lia).
    rewrite !map_app, !list_sum_app. simpl. pose proof (H front). pose proof (H back). lia.
  Qed.

  Lemma half_has_less_room B a z u :
    lacks_knot lines B a z -> half_of z (knots a B) u -> (room (with_knots a u B) < room B)%nat.
  Proof.
    intros lacks [_ _ within counts _]. destruct (lacking_line _ _ _ lacks) as (l & Hl & Ha & Hz & short).
    apply (list_sum_lt _ _ _ l); auto; [intros k|]; unfold room_for.
    - destruct (same_or_other a (line_axis k)) as [-> | ->]; [|now rewrite knots_other]. rewrite knots_with.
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

  Lemma lr_bsplines_exist start : (forall B, In B start -> ordered B) -> exists S, lr_bsplines lines start S.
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
    destruct (same_or_other a b) as [-> | ->].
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
