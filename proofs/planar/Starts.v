(** The grids of a planar start list the edges of the planar boxes. *)

From Coq Require Import Bool List Permutation ZArith QArith Qcanon Lia Lqa.
From EG Require Import model.Boxes model.Splines model.Locate model.TensorMeshes model.PlanarMap mesh.Lists mesh.Grid
  mesh.Geometry splines.Knots space.Pieces tensor.Multisets tensor.Grids tensor.Grading tensor.Steps cells.Intervals.
From EG Require splines.Grids.
Import ListNotations.
Local Open Scope Q_scope.

Definition axis_at (n : nat) : axis := match n with O => Y | _ => X end.

Lemma axis_at_number a : axis_at (number a) = a.
Proof. now destruct a. Qed.

Definition edge_knot (a : axis) (l : nat) (i : Z) : knot := Q2Qc (edge a l i).

Lemma edge_knot_eq a l i : edge_knot a l i == edge a l i.
Proof. apply Qred_correct. Qed.

Lemma edge_knot_injective a l i j : edge_knot a l i = edge_knot a l j -> i = j.
Proof. intros E. apply (edge_eq_same a l). now rewrite <- !edge_knot_eq, E. Qed.

Lemma root_edge a i : Q2Qc (inject_Z i) = edge_knot a 0 i.
Proof. now destruct a. Qed.

Lemma edges_after_cut l i : let a := cut_axis l in
  edge_knot a l i = edge_knot a (S l) (2 * i) /\
  midpoint (edge_knot a l i) (edge_knot a l (i + 1)) = edge_knot a (S l) (2 * i + 1).
Proof.
  split; apply knot_eq; rewrite ?midpoint_eq, !edge_knot_eq, !edge_sides, (proj1 (sides_S l)), ?inject_Z_plus,
    inject_Z_mult; ring.
Qed.

