(** The B-splines of a grid in one variable: which points one of them covers, and which knots it has. *)

From Coq Require Import Bool List Permutation QArith Qcanon Lia Lqa.
From EG Require Import model.Splines model.TensorMeshes splines.Knots space.Pieces space.Marsden tensor.Multisets
  tensor.Grids tensor.Grading.
Import ListNotations.
Local Open Scope Q_scope.

Notation ranges t v := (first_knot t <= v < last_knot t).

Lemma in_runs n G t : In t (runs (S n) G) <-> length t = S n /\ exists front back, G = front ++ t ++ back.
Proof.
  split.
  - intros run. split; [now apply runs_length in run|]. induction G as [|z G IH]; [easy|]. cbn [runs] in run.
    destruct Nat.leb; [|easy]. destruct run as [<- | (front & back & ->)%IH]; [|now exists (z :: front), back].
    exists [], (skipn (S n) (z :: G)). now rewrite firstn_skipn.
  - intros (size & front & back & ->). induction front as [|z front IH].
    + destruct t as [|z t]; [easy|]. cbn [app runs].
      rewrite app_comm_cons, <- size, leb_correct by (rewrite app_length; lia).
      left. now rewrite firstn_app, Nat.sub_diag, firstn_all, app_nil_r.
    + cbn [app runs length]. rewrite leb_correct by (rewrite !app_length; lia). now right.
Qed.

Lemma ends_listed t : (0 < length t)%nat -> In (first_knot t) t /\ In (last_knot t) t.
Proof. destruct t; [easy|]. split; [now left | now apply last_knot_in]. Qed.

Lemma not_occurring z t : ~ In z t -> occurrences z t = O.
Proof. apply count_occ_not_In. Qed.

Lemma run_has_inner_knots n G t z : ascending G -> In t (runs (S n) G) -> inside z t ->
  occurrences z t = occurrences z G.
Proof.
  intros sorted (size & front & back & ->)%in_runs (? & ?). destruct (ends_listed t) as (first & last); [lia|].
  apply ascending_app in sorted as (_ & (_ & _ & after)%ascending_app & before).
  rewrite !occurrences_app, (not_occurring z front), (not_occurring z back); [lia | |]; intros listed.
  - specialize (after _ _ last listed). lra.
  - specialize (before _ _ listed (in_or_app _ _ _ (or_introl first))). lra.
Qed.

Lemma first_run n (G : list knot) : (n <= length G)%nat -> exists t back, G = t ++ back /\ length t = n.
Proof. exists (firstn n G), (skipn n G). now rewrite firstn_skipn, firstn_length_le. Qed.

Lemma later_run n z G t : In t (runs (S n) G) -> In t (runs (S n) (z :: G)).
Proof. rewrite !in_runs. intros (? & front & back & ->). split; [easy | now exists (z :: front), back]. Qed.

Lemma between_app t w u v : knots_between (t ++ w) u v = knots_between t u v ++ knots_between w u v.
Proof. apply filter_app. Qed.

Lemma all_between t u v : (forall z : knot, In z t -> between z u v) -> knots_between t u v = t.
Proof.
  induction t as [|z t IH]; [easy|]. intros all. unfold knots_between in *. cbn [filter].
  rewrite (proj2 (between_iff _ _ _)), IH; auto using in_eq, in_cons.
Qed.

Lemma none_between t u v : same_span t u v -> knots_between t u v = [].
Proof.
  intros same. apply length_zero_iff_nil, Nat.le_0_r, (between_at_most t []). intros z ?%same. unfold between. lra.
Qed.

Lemma between_sym t u v : knots_between t u v = knots_between t v u.
Proof. apply filter_ext. intros. apply xorb_comm. Qed.

(** Two points with at most p knots between them lie under one B-spline. *)
Lemma run_around p u v G : ascending G -> (S (S p) <= length G)%nat -> first_knot G <= u <= v -> v < last_knot G ->
  (length (knots_between G u v) <= p)%nat -> exists t, In t (runs (S (S p)) G) /\ first_knot t <= u /\ v < last_knot t.
