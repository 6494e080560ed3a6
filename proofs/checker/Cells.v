(** A brick with a window on each axis: its halves, and the points that must be as fine before it is halved. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa.
From EG Require Import model.Splines model.SplineSpace model.TensorMeshes splines.Knots space.Pieces space.Spans
  tensor.Grids tensor.Bricks tensor.Splitting tensor.Steps tensor.Halving checker.Windows.
Import ListNotations.
Local Open Scope Q_scope.

Record cell := Cell { cell_brick :> brick; cell_windows : list window }.

Definition window_sides (w : window) : knot * knot := (window_low w, window_high w).
Definition cell_of (l : nat) (windows : list window) : cell := Cell (Brick l (map window_sides windows)) windows.
Definition window_on (a : nat) (c : cell) : window := nth a (cell_windows c) ([], []).
Definition corner_of (b : brick) : nat -> Q := fun a => brick_low a b.

Section Start.
  Variable s : start.
  Local Notation d := (length s).
  Local Notation holds b x := (in_box (bricks s []) b x).
  Local Notation level := (level_at s).

  Definition cut_of (c : cell) : nat := axis_cut s (brick_level c).

  Definition cell_halves (c : cell) : cell * cell :=
    let a := cut_of c in
    let half w := cell_of (S (brick_level c)) (map (fun e => if (e =? a)%nat then w else window_on e c) (seq 0 d)) in
    let (lower, upper) := window_halves (degree_of s a) (window_on a c) in (half lower, half upper).

  (** One corner of each cell of this level that nesting asks for when [c] is halved. *)
  Definition probes (c : cell) : list (nat -> Q) :=
    let a := cut_of c in map (fun z : knot => moved (corner_of c) a z) (near_spans (window_on a c)).

  Record valid_cell (c : cell) : Prop := {
    cell_sides : brick_sides c = map window_sides (cell_windows c);
    cell_axes : length (cell_windows c) = d;
    cell_grid : forall a, (a < d)%nat -> is_window (degree_of s a) (grid s (brick_level c) a) (window_on a c) }.

  Lemma cell_ends (c : cell) a : brick_sides c = map window_sides (cell_windows c) ->
    brick_low a c = window_low (window_on a c) /\ brick_high a c = window_high (window_on a c).
  Proof.
    unfold brick_low, brick_high. intros ->. change (0%Qc, 0%Qc) with (window_sides ([], [])). now rewrite map_nth.
  Qed.

  Lemma valid_length (c : cell) : valid_cell c -> length (brick_sides c) = d.
  Proof. intros [-> <- _]. apply map_length. Qed.

  Lemma in_cell (c : cell) x : brick_sides c = map window_sides (cell_windows c) ->
    holds c x <-> forall a, (a < d)%nat -> window_low (window_on a c) <= x a < window_high (window_on a c).
  Proof.
    intros E. rewrite in_brick. split; intros all a on%all; destruct (cell_ends c a E) as (low & high);
      now rewrite low, high in *.
  Qed.

  Hypothesis open : open_start s.

  Lemma valid_is_cell (c : cell) : valid_cell c -> is_cell s c.
  Proof.
    intros [sides _ each] a on. destruct (cell_ends c a sides) as (-> & ->).
    apply (window_is_span (degree_of s a)); [now apply grid_spec | auto].
  Qed.

  Lemma own_corner (c : cell) : valid_cell c -> holds c (corner_of c).
  Proof. intros ?. now apply cell_corner, valid_is_cell. Qed.

  Lemma valid_in_start (c : cell) x : valid_cell c -> holds c x -> in_start s x.
  Proof. intros ?%valid_is_cell. now apply cell_in_start. Qed.

  Lemma cell_halves_spec (c : cell) : valid_cell c ->
    let (lower, upper) := cell_halves c in let a := cut_of c in let z := brick_low a upper in
    valid_cell lower /\ valid_cell upper /\ brick_level lower = S (brick_level c) /\
    brick_level upper = S (brick_level c) /\
    (forall x, holds lower x <-> holds c x /\ x a < z) /\ forall x, holds upper x <-> holds c x /\ z <= x a.
  Proof.
    intros [sides size each]. unfold cell_halves. set (a := cut_of c).
    assert (on : (a < d)%nat) by now apply cut_is_axis. pose proof (halves_are_windows _ _ _ (each a on)) as halves.
    destruct window_halves as (lower, upper). destruct halves as (good & good' & low & meet & high).
    pose (half w := cell_of (S (brick_level c)) (map (fun e => if (e =? a)%nat then w else window_on e c) (seq 0 d))).
    fold (half lower) (half upper). cbn zeta.
    assert (at_axis : forall w e, (e < d)%nat -> window_on e (half w) = if (e =? a)%nat then w else window_on e c)
      by (intros w e; apply (nth_table (fun e => if (e =? a)%nat then w else window_on e c))).
    assert (valid : forall w, is_window (degree_of s a) (bisect (grid s (brick_level c) a)) w -> valid_cell (half w)).
    { intros w ?. split; [easy | cbn; now rewrite map_length, seq_length |]. intros e ?. rewrite at_axis by easy.
      cbn [half cell_of cell_brick brick_level grid]. fold (cut_of c) a. rewrite (Nat.eqb_sym a).
      destruct (Nat.eqb_spec e a) as [->|]; auto. }
    assert (points : forall w x, window_low (window_on a c) <= window_low w ->
      window_high w <= window_high (window_on a c) ->
      holds (half w) x <-> holds c x /\ window_low w <= x a < window_high w).
    { intros w x ? ?. rewrite !in_cell by easy. split.
      - intros all. split; [intros e on'; generalize (all e on') | generalize (all a on)]; rewrite at_axis by easy;
          [destruct (Nat.eqb_spec e a) as [->|]; lra | now rewrite Nat.eqb_refl].
      - intros (all & ?) e ?. rewrite at_axis by easy. destruct (Nat.eqb_spec e a) as [->|]; auto. }
    rewrite (proj1 (cell_ends (half upper) a eq_refl)), at_axis, Nat.eqb_refl by easy.
    do 4 (split; [now auto|]). destruct good as (_ & _ & _ & _ & _ & wide), good' as (_ & _ & _ & _ & _ & wide').
    rewrite low, meet, high in *. split; intros x; rewrite points, ?low, ?meet, ?high by (rewrite ?low, ?meet, ?high;
      lra);
      (split; intros (within & ?); (split; [easy|])); rewrite in_cell in within by easy; specialize (within a on); lra.
  Qed.

  (** Nesting is a condition on the probes of the halved cells. *)

  Lemma nested_by_levels M : is_mesh s M ->
    (forall l x y, in_start s x -> in_start s y -> let a := axis_cut s l in
      (forall e, (e < d)%nat -> e <> a -> x e == y e) ->
       (l < level M x -> length (knots_between (grid s l a) (x a) (y a)) <= degree_of s a -> l <= level M y)%nat) ->
    nested_mesh s M.
  Proof.
    intros mesh all l b c x y ? ? ? ?. rewrite <- (brick_at_unique s M mesh b x), <- (brick_at_unique s M mesh c y)
      by easy.
    apply all; [now apply (brick_in_start s M mesh b) | now apply (brick_in_start s M mesh c)].
  Qed.

  Lemma probe_is_near (c : cell) q : valid_cell c -> In q (probes c) -> in_start s q /\
    forall M, is_mesh s M -> nested_mesh s M ->
      (brick_level c < level M (corner_of c) -> brick_level c <= level M q)%nat.
  Proof.
    intros valid (z & <- & near)%in_map_iff. set (a := cut_of c) in *.
    assert (on : (a < d)%nat) by now apply cut_is_axis.
    destruct (grid_spec s open a on (brick_level c)) as (sorted & bounds & _).
    apply (near_span_is_near _ _ _ sorted (cell_grid c valid a on)) in near as (?%bounds & (k & ?%bounds & ?) & close).
    pose proof (valid_in_start c _ valid (own_corner c valid)) as corner.
    assert (within : in_start s (moved (corner_of c) a z)).
    { intros e ?. unfold update. destruct Nat.eq_dec as [->|]; [lra | auto]. }
    split; [easy|]. intros M mesh nest deep. apply (nested_levels s M mesh _ (corner_of c)); try easy.
    - intros. now rewrite update_off.
    - fold (cut_of c) a. rewrite update_at. unfold corner_of. now rewrite (proj1 (cell_ends c a (cell_sides c valid))).
  Qed.

  Lemma probes_suffice M (c : cell) x y : is_mesh s M -> valid_cell c ->
    (forall q, In q (probes c) -> brick_level c <= level M q)%nat -> holds c x -> in_start s y ->
    (forall e, (e < d)%nat -> e <> cut_of c -> x e == y e) ->
    (length (knots_between (grid s (brick_level c) (cut_of c)) (x (cut_of c)) (y (cut_of c))) <=
      degree_of s (cut_of c) ->
     brick_level c <= level M y)%nat.
  Proof.
    intros mesh valid fine from to equal close. set (a := cut_of c) in *.
    assert (on : (a < d)%nat) by now apply cut_is_axis.
    apply (near_point_has_span _ _ _ (proj1 (grid_spec s open a on _)) (cell_grid c valid a on)) in close
      as (z & near & same); [|apply (proj1 (in_cell c x (cell_sides c valid))); easy].
    specialize (fine _ (in_map (fun z : knot => moved (corner_of c) a z) _ _ near)). apply Nat.nlt_ge. intros coarse.
    unfold level_at in fine. rewrite (same_brick s M mesh y) in fine; [unfold level_at in coarse; lia | easy |].
    intros e on'. apply (coarser_span s open e on' _ (brick_level c)); [lia|]. intros k listed. unfold update.
    destruct Nat.eq_dec as [-> | other]; [symmetry; now apply same|]. rewrite in_brick in from.
    destruct (valid_is_cell c valid e on') as (_ & _ & _ & span). unfold corner_of.
    generalize (span k listed) (from e on') (equal e on' other). lra.
  Qed.

  (** Two cells of one level that share a point have the same sides. *)
  Lemma same_cell b c x : is_cell s b -> is_cell s c -> length (brick_sides b) = d -> length (brick_sides c) = d ->
    brick_level b = brick_level c -> holds b x -> holds c x -> b = c.
  Proof.
    rewrite !in_brick. unfold is_cell. intros spans spans' size size' E from to. rewrite E in spans.
    enough (brick_sides b = brick_sides c) by (destruct b, c; cbn in *; congruence).
    apply (nth_ext _ _ (0%Qc, 0%Qc) (0%Qc, 0%Qc)); [congruence|]. rewrite size. intros a on.
    destruct (spans a on) as (low & high & _ & span), (spans' a on) as (?%span & ?%span & _ & span').
    generalize (from a on) (to a on) (span' _ low) (span' _ high). unfold brick_low, brick_high in *. intros.
    apply injective_projections; apply knot_eq; lra.
  Qed.
End Start.
