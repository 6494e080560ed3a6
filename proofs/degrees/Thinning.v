(** The mesh under a B-spline of elevated degree. Without [k] of its inner knots it is a B-spline of the old degree
    with the same support, which is minimal if the elevated one is. So Supports.v speaks of that support. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa Wf_nat.
From EG Require Import model.Splines model.SplineSpace model.TensorMeshes model.TensorSplines model.Degrees
  splines.Knots
  space.Pieces space.Marsden space.Spans space.Duality tensor.Multisets tensor.Grids tensor.Bricks tensor.Supports
  tensor.Splitting coarsening.Runs.
Import ListNotations.
Local Open Scope Q_scope.

Definition thin (k : nat) (t : list knot) : list knot := first_knot t :: skipn k (tl t).

Lemma thin_step p t : knot_vector (S p) t -> let u := thin 1 t in
  knot_vector p u /\ first_knot u = first_knot t /\ last_knot u = last_knot t /\ forall z,
  (occurrences z u <= occurrences z t <= S (occurrences z u) /\
   (z = first_knot t -> occurrences z u = Nat.max 1 (occurrences z t - 1)) /\
   (z = last_knot t -> occurrences z u = Nat.min (occurrences z t) (S p)))%nat.
Proof.
  intros [sorted size wide]. destruct t as [|a [|b t]]; try easy. assert (t <> []) by now intros ->.
  change (thin 1 _) with (a :: t). cbn [first_knot hd length] in *. rewrite !last_knot_cons in * by easy.
  apply ascending_cons in sorted as (sorted & above). pose proof (above b (in_eq _ _)).
  pose proof (fun z => ascending_bounds _ z sorted) as bounds. rewrite last_knot_cons in bounds by easy.
  cbn [first_knot hd] in bounds.
  split; [split; [|cbn; lia | now rewrite last_knot_cons]|].
  { apply ascending_cons in sorted as (? & _). apply ascending_cons. auto using in_cons. }
  do 2 (split; [easy|]). intros z. rewrite !occurrences_cons. split; [destruct (Qc_eq_dec b z); lia | split]; intros ->.
  - destruct (Qc_eq_dec a a); [|easy]. destruct (Qc_eq_dec b a) as [|other]; [lia|]. rewrite not_occurring; [easy|].
    intros ?%(in_cons b)%bounds. apply other, knot_eq. lra.
  - destruct (Qc_eq_dec a (last_knot t)) as [E|]; [rewrite E in wide; lra|].
    pose proof (count_occ_bound Qc_eq_dec (last_knot t) t). destruct Qc_eq_dec as [E|]; [|unfold occurrences; lia].
    generalize (all_one_knot _ sorted). rewrite last_knot_cons, occurrences_cons by easy. cbn [first_knot hd length].
    rewrite <- E. destruct Qc_eq_dec; [|easy]. intros all%(fun H => H (Qle_refl _)). lia.
Qed.

Lemma thin_spec p k : forall t, knot_vector (p + k) t -> let u := thin k t in
  knot_vector p u /\ first_knot u = first_knot t /\ last_knot u = last_knot t /\ forall z,
  (occurrences z u <= occurrences z t <= occurrences z u + k /\
   (z = first_knot t -> occurrences z u = Nat.max 1 (occurrences z t - k)) /\
   (z = last_knot t -> occurrences z u = Nat.min (occurrences z t) (S p)))%nat.
Proof.
  induction k as [|k IH]; intros t vector.
  - rewrite Nat.add_0_r in vector. pose proof vector as [_ size wide]. destruct t as [|a t]; [easy|].
    change (thin 0 _) with (a :: t).
    do 3 (split; [easy|]). intros z. rewrite occurrences_cons. cbn [first_knot hd length] in *.
    split; [lia | split]; intros ->.
    + destruct Qc_eq_dec; [lia | easy].
    + destruct Qc_eq_dec as [E|]; [rewrite <- E in wide; lra|].
      pose proof (count_occ_bound Qc_eq_dec (last_knot (a :: t)) t).
      unfold occurrences. lia.
  - rewrite Nat.add_succ_r in vector.
    destruct (thin_step _ t vector) as ((? & first' & last' & counts')%IH & first & last & counts).
    replace (thin (S k) t) with (thin k (thin 1 t)) by (destruct vector; now destruct t as [|a [|b t]]).
    rewrite first, last in *. do 3 (split; [easy|]). intros z.
    destruct (counts z) as (? & low & high), (counts' z) as (? & low' & high').
    split; [lia | split]; intros E; [rewrite (low' E), (low E) | rewrite (high' E), (high E)]; lia.
Qed.

Section Mesh.
  Variables (s : start) (k : nat -> nat) (M : list brick).
  Local Notation d := (length s).
  Local Notation cut := (axis_cut s).

  (** A B-spline of the elevated degrees whose knot grid is part of the raised mesh. *)
  Record raised (B : spline) : Prop := {
    raised_length : length B = d;
    raised_vector : forall a, (a < d)%nat -> knot_vector (degree_of s a + k a) (knots_along a B);
    raised_within : forall a, (a < d)%nat ->
      axis_low (axis_of s a) <= first_knot (knots_along a B) /\ last_knot (knots_along a B) <= axis_high (axis_of s a);
    raised_counts : forall a z, (a < d)%nat -> (occurrences z (knots_along a B) <= multiplicity_at s a z + k a)%nat;
    raised_lines : forall a z, (a < d)%nat -> In z (knots_along a B) -> faces_traverse s M B a z 0 }.

  Definition thinned (B : spline) : spline := map (fun a => thin (k a) (knots_along a B)) (seq 0 d).

  Lemma thinned_knots B a : (a < d)%nat -> knots_along a (thinned B) = thin (k a) (knots_along a B).
  Proof. apply (nth_table (fun a => thin (k a) (knots_along a B))). Qed.

  Section Thinned.
    Variable B : spline.
    Hypothesis good : raised B.
    Let spec a on := thin_spec _ _ _ (raised_vector B good a on).

    Lemma thinned_ends a : (a < d)%nat ->
      first_knot (knots_along a (thinned B)) = first_knot (knots_along a B) /\ last_knot (knots_along a (thinned B)) =
        last_knot (knots_along a B).
    Proof. intros on. rewrite thinned_knots by easy. split; apply (spec a on). Qed.

    Lemma thinned_inside a z : (a < d)%nat -> inside z (knots_along a (thinned B)) <-> inside z (knots_along a B).
    Proof. intros (first & last)%thinned_ends. unfold inside. now rewrite first, last. Qed.

    Lemma thinned_shape : shaped s (thinned B).
    Proof.
      split; [unfold thinned; now rewrite map_length, seq_length | |]; intros a on.
      - rewrite thinned_knots by easy. apply (spec a on).
      - destruct (thinned_ends a on) as (-> & ->). now apply good.
    Qed.

    Lemma thinned_support x : support_has s (thinned B) x <-> support_has s B x.
    Proof. split; intros all a on; specialize (all a on); destruct (thinned_ends a on); congruence. Qed.

    Lemma thinned_faces a z m : faces_traverse s M (thinned B) a z m <-> faces_traverse s M B a z m.
    Proof. unfold faces_traverse. now setoid_rewrite thinned_support. Qed.

    Hypothesis mesh : is_mesh s M.

    Lemma raised_knot_crosses a (z : knot) : (a < d)%nat -> In z (knots_along a B) -> z < axis_high (axis_of s a) ->
      crosses s M (thinned B) a z.
    Proof.
      intros on listed ?. apply (traverse_iff s M mesh _ a z 0 thinned_shape on); [|now apply thinned_faces, good].
      pose proof (raised_within B good a on). apply ascending_bounds in listed; [lra | now apply (raised_vector B)].
    Qed.

    Hypothesis least : forall a z, ~ raised_lacks s k M B a z.

    Lemma traversing_is_full a z : (a < d)%nat -> inside z (knots_along a B) -> faces_traverse s M B a z 0 ->
      (multiplicity_at s a z + k a <= occurrences z (knots_along a B))%nat.
    Proof. intros ? ? ?. apply Nat.nlt_ge. intros ?. now apply (least a z). Qed.

    Lemma thinned_is_minimal : minimal s M (thinned B).
    Proof.
      intros a z (on & interior%thinned_inside & faces%thinned_faces); [|easy].
      lapply (traversing_is_full a z on interior); [|destruct faces as [| (_ & ?)]; [left; lia | now right]].
      rewrite (multiplicity_of_knot s a z), thinned_knots in * by easy. destruct (spec a on) as (_ & _ & _ & counts).
      destruct (counts z) as (? & _), faces as [| (? & _)]; lia.
    Qed.

    Lemma thinned_knot_is_full a z : (a < d)%nat -> inside z (knots_along a B) ->
      (multiplicity_at s a z <= occurrences z (knots_along a (thinned B)) ->
        multiplicity_at s a z + k a <= occurrences z (knots_along a B))%nat.
    Proof.
      intros on ? often. apply traversing_is_full, good, occurs_iff; try easy. rewrite thinned_knots in often by easy.
      destruct (spec a on) as (_ & _ & _ & counts), (counts z) as (? & _). unfold multiplicity_at in often. lia.
    Qed.

    Hypothesis nest : nested_mesh s M.
    Local Notation L := (raised_bricks s k M).

    Lemma raised_supports x : supports L knots_along B x <-> support_has s (thinned B) x.
    Proof. rewrite thinned_support. apply (supports_iff s M). Qed.

    Theorem raised_connected phi b c : steady L knots_along B phi ->
      meets_support L knots_along B b -> meets_support L knots_along B c -> phi b == phi c.
    Proof.
      assert (same : forall b, meets_support L knots_along B b <->
        meets_support (bricks s M) knots_along (thinned B) b).
      { intros r. unfold meets_support. setoid_rewrite raised_supports. now setoid_rewrite supports_iff. }
      intros constant. rewrite !same. apply (bricks_connected s M _ mesh nest thinned_shape thinned_is_minimal).
      clear b c. intros a b c z from%same to%same face at_z often. apply (constant a b c z from to face at_z).
      cbn [raised_bricks bricks face_multiplicity side_low] in *. destruct face as (axis & touch & _).
      apply knot_eq in at_z. subst z. apply thinned_knot_is_full; [now apply in_axes | | easy].
      destruct from as (_ & x & holds & over), to as (_ & y & holds' & over').
      generalize (holds a axis) (over a axis) (holds' a axis) (over' a axis).
      cbn [raised_bricks bricks side_low side_high] in *. unfold inside. lra.
    Qed.
  End Thinned.

  (** The argument of [inner_axis], with the knots counted in the elevated degree. *)
  Section Inner.
    Variables (B C : spline) (origin : nat -> Q).
    Hypotheses (mesh : is_mesh s M) (nest : nested_mesh s M) (good : raised B) (good' : raised C).
    Hypothesis least : forall a z, ~ raised_lacks s k M B a z.
    Local Notation t a := (knots_along a B).
    Local Notation u a := (knots_along a C).
    Hypothesis inner : forall a, (a < d)%nat -> knots_nested (u a) (t a).
    Let l := level_at s M origin.
    Hypotheses (over : support_has s (thinned B) origin) (lowest : forall x, support_has s (thinned B) x ->
      (l <= level_at s M x)%nat).
    Let shape := thinned_shape B good.
    Let least' := thinned_is_minimal B good least.
    Let on := cut_is_axis s (start_is_open s M mesh).

    Lemma thinned_nested a : (a < d)%nat -> knots_nested (knots_along a (thinned C)) (knots_along a (thinned B)).
    Proof.
      intros axis. destruct (inner a axis) as (? & ? & ends). unfold knots_nested. rewrite !thinned_knots by easy.
      destruct (thin_spec _ _ _ (raised_vector B good a axis)) as (_ & -> & -> & counts).
      destruct (thin_spec _ _ _ (raised_vector C good' a axis)) as (_ & -> & -> & counts'). do 2 (split; [easy|]).
      intros z cases. specialize (ends z cases).
      destruct (counts z) as (_ & low & high), (counts' z) as (_ & low' & high').
      destruct cases as [(E' & E) | (E' & E)]; [rewrite (low E), (low' E') | rewrite (high E), (high' E')]; lia.
    Qed.

    Lemma equal_on_axis a : (a < d)%nat ->
      (forall z, In z (u a) -> inside z (knots_along a (thinned B)) -> crosses s M (thinned C) a z ->
        ~ In z (grid s l a) ->
                 (multiplicity_at s a z <= occurrences z (knots_along a (thinned B)))%nat) -> u a = t a.
    Proof.
      intros axis allowed. destruct (raised_vector B good a axis), (raised_vector C good' a axis) as [sorted ? ?].
      apply same_knots; try easy; [congruence|]. intros z. destruct (inner a axis) as (? & ? & ends).
      destruct (in_dec Qc_eq_dec z (u a)) as [listed | ->%not_occurring];
        [pose proof (ascending_bounds _ z sorted listed) | lia].
      assert (inside z (t a) \/ z == first_knot (t a) \/ z == last_knot (t a)) as [interior | cases] by (unfold inside;
        lra).
      2: { apply ends. destruct cases; [left | right]; split; apply knot_eq; lra. }
      rewrite (raised_counts C good' a z axis). apply thinned_knot_is_full; try easy.
      pose proof (raised_within B good a axis).
      destruct (in_dec Qc_eq_dec z (grid s l a)); [apply (coarse_knot s M _ mesh shape least' l) | apply allowed];
        try easy;
        try now apply thinned_inside. apply raised_knot_crosses; try easy. destruct interior. lra.
    Qed.

    Lemma equal_after j : (j < d)%nat -> (forall i, (j < i < d)%nat -> u (cut (l + i)) = t (cut (l + i))) ->
      u (cut (l + j)) = t (cut (l + j)).
    Proof.
      intros early later. apply equal_on_axis; [apply on|]. intros z _ interior face new.
      pose proof (halved_slice_knot s M _ mesh shape least' l origin eq_refl lowest) as slice.
      pose proof (inner_knot_is_early s M _ mesh nest shape least' l origin over eq_refl lowest _
        (thinned_shape C good') thinned_nested) as born.
      assert (later' : forall i, (j < i < d)%nat -> knots_along (cut (l + i)) (thinned C) =
        knots_along (cut (l + i)) (thinned B)).
      { intros i ?. now rewrite !thinned_knots, later by (easy || apply on). }
      pose proof (fun v =>
        inner_face_halves s M _ mesh nest shape least' l origin eq_refl lowest _ (thinned_shape C good')
                             thinned_nested j z v early later' interior face new) as halved.
      destruct j as [|j]; [rewrite Nat.add_0_r in *; apply (slice z); auto using Qeq_refl; destruct interior; lra|].
      destruct (thinned_ends B good _ (on l)) as (first & last), (thinned_ends C good' _ (on l)) as (first' & last').
      rewrite first', last' in halved. pose proof (over _ (on l)) as range. rewrite first, last in slice, range.
      enough (same : u (cut l) = t (cut l)) by (destruct (Nat.lt_irrefl l); apply (halved (origin (cut l)));
        now rewrite ?same).
      apply equal_on_axis; [apply on|].
      intros y listed%ascending_bounds interior' ?%born _; [| easy | apply (raised_vector C good'), on].
      destruct (raised_vector C good' _ (on l)) as [_ _ wide], (inner _ (on l)) as (? & ? & _).
      assert (exists v, ranges (u (cut l)) v /\ (v == y \/ next_to (grid s l (cut l)) v y)) as (v & ? & ?).
      { destruct (Qlt_le_dec (first_knot (u (cut l))) y) as [(v & ? & ?)%(span_below (grid s l (cut l)))|];
          [exists v | exists y]; (split; [lra|]); [now right | now left]. }
      apply (slice v); auto. lra.
    Qed.

    Lemma raised_inner_is_same : C = B.
    Proof.
      apply (nth_ext _ _ [] []); rewrite (raised_length C good'); [now destruct good|].
      intros a (j & early & ->)%(axis_in_turn s (start_is_open s M mesh) l). revert early.
      induction j as [j IH] using (induction_ltof1 _ (fun j => d - j)%nat). intros ?. apply equal_after; [easy|].
      intros i ?. apply IH; unfold ltof; lia.
    Qed.
  End Inner.
End Mesh.
