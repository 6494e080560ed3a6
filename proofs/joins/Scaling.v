(** Scaling an axis, and reversing it, keeps all that a mesh or a B-spline asks of knots. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa.
From EG Require Import model.Splines model.TensorMeshes model.Interfaces splines.Knots splines.Insertion space.Pieces
  space.Marsden tensor.Grids tensor.Grading coarsening.Runs.
Import ListNotations.
Local Open Scope Q_scope.

Definition overlap (t u : list knot) : Prop := first_knot t < last_knot u /\ first_knot u < last_knot t.

(** [side] gives the ends of a cell of [t]. *)
Definition spans (t side : list knot) : Prop := is_span t (first_knot side) (last_knot side).

Lemma spans_iff t side : spans t side <->
  In (first_knot side) t /\ In (last_knot side) t /\ overlap side side /\ forall z, In z t -> ~ inside z side.
Proof.
  unfold spans, is_span, overlap, inside. split; intros (? & ? & ? & all); repeat split; try easy; intros z ?%all; lra.
Qed.

Lemma bisect_snoc t (u v : knot) :
  bisect (t ++ [u; v]) = bisect (t ++ [u]) ++ if Qlt_bool u v then [midpoint u v; v] else [v].
Proof.
  induction t as [|y [|z t] IH]; cbn [app] in *; [rewrite bisect_cons; now destruct Qlt_bool | |];
    rewrite (bisect_cons y), (bisect_cons y), IH; now destruct (Qlt_bool y _).
Qed.

Lemma grid_by_cuts s l a : (a < length s)%nat -> grid s l a = Nat.iter (times_cut s l a) bisect (start_knots s a).
Proof.
  intros on. induction l as [|l IH]; [unfold times_cut; now rewrite Nat.div_0_l, Nat.mod_0_l by lia|].
  rewrite times_cut_S by easy. cbn [grid]. rewrite IH. now destruct Nat.eqb.
Qed.

Lemma cuts_of_round s n a : (a < length s)%nat -> times_cut s (n * length s) a = n.
Proof. intros ?. unfold times_cut. rewrite Nat.div_mul, Nat.mod_mul by lia. cbn. lia. Qed.

Lemma cuts_grow s k l a : (a < length s -> k <= l -> times_cut s k a <= times_cut s l a)%nat.
Proof. intros on. induction 1; [|rewrite times_cut_S by easy]; lia. Qed.

Lemma domain_is_wide s a : open_start s -> (a < length s)%nat -> axis_low (axis_of s a) < axis_high (axis_of s a).
Proof.
  intros open on. destruct (grid_ends s a open on 0) as (<- & <-). apply Qnot_le_lt.
  intros flat%Multisets.all_one_knot; [|now apply grid_sorted].
  generalize (grid_long s a open on 0) (grid_not_full s a open on 0 (first_knot (grid s 0 a))). lia.
Qed.

Section Axis.
  Variables (s : start) (e : nat * bool).
  Hypotheses (open : open_start s) (on : (fst e < length s)%nat).
  Local Notation place := (scaled s e).
  Local Notation image := (scaled_knots s e).

  Lemma scaled_is_affine : exists u v, (if snd e then u < 0 else 0 < u) /\ forall z, place z == u * z + v.
  Proof.
    pose proof (domain_is_wide s _ open on). unfold scaled. cbn zeta. set (low := axis_low _) in *.
    set (high := axis_high _) in *.
    pose proof (Qinv_lt_0_compat (high - low) ltac:(lra)).
    destruct (snd e);
      [exists (- / (high - low)), (high / (high - low)) | exists (/ (high - low)), (- low / (high - low))];
      (split; [lra|]); intros z; cbn [this Q2Qc]; rewrite Qred_correct; unfold Qdiv; ring.
  Qed.

  Lemma scaled_order (y z : knot) : place y < place z <-> if snd e then z < y else y < z.
  Proof. destruct scaled_is_affine as (u & v & ? & E). rewrite !E. destruct (snd e); nra. Qed.

  Lemma scaled_injective y z : place y = place z -> y = z.
  Proof.
    intros E. apply knot_eq. generalize (scaled_order y z) (scaled_order z y). rewrite E. destruct (snd e); lra.
  Qed.

  Lemma scaled_onto y : exists z, place z = y.
  Proof.
    destruct scaled_is_affine as (u & v & ? & E). exists (Q2Qc ((y - v) / u)). apply knot_eq. rewrite E.
    cbn [this Q2Qc].
    rewrite Qred_correct. field. destruct (snd e); lra.
  Qed.

  Lemma image_onto T : exists t, image t = T.
  Proof.
    assert (all : forall T, exists t, map place t = T).
    { intros U. induction U as [|y U (t & <-)]; [now exists [] | destruct (scaled_onto y) as (z & <-);
        now exists (z :: t)]. }
    unfold scaled_knots. destruct (snd e); [|apply all]. destruct (all (rev T)) as (t & E). exists t.
    now rewrite E, rev_involutive.
  Qed.

  Lemma image_injective t u : image t = image u -> t = u.
  Proof.
    intros same. assert (E : map place t = map place u).
    { unfold scaled_knots in same. destruct (snd e); [|easy]. apply (f_equal (@rev _)) in same.
      now rewrite !rev_involutive in same. }
    clear same. revert u E. induction t as [|y t IH]; intros [|z u] E; try easy. cbn [map] in E.
    f_equal; [exact (scaled_injective _ _ (f_equal first_knot E)) | exact (IH _ (f_equal (@tl _) E))].
  Qed.

  Lemma image_length t : length (image t) = length t.
  Proof. unfold scaled_knots. destruct (snd e); now rewrite ?rev_length, map_length. Qed.

  Lemma image_occurrences z t : occurrences (place z) (image t) = occurrences z t.
  Proof.
    unfold scaled_knots, occurrences.
    destruct (snd e); rewrite ?count_occ_rev; symmetry; apply count_occ_map, scaled_injective.
  Qed.

  Lemma image_in z t : In (place z) (image t) <-> In z t.
  Proof. now rewrite !occurs_iff, image_occurrences. Qed.

  Lemma image_ends t : t <> [] ->
    first_knot (image t) = place (if snd e then last_knot t else first_knot t) /\
    last_knot (image t) = place (if snd e then first_knot t else last_knot t).
  Proof.
    intros some. unfold scaled_knots. destruct (exists_last some) as (front & z & E). destruct (snd e); split.
    - now rewrite E, last_knot_snoc, map_app, rev_app_distr.
    - destruct t; [easy | apply last_knot_snoc].
    - now destruct t.
    - rewrite E, map_app. cbn [map]. now rewrite !last_knot_snoc.
  Qed.

  Lemma image_inside z t : inside (place z) (image t) <-> inside z t.
  Proof.
    unfold inside.
    destruct t as [|y t]; [unfold scaled_knots; destruct (snd e); cbn [map rev first_knot last_knot hd last]; lra|].
    destruct (image_ends (y :: t)) as (-> & ->); [easy|]. rewrite !scaled_order. destruct (snd e); tauto.
  Qed.

  Lemma image_overlap t u : t <> [] -> u <> [] -> overlap (image t) (image u) <-> overlap t u.
  Proof.
    unfold overlap. intros (-> & ->)%image_ends (-> & ->)%image_ends. rewrite !scaled_order. destruct (snd e); tauto.
  Qed.

  Lemma image_cons z t : image (z :: t) = if snd e then image t ++ [place z] else place z :: image t.
  Proof. unfold scaled_knots. now destruct (snd e). Qed.

  Lemma image_ascending t : ascending (image t) <-> ascending t.
  Proof.
    induction t as [|z t IH]; [unfold scaled_knots; now destruct (snd e)|]. rewrite image_cons, ascending_cons, <- IH.
    assert (each : forall P : knot -> Prop, (forall y, In y (image t) -> P y) <-> forall k, In k t -> P (place k)).
    { split; [intros all k ?; now apply all, image_in | intros all y; destruct (scaled_onto y) as (k & <-);
        rewrite image_in; apply all]. }
    pose proof (fun k => scaled_order z k) as order. pose proof (fun k => scaled_order k z) as order'. destruct (snd e).
    - rewrite ascending_app. split.
      + intros (? & _ & all). split; [easy|]. intros k ?%image_in.
        generalize (all (place k) (place z) ltac:(easy) (in_eq _ _)) (order k). lra.
      + intros (? & all). repeat split; [easy | repeat constructor |]. intros y ? listed [<- | []]. revert y listed.
        apply each.
        intros k ?%all. specialize (order k). lra.
    - rewrite ascending_cons, each. apply and_iff_compat_l. split; intros all k ?%all; specialize (order' k); lra.
  Qed.

  Lemma image_vector p t : knot_vector p (image t) <-> knot_vector p t.
  Proof.
    pose proof (image_overlap t t) as wide. unfold overlap in wide.
    split; intros [sorted size ?]; rewrite ?image_length in size; assert (t <> []) by (now intros ->);
      (split; [now apply image_ascending | now rewrite ?image_length | tauto]).
  Qed.

  Lemma image_spans t side : side <> [] -> spans (image t) (image side) <-> spans t side.
  Proof.
    intros some. rewrite !spans_iff, image_overlap by easy. destruct (image_ends side some) as (-> & ->).
    rewrite !image_in.
    enough ((forall y, In y (image t) -> ~ inside y (image side)) <-> forall z, In z t -> ~ inside z side)
      by (destruct (snd e); tauto).
    split; [intros all z; rewrite <- image_in, <- image_inside; apply all|].
    intros all y. destruct (scaled_onto y) as (z & <-). rewrite image_in, image_inside. apply all.
  Qed.

  Lemma image_bisect t : image (bisect t) = bisect (image t).
  Proof.
    induction t as [|u [|v t] IH]; try (unfold scaled_knots; now destruct (snd e)).
    assert (middle : place (midpoint u v) = midpoint (place u) (place v) /\
      place (midpoint u v) = midpoint (place v) (place u)).
    { destruct scaled_is_affine as (? & ? & _ & E). split; apply knot_eq; rewrite E, !midpoint_eq, !E; ring. }
    assert (test : Qlt_bool u v = if snd e then Qlt_bool (place v) (place u) else Qlt_bool (place u) (place v)).
    { apply eq_true_iff_eq. generalize (scaled_order u v) (scaled_order v u).
      destruct (snd e); now rewrite !Qlt_bool_iff. }
    rewrite bisect_cons. revert test IH. set (rest := bisect (v :: t)). unfold scaled_knots.
    destruct (snd e); cbn [map rev]; intros test IH.
    - rewrite <- app_assoc. cbn [app]. rewrite bisect_snoc, <- test, <- IH, <- (proj2 middle).
      destruct (Qlt_bool u v); cbn [map rev]; now rewrite <- ?app_assoc.
    - rewrite bisect_cons, <- test, <- IH, <- (proj1 middle). now destruct (Qlt_bool u v).
  Qed.

  Lemma image_grid l :
    image (grid s l (fst e)) = Nat.iter (times_cut s l (fst e)) bisect (image (start_knots s (fst e))).
  Proof.
    rewrite grid_by_cuts by easy. induction times_cut as [|n IH]; [easy|]. cbn [Nat.iter nat_rect].
    rewrite image_bisect. now f_equal.
  Qed.
End Axis.
