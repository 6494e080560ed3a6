(** Knot insertion on a mesh with raised lines ends, and on a nested mesh it meets the conditions of Duality.v. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa Relations.
From EG Require Import model.Splines model.SplineSpace model.TensorMeshes model.TensorSplines model.Degrees mesh.Lists
  splines.Sums splines.Knots splines.CoxDeBoor space.Polynomials space.Pieces space.Marsden space.Spans space.Tensors
    space.Duality
  tensor.Multisets tensor.Grids tensor.Bricks tensor.Supports tensor.Traversal tensor.Splitting coarsening.Runs
    degrees.Starts
  degrees.Thinning.
Import ListNotations.
Local Open Scope Q_scope.

Section Mesh.
  Variables (s : start) (k : nat -> nat) (M : list brick).
  Local Notation d := (length s).
  Local Notation s' := (elevated s k).
  Local Notation L := (raised_bricks s k M).
  Local Notation raised := (raised s k M).
  Local Notation lacks := (raised_lacks s k M).
  Local Notation splittings := (clos_refl_trans _ (raised_splitting s k M)).

  Definition raised_lacked (B : spline) : option (nat * knot) :=
    let near := bricks_under s M (thinned s k B) in
    find (fun '(a, z) => let t := knots_along a B in
            if is_interior z t then (occurrences z t <? multiplicity_at s a z + k a)%nat && traverses s near a z 0
              else false)
         (candidates s M).

  Fixpoint raise_fully (fuel : nat) (B : spline) : list spline :=
    match fuel, raised_lacked B with
    | S fuel, Some (a, z) => flat_map (raise_fully fuel) (halves_of B a z)
    | _, _ => [B]
    end.

  Definition raise_start (fuel : nat) : list spline := nodup same_spline (flat_map (raise_fully fuel) (start_basis s')).

  Hypothesis mesh : is_mesh s M.
  Let open := start_is_open s M mesh.
  Let same := elevated_same_lines s k open.
  Let mesh' := same_meshes s s' same M mesh.
  Let size : length s' = d := with_degrees_length _ _ _.

  Lemma elevated_value B x :
    spline_value s' B x == product (fun a => cox_de_boor (degree_of s a + k a) (knots_along a B) (x a)) (seq 0 d).
  Proof.
    unfold spline_value. rewrite size. apply product_ext. intros a ?%in_axes. unfold elevated.
    now rewrite degree_with_degrees.
  Qed.

  Lemma start_is_raised B : In B (start_basis s') -> raised B.
  Proof.
    intros listed. destruct (start_is_sound s' M mesh' B listed) as ([count vector within] & _). rewrite size in *.
    assert (fewer : forall a z, (a < d -> occurrences z (knots_along a B) <= occurrences z (start_knots s' a))%nat).
    { intros a z on. apply (in_tuples _ []) in listed as (_ & each). rewrite map_length, seq_length, size in each.
      specialize (each a on). rewrite nth_table in each by easy. exact (runs_occurrences _ _ _ z each). }
    split; [easy | intros a on .. | intros a z on | intros a z on].
    - generalize (vector a on). unfold elevated. now rewrite degree_with_degrees.
    - generalize (within a on). unfold elevated. now rewrite axis_with_degrees.
    - rewrite fewer by easy. now apply elevated_knots.
    - intros ?%occurs_iff. left. apply occurs_iff, same, occurs_iff; [easy|]. specialize (fewer a z on). lia.
  Qed.

  Lemma raised_half B a z C : raised B -> lacks B a z -> In C (halves_of B a z) ->
    length C = d /\ half_of z (knots_along a B) (knots_along a C) /\ forall e, e <> a ->
      knots_along e C = knots_along e B.
  Proof.
    intros [count vector _ _ _] (on & interior & _) half.
    assert (exists t, C = with_knots_along a t B /\ half_of z (knots_along a B) t) as (t & -> & ?).
    { destruct (halves z _ (vector_ascending _ _ (vector a on)) interior), half as [<- | [<- | []]]; eauto. }
    assert (length (with_knots_along a t B) = d) by (unfold with_knots_along; now rewrite map_length, seq_length).
    rewrite knots_along_with, Nat.eqb_refl by lia. do 2 (split; [easy|]). intros e other%Nat.eqb_neq.
    destruct (le_lt_dec d e); [unfold knots_along; rewrite !nth_overflow | rewrite knots_along_with, other];
      easy || lia.
  Qed.

  Lemma half_is_raised B a z C : raised B -> lacks B a z -> In C (halves_of B a z) -> raised C.
  Proof.
    intros good lacking (? & [sorted count range _ counts] & others)%(raised_half B a z C good lacking).
    destruct lacking as (on & _ & faces & few). setoid_rewrite occurrences_cons in counts.
    assert (smaller : forall e y, faces_traverse s M B e y 0 -> faces_traverse s M C e y 0).
    { intros e y [| (_ & all)]; [now left | right]. split; [easy|]. intros x over. apply all. intros i ?%over.
      destruct (Nat.eq_dec i a) as [->|]; [lra | now rewrite <- others]. }
    split; [easy | intros e ? | intros e ? | intros e y ? | intros e y ? listed; apply smaller; revert listed];
      (destruct (Nat.eq_dec e a) as [->|]; [|rewrite others by easy; now apply good]).
    - destruct (raised_vector s k M B good a on). split; [easy | congruence | lra].
    - pose proof (raised_within s k M B good a on). lra.
    - generalize (counts y) (raised_counts s k M B good a y on). destruct Qc_eq_dec as [->|]; lia.
    - intros ?%occurs_iff. specialize (counts y). destruct Qc_eq_dec as [<-|]; [easy|].
      apply good, occurs_iff; easy || lia.
  Qed.

  Lemma splittings_keep_raised S T : splittings S T -> (forall B, In B S -> raised B) -> forall B, In B T -> raised B.
  Proof.
    induction 1 as [? ? [before B after a z lacking] | |]; auto. intros all C. rewrite !in_app_iff.
    setoid_rewrite in_app_iff in all.
    intros [| [half |]]; [| apply (half_is_raised B a z); try easy |]; apply all; cbn; auto.
  Qed.

  Lemma raised_lacked_spec B : raised B ->
    match raised_lacked B with Some (a, z) => lacks B a z /\ In (a, z) (candidates s M) |
      None => forall a z, ~ lacks B a z end.
  Proof.
    intros good. pose proof (thinned_shape s k M B good) as shape.
    assert (test : forall a z, (a < d)%nat -> inside z (knots_along a B) ->
                   traverses s (bricks_under s M (thinned s k B)) a z 0 = true <-> faces_traverse s M B a z 0).
    { intros a z on (? & ?)%(thinned_inside s k M B good a z on). rewrite traverses_iff by (easy || lra).
      now apply thinned_faces. }
    unfold raised_lacked. destruct find as [(a, z)|] eqn:found.
    - apply find_some in found as (listed & passes). split; [|easy]. apply in_candidates in listed as (on & _).
      cbn zeta in passes.
      destruct is_interior eqn:interior; [|easy]. apply is_interior_iff in interior.
      now apply andb_true_iff in passes as (?%Nat.ltb_lt & ?%test).
    - intros a z (on & interior & faces & few%Nat.ltb_lt). lapply (find_none _ _ found (a, z)).
      + cbn zeta. now rewrite (proj2 (is_interior_iff _ _) interior), few, (proj2 (test a z on interior)).
      + apply in_candidates. split; [easy|]. destruct faces as [?%occurs_iff | (_ & faces)]; [now left | right].
        destruct (faces _ (proj1 (thinned_support s k M B good _) (first_corner s _ shape))) as (b & ? & ? & _). eauto.
  Qed.

  Lemma raised_half_has_less_room B a z C : raised B -> lacks B a z -> In (a, z) (candidates s M) ->
    In C (halves_of B a z) ->
    (list_sum (map (room_at s' C) (candidates s M)) < list_sum (map (room_at s' B) (candidates s M)))%nat.
  Proof.
    intros good lacking listed (_ & [_ _ range counts _] & others)%(raised_half B a z C good lacking).
    destruct lacking as (on & interior%is_interior_iff & _ & few).
    assert (less : forall y, (room_at s' C (a, y) <= room_at s' B (a, y) - if Qc_eq_dec z y then 1 else 0)%nat).
    { intros y. cbn [room_at].
      destruct (is_interior y (knots_along a C)) eqn:within; [apply is_interior_iff in within | lia].
      rewrite (counts y within), occurrences_cons, (proj2 (is_interior_iff _ _)); [lia | unfold inside in *; lra]. }
    apply (list_sum_lt _ _ _ (a, z)); [intros (e, y) | easy |].
    - destruct (Nat.eq_dec e a) as [->|]; [specialize (less y); lia | cbn [room_at]; now rewrite others].
    - generalize (less z) (multiplicity_bounds s a open on z). cbn [room_at]. unfold elevated.
      rewrite interior, degree_with_degrees by easy.
      destruct Qc_eq_dec; [lia | easy].
  Qed.

  Lemma raise_fully_splits fuel : forall S, (forall B, In B S -> raised B) ->
    forall before after, splittings (before ++ S ++ after) (before ++ flat_map (raise_fully fuel) S ++ after).
  Proof.
    induction fuel as [|fuel IH]; (induction S as [|B S IH']; intros all before after; [apply rt_refl|]);
      cbn [flat_map]; rewrite <- app_assoc, (app_assoc before (raise_fully _ B));
      (eapply rt_trans; [|apply IH'; auto using in_cons]); rewrite <- app_assoc; [apply rt_refl|]. cbn [raise_fully].
    pose proof (raised_lacked_spec B (all B (in_eq _ _))) as found.
    destruct raised_lacked as [(a, z)|]; [|apply rt_refl].
    eapply rt_trans; [apply rt_step, RaisedSplitting, found|]. apply (IH (halves_of B a z)). intros C.
    apply half_is_raised; [auto using in_eq | easy].
  Qed.

  Lemma raise_start_spec fuel : (forall B, In B (raise_start fuel) -> raised_lacked B = None) ->
    raised_lr_splines s k M (raise_start fuel).
  Proof.
    intros finished. pose proof (raise_fully_splits fuel _ start_is_raised [] []) as steps. rewrite !app_nil_r in steps.
    eexists. split; [exact steps | split; [|split; [apply NoDup_nodup | intros B; apply nodup_In]]].
    intros B a z listed.
    pose proof (raised_lacked_spec B (splittings_keep_raised _ _ steps start_is_raised B listed)) as found.
    now rewrite finished in found by now apply nodup_In.
  Qed.

  Theorem raised_lr_splines_exist : exists basis, raised_lr_splines s k M basis.
  Proof.
    pose (room B := list_sum (map (room_at s' B) (candidates s M))).
    exists (raise_start (list_max (map room (start_basis s')))).
    apply raise_start_spec. intros C (B & listed & part)%nodup_In%in_flat_map.
    pose proof (start_is_raised B listed) as good.
    apply (in_map room), (proj1 (Forall_forall _ _) (proj1 (list_max_le _ _) (le_n _))) in listed.
    revert B listed good part. induction list_max as [|fuel IH]; intros B enough good; cbn [raise_fully];
      pose proof (raised_lacked_spec B good) as found; (destruct (raised_lacked B) as [(a, z)|] eqn:E;
        [|now intros [<- | []]]);
      pose proof (fun C => raised_half_has_less_room B a z C good (proj1 found) (proj2 found)) as less.
    - specialize (less _ (in_eq _ _)). unfold room in enough. lia.
    - intros (D & half & ?)%in_flat_map.
      apply (IH D); [specialize (less D half); unfold room in *; lia | now apply (half_is_raised B a z) | easy].
  Qed.

  (** * The basis *)

  Lemma halves_span B a z region basis : raised B -> lacks B a z ->
    (forall C, In C (halves_of B a z) -> in_span region (spline_value s') basis (spline_value s' C)) ->
    in_span region (spline_value s') basis (spline_value s' B).
  Proof.
    intros [count vector _ _ _] (on & interior & _) spanned. destruct (vector a on) as [sorted length _].
    eapply span_ext;
      [apply (span_sum _ _ _ fst (fun part => spline_value s' (with_knots_along a (snd part) B))
      (split_knots z (knots_along a B)))|].
    { intros part listed. apply spanned. exact (in_map (fun part => with_knots_along a (snd part) B) _ _ listed). }
    intros x _. destruct (other_factors a (seq 0 d) (seq_NoDup _ _)) as (others & _ & among & factor);
      [now apply in_axes|].
    cbn [split_knots sum fst snd]. rewrite !elevated_value, !factor, !knots_along_with, Nat.eqb_refl by lia.
    rewrite !(product_ext (fun e => cox_de_boor _ (knots_along e (with_knots_along _ _ _)) _) (fun e =>
      cox_de_boor (degree_of s e + k e) (knots_along e B) (x e)))
      by (intros e (?%in_axes & other%Nat.eqb_neq)%among; now rewrite knots_along_with, other by lia).
    rewrite (cox_de_boor_splits (x a) _ z _ sorted length interior : _ == _).
    unfold low_weight, high_weight, breadth, low_half, high_half. ring.
  Qed.

  Hypothesis nest : nested_mesh s M.

  Lemma raised_fit basis : raised_lr_splines s k M basis -> fits L knots_along (spline_value s') basis.
  Proof.
    intros (S & steps & least & distinct & members).
    assert (all : forall B, In B basis -> raised B /\ forall a z, ~ lacks B a z).
    { intros B ?%members. split; [now apply (splittings_keep_raised _ _ steps start_is_raised) | auto]. }
    split; cbn [raised_bricks axes degree_on boxes_of side_low side_high face_multiplicity].
    - apply seq_NoDup.
    - easy.
    - intros b a ? ?%in_axes. now apply (bricks_are_cells s M mesh).
    - intros B a (good & _)%all ?%in_axes. now apply good.
    - intros. apply elevated_value.
    - intros B x (good & _)%all ?%raised_supports; [|easy].
      now apply mesh, (support_in_start s (thinned s k B)); [apply (thinned_shape s k M)|].
    - intros B b x y a (good & _)%all listed from to over%raised_supports axis z knot; [|easy].
      pose proof (from a axis). pose proof (to a axis).
      cbn [raised_bricks side_low side_high] in *. apply in_axes in axis.
      destruct (bricks_are_cells s M mesh b a listed axis) as (_ & ?%(grid_spec s open a axis) & _ & span).
      enough (~ brick_low a b < z < brick_high a b) by lra. intros ?. lapply (span z); [lra|].
      rewrite <- (brick_at_unique s M mesh b (moved x a z));
        [apply (raised_knot_crosses s k M B); easy || lra | easy |].
      intros e ?. unfold update. destruct Nat.eq_dec as [->|]; [cbn; lra | now apply from].
    - intros B a b c z (good & _)%all _ _ (?%in_axes & _) <-%knot_eq. now apply good.
    - intros B phi (? & ?)%all ? b c. now apply raised_connected.
    - intros C B (good' & _)%all (good & ?)%all inner.
      apply (with_lowest s M _ (thinned_shape s k M B good)); [destruct (same_spline C B); auto|].
      intros origin ? ?. apply (raised_inner_is_same s k M B C origin); try easy. intros a ?. now apply inner, in_axes.
    - intros g. eapply span_ext.
      + apply (span_sum _ _ _ (fun B => product (fun a => dual (knots_along a B) (g a)) (seq 0 (length s')))
          (spline_value s') (start_basis s')).
        assert (spanned : forall B, In B S -> in_span (in_some_box L) (spline_value s') basis (spline_value s' B))
          by (intros; apply (span_member same_spline), members; easy).
        revert spanned. generalize start_is_raised. clear least members.
        induction steps as [R S' [before B after a z lacking] | | R S T first IH _ IH']; auto;
          [|intros good ?; apply IH, IH'; try easy; now apply (splittings_keep_raised R)].
        intros good spanned C [| [<- |]]%in_app_or; [| apply (halves_span B a z); auto using in_elt; intros C ? |];
          apply spanned;
          rewrite !in_app_iff; auto.
      + intros x (b & ? & ?). rewrite polynomial_at_eq, measure_single, (start_reproduces s' M mesh'), size.
        * apply product_ext. intros a ?%in_axes. unfold elevated. now rewrite degree_with_degrees.
        * now apply (same_domain s s' same), (brick_in_start s M mesh b).
  Qed.

  Theorem raised_basis_is_sound basis : raised_lr_splines s k M basis -> sound_raised_basis s k M basis.
  Proof.
    intros good%raised_fit. pose proof (basis_of_spline_space _ _ _ _ Nat.eq_dec same_spline good) as spans.
    split; [| | | | easy |].
    - intros B C ? ? inner. apply (not_nested _ _ _ _ good); try easy. intros a ?%in_axes. auto.
    - intros b listed. apply Nat2Z.inj, inject_Z_injective.
      etransitivity; [apply (count_over_box _ _ _ _ Nat.eq_dec good b listed)|].
      cbn [raised_bricks axes degree_on]. induction (seq 0 d) as [|a l IH]; [easy|]. cbn [product fold_right].
      now rewrite IH, Nat2Z.inj_mul, inject_Z_mult.
    - intros x ?. now apply (sum_is_one _ _ _ _ Nat.eq_dec good), mesh.
    - exact (basis_on_box _ _ _ _ Nat.eq_dec good).
    - exact (basis_gives_dimension same_spline _ _ _ _ spans).
  Qed.
End Mesh.

Theorem raised_space_holds_old s k M f : is_spline (bricks s M) f -> is_spline (raised_bricks s k M) f.
Proof.
  pose (padded (P : polynomial nat) :=
    map (fun term => (fst term, fun a i => if (i <=? degree_of s a)%nat then snd term a i else 0)) P).
  assert (same : forall P x, polynomial_at (raised_bricks s k M) (padded P) x == polynomial_at (bricks s M) P x).
  { intros P x. unfold polynomial_at, padded. rewrite sum_map. apply sum_ext. intros term _. apply Qmult_comp; [easy|].
    apply product_ext. intros a _. cbn [raised_bricks bricks degree_on snd]. induction (k a) as [|n IH].
    - rewrite Nat.add_0_r. apply horner_ext. intros i ?. now rewrite leb_correct by lia.
    - rewrite Nat.add_succ_r, horner_last, IH, leb_correct_conv by lia. ring. }
  intros (pieces & equal & smooth). exists (fun b => padded (pieces b)).
  split; [intros; rewrite same; now apply equal|].
  intros a b c ? ? face. destruct (smooth a b c) as (R & E); try easy. exists (padded R). intros x. rewrite !same, E.
  cbn [raised_bricks bricks degree_on face_multiplicity side_low].
  now replace (S (_ + k a) - _)%nat with (S (degree_of s a) - multiplicity_at s a (brick_low a c))%nat by lia.
Qed.
