(** The bricks at a face of a patch, and the axes of two faces that are partners. *)

From Coq Require Import Bool List Permutation QArith Qcanon Qminmax Lia Lqa.
From EG Require Import model.Splines model.SplineSpace model.TensorMeshes model.Interfaces splines.Knots space.Pieces
  space.Spans tensor.Grids tensor.Bricks coarsening.Runs joins.Close joins.Scaling.
Import ListNotations.
Local Open Scope Q_scope.

Lemma map_partners {A B C} (h : A -> C) (h' : B -> C) l : forall l',
  map h l = map h' l' <-> length l = length l' /\ forall a b, In (a, b) (combine l l') -> h a = h' b.
Proof.
  induction l as [|a l IH]; intros [|b l']; try easy. cbn [map length combine]. split.
  - intros [= ? (? & ?)%IH]. split; [congruence|]. intros ? ? [[= <- <-] |]; auto.
  - intros ([= ?] & all). f_equal; [|apply IH]; auto using in_eq, in_cons.
Qed.

Lemma swap_partners {A B} (l : list A) : forall (l' : list B) a b, In (a, b) (combine l l') -> In (b, a) (combine l' l).
Proof. induction l as [|u l IH]; intros [|v l'] a b; try easy. intros [[= -> ->] |]; [now left | right; auto]. Qed.

Lemma has_partner {A B} (l : list A) : forall (l' : list B) b, length l = length l' -> In b l' ->
  exists a, In (a, b) (combine l l').
Proof.
  induction l as [|a l IH]; intros [|v l'] b [=]; [easy|].
  intros [-> | (a' & ?)%IH]; [exists a; now left | exists a'; now right | easy].
Qed.

Section Face.
  Variables (s : start) (f : patch_face).
  Hypothesis face : is_face s f.
  Local Notation d := (length s).
  Local Notation n := (normal_axis f).

  Definition along (a : nat) : Prop := (a < d)%nat /\ a <> n.

  Lemma normal_is_axis : (n < d)%nat.
  Proof. apply in_axes, (Permutation_in _ face), in_eq. Qed.

  Lemma face_axes_distinct : NoDup (n :: map fst (face_axes f)).
  Proof. apply (Permutation_NoDup (Permutation_sym face)), seq_NoDup. Qed.

  Lemma along_iff a : along a <-> In a (map fst (face_axes f)).
  Proof.
    pose proof face_axes_distinct as (? & _)%NoDup_cons_iff. unfold along. rewrite <- in_axes. red in face.
    rewrite <- face. cbn [In].
    intuition congruence.
  Qed.

  Variable M : list brick.
  Hypothesis mesh : is_mesh s M.
  Let open := start_is_open s M mesh.

  (** The end of a support on the side of the face. *)
  Definition outer_end (t : list knot) : knot := if at_high_end f then last_knot t else first_knot t.

  (** At this coordinate on the normal axis there are just the bricks that touch the face. *)
  Definition shallow (v : Q) : Prop := axis_low (axis_of s n) <= v < axis_high (axis_of s n) /\
    forall b, In b M -> touches s f b = true <-> brick_low n b <= v < brick_high n b.

  Lemma shallow_in t : first_knot t < last_knot t -> outer_end t == face_end s f -> exists v, shallow v /\ ranges t v.
  Proof.
    pose proof (domain_is_wide s n open normal_is_axis) as wide.
    assert (cells : forall b, In b M -> axis_low (axis_of s n) <= brick_low n b < brick_high n b /\
      brick_high n b <= axis_high (axis_of s n)).
    { intros b listed.
      destruct (bricks_are_cells s M mesh b n listed normal_is_axis) as (?%grid_spec & ?%grid_spec & ? & _);
        auto using normal_is_axis. lra. }
    unfold outer_end, shallow, touches, face_end. setoid_rewrite Qeq_bool_iff. destruct (at_high_end f); intros ? ?.
    - destruct (span_below (first_knot t :: map (brick_low n) M ++ map (brick_high n) M) _ _ wide) as (v & ? & below).
      exists v.
      pose proof (below _ (in_eq _ _)). split; [split; [easy|] | lra]. intros b listed.
      generalize (cells b listed) (below (brick_low n b) ltac:(right; apply in_or_app; auto using in_map))
                 (below (brick_high n b) ltac:(right; apply in_or_app; auto using in_map)). lra.
    - exists (axis_low (axis_of s n)). split; [split; [lra|] | lra]. intros b ?%cells. lra.
  Qed.

  Lemma side_is_wide b a : In b M -> (a < d)%nat -> brick_low a b < brick_high a b.
  Proof. intros. now apply (bricks_are_cells s M mesh). Qed.

  Lemma touching_brick (x : nat -> Q) :
    (forall a, along a -> axis_low (axis_of s a) <= x a < axis_high (axis_of s a)) ->
    exists b, In b M /\ touches s f b = true /\ forall a, along a -> brick_low a b <= x a < brick_high a b.
  Proof.
    intros within. destruct (shallow_in [axis_low (axis_of s n); axis_high (axis_of s n)]) as (v & (? & edge) & _);
      [apply domain_is_wide, normal_is_axis; easy | easy |].
    destruct (brick_at_spec s M mesh (moved x n v)) as (listed & holds).
    { intros a ?. unfold update. destruct Nat.eq_dec as [->|]; [easy | now apply within]. }
    rewrite in_brick in holds. eexists. split; [exact listed | split].
    - apply edge; [easy|]. generalize (holds n normal_is_axis). now rewrite update_at.
    - intros a (on & ?). generalize (holds a on). now rewrite update_off.
  Qed.

  Lemma shallow_point (t : nat -> list knot) b v : In b M -> touches s f b = true -> shallow v -> ranges (t n) v ->
    (forall a, along a -> first_knot (t a) < last_knot (t a) /\ overlap (brick_side a b) (t a)) ->
    exists x, x n = v /\ in_box (bricks s M) b x /\ forall a, (a < d)%nat -> ranges (t a) (x a).
  Proof.
    intros listed touch (_ & edge) ? meets. apply edge in touch; [|easy].
    exists (moved (fun a => Qmax (brick_low a b) (first_knot (t a))) n v). split; [apply update_at|]. rewrite in_brick.
    split; intros a on; unfold update; (destruct Nat.eq_dec as [-> | other]; [easy|]);
      generalize (meets a (conj on other)) (side_is_wide b a listed on) (Q.max_spec (brick_low a b) (first_knot (t a)));
      unfold overlap; cbn [brick_side first_knot last_knot hd last]; lra.
  Qed.
End Face.

Section Partners.
  Variables (s s' : start) (f g : patch_face).

  (** What [conforming] says of one interface. *)
  Definition agree_on_face : Prop := open_start s /\ open_start s' /\ is_face s f /\ is_face s' g /\
    trace s f (start_knots s) = trace s' g (start_knots s').

  Hypothesis agree : agree_on_face.

  Lemma as_many_axes : length (face_axes f) = length (face_axes g).
  Proof. now destruct agree as (_ & _ & _ & _ & ?%map_partners). Qed.

  Lemma equal_trace_iff t t' : trace s f t = trace s' g t' <->
    forall e e', In (e, e') (partners f g) -> scaled_knots s e (t (fst e)) = scaled_knots s' e' (t' (fst e')).
  Proof. unfold trace. rewrite map_partners. pose proof as_many_axes. tauto. Qed.

  Lemma partners_along e e' : In (e, e') (partners f g) -> along s f (fst e) /\ along s' g (fst e').
  Proof. split; (apply along_iff, in_map; [apply agree | eauto using in_combine_l, in_combine_r]). Qed.

  Lemma partner_of a : along s' g a -> exists e e', In (e, e') (partners f g) /\ fst e' = a.
  Proof. intros (e' & <- & (e & ?)%(has_partner _ _ _ as_many_axes))%along_iff%in_map_iff; [eauto | apply agree]. Qed.

  Lemma choose_for_partners {V} (default : V) (R : nat * bool -> nat * bool -> V -> Prop) :
    (forall e e', In (e, e') (partners f g) -> exists v, R e e' v) ->
      exists x, forall e e', In (e, e') (partners f g) -> R e e' (x (fst e')).
  Proof.
    destruct agree as (_ & _ & _ & (_ & distinct)%face_axes_distinct%NoDup_cons_iff & _). unfold partners.
    revert distinct.
    generalize (face_axes g).
    induction (face_axes f) as [|e l IH]; intros [|e' l'] distinct each; try now exists (fun _ => default).
    apply NoDup_cons_iff in distinct as (fresh & distinct).
    destruct (each e e' (in_eq _ _)) as (v & ?), (IH l' distinct) as (x & ?).
    { intros. apply each. now right. }
    exists (moved x (fst e') v). intros i i' [[= <- <-] | listed]; [now rewrite update_at|].
    rewrite update_off; [auto|].
    intros E. apply fresh. rewrite <- E. eauto using in_map, in_combine_r.
  Qed.

  Lemma partner_grids e e' l l' : In (e, e') (partners f g) -> times_cut s l (fst e) = times_cut s' l' (fst e') ->
    scaled_knots s e (grid s l (fst e)) = scaled_knots s' e' (grid s' l' (fst e')).
  Proof.
    intros pair cuts. destruct (partners_along e e' pair) as ((? & _) & ? & _), agree as (? & ? & _ & _ & same).
    rewrite !image_grid, cuts by easy. f_equal. now apply (equal_trace_iff (start_knots s) (start_knots s')).
  Qed.

  Lemma partner_level e e' l' : In (e, e') (partners f g) -> exists l,
    times_cut s l (fst e) = times_cut s' l' (fst e') /\ scaled_knots s e (grid s l (fst e)) =
      scaled_knots s' e' (grid s' l' (fst e')).
  Proof.
    intros pair. pose proof (cuts_of_round s (times_cut s' l' (fst e')) _ (proj1 (proj1 (partners_along e e' pair)))).
    eauto using partner_grids.
  Qed.
End Partners.

Lemma agree_sym s s' f g : agree_on_face s s' f g -> agree_on_face s' s g f.
Proof. unfold agree_on_face. intuition. Qed.
