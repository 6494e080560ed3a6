(** The brick at a point, and the faces of a mesh in terms of the level there. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa.
From EG Require Import model.Splines model.SplineSpace model.TensorMeshes model.TensorSplines model.Faces
  splines.Knots splines.Insertion space.Pieces space.Marsden space.Spans tensor.Multisets tensor.Grids.
Import ListNotations.
Local Open Scope Q_scope.

Notation moved := (update Nat.eq_dec).

Lemma in_axes a d : In a (seq 0 d) <-> (a < d)%nat.
Proof. rewrite in_seq. lia. Qed.

Lemma all_axes d test : forallb test (seq 0 d) = true <-> forall a, (a < d)%nat -> test a = true.
Proof. rewrite forallb_forall. now setoid_rewrite in_axes. Qed.

Lemma each_moved d (R : nat -> Q -> Prop) x a v :
  (forall e, (e < d)%nat -> e <> a -> R e (x e)) -> R a v -> forall e, (e < d)%nat -> R e (moved x a v e).
Proof. intros ? ? e ?. unfold update. destruct Nat.eq_dec as [->|]; auto. Qed.

Section Mesh.
  Variables (s : start) (M : list brick).
  Local Notation d := (length s).
  Local Notation L := (bricks s M).

  Lemma in_brick b x : in_box L b x <-> forall a, (a < d)%nat -> brick_low a b <= x a < brick_high a b.
  Proof. unfold in_box. cbn [bricks axes]. now setoid_rewrite in_axes. Qed.

  Definition holds_point (x : nat -> Q) (b : brick) : bool :=
    forallb (fun a => Qle_bool (brick_low a b) (x a) && Qlt_bool (x a) (brick_high a b)) (seq 0 d).

  Lemma holds_point_iff x b : holds_point x b = true <-> in_box L b x.
  Proof.
    unfold holds_point. rewrite all_axes, in_brick. setoid_rewrite andb_true_iff. setoid_rewrite Qle_bool_iff.
    now setoid_rewrite Qlt_bool_iff.
  Qed.

  Definition brick_at (x : nat -> Q) : brick := match find (holds_point x) M with Some b => b | None => Brick 0 [] end.
  Definition level_at (x : nat -> Q) : nat := brick_level (brick_at x).

  Lemma support_moved B x a v : support_has s B x -> first_knot (knots_along a B) <= v < last_knot (knots_along a B) ->
    support_has s B (moved x a v).
  Proof. intros ? ? e ?. unfold update. destruct Nat.eq_dec as [->|]; auto. Qed.

  (** A B-spline of the right degrees in the domain. *)
  Record shaped (B : spline) : Prop := {
    shaped_length : length B = d;
    shaped_vector : forall a, (a < d)%nat -> knot_vector (degree_of s a) (knots_along a B);
    shaped_within : forall a, (a < d)%nat ->
      axis_low (axis_of s a) <= first_knot (knots_along a B) /\
        last_knot (knots_along a B) <= axis_high (axis_of s a) }.

  Definition on_mesh (B : spline) : Prop :=
    forall a z m, (a < d)%nat -> (m < occurrences z (knots_along a B))%nat -> faces_traverse s M B a z m.

  Definition minimal (B : spline) : Prop := forall a z, ~ lacks s M B a z.

  Lemma support_in_start B x : shaped B -> support_has s B x -> in_start s x.
  Proof. intros shape over a on. specialize (over a on). pose proof (shaped_within B shape a on). lra. Qed.

  Lemma first_corner B : shaped B -> support_has s B (fun a => first_knot (knots_along a B)).
  Proof. intros shape a on. destruct (shaped_vector B shape a on). lra. Qed.

  Hypothesis mesh : is_mesh s M.
  Let open := start_is_open s M mesh.

  Lemma brick_at_unique b x : In b M -> in_box L b x -> brick_at x = b.
  Proof.
    intros listed within. unfold brick_at. destruct find as [c|] eqn:found.
    - apply find_some in found as (? & ?%holds_point_iff). now apply (bricks_disjoint s M mesh c b x).
    - apply holds_point_iff in within. now rewrite (find_none _ _ found) in within.
  Qed.

  Lemma brick_at_spec x : in_start s x -> In (brick_at x) M /\ in_box L (brick_at x) x.
  Proof. intros (b & ? & ?)%(bricks_cover s M mesh). now rewrite (brick_at_unique b). Qed.

  Lemma brick_in_start b x : In b M -> in_box L b x -> in_start s x.
  Proof.
    rewrite in_brick. intros listed within a on. specialize (within a on).
    destruct (bricks_are_cells s M mesh b a listed on) as (?%(grid_spec s open a on) & ?%(grid_spec s open a on) & _).
    lra.
  Qed.

  Lemma same_brick x y : in_start s x -> (forall a, (a < d)%nat -> same_span (grid s (level_at x) a) (x a) (y a)) ->
    brick_at y = brick_at x.
  Proof.
    intros (listed & within)%brick_at_spec same. apply brick_at_unique; [easy|]. rewrite in_brick in *. intros a on.
    destruct (bricks_are_cells s M mesh _ a listed on) as (?%(same a on) & ?%(same a on) & _). specialize (within a on).
    lra.
  Qed.

  Lemma same_brick_along a x y : in_start s x -> (forall e, (e < d)%nat -> e <> a -> x e == y e) ->
    same_span (grid s (level_at x) a) (x a) (y a) -> brick_at y = brick_at x.
  Proof.
    intros ? equal ?. apply same_brick; [easy|]. intros e on. destruct (Nat.eq_dec e a) as [->|]; [easy|].
    intros z _. now rewrite equal.
  Qed.

  Lemma same_point x y : in_start s x -> (forall a, (a < d)%nat -> x a == y a) -> brick_at y = brick_at x.
  Proof. intros ? equal. apply same_brick; [easy|]. intros a ? z _. now rewrite equal. Qed.

  Lemma nested_levels l x y : nested_mesh s M -> in_start s x -> in_start s y -> let a := axis_cut s l in
    (forall e, (e < d)%nat -> e <> a -> x e == y e) -> (l < level_at x)%nat ->
    (length (knots_between (grid s l a) (x a) (y a)) <= degree_of s a)%nat -> (l <= level_at y)%nat.
  Proof. intros nest (? & ?)%brick_at_spec (? & ?)%brick_at_spec. now apply nest. Qed.

  Lemma on_faces_iff a (z : knot) x m : (a < d)%nat -> in_start s x -> x a == z ->
    on_faces s (mesh_faces s M) a z x m <-> (m < multiplicity_at s a z)%nat /\ In z (grid s (level_at x) a).
  Proof.
    intros on within at_z. destruct (brick_at_spec x within) as (listed & holds). rewrite in_brick in holds.
    destruct (bricks_are_cells s M mesh _ a listed on) as (bottom & _ & _ & span). pose proof (holds a on).
    unfold level_at. set (c := brick_at x) in *. split.
    - intros (f & (b & in_b & (e & _ & (k & <- & side)%in_map_iff)%in_flat_map)%in_flat_map & E & E' & ? & others).
      cbn [face_axis face_position face_extent face_count] in *. subst e k. split; [easy|].
      destruct (Qlt_le_dec (brick_low a c) z); [|now replace z with (brick_low a c) by (apply knot_eq; lra)].
      destruct (bricks_are_cells s M mesh b a in_b on) as (low & high & ? & _).
      assert (exists v, brick_low a b <= v < brick_high a b /\ brick_low a c <= v <= z) as (v & ? & ?).
      { destruct side as [<- | [<- | []]]; [exists (brick_low a b); lra|].
        destruct (Qlt_le_dec (brick_low a b) (brick_low a c)); [exists (brick_low a c) | exists (brick_low a b)]; lra. }
      rewrite <- (bricks_disjoint s M mesh b c (moved x a v)); try easy; [now destruct side as [<- | [<- | []]] | |];
        apply in_brick, (each_moved d (fun e v => brick_low e _ <= v < brick_high e _)); auto; lra.
    - intros (? & ?%span). exists (Face a z c (multiplicity_at s a z)). split; [|cbn; auto].
      apply in_flat_map. exists c. split; [easy|]. apply in_flat_map. exists a. split; [now apply in_axes | left].
      now replace z with (brick_low a c) by (apply knot_eq; lra).
  Qed.

  (** All across the support, [z] is a line of the level that the mesh has there. *)
  Definition crosses (B : spline) (a : nat) (z : knot) : Prop :=
    forall x, support_has s B x -> In z (grid s (level_at (moved x a z)) a).

  Lemma traverse_iff B a (z : knot) m : shaped B -> (a < d)%nat ->
    axis_low (axis_of s a) <= z < axis_high (axis_of s a) ->
    faces_traverse s M B a z m <-> (m < multiplicity_at s a z)%nat /\ crosses B a z.
  Proof.
    intros shape on within. rewrite (multiplicity_of_knot s a z) by easy. split.
    - intros [often | (-> & faces)]; (split; [lia|]); intros x over.
      + apply (grid_grows s open a on 0); [lia | apply occurs_iff; cbn [grid]; lia].
      + destruct (faces x over) as (b & listed & <- & others).
        destruct (bricks_are_cells s M mesh b a listed on) as (? & _ & ? & _).
        unfold level_at. rewrite (brick_at_unique b); try easy. apply in_brick.
        apply (each_moved d (fun e v => brick_low e b <= v < brick_high e b)); [easy | lra].
    - intros (few & lines). destruct (le_lt_dec (occurrences z (start_knots s a)) m); [right | now left]. split; [lia|].
      intros x over. destruct (brick_at_spec (moved x a z)) as (listed & holds).
      { intros e ?. unfold update. destruct Nat.eq_dec as [->|]; [easy | now apply (support_in_start B)]. }
      rewrite in_brick in holds. exists (brick_at (moved x a z)). split; [easy | split].
      + destruct (bricks_are_cells s M mesh _ a listed on) as (_ & _ & _ & span). specialize (span z (lines x over)).
        specialize (holds a on). rewrite update_at in holds. apply knot_eq. lra.
      + intros e on' ?. specialize (holds e on'). now rewrite update_off in holds.
  Qed.

  Lemma knot_crosses B a (z : knot) : shaped B -> on_mesh B -> (a < d)%nat -> In z (knots_along a B) ->
    z < axis_high (axis_of s a) ->
    crosses B a z.
  Proof.
    intros shape lies on listed ?. apply (traverse_iff B a z 0); try easy; [|now apply lies, occurs_iff].
    pose proof (shaped_within B shape a on). apply ascending_bounds in listed; [lra | now apply (shaped_vector B)].
  Qed.

  Lemma knots_within_multiplicity B a (z : knot) v : on_mesh B -> (a < d)%nat -> v == z ->
    (occurrences z (knots_along a B) <= multiplicity_at s a v)%nat.
  Proof.
    intros lies on E. rewrite (multiplicity_of_knot s a z v E). apply Nat.nlt_ge. intros more.
    destruct (lies a z _ on more) as [| (? & _)]; lia.
  Qed.

  Lemma crossing_is_knot B a z : shaped B -> minimal B -> (a < d)%nat -> inside z (knots_along a B) -> crosses B a z ->
    (multiplicity_at s a z <= occurrences z (knots_along a B))%nat.
  Proof.
    intros shape least on within ?. apply Nat.nlt_ge. intros ?. apply (least a z). split; [easy | split; [easy|]].
    apply traverse_iff; try easy. pose proof (shaped_within B shape a on). unfold inside in within. lra.
  Qed.

  Lemma brick_holds_no_knot B b x y a : shaped B -> on_mesh B -> In b M -> in_box L b x -> in_box L b y ->
    support_has s B x ->
    (a < d)%nat -> same_span (knots_along a B) (x a) (y a).
  Proof.
    intros shape lies listed from to over on z knot. rewrite in_brick in from, to. pose proof (from a on).
    pose proof (to a on).
    destruct (bricks_are_cells s M mesh b a listed on) as (_ & top%(grid_spec s open a on) & _ & span).
    enough (~ brick_low a b < z < brick_high a b) by lra. intros ?. lapply (span z); [lra|].
    rewrite <- (brick_at_unique b (moved x a z)); [apply (knot_crosses B); easy || lra | easy |].
    apply in_brick, (each_moved d (fun e v => brick_low e b <= v < brick_high e b)); [auto | lra].
  Qed.
End Mesh.
