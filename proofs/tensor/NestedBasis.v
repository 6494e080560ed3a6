(** On a nested mesh with any start and any number of axes, the LR B-splines meet the conditions of Duality.v. *)

From Coq Require Import Bool List ZArith QArith Qcanon Lia Lqa.
From EG Require Import model.Splines model.SplineSpace model.TensorMeshes model.TensorSplines splines.Sums
  space.Spans space.Tensors space.Duality tensor.Bricks tensor.Supports tensor.Splitting.
Import ListNotations.
Local Open Scope Q_scope.

Section Nested.
  Variables (s : start) (M : list brick).
  Hypotheses (mesh : is_mesh s M) (nest : nested_mesh s M).
  Local Notation L := (bricks s M).

  Definition finished (B : spline) : Prop := sound s M B /\ minimal s M B.

  Lemma lr_spline_is_finished basis B : lr_splines s M basis -> In B basis -> finished B.
  Proof.
    intros (S & steps & least & _ & same) listed%same. split; [|intros a z; now apply least].
    now apply (splittings_keep_sound s M _ _ steps (start_is_sound s M mesh)).
  Qed.

  Lemma finished_fit basis more : lr_splines s M basis -> incl basis more -> NoDup more ->
    (forall B, In B more -> finished B) ->
    fits L knots_along (spline_value s) more.
  Proof.
    intros (S & steps & _ & _ & same) among distinct all.
    split; cbn [bricks axes degree_on boxes_of side_low side_high face_multiplicity].
    - apply seq_NoDup.
    - easy.
    - intros b a ? ?%in_axes. now apply (bricks_are_cells s M mesh).
    - intros B a ((shape & _) & _)%all ?%in_axes. now apply shape.
    - easy.
    - intros B x ((? & _) & _)%all ?%supports_iff. now apply mesh, (support_in_start s B).
    - intros B b x y a ((? & ?) & _)%all ? ? ? ?%supports_iff ?%in_axes. now apply (brick_holds_no_knot s M mesh B b).
    - intros B a b c z ((_ & ?) & _)%all _ _ (?%in_axes & _) ?. now apply (knots_within_multiplicity s M).
    - intros B phi ((? & _) & ?)%all ? b c. now apply bricks_connected.
    - intros B C ((? & ?) & _)%all ((? & _) & ?)%all inner. apply (nothing_nested s M); try easy. intros a ?.
      now apply inner, in_axes.
    - intros g. eapply span_ext.
      + apply (span_sum _ _ _ (fun B =>
          product (fun a => Marsden.dual (knots_along a B) (g a)) (seq 0 (length s))) (spline_value s) (start_basis s)).
        apply (start_is_spanned s M mesh S); try easy. intros B ?. now apply among, same.
      + intros x (b & ? & ?). rewrite polynomial_at_eq, measure_single, (start_reproduces s M mesh); [easy|].
        now apply (brick_in_start s M mesh b).
  Qed.

  Lemma lr_splines_fit basis : lr_splines s M basis -> fits L knots_along (spline_value s) basis.
  Proof.
    intros complete. apply (finished_fit basis); eauto using lr_spline_is_finished, incl_refl. now destruct complete.
  Qed.

  Lemma fitting_cover basis b : fits L knots_along (spline_value s) basis -> In b M ->
    length (filter (support_holds s b) basis) =
      fold_right (fun a n => (S (degree_of s a) * n)%nat) 1%nat (seq 0 (length s)).
  Proof.
    intros good listed. apply Nat2Z.inj, inject_Z_injective.
    etransitivity; [apply (count_over_box _ _ _ _ Nat.eq_dec good b listed)|]. cbn [bricks axes degree_on].
    induction (seq 0 (length s)) as [|a l IH]; [easy|]. cbn [product fold_right].
    now rewrite IH, Nat2Z.inj_mul, inject_Z_mult.
  Qed.

  Lemma holds_some_brick basis B : fits L knots_along (spline_value s) basis -> In B basis -> exists b, In b M /\
    support_holds s b B = true.
  Proof.
    intros good listed. destruct (some_box_under _ _ _ _ good B listed) as (b & below). exists b. split; [apply below|].
    apply (holds_box_iff _ _ _ _ Nat.eq_dec good); [easy | apply below | easy].
  Qed.

  Theorem nested_basis_is_sound basis : lr_splines s M basis -> sound_basis s M basis.
  Proof.
    intros good%lr_splines_fit. pose proof (basis_of_spline_space _ _ _ _ Nat.eq_dec same_spline good) as spans. split.
    - intros B C ? ? inner. apply (not_nested _ _ _ _ good); try easy. intros a ?%in_axes. auto.
    - intros b. now apply fitting_cover.
    - intros x ?. now apply (sum_is_one _ _ _ _ Nat.eq_dec good), mesh.
    - exact (basis_on_box _ _ _ _ Nat.eq_dec good).
    - easy.
    - exact (basis_gives_dimension same_spline _ _ _ _ spans).
  Qed.

  (** One more would overload a brick. *)
  Theorem lr_splines_are_the_finished basis B : lr_splines s M basis -> In B basis <-> finished B.
  Proof.
    intros complete. split; [now apply lr_spline_is_finished|]. intros ?.
    destruct (in_dec same_spline B basis); [easy|].
    pose proof (lr_splines_fit basis complete) as good.
    assert (more : fits L knots_along (spline_value s) (B :: basis)).
    { apply (finished_fit basis); [easy | now right | constructor; [easy | apply good] |].
      intros C [<- | ?]; eauto using lr_spline_is_finished. }
    destruct (holds_some_brick _ B more (in_eq _ _)) as (b & listed & holds).
    generalize (fitting_cover _ b more listed). rewrite <- (fitting_cover _ b good listed). cbn [filter]. rewrite holds.
    cbn. lia.
  Qed.

  Theorem full_cover_is_complete functions : NoDup functions -> (forall B, In B functions -> finished B) ->
    (forall b, In b M -> length (filter (support_holds s b) functions) =
                         fold_right (fun a n => (S (degree_of s a) * n)%nat) 1%nat (seq 0 (length s))) ->
    lr_splines s M functions.
  Proof.
    intros distinct all count. destruct (lr_splines_exist s M mesh) as (basis & complete).
    pose proof (lr_splines_fit basis complete) as good.
    assert (among : incl functions basis) by (intros B ?; apply lr_splines_are_the_finished; auto).
    destruct complete as (S & steps & least & _ & same). exists S. do 3 (split; [easy|]). intros B. rewrite <- same.
    split; [apply among|].
    intros listed. destruct (holds_some_brick _ B good listed) as (b & ? & ?).
    apply (incl_filter (support_holds s b)), (NoDup_length_incl (NoDup_filter _ distinct) (l' :=
      filter (support_holds s b) basis)).
    - now rewrite count, fitting_cover.
    - intros C. rewrite !filter_In. intuition.
    - now apply filter_In.
  Qed.
End Nested.
