(** Splines in one variable as sums of truncated powers (x - z)^j, for x at or above a line z. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa.
From EG Require Import model.Splines model.SplineSpace model.TensorMeshes splines.Sums splines.Knots splines.Insertion
  space.Polynomials space.Pieces space.Marsden space.Spans tensor.Multisets tensor.Grids coarsening.Runs derham.Limits.
Import ListNotations.
Local Open Scope Q_scope.

(** A coefficient for each line and each power. *)
Definition powers := knot -> nat -> Q.

Definition supported (live : knot -> nat -> Prop) (g : powers) : Prop := forall z j, ~ live z j -> g z j == 0.

Lemma horner_from k x : forall n g, (forall i, (i < k)%nat -> (i < n)%nat -> g i == 0) ->
  horner n g x == power x k * horner (n - k) (fun i => g (k + i)%nat) x.
Proof.
  induction k as [|k IH]; intros n g zero; [rewrite Nat.sub_0_r; cbn [power plus]; now rewrite Qmult_1_l|].
  destruct n as [|n]; cbn [horner power minus plus]; [ring|]. rewrite zero, IH by (intros; try apply zero; lia). ring.
Qed.

Lemma order_around_line n g z : of_order n (fun x => horner n g (x - z)).
Proof. apply order_shift. Qed.

Section Axis.
  Variables (s : start) (D a : nat).
  Local Notation p := (degree_of s a).
  Local Notation low := (axis_low (axis_of s a)).
  Local Notation high := (axis_high (axis_of s a)).
  Local Notation G := (grid s D a).

  Definition lines : list knot := filter (fun z : knot => Qlt_bool z high) (nodup Qc_eq_dec G).

  Lemma in_lines z : In z lines <-> In z G /\ z < high.
  Proof. unfold lines. now rewrite filter_In, nodup_In, Qlt_bool_iff. Qed.

  (** With [dx], the coefficients are those of a spline whose derivative is meant. *)
  Definition order (dx : bool) : nat := if dx then p else S p.
  Definition meant (dx : bool) (g : nat -> Q) : nat -> Q := if dx then differentiated g else g.
  Definition jump (dx : bool) (z : knot) (x : Q) (g : powers) : Q := horner (order dx) (meant dx (g z)) (x - z).

  (** The value at [x] of the polynomial piece that holds at [c]. *)
  Definition expand (dx : bool) (c x : Q) (g : powers) : Q :=
    sum (fun z : knot => when (Qle_bool z c) 1 * jump dx z x g) lines.

  (** The powers that the splines of the tensor grid of level [l] have. *)
  Definition allowed (l : nat) (z : knot) (j : nat) : Prop :=
    In z (grid s l a) /\ z < high /\ (j <= p < j + multiplicity_at s a z)%nat.

  Lemma jump_zero dx z x g : (forall j, g z j == 0) -> jump dx z x g == 0.
  Proof.
    intros zero. apply horner_zero. intros k _. destruct dx; cbn [meant]; unfold differentiated; rewrite zero; ring.
  Qed.

  Lemma expand_linear dx c x u v g h g' : (forall z j, g' z j == u * g z j + v * h z j) ->
    expand dx c x g' == u * expand dx c x g + v * expand dx c x h.
  Proof.
    intros E. unfold expand, jump. rewrite <- !sum_scale, <- sum_plus. apply sum_ext. intros z _.
    rewrite (horner_ext _ _ (fun k => u * meant dx (g z) k + v * meant dx (h z) k)), horner_linear; [ring|].
    intros k _. destruct dx; cbn [meant]; unfold differentiated; rewrite E; ring.
  Qed.

  Lemma expand_scale dx c x u g : expand dx c x (fun z j => u * g z j) == u * expand dx c x g.
  Proof. rewrite (expand_linear dx c x u 0 g g); [|intros]; ring. Qed.

  Lemma expand_same_span dx c c' x g : same_span G c c' -> expand dx c x g == expand dx c' x g.
  Proof. intros same. apply sum_ext. intros z (?%same & _)%in_lines. now compare_rationals. Qed.

  Lemma expand_same_side live dx c c' x g : supported live g -> (forall (z : knot) j, live z j -> z <= c <-> z <= c') ->
    expand dx c x g == expand dx c' x g.
  Proof.
    intros zero same. apply sum_ext. intros z _.
    compare_rationals; try easy; (rewrite jump_zero; [ring|]); intros j; apply zero; intros ?%same; lra.
  Qed.

  Lemma expand_jump dx u z x g : In z lines -> next_to G u z -> expand dx z x g - expand dx u x g == jump dx z x g.
  Proof.
    intros listed (? & below). unfold expand, Qminus. rewrite <- (Qmult_1_l (- _)).
    setoid_replace (1 * - sum (fun y : knot => when (Qle_bool y u) 1 * jump dx y x g) lines)
      with (-1 * sum (fun y : knot => when (Qle_bool y u) 1 * jump dx y x g) lines) by ring.
    rewrite <- sum_scale, <- sum_plus, (sum_single _ _ z);
      [compare_rationals; cbn [when]; ring | apply NoDup_filter, NoDup_nodup | easy |].
    intros y (member & _)%in_lines other.
    assert (~ y == z) by now intros ?%knot_eq. specialize (below y member). compare_rationals; cbn [when]; ring.
  Qed.

  Lemma expand_order dx c g : of_order (order dx) (fun x => expand dx c x g).
  Proof. apply (order_sum _ _ (fun z x => jump dx z x g)). intros z. apply order_around_line. Qed.

  Lemma expand_slope c x g : slope (fun y => expand false c y g) x (expand true c x g).
  Proof. apply (slope_sum _ _ (fun z y => jump false z y g)). intros z. apply slope_horner. Qed.

  Hypotheses (open : open_start s) (on : (a < length s)%nat).

  Lemma expand_below dx c x g : c < low -> expand dx c x g == 0.
  Proof.
    intros ?. apply sum_zero. intros z (?%grid_spec & _)%in_lines; try easy. compare_rationals. cbn [when]. ring.
  Qed.

  Lemma just_below (z : knot) : exists u, next_to G u z /\ (low < z -> low <= u).
  Proof.
    destruct (span_below G (z - 1) z) as (u & ? & below); [lra|]. exists u. split; [easy|].
    now apply below, ends_in_grid.
  Qed.

  (** * B-splines *)

  Lemma jump_of_spline q t (z : knot) : knot_vector q t -> incl t G -> exists e : nat -> Q,
    (forall i, ~ (i <= q < i + occurrences z t)%nat -> e i == 0) /\
    forall u x, next_to G u z -> piece_at q t z x - piece_at q t u x == horner (S q) e (x - z).
  Proof.
    intros [sorted size _] among. destruct (just_below z) as (u & (? & below) & _).
    destruct (pieces_join z u z q t sorted size) with (j := (S q - occurrences z t)%nat) as (r & (h & cofactor) & E);
      [|easy|].
    { intros y listed. specialize (below y (among y listed)).
      destruct (Qeq_dec y z); [left; now apply knot_eq | right; lra]. }
    destruct (order_around _ z _ (order_linear _ 1 (-1) _ _ (piece_order q t z) (piece_order q t u))) as (e & around).
    exists (fun i => if (i <=? q)%nat then e i else 0). split.
    - intros i ?. destruct (Nat.leb_spec i q); [|easy].
      apply (low_coefficients_vanish _ _ (S q - occurrences z t) (order_shift (S q) z h) (S q)); try lia. intros x.
      generalize (around (x + z)) (E (x + z)). rewrite cofactor. setoid_replace (x + z - z) with x by ring. lra.
    - intros u' x (? & below'). rewrite (horner_ext _ _ e), <- around, (piece_same_span q t u' u); [ring | |].
      + intros y listed%among. generalize (below y listed) (below' y listed). lra.
      + intros i ?. now rewrite leb_correct by lia.
  Qed.

  Lemma spline_in_powers dx q t : order dx = S q -> knot_vector q t -> incl t G -> exists g,
    supported (fun z j => In z lines /\ (Nat.b2n dx <= j <= p /\ p < j + occurrences z t)%nat) g /\
    forall c x, c < high -> expand dx c x g == piece_at q t c x.
  Proof.
    intros size vector among.
    destruct (finite_choice Qc_eq_dec (fun _ => 0) _ lines (fun z _ => jump_of_spline q t z vector among))
      as (e & spec).
    pose (g z j := if in_dec Qc_eq_dec z lines then if dx then match j with O => 0 |
      S i => e z i / inject_Z (Z.of_nat j) end else e z j else 0).
    exists g. split.
    - intros z j dead. unfold g. destruct in_dec as [listed|]; [|easy]. destruct (spec z listed) as (zero & _).
      destruct dx; cbn [order Nat.b2n] in *; [destruct j; [easy|]|]; (rewrite zero; [easy|]); intros ?; apply dead;
        (split; [easy | lia]).
    - intros c x ?. destruct vector as [sorted count _].
      assert (outside : forall u, u < low -> expand dx u x g == piece_at q t u x).
      { intros u ?. rewrite expand_below, piece_outside; try easy. left.
        destruct (ends_listed t) as (first%among & _); [lia|].
        apply grid_spec in first; easy || lra. }
      destruct (Qlt_le_dec c low); [auto|]. specialize (outside (low - 1)).
      enough (expand dx (low - 1) x g - piece_at q t (low - 1) x == expand dx c x g - piece_at q t c x) by lra.
      apply (constant_across_knots G (fun u => expand dx u x g - piece_at q t u x) (low - 1) high); try lra.
      + intros u v _ _ same. rewrite (expand_same_span dx u v), (piece_same_span q t u v); try easy. intros z ?. auto.
      + intros u z _ ? ? next. assert (listed : In z lines) by now apply in_lines.
        generalize (expand_jump dx u z x g listed next) (proj2 (spec z listed) u x next). unfold jump.
        rewrite size, (horner_ext _ _ (e z)); [lra|].
        intros i _. unfold g. destruct in_dec; [|easy]. destruct dx; [|easy]. cbn [meant]. unfold differentiated.
        now field.
  Qed.

  (** A spline with a unit jump at the new line [z] and otherwise the lines of level [l], within the shadow of [z]. *)
  Lemma new_line_spline l (z : knot) : (l <= D)%nat -> In z G -> ~ In z (grid s l a) -> exists psi,
    psi z p == 1 /\ supported (fun y j => allowed l y j \/ y = z /\ j = p) psi /\
    forall c, low <= c < high -> (forall x, expand false c x psi == 0) \/
      (length (knots_between (grid s l a) z c) <= p)%nat.
  Proof.
    intros early listed new. pose proof (new_knot_inside s a open on l D z listed new) as within.
    assert (exists y rest, is_run s a l (y :: rest) /\ y <= z /\ forall k : knot, In k rest -> z < k)
      as (y & rest & run & ? & above).
    { destruct (ascending_split (fun k => k <= z) (grid s l a)) as (front & back & E & before & after);
        [now apply grid_sorted | intros; lra .. |].
      destruct (@exists_last _ front) as (front' & y & ->).
      { intros ->. apply (after low); [change back with ([] ++ back); rewrite <- E; now apply ends_in_grid | lra]. }
      destruct (first_run (S p) back) as (rest & more & -> & size).
      { rewrite <- (count_occ_bound Qc_eq_dec high). generalize (proj1 (proj2 (proj2 (grid_spec s open a on l)) high)).
        rewrite E, occurrences_app, (not_occurring _ (front' ++ [y])) by (intros ?%before; lra).
        unfold start_knots, open_knots, occurrences, degree_of.
        rewrite !count_occ_app, (count_occ_repeat_eq _ _ eq_refl). lia. }
      exists y, rest. split; [|split; [apply before, in_elt | intros k ?; apply Qnot_le_lt, after, in_or_app; auto]].
      apply in_runs. split; [cbn; lia|]. exists front', more. now rewrite E, <- app_assoc. }
    destruct (run_shape s a open on l _ run) as ([(sorted & _)%ascending_cons size _] & _).
    assert (rest <> []) by now intros ->.
    assert (vector : knot_vector p (z :: rest)).
    { split; [apply ascending_cons; split; [easy | intros k ?%above; lra] | easy | rewrite last_knot_cons by easy;
        now apply above, last_knot_in]. }
    assert (fewer : forall k, (occurrences k rest <= occurrences k (grid s l a))%nat).
    { intros k. generalize (runs_occurrences _ _ _ k run). rewrite occurrences_cons. lia. }
    destruct (spline_in_powers false p (z :: rest) eq_refl vector) as (g & zero & equal).
    { intros k [<- | ?]; [easy | apply (grid_grows s open a on l), (run_in_grid s a on l _ k run); auto using in_cons].
      }
    assert (simple : occurrences z (z :: rest) = 1%nat).
    { rewrite occurrences_cons, not_occurring by (intros ?%above; lra). now destruct Qc_eq_dec. }
    assert (steep : ~ g z p == 0).
    { intros flat.
      pose proof (dual_of_itself p _ z vector ltac:(destruct vector; cbn [first_knot hd] in *; lra)) as one.
      rewrite (linear_zero _ _ (dual_linear p _ (vector_length _ _ vector))) in one; [easy|]. apply coefficients_vanish.
      intros x.
      destruct (just_below z) as (u & next & _). generalize (expand_jump false u z x g ltac:(now apply in_lines) next).
      destruct next, vector.
      rewrite !equal, (piece_outside p _ u), jump_zero; try (easy || lra); [unfold piece_at; lra | | now left].
      intros j. destruct (Nat.eq_dec j p) as [->|]; [easy | apply zero; lia]. }
    exists (fun k j => / g z p * g k j). split; [now field | split].
    - intros k j dead. rewrite (zero k j); [ring|]. intros ((_ & ?)%in_lines & ? & often). apply dead.
      destruct (Qc_eq_dec z k) as [<- | other]; [right; split; [easy | lia] | left]. rewrite occurrences_cons in often.
      destruct Qc_eq_dec; [easy|].
      generalize (fewer k) (proj2 (proj2 (proj2 (grid_spec s open a on l)) k)). unfold allowed. rewrite occurs_iff.
      repeat split; easy || lia.
    - intros c ?. assert ((c < z \/ last_knot rest <= c) \/ z <= c < last_knot rest) as [| ?] by lra; [left | right].
      + intros x. destruct vector.
        rewrite expand_scale, equal, piece_outside; try easy; [ring | now rewrite last_knot_cons].
      + apply close_iff_run; try easy; [lra|]. exists (y :: rest). rewrite last_knot_cons by easy. cbn [first_knot hd].
        split; [easy | lra].
  Qed.
End Axis.