Section Setting.
  Variable s : setting.
  Local Notation T := (start_of s).

  Lemma number_is_axis a : (number a < length T)%nat.
  Proof. destruct a; cbn; lia. Qed.

  Lemma is_number n : (n < length T)%nat -> exists a, n = number a.
  Proof. destruct n as [|[|n]]; [now exists Y | now exists X | cbn; lia]. Qed.

  Lemma each_number (P : nat -> Prop) : (forall n, (n < length T)%nat -> P n) <-> forall a, P (number a).
  Proof. split; [auto using number_is_axis | now intros ? n (a & ->)%is_number]. Qed.

  Lemma other_number (P : nat -> Prop) a :
    (forall n, (n < length T)%nat -> n <> number a -> P n) <-> P (number (other a)).
  Proof. rewrite each_number. split; [intros all; apply all; now destruct a | now destruct a; intros ? []]. Qed.

  Lemma degree_of_number a : degree_of T (number a) = degree s a.
  Proof. now destruct a. Qed.

  Lemma start_knots_number a : start_knots T (number a) = root_knots s a.
  Proof. now destruct a. Qed.

  Lemma ends_of_number a :
    axis_low (axis_of T (number a)) == 0 /\ axis_high (axis_of T (number a)) == inject_Z (roots s a).
  Proof. destruct a; split; apply Qred_correct. Qed.

  Lemma axis_cut_number l : axis_cut T l = number (cut_axis l).
  Proof.
    induction l as [| |l IH] using splines.Grids.two_step_induction; try easy. rewrite cut_axis_SS, <- IH.
    unfold axis_cut. rewrite <- (Nat.mod_add l 1) by easy. f_equal. cbn. lia.
  Qed.

  Lemma domain_edges a l : edge a l 0 == 0 /\ edge a l (extent s a l) == inject_Z (roots s a).
  Proof.
    split; [easy|]. transitivity (edge a 0 (roots s a)); [|now destruct a]. apply edge_eq. unfold extent.
    replace (scale a 0) with 1%Z by now destruct a. ring.
  Qed.

  Lemma root_extent a : extent s a 0 = roots s a.
  Proof. destruct a; apply Z.mul_1_r. Qed.

  Lemma in_root_knots a z : In z (root_knots s a) <-> exists i, (0 <= i <= roots s a)%Z /\ z = edge_knot a 0 i.
  Proof.
    unfold root_knots, open_knots. rewrite !in_app_iff, in_map_iff. setoid_rewrite in_range.
    setoid_rewrite <- (root_edge a). assert (0 < roots s a)%Z by easy. split.
    - intros [->%repeat_spec | [(i & <- & ?) | ->%repeat_spec]]; eexists; (split; [|reflexivity]); lia.
    - intros (i & ? & ->). assert (i = 0 \/ i = roots s a \/ 0 < i < roots s a)%Z as [-> | [-> | ?]] by lia;
        [left; now left | do 2 right; now left | right; left; exists i; split; [easy | lia]].
  Qed.

  Lemma root_occurrences a i : (0 <= i <= roots s a)%Z ->
    occurrences (edge_knot a 0 i) (root_knots s a) = if (i =? 0)%Z || (i =? roots s a)%Z then S (degree s a) else 1%nat.
  Proof.
    intros ?. unfold root_knots, open_knots. rewrite !occurrences_app, (map_ext _ _ (root_edge a)), !(root_edge a).
    assert (ends : forall j n, occurrences (edge_knot a 0 i) (repeat (edge_knot a 0 j) n) = if (i =? j)%Z then n else
      O).
    { intros j n. destruct (Z.eqb_spec i j) as [->|]; [now apply count_occ_repeat_eq|]. apply count_occ_repeat_neq.
      now intros ?%edge_knot_injective. }
    rewrite !ends. unfold occurrences. rewrite <- (count_occ_map _ Z.eq_dec) by apply edge_knot_injective.
    set (inner := range _ _). pose proof (proj1 (NoDup_count_occ Z.eq_dec inner) (range_NoDup _ _) i).
    pose proof (count_occ_In Z.eq_dec inner i) as member. unfold inner at 1 in member. rewrite in_range in member.
    assert (0 < roots s a)%Z by easy. destruct (Z.eqb_spec i 0), (Z.eqb_spec i (roots s a)); cbn [orb]; lia.
  Qed.

  Theorem planar_start_is_open : open_start T.
  Proof.
    split; [easy|]. apply each_number. intros a. rewrite start_knots_number, degree_of_number.
    split; [apply splines.Grids.root_knots_ascending|]. intros z.
    destruct (in_dec Qc_eq_dec z (root_knots s a)) as [(i & ? & ->)%in_root_knots | absent];
      [rewrite root_occurrences by easy; destruct orb | rewrite occurs_iff in absent]; lia.
  Qed.

  Lemma inner_multiplicity a v : 0 < v < inject_Z (roots s a) -> multiplicity_at T (number a) v = 1%nat.
  Proof.
    intros within. unfold multiplicity_at. rewrite start_knots_number.
    destruct (in_dec Qc_eq_dec (Q2Qc v) (root_knots s a)) as [(i & ? & E)%in_root_knots | absent];
      [|rewrite occurs_iff in absent; lia].
    rewrite E, root_occurrences by easy. rewrite <- (root_edge a) in E. apply Q2Qc_eq_iff in E.
    rewrite E, <- (Zlt_Qlt 0), <- Zlt_Qlt in within. now rewrite !(proj2 (Z.eqb_neq _ _)) by lia.
  Qed.

  Definition lists_edges (t : list knot) (a : axis) (l : nat) : Prop :=
    forall z, In z t <-> exists i, (0 <= i <= extent s a l)%Z /\ z = edge_knot a l i.

  Lemma spans_of_edges t a l u v : lists_edges t a l ->
    is_span t u v <-> exists i, (0 <= i < extent s a l)%Z /\ u = edge_knot a l i /\ v = edge_knot a l (i + 1).
  Proof.
    intros edges. split.
    - intros ((i & ? & ->)%edges & (j & ? & ->)%edges & order & span). rewrite !edge_knot_eq, edge_lt_same in order.
      lapply (span (edge_knot a l (i + 1))); [|apply edges; exists (i + 1)%Z; split; [lia | easy]].
      rewrite !edge_knot_eq, !edge_le_same. exists i. repeat split; try f_equal; lia.
    - intros (i & ? & -> & ->). split; [|split; [|split]]; try (apply edges; eexists; split; [|reflexivity]; lia).
      + rewrite !edge_knot_eq, edge_lt_same. lia.
      + intros z (j & _ & ->)%edges. rewrite !edge_knot_eq, !edge_le_same. lia.
  Qed.

  Theorem grid_lists_edges a l : lists_edges (grid T l (number a)) a l.
  Proof.
    induction l as [|l IH]; intros z; cbn [grid]; [rewrite start_knots_number, root_extent; apply in_root_knots|].
    rewrite axis_cut_number. destruct (axis_cases (cut_axis l) a) as [-> | ->].
    - rewrite Nat.eqb_refl, in_bisection, (IH z) by apply (grid_spec T planar_start_is_open), number_is_axis.
      assert (extent s (cut_axis l) (S l) = 2 * extent s (cut_axis l) l)%Z as ->
        by (unfold extent; rewrite scale_cut; ring).
      split.
      + intros [(i & ? & ->) | ((u & v) & span & ->)];
          [|apply (spans_of_edges _ _ _ u v IH) in span as (i & ? & -> & ->)];
          [exists (2 * i)%Z | exists (2 * i + 1)%Z]; (split; [lia | apply edges_after_cut]).
      + intros (j & ? & ->). destruct (Z.Even_or_Odd j) as [(i & ->) | (i & ->)]; [left | right].
        * exists i. split; [lia | symmetry; apply edges_after_cut].
        * eexists (_, _). split; [|symmetry; apply edges_after_cut]. apply (spans_of_edges _ _ _ _ _ IH). exists i.
          split; [lia | easy].
    - replace (_ =? _)%nat with false by now destruct (cut_axis l). rewrite (IH z).
      unfold extent, edge_knot, edge, scale.
      now rewrite (proj2 (cuts_S l)).
  Qed.

  Lemma index_in_domain a l v : 0 <= v < inject_Z (roots s a) -> (0 <= index_at a l v < extent s a l)%Z.
  Proof.
    destruct (domain_edges a l) as (low & high). rewrite Z.lt_nge, <- !edge_le_index, low, high. lra.
  Qed.

  Theorem knots_between_cells a l u v : 0 <= u < inject_Z (roots s a) -> 0 <= v < inject_Z (roots s a) ->
    length (knots_between (grid T l (number a)) u v) = Z.abs_nat (index_at a l v - index_at a l u).
  Proof.
    intros ?%(index_in_domain a l) ?%(index_in_domain a l). set (n := Z.abs_nat _).
    rewrite <- (range_length (Z.min (index_at a l u) (index_at a l v) + 1) n), <- (map_length (edge_knot a l)).
    assert (crossed : forall i, between (edge_knot a l i) u v <->
              (index_at a l u < i <= index_at a l v \/ index_at a l v < i <= index_at a l u)%Z).
    { intros i. unfold between. rewrite !Z.lt_nge, <- !edge_le_index, edge_knot_eq. lra. }
    apply Permutation_length, NoDup_Permutation.
    - apply (NoDup_count_occ' Qc_eq_dec). intros z (listed & test)%filter_In.
      change (occurrences z (knots_between (grid T l (number a)) u v) = 1%nat). unfold knots_between.
      rewrite occurrences_filter, test, (grid_multiplicity T planar_start_is_open _ (number_is_axis a)) by easy.
      apply grid_lists_edges in listed as (i & _ & ->). apply between_iff, crossed in test. apply inner_multiplicity.
      destruct (domain_edges a l) as (<- & <-). rewrite edge_knot_eq, !edge_lt_same. lia.
    - apply NoDup_map_injective; [apply range_NoDup | intros i j _ _; apply edge_knot_injective].
    - intros z. unfold knots_between. rewrite filter_In, between_iff, (grid_lists_edges a l z), in_map_iff. split.
      + intros ((i & _ & ->) & ?%crossed). exists i. rewrite in_range. split; [easy | lia].
      + intros (i & <- & ?%in_range). split; [exists i; split; [lia | easy] | apply crossed; lia].
  Qed.
End Setting.
