(** Decides whether faces traverse a support, and finds a knot that a B-spline lacks. *)

From Coq Require Import Bool List QArith Qcanon Qminmax Lia Lqa.
From EG Require Import model.Splines model.SplineSpace model.TensorMeshes model.TensorSplines splines.Knots
  splines.Insertion space.Pieces space.Marsden space.Spans tensor.Grids tensor.Bricks.
Import ListNotations.
Local Open Scope Q_scope.

Section Mesh.
  Variables (s : start) (M : list brick).
  Local Notation d := (length s).

  Definition support_brick (B : spline) : brick := Brick 0 (map (fun t => (first_knot t, last_knot t)) B).

  Definition overlap_on (b c : brick) (a : nat) : bool :=
    if Qlt_bool (brick_low a b) (brick_high a c) then Qlt_bool (brick_low a c) (brick_high a b) else false.

  Definition overlapping (b : brick) (among : list brick) : list brick :=
    let axes := seq 0 d in filter (fun c => forallb (overlap_on b c) axes) among.

  (** [near] holds the bricks that meet the support. *)
  Definition traverses (near : list brick) (a : nat) (z : knot) (m : nat) : bool :=
    if (m <? occurrences z (start_knots s a))%nat then true
    else if (m =? 0)%nat then forallb (fun b => Qle_bool z (brick_low a b) || Qle_bool (brick_high a b) z) near
      else false.

  Definition candidates (near : list brick) : list (nat * knot) :=
    flat_map (fun a => map (pair a) (start_knots s a ++ map (brick_low a) near)) (seq 0 d).

  Definition is_interior (z : knot) (t : list knot) : bool := Qlt_bool (first_knot t) z && Qlt_bool z (last_knot t).

  Definition lacked_knot (near : list brick) (B : spline) : option (nat * knot) :=
    find (fun '(a, z) => let t := knots_along a B in if is_interior z t then traverses near a z (occurrences z t)
      else false)
         (candidates near).

  Definition bricks_under (B : spline) : list brick := overlapping (support_brick B) M.

  Lemma overlap_on_iff b c a : overlap_on b c a = true <-> brick_low a b < brick_high a c /\
    brick_low a c < brick_high a b.
  Proof. unfold overlap_on. rewrite <- !Qlt_bool_iff. now destruct Qlt_bool. Qed.

  Lemma in_overlapping b c among : In c (overlapping b among) <->
    In c among /\ forall a, (a < d)%nat -> brick_low a b < brick_high a c /\ brick_low a c < brick_high a b.
  Proof. unfold overlapping. rewrite filter_In, all_axes. now setoid_rewrite overlap_on_iff. Qed.

  Lemma support_brick_sides B a : brick_low a (support_brick B) = first_knot (knots_along a B) /\
                                  brick_high a (support_brick B) = last_knot (knots_along a B).
  Proof. split; revert a; induction B as [|t B IH]; intros [|a]; easy || apply IH. Qed.

  Lemma in_bricks_under B b : In b (bricks_under B) <-> In b M /\
    forall a, (a < d)%nat -> first_knot (knots_along a B) < brick_high a b /\
      brick_low a b < last_knot (knots_along a B).
  Proof.
    unfold bricks_under. rewrite in_overlapping. setoid_rewrite (fun a => proj1 (support_brick_sides B a)).
    now setoid_rewrite (fun a => proj2 (support_brick_sides B a)).
  Qed.

  Lemma is_interior_iff z t : is_interior z t = true <-> inside z t.
  Proof. unfold is_interior. now rewrite andb_true_iff, !Qlt_bool_iff. Qed.

  Lemma in_candidates near a z : In (a, z) (candidates near) <->
    (a < d)%nat /\ (In z (start_knots s a) \/ exists b, brick_low a b = z /\ In b near).
  Proof.
    unfold candidates. rewrite in_flat_map, <- in_axes, <- in_map_iff, <- in_app_iff. split.
    - now intros (e & ? & (k & [= -> ->] & ?)%in_map_iff).
    - intros (? & ?). exists a. auto using in_map.
  Qed.

  Hypothesis mesh : is_mesh s M.
  Let open := start_is_open s M mesh.

  Lemma traverses_iff B a (z : knot) m : shaped s B -> (a < d)%nat ->
    first_knot (knots_along a B) <= z <= last_knot (knots_along a B) ->
    traverses (bricks_under B) a z m = true <-> faces_traverse s M B a z m.
  Proof.
    intros shape on range. unfold traverses.
    destruct (Nat.ltb_spec m (occurrences z (start_knots s a))) as [|rare]; [split; [now left | easy]|].
    destruct (Nat.eqb_spec m 0) as [->|]; [|split; [easy | intros [| (? & _)]; lia]].
    pose proof (shaped_within s B shape a on). assert (z < axis_high (axis_of s a)).
    { apply Qnot_le_lt. intros ?. enough (In z (start_knots s a)) as ?%occurs_iff by lia.
      replace z with (axis_high (axis_of s a)) by (apply knot_eq; lra). rewrite <- (proj2 (start_ends s a)).
      now apply last_knot_in. }
    rewrite (traverse_iff s M mesh), forallb_forall by (easy || lra). setoid_rewrite orb_true_iff.
    setoid_rewrite Qle_bool_iff. split.
    - intros clear. split; [unfold multiplicity_at; lia|]. intros x over.
      destruct (brick_at_spec s M mesh (moved x a z)) as (listed & holds).
      { intros e ?. unfold update. destruct Nat.eq_dec as [->|]; [lra | now apply (support_in_start s B)]. }
      rewrite in_brick in holds. pose proof (holds a on) as here. rewrite update_at in here.
      destruct (Qlt_le_dec (brick_low a (brick_at s M (moved x a z))) z).
      + lapply (clear (brick_at s M (moved x a z))); [lra|]. apply in_bricks_under. split; [easy|]. intros e on'.
        destruct (Nat.eq_dec e a) as [->|]; [lra|]. specialize (holds e on'). specialize (over e on').
        rewrite update_off in holds by easy. lra.
      + replace z with (brick_low a (brick_at s M (moved x a z))) at 1 by (apply knot_eq; lra).
        now apply (bricks_are_cells s M mesh).
    - intros (_ & lines) b (listed & meets)%in_bricks_under.
      destruct (bricks_are_cells s M mesh b a listed on) as (_ & _ & _ & span).
      enough (~ brick_low a b < z < brick_high a b) by lra. intros ?. lapply (span z); [lra|].
      pose (x e := Qmax (first_knot (knots_along e B)) (brick_low e b)).
      assert (common : forall e, (e < d)%nat -> first_knot (knots_along e B) <= x e < last_knot (knots_along e B) /\
        brick_low e b <= x e < brick_high e b).
      { intros e on'. specialize (meets e on').
        destruct (shaped_vector s B shape e on'), (bricks_are_cells s M mesh b e listed on') as (_ & _ & ? & _).
        pose proof (Q.max_spec (first_knot (knots_along e B)) (brick_low e b)). unfold x. lra. }
      rewrite <- (brick_at_unique s M mesh b (moved x a z)); [apply lines; intros e ?; now apply common | easy |].
      apply in_brick, (each_moved d (fun e v => brick_low e b <= v < brick_high e b)); [intros; now apply common | lra].
  Qed.

  Lemma lacked_knot_spec B : shaped s B ->
    match lacked_knot (bricks_under B) B with
    | Some (a, z) => lacks s M B a z /\ In (a, z) (candidates M)
    | None => minimal s M B
    end.
  Proof.
    intros shape. unfold lacked_knot. destruct find as [(a, z)|] eqn:found.
    - apply find_some in found as ((on & source)%in_candidates & test). cbn zeta in test.
      destruct is_interior eqn:interior; [|easy].
      apply is_interior_iff in interior. split.
      + split; [easy | split; [easy|]]. apply traverses_iff; try easy. destruct interior. lra.
      + apply in_candidates. split; [easy|]. destruct source as [| (b & ? & (? & _)%in_bricks_under)]; eauto.
    - intros a z (on & interior & faces). lapply (find_none _ _ found (a, z)).
      + cbn zeta. rewrite (proj2 (is_interior_iff _ _) interior),
          (proj2 (traverses_iff B a z _ shape on ltac:(lra)) faces). easy.
      + apply in_candidates. split; [easy|]. destruct faces as [| (_ & faces)]; [left; apply occurs_iff; lia | right].
        destruct (faces _ (first_corner s B shape)) as (b & listed & <- & others). exists b. split; [easy|].
        apply in_bricks_under.
        split; [easy|]. intros e on'.
        destruct (shaped_vector s B shape e on'), (bricks_are_cells s M mesh b e listed on') as (_ & _ & ? & _).
        destruct (Nat.eq_dec e a) as [-> | other]; [|specialize (others e on' other)]; lra.
  Qed.
End Mesh.
