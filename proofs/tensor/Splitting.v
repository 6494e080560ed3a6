(** Knot insertion on any number of axes: it can be completed, and what it preserves. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa Relations.
From EG Require Import model.Splines model.SplineSpace model.TensorMeshes model.TensorSplines mesh.Lists splines.Sums
  splines.Knots splines.CoxDeBoor space.Pieces space.Marsden space.Spans space.Tensors tensor.Multisets tensor.Grids
  tensor.Bricks tensor.Traversal.
Import ListNotations.
Local Open Scope Q_scope.

Definition same_spline : decidable_equality spline := list_eq_dec (list_eq_dec Qc_eq_dec).

Lemma nth_table {A} (f : nat -> A) n a default : (a < n)%nat -> nth a (map f (seq 0 n)) default = f a.
Proof. intros. now rewrite (nth_indep _ _ (f O)), map_nth, seq_nth by now rewrite ?map_length, ?seq_length. Qed.

Lemma knots_along_with a t B e : (e < length B)%nat ->
  knots_along e (with_knots_along a t B) = if (e =? a)%nat then t else knots_along e B.
Proof. apply (nth_table (fun e => if (e =? a)%nat then t else knots_along e B)). Qed.

Lemma in_tuples {A} (options : list (list A)) default : forall items, In items (tuples options) <->
  length items = length options /\ forall a, (a < length options)%nat -> In (nth a items default) (nth a options []).
Proof.
  induction options as [|first options IH]; intros items; cbn [tuples length].
  - split; [now intros [<- | []] | destruct items; [now left | easy]].
  - rewrite in_flat_map. setoid_rewrite in_map_iff. setoid_rewrite IH. split.
    + intros (t & ? & rest & <- & size & each). split; [cbn; lia|]. intros [|a] ?; [easy | apply each; lia].
    + intros (size & each). destruct items as [|t rest]; [easy|]. exists t. split; [apply (each O); lia|]. exists rest.
      split; [easy | split; [cbn in size; lia|]]. intros a ?. apply (each (S a)). lia.
Qed.

Lemma sum_over_tuples (options : list (list (list knot))) : forall h : nat -> list knot -> Q,
  sum (fun B => product (fun a => h a (knots_along a B)) (seq 0 (length options))) (tuples options) ==
  product (fun a => sum (h a) (nth a options [])) (seq 0 (length options)).
Proof.
  assert (shift : forall n k (f : nat -> Q), product f (seq (S k) n) = product (fun a => f (S a)) (seq k n))
    by (induction n as [|n IH]; intros; cbn; now rewrite ?IH).
  induction options as [|first options IH]; intros h; [easy|]. cbn [length seq product tuples]. rewrite shift.
  cbn [nth].
  rewrite <- (IH (fun a => h (S a))), <- sum_product, sum_flat_map. apply sum_ext. intros t _. rewrite sum_map.
  apply sum_ext. intros B _. now rewrite shift.
Qed.

Section Mesh.
  Variables (s : start) (M : list brick).
  Local Notation d := (length s).
  Local Notation splittings := (clos_refl_trans _ (splitting s M)).

  Definition halves_of (B : spline) (a : nat) (z : knot) : list spline :=
    [with_knots_along a (low_half z (knots_along a B)) B; with_knots_along a (high_half z (knots_along a B)) B].

  Fixpoint split_fully (fuel : nat) (B : spline) : list spline :=
    match fuel with
    | O => [B]
    | S fuel => match lacked_knot s (bricks_under s M B) B with
                | Some (a, z) => flat_map (split_fully fuel) (halves_of B a z)
                | None => [B]
                end
    end.

  Hypothesis mesh : is_mesh s M.
  Let open := start_is_open s M mesh.

  Definition sound (B : spline) : Prop := shaped s B /\ on_mesh s M B.

  Lemma start_is_sound B : In B (start_basis s) -> sound B.
  Proof.
    intros (size & each)%(in_tuples _ []). rewrite map_length, seq_length in *.
    assert (run : forall a, (a < d)%nat -> In (knots_along a B) (runs (degree_of s a + 2) (start_knots s a))).
    { intros a on. specialize (each a on). now rewrite nth_table in each. }
    split; [split; [easy | |] | intros a z m on ?; left; pose proof (runs_occurrences _ _ _ z (run a on)); lia];
      intros a on; specialize (run a on); destruct (proj2 open a on) as (sorted & few);
        pose proof (runs_length _ _ _ run) as count.
    - pose proof (runs_ascending _ _ _ sorted run). split; [easy | lia |]. apply Qnot_le_lt.
      intros flat%all_one_knot; [|easy].
      pose proof (runs_occurrences _ _ _ (first_knot (knots_along a B)) run).
      specialize (few (first_knot (knots_along a B))). lia.
    - assert (among : forall z, In z (knots_along a B) -> In z (grid s 0 a)).
      { intros z. rewrite !occurs_iff. pose proof (runs_occurrences _ _ _ z run). cbn [grid]. lia. }
      destruct (knots_along a B) as [|z t]; [cbn in count; lia|].
      split; apply (grid_spec s open a on 0), among; [now left | now apply last_knot_in].
  Qed.

  Lemma in_halves B a z C : shaped s B -> lacks s M B a z -> In C (halves_of B a z) ->
    length C = d /\ half_of z (knots_along a B) (knots_along a C) /\ forall e, (e < d)%nat -> e <> a ->
      knots_along e C = knots_along e B.
  Proof.
    intros [size vector _] (on & interior & _) half.
    destruct (halves z (knots_along a B) (vector_ascending _ _ (vector a on)) interior).
    destruct half as [<- | [<- | []]]; (split; [unfold with_knots_along; now rewrite map_length, seq_length|]);
      (split; [now rewrite knots_along_with, Nat.eqb_refl by lia | intros e ? other%Nat.eqb_neq;
        now rewrite knots_along_with, other by lia]).
  Qed.

  Lemma half_is_sound B a z C : sound B -> lacks s M B a z -> In C (halves_of B a z) -> sound C.
  Proof.
    intros (shape & lies) lacking (size & [sorted count range _ counts] & others)%(in_halves B a z C shape lacking).
    assert (smaller : forall e k m, faces_traverse s M B e k m -> faces_traverse s M C e k m).
    { intros e k m [| (-> & faces)]; [now left | right]. split; [easy|]. intros x over. apply faces. intros i on.
      specialize (over i on).
      destruct (Nat.eq_dec i a) as [->|]; [lra | now rewrite <- others]. }
    split; [split; [easy | |] | intros e k m on often; apply smaller; revert on often];
      [intros e on | intros e on | intros on];
      (destruct (Nat.eq_dec e a) as [->|]; [|rewrite others by easy; now apply shape || now apply lies]).
    - destruct (shaped_vector s B shape a on). split; [easy | congruence | lra].
    - pose proof (shaped_within s B shape a on). lra.
    - intros often. specialize (counts k). rewrite occurrences_cons in counts.
      destruct (le_lt_dec (occurrences k (knots_along a B)) m); [|now apply lies]. destruct Qc_eq_dec as [->|]; [|lia].
      replace m with (occurrences k (knots_along a B)) by lia. apply lacking.
  Qed.

  Lemma splittings_keep_sound S T : splittings S T -> (forall B, In B S -> sound B) -> forall B, In B T -> sound B.
  Proof.
    induction 1 as [? ? [before B after a z lacking] | |]; auto. intros all C.
    intros [| [half |]%in_app_or]%in_app_or; [|apply (half_is_sound B a z); [|easy | exact half] |];
      apply all, in_or_app; cbn; auto.
  Qed.

  (** * Knot insertion ends *)

  Definition room_at (B : spline) (place : nat * knot) : nat :=
    let (a, z) := place in let t := knots_along a B in if is_interior z t then S (degree_of s a) - occurrences z t
      else O.

  Definition room (B : spline) : nat := list_sum (map (room_at B) (candidates s M)).

  Lemma half_has_less_room B a z C : shaped s B -> lacks s M B a z -> In (a, z) (candidates s M) ->
    In C (halves_of B a z) ->
    (room C < room B)%nat.
  Proof.
    intros shape lacking listed (size & [_ _ range counts _] & others)%(in_halves B a z C shape lacking).
    destruct lacking as (on & interior & faces). apply in_split in listed as (front & back & E).
    assert (less : forall places, incl places (candidates s M) ->
      (list_sum (map (room_at C) places) <= list_sum (map (room_at B) places))%nat).
    { induction places as [|(e, k) places IH]; [easy|]. intros ((on' & _)%in_candidates & ?%IH)%incl_cons_inv.
      cbn [map list_sum fold_right].
      apply Nat.add_le_mono; [|easy]. cbn [room_at]. destruct (Nat.eq_dec e a) as [->|]; [|now rewrite others].
      destruct (is_interior k (knots_along a C)) eqn:within; [|lia]. apply is_interior_iff in within.
      rewrite (counts k within), occurrences_cons, (proj2 (is_interior_iff _ _)); [lia | unfold inside in *; lra]. }
    unfold room. rewrite E in *. rewrite !map_app, !list_sum_app.
    apply Nat.add_le_lt_mono; [apply less; auto using incl_appl, incl_refl|].
    apply Nat.add_lt_le_mono; [|apply less; auto using incl_appr, incl_tl, incl_refl]. cbn [room_at].
    rewrite (proj2 (is_interior_iff _ _) interior). pose proof (proj2 (proj2 open a on) z).
    assert (occurrences z (knots_along a B) < S (degree_of s a))%nat by (destruct faces as [| (? & _)]; lia).
    destruct is_interior eqn:within; [|lia]. apply is_interior_iff in within.
    rewrite (counts z within), occurrences_cons.
    destruct Qc_eq_dec; [lia | easy].
  Qed.

  Lemma splittings_flat_map (f : spline -> list spline) S :
    (forall B, In B S -> forall before after, splittings (before ++ B :: after) (before ++ f B ++ after)) ->
    forall before after, splittings (before ++ S ++ after) (before ++ flat_map f S ++ after).
  Proof.
    induction S as [|B S IH]; intros each before after; [apply rt_refl|]. eapply rt_trans; [apply (each B), in_eq|].
    cbn [flat_map]. rewrite <- app_assoc, !(app_assoc before (f B)). apply IH. auto using in_cons.
  Qed.

  Lemma split_fully_splits fuel : forall B, sound B ->
    forall before after, splittings (before ++ B :: after) (before ++ split_fully fuel B ++ after).
  Proof.
    induction fuel as [|fuel IH]; intros B good before after; [apply rt_refl|]. cbn [split_fully].
    pose proof (lacked_knot_spec s M mesh B (proj1 good)) as found. destruct lacked_knot as [(a, z)|]; [|apply rt_refl].
    eapply rt_trans; [apply rt_step, Splitting, found|]. apply (splittings_flat_map _ (halves_of B a z)).
    intros C ?. now apply IH, (half_is_sound B a z).
  Qed.

  Lemma split_fully_ends fuel : forall B C, sound B -> (room B < fuel)%nat -> In C (split_fully fuel B) ->
    minimal s M C.
  Proof.
    induction fuel as [|fuel IH]; intros B C good enough; [easy|]. cbn [split_fully].
    pose proof (lacked_knot_spec s M mesh B (proj1 good)) as found.
    destruct lacked_knot as [(a, z)|]; [|now intros [<- | []]].
    intros (D & half & ?)%in_flat_map. apply (IH D); [now apply (half_is_sound B a z) | | easy].
    pose proof (half_has_less_room B a z D (proj1 good) (proj1 found) (proj2 found) half). lia.
  Qed.

  Definition split_start (fuel : nat) : list spline := nodup same_spline (flat_map (split_fully fuel) (start_basis s)).

  Lemma split_start_spec fuel : (forall B, In B (split_start fuel) -> shaped s B -> minimal s M B) ->
    lr_splines s M (split_start fuel).
  Proof.
    intros finished. assert (steps : splittings (start_basis s) (flat_map (split_fully fuel) (start_basis s))).
    { generalize (splittings_flat_map _ _ (fun B listed => split_fully_splits fuel B (start_is_sound B listed)) [] []).
      now rewrite !app_nil_r. }
    eexists. split; [exact steps | split; [|split; [apply NoDup_nodup | intros B; apply nodup_In]]].
    intros B a z listed. apply finished;
      [now apply nodup_In | now apply (splittings_keep_sound _ _ steps start_is_sound)].
  Qed.

  Theorem lr_splines_exist : exists basis, lr_splines s M basis.
  Proof.
    exists (split_start (S (list_max (map room (start_basis s))))). apply split_start_spec.
    intros C (B & listed & part)%nodup_In%in_flat_map _. revert part.
    apply split_fully_ends; [now apply start_is_sound|].
    apply Nat.lt_succ_r. apply (in_map room) in listed. revert listed. generalize (room B). apply Forall_forall.
    now apply list_max_le.
  Qed.

  (** * The span holds the polynomials *)

  Lemma start_is_spanned S basis region : splittings (start_basis s) S -> NoDup basis -> incl S basis ->
    forall B, In B (start_basis s) -> in_span region (spline_value s) basis (spline_value s B).
  Proof.
    intros steps distinct among.
    assert (spanned : forall B, In B S -> in_span region (spline_value s) basis (spline_value s B))
      by (intros; apply (span_member same_spline); auto).
    clear among. revert steps spanned. generalize start_is_sound. generalize (start_basis s). intros R good steps.
    revert good.
    induction steps as [R S' [before B after a z lacking] | | R S T first IH _ IH']; auto;
      [|intros good ?; apply IH, IH'; try easy; now apply (splittings_keep_sound R)].
    intros good spanned C [| [<- |]]%in_app_or; try (apply spanned; rewrite !in_app_iff; tauto).
    destruct (good B (in_elt _ _ _)) as ([size vector _] & _), lacking as (on & interior & _). destruct (vector a on).
    destruct (other_factors a (seq 0 d) (seq_NoDup _ _)) as (others & _ & among & factor); [now apply in_axes|].
    eapply span_ext; [apply (span_sum _ _ _ fst (fun part =>
      spline_value s (with_knots_along a (snd part) B)) (split_knots z (knots_along a B)))|].
    - intros part ?. apply spanned. rewrite !in_app_iff, in_map_iff. eauto.
    - intros x _. assert (E : forall t, spline_value s (with_knots_along a t B) x ==
        cox_de_boor (degree_of s a) t (x a) * product (fun e =>
          cox_de_boor (degree_of s e) (knots_along e B) (x e)) others).
      { intros t. unfold spline_value. rewrite factor, knots_along_with, Nat.eqb_refl by lia. apply Qmult_comp; [easy|].
        apply product_ext. intros e (?%in_axes & other%Nat.eqb_neq)%among. now rewrite knots_along_with, other by lia. }
      cbn [split_knots sum fst snd]. rewrite !E. unfold spline_value. rewrite factor.
      pose proof (cox_de_boor_splits (x a) (degree_of s a) z (knots_along a B) ltac:(easy) ltac:(easy) interior)
        as identity.
      unfold splits, low_weight, high_weight, breadth, low_half, high_half in identity. rewrite identity. ring.
  Qed.

  Lemma start_reproduces g x : in_start s x ->
    sum (fun B => product (fun a => dual (knots_along a B) (g a)) (seq 0 d) * spline_value s B x) (start_basis s) ==
    product (fun a => horner (S (degree_of s a)) (g a) (x a)) (seq 0 d).
  Proof.
    intros within. pose proof (sum_over_tuples (map (fun a => runs (degree_of s a + 2) (start_knots s a)) (seq 0 d))
                                 (fun a t => dual t (g a) * cox_de_boor (degree_of s a) t (x a))) as E.
    rewrite map_length, seq_length in E. etransitivity; [|etransitivity; [exact E|]].
    - apply sum_ext. intros B _. now rewrite product_times.
    - apply product_ext. intros a on%in_axes. rewrite nth_table by easy.
      apply open_knots_reproduce; [now apply open | now apply within].
  Qed.
End Mesh.