Proof.
  induction G as [|z G IH]; [easy|]. intros sorted size from to few. cbn [length] in size.
  destruct (first_run (S p) G) as (t & back & E & count); [lia|]. assert (t <> []) by now intros ->.
  destruct (Qlt_le_dec v (last_knot t)).
  { exists (z :: t). rewrite in_runs, last_knot_cons by easy. repeat split; [cbn; lia | | easy ..]. exists [], back.
    now subst G. }
  apply ascending_cons in sorted as (sorted & _). rewrite last_knot_cons in to by (subst G; now destruct t).
  change (z :: G) with ([z] ++ G) in few. rewrite between_app, app_length in few.
  destruct IH as (r & ? & ?); [easy | | | easy | lia | exists r; auto using later_run]; subst G.
  - destruct back; [rewrite app_nil_r in to; lra | rewrite app_length; cbn; lia].
  - split; [|easy]. rewrite first_knot_app by easy. apply Qnot_lt_le. intros ?.
    rewrite between_app, app_length, (all_between t) in few; [lia|]. apply ascending_app in sorted as (sorted & _).
    intros k ?%(ascending_bounds t k sorted). left. lra.
Qed.

Lemma ascending_split (P : knot -> Prop) G : ascending G -> (forall z, P z \/ ~ P z) ->
  (forall y z : knot, y <= z -> P z -> P y) ->
  exists front back, G = front ++ back /\ (forall z, In z front -> P z) /\ forall z, In z back -> ~ P z.
Proof.
  intros sorted cases closed. induction G as [|y G IH]; [now exists [], []|].
  apply ascending_cons in sorted as ((front & back & -> & ? & ?)%IH & above). destruct (cases y).
  - exists (y :: front), back. repeat split; [intros z [<- | ?]; auto | easy].
  - exists [], (y :: front ++ back). repeat split; [easy | intros z [<- | ?%above]; eauto].
Qed.

