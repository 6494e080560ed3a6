(** In the plane, consecutive knots of a grid with some lines left out are a walk over its indices. *)

From Coq Require Import Bool List ZArith QArith Qcanon Lia Lqa.
From EG Require Import model.Boxes model.Splines model.DirectBasis model.TensorMeshes model.PlanarMap mesh.Lists
  splines.Knots splines.Walks splines.Grids splines.Supports space.Pieces space.Marsden tensor.Grids cells.Ranks
  cells.Points planar.Starts.
Import ListNotations.
Local Open Scope Z_scope.

Lemma walk_length keep n : forall k, length (walk keep k n) = S n.
Proof. induction n as [|n IH]; intros k; [easy|]. rewrite walk_first. cbn [length]. now rewrite IH. Qed.

Lemma walk_NoDup keep n : forall k, NoDup (walk keep k n).
Proof.
  induction n as [|n IH]; intros k; [now repeat constructor|]. rewrite walk_first. constructor; [|easy].
  intros ?%walk_bounds. pose proof (next_bounds keep k). lia.
Qed.

Lemma walk_kept keep n : dense keep -> forall k i, keep k = true -> In i (walk keep k n) -> keep i = true.
Proof.
  intros evens. induction n as [|n IH]; intros k i ?; [now intros [<- | []]|]. rewrite walk_first.
  intros [<- | later]; [easy | exact (IH _ _ (next_kept keep evens k) later)].
Qed.

Lemma runs_of_walk (f : Z -> knot) keep p t m : forall k, In t (runs (p + 2) (map f (walk keep k m))) ->
  exists i, In i (walk keep k m) /\ t = map f (walk keep i (S p)).
Proof.
  assert (first : forall n more k, (n <= more)%nat -> firstn (S n) (walk keep k more) = walk keep k n).
  { induction n as [|n IH]; intros [|more] k ?; try easy. rewrite !walk_first, firstn_cons, IH; easy || lia. }
  replace (p + 2)%nat with (S (S p)) by lia. induction m as [|m IH]; intros k; [easy|].
  rewrite walk_first at 1. cbn [map runs]. change (f k :: _) with (map f (walk keep k (S m))).
  rewrite map_length, walk_length. destruct (Nat.leb_spec (S (S p)) (S (S m))); [|easy]. intros [<- | (i & ? & ->)%IH].
  - exists k. rewrite firstn_map, first by lia. split; [now left | easy].
  - exists i. split; [now right | easy].
Qed.

Lemma occurrences_of_image (f : Z -> knot) z indices :
  occurrences z (map f indices) = length (filter (fun i => if Qc_eq_dec (f i) z then true else false) indices).
Proof.
  induction indices as [|i indices IH]; [easy|]. cbn [map filter]. rewrite occurrences_cons, IH. now destruct Qc_eq_dec.
Qed.

