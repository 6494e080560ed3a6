(** Decides whether some faces together draw all of another. It is meant for a few faces at a time. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa.
From EG Require Import model.Splines model.TensorMeshes model.Faces splines.Insertion space.Spans tensor.Bricks.
Import ListNotations.
Local Open Scope Q_scope.
Local Open Scope lazy_bool_scope.

Definition side_has (e : nat) (v : Q) (b : brick) : bool := Qle_bool (brick_low e b) v &&& Qlt_bool v (brick_high e b).

(** On each axis, a gap would begin where [b] does or where one of the others ends. *)
Fixpoint covered (axes : list nat) (b : brick) (among : list brick) : bool :=
  match axes with
  | [] => if among then false else true
  | e :: rest => forallb (fun v : knot => negb (side_has e v b) ||| covered rest b (filter (side_has e v) among))
                         (nodup Qc_eq_dec (brick_low e b :: map (brick_high e) among))
  end.

Definition is_drawn_by (s : start) (faces : list face) (f : face) : bool :=
  let same_plane g := (face_axis g =? face_axis f)%nat &&& Qc_eq_bool (face_position g) (face_position f) &&&
                      (face_count f <=? face_count g)%nat in
  (face_count f =? 0)%nat |||
  covered (filter (fun e => negb (e =? face_axis f)%nat) (seq 0 (length s))) (face_extent f)
          (map face_extent (filter same_plane faces)).

Lemma side_has_iff e v b : side_has e v b = true <-> brick_low e b <= v < brick_high e b.
Proof. unfold side_has. now rewrite <- andb_lazy_alt, andb_true_iff, Qle_bool_iff, Qlt_bool_iff. Qed.

Lemma covered_iff axes b : NoDup axes -> forall among, covered axes b among = true <->
  forall x, (forall e, In e axes -> brick_low e b <= x e < brick_high e b) ->
    exists c, In c among /\ forall e, In e axes -> brick_low e c <= x e < brick_high e c.
Proof.
  induction 1 as [|a axes fresh _ IH]; intros among; cbn [covered].
  { destruct among as [|c]; split; try easy; [|exists c; split; [now left | easy]].
    intros all. now destruct (all (fun _ => 0)). }
  rewrite forallb_forall. setoid_rewrite nodup_In. split.
  - intros all x within. pose proof (within a (in_eq _ _)).
    destruct (last_at_most (x a) (brick_low a b) (map (fun c => this (brick_high a c)) among))
      as (u & listed & ? & last);
      [easy|].
    rewrite <- (map_map _ this) in listed. apply (in_map_iff this (_ :: _)) in listed as (v & <- & test%all).
    rewrite (proj2 (side_has_iff a v b)) in test by lra.
    destruct (proj1 (IH _) test x) as (c & (listed & ?%side_has_iff)%filter_In & others); [auto using in_cons|].
    exists c. split; [easy|]. intros e [<- | ?]; [|auto].
    specialize (last _ (in_map (fun c => this (brick_high a c)) _ _ listed)). lra.
  - intros all v _. destruct (side_has a v b) eqn:test; [|easy]. apply side_has_iff in test. apply IH. intros x within.
    assert (off : forall e, In e axes -> moved x a v e = x e) by (intros e ?; apply update_off; congruence).
    destruct (all (moved x a v)) as (c & ? & each); [intros e [<- | ?]; [now rewrite update_at | rewrite off; auto]|].
    exists c. rewrite filter_In, side_has_iff. generalize (each a (in_eq _ _)). rewrite update_at.
    split; [easy|]. intros e ?. rewrite <- off; auto using in_cons.
Qed.

Lemma is_drawn_by_iff s faces f :
  is_drawn_by s faces f = true <-> forall a z x m, on_faces s [f] a z x m -> on_faces s faces a z x m.
Proof.
  unfold is_drawn_by. set (others := filter _ (seq _ _)). set (plane := filter _ faces).
  assert (in_others : forall e, In e others <-> (e < length s)%nat /\ e <> face_axis f).
  { intros e. unfold others. now rewrite filter_In, in_axes, negb_true_iff, Nat.eqb_neq. }
  assert (in_plane : forall g, In g plane <-> In g faces /\
            (face_axis g = face_axis f /\ face_position g = face_position f) /\ (face_count f <= face_count g)%nat).
  { intros g. unfold plane, Qc_eq_bool. rewrite filter_In, <- !andb_lazy_alt, !andb_true_iff, Nat.eqb_eq, Nat.leb_le.
    destruct Qc_eq_dec; intuition easy. }
  rewrite <- orb_lazy_alt, orb_true_iff, Nat.eqb_eq, covered_iff by apply NoDup_filter, seq_NoDup. split.
  - intros [|all] a z x m (g & [<- | []] & <- & <- & ? & within); [lia|].
    destruct (all x) as (c & (g & <- & (? & (? & ?) & ?)%in_plane)%in_map_iff & each);
      [intros e (? & ?)%in_others; auto|].
    exists g. do 3 (split; [easy|]). split; [lia|]. intros e ? ?. now apply each, in_others.
  - intros all. destruct (face_count f) as [|m] eqn:count; [now left | right]. intros x within.
    destruct (all (face_axis f) (face_position f) x m) as (g & ? & ? & ? & ? & each).
    + exists f. split; [now left|]. do 2 (split; [easy|]). split; [lia|]. intros e ? ?. now apply within, in_others.
    + exists (face_extent g). split; [now apply in_map, in_plane | intros e (? & ?)%in_others; auto].
Qed.
