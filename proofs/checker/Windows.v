(** A span of a grid with the p + 1 knots on either side. The checker carries these windows down the tree, so
    it never lists a whole grid. *)

From Coq Require Import Bool List ZArith QArith Qcanon Lia Lqa.
From EG Require Import model.Splines model.TensorMeshes splines.Knots splines.Insertion tensor.Grids.
Import ListNotations.
Local Open Scope Q_scope.

(** * Midpoints by Euclid's algorithm. The library reduces fractions bit by bit, which is slow at depth. *)

Fixpoint euclid (fuel : nat) (a b : Z) : Z :=
  match fuel with O => Z.gcd a b | S fuel => if (b =? 0)%Z then Z.abs a else euclid fuel b (a mod b) end.

Definition euclid_steps : nat := 100 * 100.

Definition lowest_terms (q : Q) : Q :=
  let g := euclid euclid_steps (Qnum q) (QDen q) in (Qnum q / g) # Z.to_pos (QDen q / g).

Lemma euclid_is_gcd fuel : forall a b, euclid fuel a b = Z.gcd a b.
Proof.
  induction fuel as [|fuel IH]; intros a b; [easy|]. cbn [euclid].
  destruct (Z.eqb_spec b 0) as [->|]; [now rewrite Z.gcd_0_r|].
  now rewrite IH, Z.gcd_comm, Z.gcd_mod, Z.gcd_comm.
Qed.

Lemma lowest_terms_eq q : lowest_terms q = Qred q.
Proof.
  destruct q as [a b]. unfold lowest_terms, Qred. cbn [Qnum Qden]. rewrite euclid_is_gcd, <- Z.ggcd_gcd.
  pose proof (Z.ggcd_correct_divisors a (Z.pos b)) as divides. destruct Z.ggcd as (g & a' & b'). cbn [fst snd].
  destruct divides as (-> & E). assert (g <> 0)%Z by (intros ->; lia).
  now rewrite E, !(Z.mul_comm g), !Z.div_mul.
Qed.

Lemma lowest_terms_canonical q : Qred (lowest_terms q) = lowest_terms q.
Proof. rewrite lowest_terms_eq. apply Qred_involutive. Qed.

Definition middle (u v : knot) : knot := Qcmake _ (lowest_terms_canonical ((u + v) * (1 # 2))).

Lemma middle_eq u v : middle u v = midpoint u v.
Proof. apply knot_eq. unfold middle. cbn [this]. now rewrite lowest_terms_eq. Qed.

Fixpoint with_middles (t : list knot) : list knot :=
  match t with
  | u :: (v :: _) as rest => if Qlt_bool u v then u :: middle u v :: with_middles rest else u :: with_middles rest
  | _ => t
  end.

Lemma with_middles_eq t : with_middles t = bisect t.
Proof. induction t as [|u [|v t] IH]; [reflexivity ..|]. now rewrite bisect_cons, <- IH, <- middle_eq. Qed.

(** * Windows *)

Notation window := (list knot * list knot)%type.
Definition window_low (w : window) : knot := last_knot (fst w).
Definition window_high (w : window) : knot := first_knot (snd w).

Definition trimmed (p : nat) (below above : list knot) : window :=
  (skipn (length below - S p) below, firstn (S p) above).

Definition window_halves (p : nat) (w : window) : window * window :=
  let below := with_middles (fst w) in
  let above := with_middles (snd w) in
  let z := middle (window_low w) (window_high w) in
  (trimmed p below (z :: above), trimmed p (below ++ [z]) above).

(** Where the spans begin that at most p knots part from the window's own. *)
Definition near_spans (w : window) : list knot :=
  filter (fun z : knot => Qlt_bool z (last_knot (snd w))) (fst w ++ snd w).

(** The windows of the spans up to the [n]-th knot of [rest] after its first. *)
Fixpoint windows_along (p n : nat) (passed rest : list knot) : list window :=
  (if Qlt_bool (last_knot passed) (first_knot rest) then [(passed, firstn (S p) rest)] else []) ++
  match n with S n => windows_along p n (tl passed ++ [first_knot rest]) (tl rest) | O => [] end.

Definition root_windows (x : start_axis) : list window :=
  let p := axis_degree x in
  windows_along p (length (inner_knots x)) (repeat (axis_low x) (S p)) (inner_knots x ++ repeat (axis_high x) (S p)).

Definition is_window (p : nat) (t : list knot) (w : window) : Prop :=
  exists front back, t = front ++ fst w ++ snd w ++ back /\ length (fst w) = S p /\ length (snd w) = S p /\
                     window_low w < window_high w.

(** The windows follow one another from [u] to [v]. *)
Fixpoint chain (u : knot) (windows : list window) (v : knot) : Prop :=
  match windows with
  | [] => u = v
  | w :: rest => window_low w = u /\ u < window_high w /\ chain (window_high w) rest v
  end.

Lemma last_knot_app t u : u <> [] -> last_knot (t ++ u) = last_knot u.
Proof. intros (v & z & ->)%exists_last. now rewrite app_assoc, !last_knot_snoc. Qed.

Lemma nonempty_length {A} (l : list A) n : (S n <= length l)%nat -> l <> [].
Proof. intros ? ->. cbn in *. lia. Qed.

Lemma trimmed_is_window p front below above back : (S p <= length below)%nat -> (S p <= length above)%nat ->
  last_knot below < first_knot above -> let w := trimmed p below above in
  is_window p (front ++ below ++ above ++ back) w /\ window_low w = last_knot below /\ window_high w = first_knot above.
Proof.
  intros ? ? ? w. assert (size : length (fst w) = S p) by (unfold w, trimmed; cbn [fst]; rewrite skipn_length; lia).
  assert (low : window_low w = last_knot below).
  { rewrite <- (firstn_skipn (length below - S p) below), last_knot_app; [easy|].
    apply (nonempty_length (fst w) p). lia. }
  assert (high : window_high w = first_knot above) by now destruct above.
  split; [|easy]. exists (front ++ firstn (length below - S p) below), (skipn (S p) above ++ back). rewrite low, high.
  split; [|split; [easy | split; [now apply firstn_length_le | easy]]]. unfold w, trimmed. cbn [fst snd].
  now rewrite <- app_assoc, (app_assoc (firstn _ below)), (app_assoc (firstn _ above)), !firstn_skipn.
Qed.

Lemma bisect_app t u : t <> [] -> u <> [] -> bisect (t ++ u) =
  bisect t ++ (if Qlt_bool (last_knot t) (first_knot u) then [midpoint (last_knot t) (first_knot u)] else []) ++
    bisect u.
Proof.
  intros some ?. destruct u as [|v u]; [easy|]. induction t as [|y [|z t] IH]; [easy | |].
  - cbn [app last_knot last first_knot hd]. rewrite bisect_cons. now destruct (Qlt_bool y v).
  - cbn [app] in *. rewrite !bisect_cons, IH, (last_knot_cons y) by easy. now destruct (Qlt_bool y z).
Qed.

Lemma bisect_around front t back : t <> [] -> exists front' back', bisect (front ++ t ++ back) = front' ++ bisect t ++
  back'.
Proof.
  intros some. assert (exists back', bisect (t ++ back) = bisect t ++ back') as (back' & E).
  { destruct back; [exists []; now rewrite !app_nil_r | rewrite bisect_app by easy; eauto]. }
  destruct front; [now exists [], back'|]. rewrite bisect_app, E, app_assoc by now destruct t. eauto.
Qed.

Lemma bisect_keeps t : (length t <= length (bisect t))%nat /\ first_knot (bisect t) = first_knot t /\
  last_knot (bisect t) = last_knot t.
Proof.
  induction t as [|u [|v t] IH]; [easy ..|]. destruct IH as (long & _ & E). cbn [length] in long.
  assert (bisect (v :: t) <> []) by (now apply (nonempty_length _ (length t))). rewrite bisect_cons.
  destruct Qlt_bool; rewrite !(last_knot_cons u), ?(last_knot_cons (midpoint u v)) by easy; cbn [length];
    (split; [lia | easy]).
Qed.

Lemma halves_are_windows p t w : is_window p t w ->
  let (lower, upper) := window_halves p w in
  is_window p (bisect t) lower /\ is_window p (bisect t) upper /\
  window_low lower = window_low w /\ window_high lower = window_low upper /\ window_high upper = window_high w.
Proof.
  intros (front & back & -> & size & size' & wide). unfold window_halves, window_low, window_high in *.
  rewrite !with_middles_eq, middle_eq. destruct w as (below, above). cbn [fst snd] in *.
  destruct (bisect_around front (below ++ above) back) as (front' & back' & E); [now destruct below|].
  rewrite <- app_assoc in E. rewrite E, bisect_app, (proj2 (Qlt_bool_iff _ _) wide) by now (destruct below, above).
  pose proof (midpoint_eq (last_knot below) (first_knot above)). set (z := midpoint _ _) in *.
  destruct (bisect_keeps below) as (? & _ & low), (bisect_keeps above) as (? & high & _).
  destruct (trimmed_is_window p front' (bisect below) (z :: bisect above) back') as (lower & E1 & E2);
    [lia | cbn [length]; lia | rewrite low; cbn [first_knot hd]; lra |].
  destruct (trimmed_is_window p front' (bisect below ++ [z]) (bisect above) back') as (upper & E3 & E4);
    [rewrite app_length; lia | lia | rewrite last_knot_snoc, high; lra |].
  unfold window_low, window_high in *. rewrite E1, E2, E3, E4, last_knot_snoc. rewrite <- !app_assoc in *. easy.
Qed.

Lemma windows_along_spec p t high inner : ascending t -> forall front passed, length passed = S p ->
  t = front ++ passed ++ inner ++ repeat high (S p) ->
  let windows := windows_along p (length inner) passed (inner ++ repeat high (S p)) in
  chain (last_knot passed) windows high /\ forall w, In w windows -> is_window p t w.
Proof.
  intros sorted.
  assert (step : forall front passed rest later, length passed = S p -> (S p <= length rest)%nat ->
    t = front ++ passed ++ rest -> chain (first_knot rest) later high /\ (forall w, In w later -> is_window p t w) ->
    let windows := (if Qlt_bool (last_knot passed) (first_knot rest) then [(passed, firstn (S p) rest)] else []) ++
      later in
    chain (last_knot passed) windows high /\ forall w, In w windows -> is_window p t w).
  { intros front passed [|v rest] later size long E (linked & each); [easy|]. cbn [first_knot hd] in *.
    destruct Qlt_bool eqn:test.
    - apply Qlt_bool_iff in test. split; [easy|]. intros w [<- | ?]; [|auto]. exists front, (skipn (S p) (v :: rest)).
      cbn [fst snd]. now rewrite firstn_skipn, firstn_length_le.
    - replace (last_knot passed) with v; [easy|]. rewrite <- not_true_iff_false, Qlt_bool_iff in test.
      enough (last_knot passed <= v) by (apply knot_eq; lra). rewrite E in sorted.
      apply ascending_app in sorted as (_ & (_ & _ & order)%ascending_app & _).
      apply order; [apply last_knot_in; now destruct passed | now left]. }
  induction inner as [|v inner IH]; intros front passed size E; cbn [windows_along length];
    (apply (step front); [easy | rewrite app_length, repeat_length; lia | easy |]); [easy|].
  cbn [app first_knot hd tl]. destruct passed as [|u passed]; [easy|]. cbn [tl].
  rewrite <- (last_knot_snoc passed v) at 1. apply (IH (front ++ [u])); [rewrite app_length; cbn in *; lia|].
  now rewrite E, <- !app_assoc.
Qed.

Lemma chain_order windows : forall u v, chain u windows v -> u <= v.
Proof. induction windows as [|w rest IH]; intros u v; [intros ->; lra | intros (_ & ? & ?%IH); lra]. Qed.

Lemma chain_app front back v : forall u, chain u (front ++ back) v -> exists z, chain u front z /\ chain z back v.
Proof. induction front as [|w front IH]; intros u; [now exists u|]. intros (? & ? & (z & ? & ?)%IH). now exists z. Qed.

(** * What a window tells of its grid *)

Definition rank (t : list knot) (v : Q) : nat := length (filter (fun z : knot => Qle_bool z v) t).

Lemma rank_at front (z : knot) back v : ascending (front ++ z :: back) ->
  z <= v <-> (length front < rank (front ++ z :: back) v)%nat.
Proof.
  assert (none : forall t, (forall k : knot, In k t -> v < k) -> rank t v = O).
  { unfold rank. induction t as [|y t IH]; [easy|]. intros all. pose proof (all y (in_eq _ _)). cbn [filter].
    compare_rationals. auto using in_cons. }
  induction front as [|y front IH]; intros (sorted & above)%ascending_cons; unfold rank in *; cbn [app filter length].
  - compare_rationals; [cbn; split; easy || lia|]. rewrite none; [split; lra || lia | intros k ?%above; lra].
  - compare_rationals; [rewrite IH by easy; cbn [length]; lia|]. pose proof (above z (in_elt _ _ _)).
    rewrite none; [split; lra || lia | intros k ?%above; lra].
Qed.

Lemma rank_of_run front run back v : run <> [] -> let t := front ++ run ++ back in ascending t ->
  (first_knot run <= v <-> (length front < rank t v)%nat) /\
  (last_knot run <= v <-> (length front + length run <= rank t v)%nat).
Proof.
  intros some t sorted. subst t. split; [destruct run; [easy | now apply rank_at]|].
  destruct (exists_last some) as (u & z & ->). rewrite <- app_assoc, app_assoc in *. cbn [app] in *.
  rewrite last_knot_snoc, (rank_at _ z back v sorted), !app_length. cbn [length]. lia.
Qed.

Lemma ranks_between t u v : (length (knots_between t u v) = (rank t u - rank t v) + (rank t v - rank t u))%nat.
Proof.
  enough (u <= v /\ (rank t u + length (knots_between t u v) = rank t v)%nat \/
          v < u /\ (rank t v + length (knots_between t u v) = rank t u)%nat) as [(_ & ?) | (_ & ?)] by lia.
  unfold rank, knots_between. destruct (Qlt_le_dec v u); [right | left]; (split; [easy|]);
    (induction t as [|z t IH]; [easy|]); cbn [filter]; compare_rationals; cbn [xorb length]; lia.
Qed.

Section Window.
  Variables (p : nat) (t : list knot) (w : window).
  Hypotheses (sorted : ascending t) (good : is_window p t w).

  Lemma window_knots z : In z (fst w ++ snd w) -> In z t /\ first_knot (fst w) <= z.
  Proof.
    destruct good as (front & back & E & size & _). rewrite (app_assoc (fst w)) in E. rewrite E in *. intros listed.
    split; [auto using in_or_app|]. rewrite <- (first_knot_app _ (snd w)) by now destruct (fst w).
    apply ascending_bounds; [|easy]. now apply ascending_app in sorted as (_ & (? & _)%ascending_app & _).
  Qed.

  Lemma window_is_span : is_span t (window_low w) (window_high w).
  Proof.
    destruct good as (front & back & E & size & size' & wide). rewrite app_assoc in E.
    assert (low : window_low w = last_knot (front ++ fst w)) by (rewrite last_knot_app; now destruct w as ([], ?)).
    assert (high : window_high w = first_knot (snd w ++ back)) by (rewrite first_knot_app; now destruct w as (?, [])).
    split; [|split; [|split; [easy|]]].
    - apply window_knots, in_or_app. left. apply last_knot_in. now destruct (fst w).
    - apply window_knots, in_or_app. right. destruct w as (?, []); [easy | now left].
    - rewrite low, high. rewrite E in sorted |- *. apply ascending_app in sorted as (? & ? & _).
      intros z [|]%in_app_or; [left | right]; now apply ascending_bounds.
  Qed.

  Lemma window_reach u v : window_low w <= u < window_high w ->
    (length (knots_between t u v) <= p)%nat <-> first_knot (fst w) <= v < last_knot (snd w).
  Proof.
    destruct good as (front & back & E & size & size' & _). unfold window_low, window_high. intros within.
    pose proof (fun v => rank_of_run front (fst w) (snd w ++ back) v ltac:(now destruct (fst w))) as below.
    pose proof (fun v => rank_of_run (front ++ fst w) (snd w) back v ltac:(now destruct (snd w))) as above.
    cbn zeta in *. rewrite <- app_assoc, app_length in above. rewrite <- E, size, ?size' in *.
    assert (low : last_knot (fst w) <= u) by easy. rewrite (proj2 (below u sorted)) in low.
    assert (high : ~ first_knot (snd w) <= u) by lra. rewrite (proj1 (above u sorted)) in high.
    assert (less : v < last_knot (snd w) <-> ~ last_knot (snd w) <= v) by lra.
    rewrite ranks_between, less, (proj1 (below v sorted)), (proj2 (above v sorted)). lia.
  Qed.

  Lemma near_span_is_near z : In z (near_spans w) ->
    In z t /\ (exists k : knot, In k t /\ z < k) /\ (length (knots_between t (window_low w) z) <= p)%nat.
  Proof.
    intros ((? & ?)%window_knots & ?%Qlt_bool_iff)%filter_In. destruct good as (_ & _ & _ & _ & size & ?).
    split; [easy | split; [|apply window_reach; lra]]. exists (last_knot (snd w)). split; [|easy].
    apply window_knots, in_or_app. right. apply last_knot_in. now destruct (snd w).
  Qed.

  Lemma near_point_has_span u v : window_low w <= u < window_high w -> (length (knots_between t u v) <= p)%nat ->
    exists z, In z (near_spans w) /\ Pieces.same_span t z v.
  Proof.
    intros within (from & to)%window_reach; [|easy]. destruct good as (front & back & E & size & size' & _).
    destruct (last_at_most v _ (map this (fst w ++ snd w)) from) as (q & listed & ? & last).
    assert (exists z : knot, this z = q /\ In z (fst w ++ snd w)) as (z & <- & member).
    { apply in_map_iff. destruct listed as [<- | ?]; [|easy]. apply in_map. destruct (fst w); [easy | now left]. }
    exists z. split; [apply filter_In; rewrite Qlt_bool_iff; split; [easy | lra]|]. intros k known.
    split; [lra|]. intros early. rewrite (app_assoc (fst w)) in E. rewrite E in known, sorted.
    apply ascending_app in sorted as (_ & (_ & _ & after)%ascending_app & before).
    apply in_app_or in known as [| [| late]%in_app_or]; [auto using in_or_app | auto using in_map |].
    enough (last_knot (snd w) <= k) by lra. apply after; [|easy]. apply in_or_app. right. apply last_knot_in.
    now destruct (snd w).
  Qed.
End Window.
