(** Where the bricks of two nested meshes have equal traces, their boundary functions pair off one to one. *)

From Coq Require Import Bool List QArith Qcanon Lia.
From EG Require Import model.Splines model.TensorMeshes model.TensorSplines model.Interfaces splines.Knots space.Pieces
  space.Marsden tensor.NestedBasis coarsening.Runs joins.Close joins.Scaling joins.Opposite joins.Boundary.
Import ListNotations.

Definition covered_by (s s' : start) (f g : patch_face) (M N : list brick) : Prop :=
  forall b, In b M -> touches s f b = true -> exists c, In c N /\ touches s' g c = true /\
    brick_trace s f b = brick_trace s' g c.

Section Transfer.
  Variables (s s' : start) (f g : patch_face).
  Hypothesis agree : agree_on_face s s' f g.
  Variables (e e' : nat * bool).
  Hypothesis pair : In (e, e') (partners f g).
  Let open := proj1 agree.
  Let open' := proj1 (proj2 agree).
  Let on := proj1 (proj1 (partners_along s s' f g agree e e' pair)).
  Let on' := proj1 (proj2 (partners_along s s' f g agree e e' pair)).

  Lemma same_place z' : exists z, scaled s e z = scaled s' e' z' /\ forall u u', scaled_knots s e u =
    scaled_knots s' e' u' ->
    occurrences z' u' = occurrences z u /\ (In z' u' <-> In z u) /\ (inside z' u' <-> inside z u).
  Proof.
    destruct (scaled_onto s e open on (scaled s' e' z')) as (z & E). exists z. split; [easy|]. intros u u' E'.
    now rewrite <- (image_occurrences s e open on z), <- (image_in s e open on z), <- (image_inside s e open on z), E,
      E',
      image_occurrences, image_in, image_inside.
  Qed.

  Lemma partner_degrees : (degree_of s' (fst e') <= degree_of s (fst e))%nat.
  Proof.
    destruct (same_place (axis_low (axis_of s' (fst e')))) as (z & _ & places).
    destruct (places (start_knots s (fst e)) (start_knots s' (fst e'))) as (E & _);
      [apply (equal_trace_iff s s' f g agree); [apply agree | easy]|].
    generalize (proj2 (proj2 open _ on) z). rewrite <- E. unfold start_knots at 1, open_knots, occurrences, degree_of.
    rewrite count_occ_app, count_occ_repeat_eq by easy. lia.
  Qed.

  Lemma clear_transfers t t' M N z z' : trace s f t = trace s' g t' -> covered_by s' s g f N M ->
    (forall a, along s f a -> t a <> []) -> scaled s e z = scaled s' e' z' ->
    clear_at s f M t (fst e) z -> clear_at s' g N t' (fst e') z'.
  Proof.
    intros same covered some E clear c listed touch meets interior.
    destruct (covered c listed touch) as (b & ? & ? & sides%eq_sym).
    unfold brick_trace in sides. rewrite (equal_trace_iff s s' f g agree) in sides, same. apply (clear b); try easy.
    - intros a axis.
      destruct (partner_of s' s g f (agree_sym _ _ _ _ agree) a axis) as (i' & i & pair'%swap_partners & <-).
      destruct (partners_along s s' f g agree i i' pair') as (_ & axis').
      apply (image_overlap s i open (proj1 axis)); auto; [easy|].
      rewrite (sides i i'), (same i i') by easy. apply (image_overlap s' i' open' (proj1 axis')); auto; [easy|].
      intros none. apply (some _ axis), length_zero_iff_nil.
      now rewrite <- (image_length s i), (same i i'), image_length, none.
    - apply (image_inside s e open on). rewrite E, (sides e e') by easy. now apply image_inside.
  Qed.
End Transfer.

Section Interface.
  Variables (s s' : start) (f g : patch_face) (M N : list brick).
  Hypotheses (agree : agree_on_face s s' f g) (forth : covered_by s s' f g M N) (back : covered_by s' s g f N M).
  Let agree' := agree_sym _ _ _ _ agree.

  Lemma face_knots_transfer t t' : trace s f t = trace s' g t' -> (forall a, along s f a -> face_knots s f M t a) ->
    forall a, along s' g a -> face_knots s' g N t' a.
  Proof.
    intros same good. pose proof (proj1 (equal_trace_iff s s' f g agree t t') same) as knots.
    assert (some : forall a, along s f a -> t a <> []) by (intros a [[_ size _] _ _ _]%good E; now rewrite E in size).
    assert (vectors : forall a, along s' g a -> knot_vector (degree_of s' a) (t' a)).
    { intros a (e & e' & pair & <-)%(partner_of s s' f g agree).
      destruct (partners_along s s' f g agree e e' pair) as (axis & axis').
      apply (image_vector s' e'); [apply agree | apply axis' |]. rewrite <- (knots e e' pair).
      rewrite (Nat.le_antisymm _ _ (partner_degrees s s' f g agree e e' pair)
        (partner_degrees s' s g f agree' e' e (swap_partners _ _ _ _ pair))).
      apply image_vector; [apply agree | apply axis | now apply good]. }
    assert (some' : forall a, along s' g a -> t' a <> []) by (intros a [_ size _]%vectors E; now rewrite E in size).
    intros a axis'. destruct (partner_of s s' f g agree a axis') as (e & e' & pair & <-).
    pose proof (swap_partners _ _ _ _ pair) as pair'.
    destruct (good _ (proj1 (partners_along s s' f g agree e e' pair))) as [_ lines least graded].
    specialize (knots e e' pair).
    pose proof (same_place s s' f g agree e e' pair) as place. split; [auto | | |].
    - intros z'. destruct (place z') as (z & E & places). destruct (places _ _ knots) as (-> & -> & _).
      intros (? & l & ?)%lines.
      split; [now apply (clear_transfers s s' f g agree e e' pair t t' M N z)|].
      destruct (partner_level s' s g f agree' e' e l pair') as (l' & _ & (E' & _)%eq_sym%places). exists l'.
      now rewrite E'.
    - intros z' l'. destruct (place z') as (z & E & places), (partner_level s s' f g agree e e' l' pair)
        as (l & _ & (-> & _)%places).
      destruct (places _ _ knots) as (-> & _ & ->). intros ? ?. apply least; [easy|].
      now apply (clear_transfers s' s g f agree' e' e pair' t' t N M z').
    - intros y' z' l'.
      destruct (place y') as (y & _ & at_y), (place z') as (z & _ & at_z), (partner_level s s' f g agree e e' l' pair)
        as (l & _ & grids).
      destruct (at_y _ _ knots) as (_ & -> & _), (at_y _ _ grids) as (_ & -> & _), (at_z _ _ knots)
        as (-> & _ & ->), (at_z _ _ grids) as (-> & _).
      apply graded.
  Qed.

  Theorem boundary_functions_pair_off basis basis' B : is_mesh s M -> nested_mesh s M -> is_mesh s' N ->
    nested_mesh s' N ->
    lr_splines s M basis -> lr_splines s' N basis' -> In B basis -> on_boundary s f B ->
    exists! C, In C basis' /\ on_boundary s' g C /\ spline_trace s f B = spline_trace s' g C.
  Proof.
    intros mesh nest mesh' nest' complete complete'
      ((shape & lies) & least)%(lr_spline_is_finished s M mesh basis B complete) boundary.
    pose proof agree as (_ & open' & face & face' & _).
    destruct (choose_for_partners s s' f g agree [] (fun e e' u => scaled_knots s e (knots_along (fst e) B) =
      scaled_knots s' e' u)) as (t & knots).
    { intros e e' (_ & on & _)%(partners_along s s' f g agree).
      destruct (image_onto s' e' open' on (scaled_knots s e (knots_along (fst e) B))); eauto. }
    assert (good : forall a, along s' g a -> face_knots s' g N t a).
    { apply (face_knots_transfer (fun a => knots_along a B));
        [now apply equal_trace_iff | now apply boundary_has_face_knots]. }
    assert (spec : forall C, In C basis' /\ on_boundary s' g C /\ spline_trace s f B = spline_trace s' g C <->
      finished s' N C /\ extends s' g t C).
    { intros C. rewrite (lr_splines_are_the_finished s' N mesh' nest' basis' C complete'). do 2 apply and_iff_compat_l.
      unfold spline_trace. rewrite (equal_trace_iff s s' f g agree). split.
      - intros all a axis. destruct (partner_of s s' f g agree a axis) as (e & e' & pair & <-).
        apply (image_injective s' e' open' (proj1 axis)). now rewrite <- (all e), (knots e e').
      - intros all e e' pair. rewrite all; [auto | now apply (partners_along s s' f g agree e)]. }
    destruct (finished_extension s' g N face' mesh' nest' t good) as (C & ? & ?). exists C. split; [now apply spec|].
    intros C' (? & ?)%spec. now apply (one_extension s' g N face' mesh' nest' t).
  Qed.
End Interface.