Section Grid.
  Variables (s : setting) (g : nat).
  Local Notation T := (start_of s).
  Local Notation a := (number (cut_axis g)).
  Local Notation size := (grid_size s g).
  Local Notation p := (grid_degree s g).
  Local Notation knot_at := (grid_knot s g).
  Let open := planar_start_is_open s.
  Let positive := grid_size_positive s g.

  Lemma in_grid z : In z (grid T g a) <-> exists i, z = knot_at i.
  Proof.
    rewrite (grid_lists_edges s _ g z). fold size. split; intros (i & E).
    - exists i. unfold grid_knot. now rewrite Z.min_r, Z.max_r by lia.
    - exists (clamp s g i). split; [unfold clamp; lia | easy].
  Qed.

  Lemma multiplicity_of_index i :
    multiplicity_at T a (knot_at i) = if (0 <? i) && (i <? size) then 1%nat else S p.
  Proof.
    destruct (domain_edges s (cut_axis g) g) as (low & high), (ends_of_number s (cut_axis g)) as (low' & high').
    fold size in high. pose proof (grid_knot_eq s g i) as E. unfold grid_line, clamp in E.
    pose proof (number_is_axis s (cut_axis g)) as on. pose proof (grid_counts T open 0 a (knot_at i) on) as counts.
    pose proof (grid_has_ends T open 0 a on) as ends. cbn zeta in ends. rewrite degree_of_number in *.
    fold p in counts, ends.
    destruct (Z.ltb_spec 0 i); [destruct (Z.ltb_spec i size)|]; cbn [andb].
    - apply inner_multiplicity. rewrite E, <- low, <- high, !Geometry.edge_lt_same. lia.
    - rewrite Z.min_l, Z.max_r in E by lia. rewrite <- (knot_eq (knot_at i) (axis_high _)) in ends by lra. lia.
    - rewrite Z.max_l in E by lia. rewrite <- (knot_eq (knot_at i) (axis_low _)) in ends by lra. lia.
  Qed.

  (** The lines that are kept, among them those on the boundary. *)
  Variables (keep : Z -> bool) (has : knot -> Prop).
  Hypotheses (evens : dense keep) (outer : forall i, i <= 0 \/ size <= i -> keep i = true).
  Hypothesis kept : forall z, has z <-> exists i, keep i = true /\ z = knot_at i.
  Local Notation knots_from k n := (map knot_at (walk keep k n)).

  Definition consecutive (t : list knot) : Prop := knot_vector p t /\
    (forall z, In z t -> has z /\ (occurrences z t <= multiplicity_at T a z)%nat) /\
    forall z, inside z t -> has z -> (multiplicity_at T a z <= occurrences z t)%nat.

  Lemma walk_ascending n : forall k, ascending (knots_from k n).
  Proof.
    induction n as [|n IH]; intros k; [now repeat constructor|]. rewrite walk_first. apply ascending_cons.
    split; [apply IH|].
    intros z (i & <- & ?%walk_bounds)%in_map_iff. apply grid_knot_monotone. pose proof (next_bounds keep k). lia.
  Qed.

  Lemma inner_knot_once i k n : 0 < i < size -> (occurrences (knot_at i) (knots_from k n) <= 1)%nat.
  Proof.
    intros ?. rewrite occurrences_of_image. apply (NoDup_incl_length (l' := [i])); [apply NoDup_filter, walk_NoDup|].
    intros j (_ & test)%filter_In. destruct Qc_eq_dec as [E%grid_knot_same|]; [left; unfold clamp in E; lia | easy].
  Qed.

  Lemma walk_is_consecutive k : - Z.of_nat p <= k < size -> keep k = true -> consecutive (knots_from k (S p)).
  Proof.
    intros ? ?. pose proof (advance_bounds keep k (S p)). assert (vector : knot_vector p (knots_from k (S p))).
    { split; [apply walk_ascending | now rewrite map_length, walk_length |].
      rewrite first_knot_walk, last_knot_walk, grid_knot_lt. unfold clamp. lia. }
    split; [easy | split].
    - intros z (i & <- & ?%walk_kept)%in_map_iff; try easy. split; [apply kept; eauto|]. rewrite multiplicity_of_index.
      destruct andb eqn:inner; [apply inner_knot_once; rewrite andb_true_iff, !Z.ltb_lt in inner; easy|].
      destruct vector as [_ count wide], (has_ends (knots_from k (S p))) as (u & mid & v & E); [auto|]. rewrite E in *.
      rewrite last_knot_ends in wide. cbn [length first_knot hd] in *. rewrite app_length in count.
      cbn [length] in count.
      rewrite occurrences_cons, occurrences_app, occurrences_cons.
      pose proof (count_occ_bound Qc_eq_dec (knot_at i) mid).
      unfold occurrences. cbn [count_occ]. destruct (Qc_eq_dec u), (Qc_eq_dec v); try lia. subst u v. lra.
    - intros z interior (i & ? & ->)%kept. unfold inside in interior.
      rewrite first_knot_walk, last_knot_walk, !grid_knot_lt in interior. unfold clamp in interior.
      rewrite multiplicity_of_index, !(proj2 (Z.ltb_lt _ _)) by lia. apply occurs_iff, in_map, in_walk; easy || lia.
  Qed.

  Lemma consecutive_is_walk t : consecutive t -> exists k, - Z.of_nat p <= k < size /\ keep k = true /\
    t = knots_from k (S p).
  Proof.
    intros (vector & only & all). set (first := - Z.of_nat p). set (n := (2 * p + Z.to_nat size)%nat).
    pose proof (advance_bounds keep first n). assert (start : keep first = true) by (apply outer; lia).
    assert (copies : forall z from count, first <= from -> from + Z.of_nat count <= size + Z.of_nat p + 1 ->
              (forall i, from <= i < from + Z.of_nat count -> keep i = true /\ knot_at i = z) ->
                (count <= occurrences z (knots_from first n))%nat).
    { intros z from count ? ? each. rewrite occurrences_of_image, <- (range_length from count) at 1.
      apply NoDup_incl_length; [apply range_NoDup|]. intros i range%in_range. destruct (each i range). apply filter_In.
      split; [apply in_walk; easy || lia | now destruct Qc_eq_dec]. }
    destruct (runs_of_walk knot_at keep p t n first) as (k & member & ->).
    - apply counts_run; [easy | apply walk_ascending | |]; intros z.
      + destruct (in_dec Qc_eq_dec z t) as [((i & ? & ->)%kept & ->)%only | absent]; [|rewrite occurs_iff in absent;
          lia].
        rewrite multiplicity_of_index. destruct (Z.ltb_spec 0 i); [destruct (Z.ltb_spec i size)|]; cbn [andb];
          [apply (copies _ i) | apply (copies _ size) | apply (copies _ first)]; try lia; intros j ?;
          (split; [|apply grid_knot_same; unfold clamp; lia]); [now replace j with i by lia | apply outer; lia ..].
      + intros interior.
        destruct (in_dec Qc_eq_dec z (knots_from first n)) as [(i & <- & ?%walk_kept)%in_map_iff | absent];
          try easy; [|rewrite occurs_iff in absent; lia].
        rewrite <- all by (easy || apply kept; eauto). rewrite inner_knot_once; [unfold multiplicity_at; lia|].
        destruct vector as [_ count _], t as [|u t]; [easy|]. destruct interior as (above & below).
        destruct (only (first_knot (u :: t)) (in_eq _ _)) as ((j & _ & E)%kept & _).
        destruct (only _ (last_knot_in (u :: t) ltac:(easy))) as ((j' & _ & E')%kept & _).
        rewrite E, grid_knot_lt in above. rewrite E', grid_knot_lt in below. unfold clamp in *. lia.
    - exists k. split; [|split; [now apply walk_kept in member | easy]]. apply walk_bounds in member.
      destruct vector as [_ _ wide].
      rewrite first_knot_walk, last_knot_walk, grid_knot_lt in wide. unfold clamp in wide. lia.
  Qed.

  Lemma walk_starts_differ k k' : - Z.of_nat p <= k < size -> - Z.of_nat p <= k' < size ->
    knots_from k (S p) = knots_from k' (S p) -> k = k'.
  Proof.
    assert (heads : forall n i j, knots_from i n = knots_from j n -> clamp s g i = clamp s g j).
    { intros n i j E%(f_equal first_knot). now rewrite !first_knot_walk, grid_knot_same in E. }
    assert (early : forall n i j, i < j <= 0 -> 0 < j + Z.of_nat n -> knots_from i n <> knots_from j n).
    { induction n as [|n IH]; intros i j ? ?; [lia|]. rewrite !walk_first. intros E%(f_equal (@tl _)).
      cbn [map tl] in E.
      pose proof (next_bounds keep j). unfold next at 1 in E. rewrite outer in E by lia.
      pose proof (heads _ _ _ E) as same.
      unfold clamp in same. apply IH in E; easy || lia. }
    intros ? ? E. pose proof (heads _ _ _ E) as same. unfold clamp in same.
    destruct (Z.lt_total k k') as [|[|]]; [destruct (early (S p) k k') | easy | destruct (early (S p) k' k)];
      easy || lia.
  Qed.
End Grid.