(** A B-spline with knots of a grid is covered by that grid's B-splines. *)
Lemma run_within p G w v : ascending G -> knot_vector p w -> (forall z, occurrences z w <= occurrences z G)%nat ->
  ranges w v -> exists t, In t (runs (S (S p)) G) /\ ranges t v /\ first_knot w <= first_knot t /\
    last_knot t <= last_knot w.
Proof.
  intros sorted [sorted' size _] fewer range.
  destruct (ascending_split (fun z => z < first_knot w) G) as (front & rest & -> & before & from); try easy;
    try (intros; lra).
  apply ascending_app in sorted as (_ & sorted & _).
  destruct (ascending_split (fun z => z <= last_knot w) rest) as (W & back & -> & to & after); try easy;
    try (intros; lra).
  apply ascending_app in sorted as (sorted & _).
  assert (among : forall z, (occurrences z w <= occurrences z W)%nat).
  { intros z. destruct (in_dec Qc_eq_dec z w) as [?%ascending_bounds | ->%not_occurring]; [|easy | lia].
    rewrite fewer, !occurrences_app, (not_occurring z front), (not_occurring z back);
      [lia | intros ?%after | intros ?%before]; lra. }
  assert (bounds : forall z, In z w -> first_knot W <= z <= last_knot W).
  { intros z ?%occurs_iff. apply ascending_bounds, occurs_iff; [easy|]. specialize (among z). lia. }
  destruct (ends_listed w) as (?%bounds & ?%bounds); [lia|].
  destruct (run_around p v v W) as (t & (count & A & C & ->)%in_runs & ?); try easy; try lra.
  { destruct (submultiset w W among) as (? & ->). rewrite app_length. lia. }
  { rewrite none_between by easy. cbn. lia. }
  exists t. destruct (ends_listed t); [lia|]. split; [|split; [easy | split]].
  - apply in_runs. split; [easy|]. exists (front ++ A), (C ++ back). now rewrite <- !app_assoc.
  - apply Qnot_lt_le, from. rewrite !in_app_iff. auto.
  - apply to. rewrite !in_app_iff. auto.
Qed.

Lemma run_with_knot n z G : ascending G -> (S n <= length G)%nat -> (occurrences z G <= n)%nat ->
  exists t, In t (runs (S n) G) /\ occurrences z t = occurrences z G.
Proof.
  induction G as [|y G IH]; [easy|]. intros sorted size few. destruct (first_run _ _ size) as (t & back & E & count).
  destruct (in_dec Qc_eq_dec z back) as [late | none%not_occurring].
  2: { exists t. rewrite in_runs, E, occurrences_app. split; [split; [easy | now exists [], back] | lia]. }
  destruct (Qc_eq_dec y z) as [-> | other].
  - exfalso. rewrite E in sorted, few. apply ascending_app in sorted as (sorted & _ & order).
    assert (first : first_knot t = z) by (destruct t; [easy | now injection E]).
    pose proof (all_one_knot t sorted) as all. rewrite first in all. rewrite occurrences_app, all in few; [lia|].
    apply order; [apply ends_listed; lia | easy].
  - rewrite occurrences_cons in *. destruct Qc_eq_dec; [easy|]. apply ascending_cons in sorted.
    destruct IH as (r & ? & ?); [easy | | easy | exists r; auto using later_run].
    apply (f_equal (@length _)) in E. rewrite app_length in E. destruct back; [easy | cbn in E; lia].
Qed.

Lemma span_same t (u v : knot) x y : is_span t u v -> u <= x < v -> same_span t x y <-> u <= y < v.
Proof.
  intros (low & high & _ & span) ?.
  split; [intros same; generalize (same u low) (same v high) | intros ? z ?%span]; lra.
Qed.

Section Axis.
  Variables (s : start) (a : nat).
  Hypotheses (open : open_start s) (on : (a < length s)%nat).
  Local Notation low := (axis_low (axis_of s a)).
  Local Notation high := (axis_high (axis_of s a)).
  Local Notation p := (degree_of s a).

  (** The knots of a B-spline of the tensor grid of level [l]. *)
  Definition is_run (l : nat) (t : list knot) : Prop := In t (runs (S (S p)) (grid s l a)).

  Lemma grid_sorted l : ascending (grid s l a).
  Proof. now apply grid_spec. Qed.

  Lemma grid_long l : (S (S p) <= length (grid s l a))%nat.
  Proof.
    destruct (submultiset (start_knots s a) (grid s l a)) as (? & ->); [intros; now apply grid_spec|].
    unfold start_knots, open_knots, degree_of. rewrite !app_length, !repeat_length. lia.
  Qed.

  Lemma ends_in_grid l : In low (grid s l a) /\ In high (grid s l a).
  Proof.
    destruct (start_ends s a) as (<- & <-). pose proof (grid_long 0).
    split; apply (grid_grows s open a on 0), ends_listed; lia.
  Qed.

  Lemma grid_ends l : first_knot (grid s l a) = low /\ last_knot (grid s l a) = high.
  Proof.
    pose proof (grid_long l). destruct (ends_listed (grid s l a)) as (?%grid_spec & ?%grid_spec); try easy; [lia|].
    destruct (ends_in_grid l) as (?%ascending_bounds & ?%ascending_bounds); try apply grid_sorted.
    split; apply knot_eq; lra.
  Qed.

  Lemma multiplicity_bounds z : (1 <= multiplicity_at s a z <= S p)%nat.
  Proof. unfold multiplicity_at. pose proof (proj2 (proj2 open a on) (Q2Qc z)). lia. Qed.

  Lemma grid_not_full l z : (occurrences z (grid s l a) <= S p)%nat.
  Proof. etransitivity; [now apply grid_spec | apply multiplicity_bounds]. Qed.

  Lemma run_in_grid l t z : is_run l t -> In z t -> In z (grid s l a).
  Proof. intros fewer%(runs_occurrences _ _ _ z). rewrite !occurs_iff. lia. Qed.

  Lemma run_ends l t : is_run l t -> In (first_knot t) (grid s l a) /\ In (last_knot t) (grid s l a).
  Proof. intros run. pose proof (runs_length _ _ _ run). split; apply (run_in_grid l t), ends_listed; easy || lia. Qed.

  Lemma run_shape l t : is_run l t -> knot_vector p t /\ low <= first_knot t /\ last_knot t <= high.
  Proof.
    intros run. pose proof (runs_length _ _ _ run). pose proof (runs_ascending _ _ _ (grid_sorted l) run).
    destruct (run_ends l t run) as (?%grid_spec & ?%grid_spec); try easy.
    repeat split; try easy. apply Qnot_le_lt. intros flat%all_one_knot; [|easy].
    pose proof (runs_occurrences _ _ _ (first_knot t) run). pose proof (grid_not_full l (first_knot t)). lia.
  Qed.

  Lemma close_iff_run l u v : low <= u < high -> low <= v < high ->
    (length (knots_between (grid s l a) u v) <= p)%nat <-> exists t, is_run l t /\ ranges t u /\ ranges t v.
  Proof.
    destruct (grid_ends l) as (<- & <-). intros ? ?. split.
    - intros few. destruct (Qlt_le_dec u v); [|rewrite between_sym in few];
        apply run_around in few as (t & ? & ?); auto using grid_sorted, grid_long; try lra; exists t;
          (split; [easy | lra]).
    - intros (t & run & ? & ?). apply (between_in_support p _ t); try easy; [now apply (run_shape l)|].
      intros z _ _ ?. now rewrite (run_has_inner_knots _ _ t z (grid_sorted l) run).
  Qed.

  Lemma cell_at l v : low <= v < high -> exists u w : knot, u <= v < w /\ is_span (grid s l a) u w /\
    In (midpoint u w) (bisect (grid s l a)).
  Proof.
    destruct (grid_ends l) as (<- & <-). intros (u & w & ? & ? & ? & _)%bisected_span; [eauto | apply grid_sorted].
  Qed.

  Lemma same_span_within l u v : low <= u < high -> same_span (grid s l a) u v -> low <= v < high.
  Proof. intros ? same. destruct (ends_in_grid l) as (?%same & ?%same). lra. Qed.

  Lemma same_span_of_run l t u v : is_run l t -> same_span (grid s l a) u v -> ranges t u -> ranges t v.
  Proof.
    intros (first & last)%run_ends same. generalize (same _ first) (same _ last). lra.
  Qed.

  Lemma grid_uncut l : a <> axis_cut s l -> grid s (S l) a = grid s l a.
  Proof. intros ?%not_eq_sym%Nat.eqb_neq. cbn [grid]. now destruct Nat.eqb. Qed.

  Lemma born_on_cut l z : In z (grid s (S l) a) -> ~ In z (grid s l a) -> a = axis_cut s l.
  Proof. destruct (Nat.eq_dec a (axis_cut s l)); [easy | now rewrite grid_uncut]. Qed.

  Lemma birth k z : In z (grid s k a) -> ~ In z (start_knots s a) ->
    exists l, (l < k)%nat /\ In z (grid s (S l) a) /\ ~ In z (grid s l a).
  Proof.
    induction k as [|k IH]; [easy|]. intros ? ?.
    destruct (in_dec Qc_eq_dec z (grid s k a)); [destruct IH as (l & ? & ?); try easy; exists l | exists k]; auto.
  Qed.

  Lemma born_before l k z : In z (grid s k a) -> ~ In z (grid s l a) -> (l < k)%nat.
  Proof. intros ? new. apply Nat.nle_gt. intros ?. now apply new, (grid_grows s open a on k). Qed.

  Lemma new_knot_inside l k z : In z (grid s k a) -> ~ In z (grid s l a) -> low < z < high.
  Proof.
    intros ?%grid_spec new; try easy. destruct (ends_in_grid l).
    assert (~ z == low /\ ~ z == high) by now split; intros ->%knot_eq. lra.
  Qed.
End Axis.

(** A knot that a grid lacks shares its cell with a point of any support that holds or ends at that knot. *)
Lemma point_beside G t (z : knot) : first_knot t < last_knot t -> first_knot t <= z <= last_knot t -> ~ In z G ->
  exists v, ranges t v /\ same_span G v z.
Proof.
  intros ? ? new. destruct (Qlt_le_dec z (last_knot t)); [now exists z|].
  destruct (span_below G (first_knot t) z) as (v & ? & below); [lra|]. exists v. split; [lra|]. intros k listed.
  assert (~ k == z) by now intros ->%knot_eq. specialize (below k listed). lra.
Qed.
