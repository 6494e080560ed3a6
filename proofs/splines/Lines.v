(** The direct basis against the lines of the mesh: the midpoints that it inserts lie on lines, and no
    line is left over. *)

From Coq Require Import Bool List ZArith QArith Qcanon Lia Lqa.
From EG Require Import model.Boxes model.Meshes model.Splines model.DirectBasis mesh.Lists mesh.Grid mesh.Tree
  splines.Knots splines.Invariants splines.Walks splines.Midpoints splines.Grids splines.Bands splines.Levels
  splines.Supports.
Import ListNotations.
Local Open Scope Z_scope.

Lemma Q2Qc_value x : (Q2Qc x == x)%Q.
Proof. apply Qred_correct. Qed.

Lemma halving_line_at l c r : halving_line (box_at l c r) =
  Line (cut_axis l) (Q2Qc (grid_line (S (S l)) (2 * c + 1))) (grid_line (S l) r) (grid_line (S l) (r + 1)) 1.
Proof.
  unfold halving_line. rewrite box_at_level, box_at_child, <- cut_axis_S.
  destruct (box_at_sides l c r) as (_ & _ & -> & ->).
  destruct (box_at_sides (S l) r (2 * c + 1)) as (_ & _ & <- & _). reflexivity.
Qed.

Section Lines.
  Variables (s : setting) (M : mesh).
  Local Notation size := (grid_size s).
  Local Notation p l := (Z.of_nat (grid_degree s l)).
  Local Notation lines := (mesh_lines s M).

  Lemma in_mesh_lines n : In n lines <->
    (exists a, In n (root_lines s a)) \/ exists b, halved M b = true /\ n = halving_line b.
  Proof.
    unfold mesh_lines. rewrite !in_app_iff, in_map_iff. setoid_rewrite in_halved_boxes. split.
    - intros [|[|(b & <- & ?)]]; eauto.
    - intros [([] & ?) | (b & ? & ->)]; eauto.
  Qed.

  Lemma respects_additive f : respects lines f -> additive s M f.
  Proof.
    intros linear l j c band Hc split. apply splits_divisible. intros u sorted Hz fresh.
    specialize (linear (spline_at l u (grid_run s (S l) j)) (cut_axis l) (grid_knot s (S (S l)) (2 * c + 1))).
    unfold splits in *. rewrite spline_at_along, !spline_at_with in linear. apply linear; clear linear.
    - intros a. destruct (along_or_across l a) as [-> | ->]; rewrite ?spline_at_along, ?spline_at_across; auto.
      apply range_ascending, grid_knot_monotone.
    - unfold lacks_knot, traversed, support_lower, support_upper.
      rewrite <- cut_axis_S, spline_at_along, spline_at_across. split; [exact Hz | split].
      + destruct (grid_run_ends s (S l) j) as (-> & ->). apply grid_knot_lt. apply in_starts in band.
        pose proof (grid_size_positive s (S l)). unfold clamp. lia.
      + intros v Hv%in_band_iff. exists (halving_line (box_at l c (cell (S l) v))). split.
        * apply in_mesh_lines. right. eexists. split; [|easy]. now apply (is_split_iff s M l j).
        * rewrite halving_line_at. cbn [line_axis position line_start line_end multiplicity].
          rewrite line_le_iff, line_gt_iff. unfold occurrences. rewrite (proj1 (count_occ_not_In _ _ _) fresh).
          repeat split; try lia. apply knot_eq. rewrite Q2Qc_value, grid_knot_interior; [easy|].
          rewrite grid_size_SS. lia.
  Qed.

  Lemma interior_knot_simple l x a n : 0 < x < size l ->
    (occurrences (grid_knot s l x) (map (grid_knot s l) (range a n)) <= if (x <? a)%Z then 0 else 1)%nat.
  Proof.
    intros interior. unfold occurrences. revert a; induction n as [|n IH]; intros a; cbn [range map count_occ]; [lia|].
    specialize (IH (a + 1)). destruct Qc_eq_dec as [E%grid_knot_same|], (Z.ltb_spec x a), (Z.ltb_spec x (a + 1));
      unfold clamp in *; lia.
  Qed.

  Lemma no_knot_fills_run l i z : In i (starts s l) -> (occurrences z (grid_run s l i) <= S (grid_degree s l))%nat.
  Proof.
    intros ?%in_starts. pose proof (grid_size_positive s l). unfold grid_run, occurrences.
    rewrite range_snoc, map_app. cbn [range map app count_occ]. rewrite count_occ_app. cbn [count_occ].
    pose proof (count_occ_bound Qc_eq_dec z (map (grid_knot s l) (range (i + 1) (grid_degree s l)))) as bound.
    rewrite map_length, range_length in bound.
    destruct Qc_eq_dec as [<-|]; destruct Qc_eq_dec as [E|]; try lia. apply grid_knot_same in E. unfold clamp in E. lia.
  Qed.

  Lemma root_run_on_lines l l' i j B z m : grid_scale l = 1 -> In i (starts s l) ->
    other (cut_axis l) = cut_axis l' -> knots (cut_axis l') B = grid_run s l' j ->
    (m < occurrences z (grid_run s l i))%nat -> traversed lines B (cut_axis l) z m.
  Proof.
    intros unit start axis across short v. unfold support_lower, support_upper. rewrite axis, across.
    destruct (grid_run_ends s l' j) as (-> & ->). intros (Hv%cell_in_domain & _)%between_knots. rewrite <- axis in Hv.
    assert (E : roots s (cut_axis l) = size l) by (unfold grid_size, extent, grid_scale in *; lia).
    assert (In z (grid_run s l i)) as (x & <- & _)%in_map_iff
      by (apply (count_occ_In Qc_eq_dec); unfold occurrences in *; lia).
    pose proof (grid_size_positive s l). eexists. split.
    - apply in_mesh_lines. left. exists (cut_axis l). apply (in_map _ _ (clamp s l x)), in_range. unfold clamp. lia.
    - cbn [line_axis position line_start line_end multiplicity]. repeat split; try apply Hv.
      + unfold grid_knot, edge. fold (grid_scale l). now rewrite unit.
      + pose proof (no_knot_fills_run l i (grid_knot s l x) start). fold (grid_degree s l).
        destruct (Z.eqb_spec (clamp s l x) 0), (Z.eqb_spec (clamp s l x) (roots s (cut_axis l))); cbn [orb]; try lia.
        pose proof (interior_knot_simple l x i (S (S (grid_degree s l)))). unfold grid_run, clamp in *.
        destruct (x <? i); lia.
  Qed.

  Lemma root_basis_lies_on B : In B (root_basis s) -> lies_on lines B.
  Proof.
    rewrite root_basis_eq. intros (j & ? & (i & <- & ?)%in_map_iff)%in_flat_map [] z m.
    - now apply (root_run_on_lines 1 0 j i).
    - now apply (root_run_on_lines 0 1 i j).
  Qed.

  Hypothesis formed : well_formed s M.

  (** Where no box of level l + 2 is halved, an interior line is simple, and is either older than
      level l or halves a box of level l. *)
  Lemma line_cases l n (P : point) : In n lines -> line_axis n = cut_axis l -> P (cut_axis l) = position n ->
    (0 < position n < inject_Z (roots s (cut_axis l)))%Q -> (line_start n <= P (cut_axis (S l)) < line_end n)%Q ->
    halved M (box_holding P (S (S l))) = false ->
    multiplicity n = 1%nat /\
    (on_grid l (position n) \/ on_grid (S (S l)) (position n) /\ halved M (box_holding P l) = true).
  Proof.
    intros [(a & (i & <- & _)%in_map_iff) | (b & cut & ->)]%in_mesh_lines.
    - cbn [line_axis position multiplicity]. intros -> _ interior _ _. change 0%Q with (inject_Z 0) in interior.
      rewrite Q2Qc_value, <- !Zlt_Qlt in interior. split.
      + destruct (Z.eqb_spec i 0), (Z.eqb_spec i (roots s (cut_axis l))); easy || lia.
      + left. exists (i * grid_scale l). now rewrite Q2Qc_value, grid_line_integer.
    - destruct (box_is_at b) as (m & c & r & ->). rewrite halving_line_at.
      cbn [line_axis position line_start line_end multiplicity]. intros axis along _ across shallow. split; auto.
      assert (on : on_grid (S (S m)) (Q2Qc (grid_line (S (S m)) (2 * c + 1)))) by (eexists; apply Q2Qc_value).
      replace (box_at m c r) with (box_holding P m) in cut.
      2: { unfold box_holding. f_equal.
           - rewrite <- cell_at_halved. unfold cell_at. rewrite cut_axis_SS, axis, along.
             rewrite (cell_of_line _ _ _ (Q2Qc_value _)). div_lia.
           - apply cell_unique. now rewrite cut_axis_S, axis, <- cut_axis_S. }
      assert (S (S m) <= l \/ l = S m \/ m = l \/ m = S l \/ S (S l) <= m)%nat as [|[->|[->|[->|deep]]]] by lia.
      + left. now apply (on_grid_finer (S (S m))).
      + now destruct (cut_axis_S_neq m).
      + now right.
      + now destruct (cut_axis_S_neq l).
      + now rewrite (ancestors_halved s M formed P _ m) in shallow.
  Qed.

  Lemma interior_index l a b (z : knot) : (grid_knot s l a < z < grid_knot s l b)%Q -> on_grid l z ->
    exists i, z = grid_knot s l i /\ (z == grid_line l i)%Q /\ a < i < b /\ 0 < i < size l.
  Proof.
    intros Hz (i & E). exists i. rewrite E, !grid_knot_eq, !grid_line_lt in Hz. unfold clamp in Hz.
    repeat split; auto; try lia. apply knot_eq. rewrite grid_knot_interior; [easy | lia].
  Qed.

  Lemma interior_in_domain l a b (z : Q) :
    (grid_knot s l a < z < grid_knot s l b -> 0 < z < inject_Z (roots s (cut_axis l)))%Q.
  Proof.
    intros Hz.
    assert (0 <= grid_knot s l a)%Q
      by (rewrite grid_knot_eq, <- (grid_line_integer l 0); apply grid_line_le, Z.le_max_l).
    enough (0 <= z < inject_Z (roots s (cut_axis l)))%Q by lra.
    apply cell_in_domain, (between_knots s l a b). lra.
  Qed.

  Hypothesis nest : nested s M.

  Section Function.
    Variables (l : nat) (k j : Z).
    Hypothesis good : valid s M l k j.
    Local Notation B := (window_bspline s M (Window l k j)).

    (** A line along the columns is a column's edge, or splits a column: a knot either way. *)
    Lemma no_knot_lacking_along z : ~ lacks_knot lines B (cut_axis l) z.
    Proof.
      intros (Hz & _ & through). unfold traversed in through. rewrite <- cut_axis_S in through.
      destruct (support_sides s M l k j) as (E1 & E2 & E3 & E4). rewrite E1, E2, E3, E4 in *. clear E1 E2 E3 E4.
      assert (rows : forall r, in_band s l j r -> occurrences z (knots (cut_axis l) B) = 0%nat /\
                (on_grid l z \/ on_grid (S (S l)) z /\ halved M (box_at l (cell l z) r) = true)).
      { intros r Hr. destruct (point_with l z (grid_line (S l) r)) as (P & along & across).
        assert (row : cell (S l) (grid_line (S l) r) = r) by now apply cell_of_line.
        destruct (through (grid_line (S l) r)) as (n & Hn & axis & <- & span & short);
          [apply between_knots; now rewrite row|].
        destruct (line_cases l n P) as (simple & cases); rewrite ?across; auto.
        - apply (interior_in_domain _ _ _ _ Hz).
        - apply (support_not_deep s M l k j); auto. apply in_window_support. unfold cell_at.
          rewrite cut_axis_SS, along, across, row, <- between_knots. split; [lra | easy].
        - unfold box_holding, cell_at in cases. rewrite along, across, row in cases. split; [lia | easy]. }
      destruct (rows _ (first_in_band s l j (valid_row _ _ _ _ _ good))) as (absent & cases).
      destruct (interior_index _ _ _ _ Hz) as (i & Ez & Ei & ? & ?).
      { destruct cases; [apply (on_grid_finer l); auto | easy]. }
      apply count_occ_not_In in absent. apply absent. rewrite window_bspline_eq, spline_at_along, Ez.
      apply in_map, in_walk; [unfold window_end in *; lia|].
      apply is_knot_cases. intros odd _. apply is_split_iff. intros r (_ & [(c & Ec) | (_ & cut)])%rows.
      - rewrite <- grid_line_double in Ec. apply cell_of_line in Ec, Ei. div_lia.
      - now rewrite <- cell_halved, (cell_of_line _ _ _ Ei) in cut.
    Qed.

    (** A line along the rows crosses the whole column, where only the rows' edges are. *)
    Lemma no_knot_lacking_across z : ~ lacks_knot lines B (cut_axis (S l)) z.
    Proof.
      intros (Hz & _ & through). unfold traversed in through. rewrite <- cut_axis_S, cut_axis_SS in through.
      destruct (support_sides s M l k j) as (E1 & E2 & E3 & E4). rewrite E1, E2, E3, E4 in *. clear E1 E2 E3 E4.
      destruct (whole_column s M l k j good) as (c & ? & ? & ? & whole). set (v := grid_line (S (S l)) (2 * c)).
      assert (half : cell (S (S l)) v = 2 * c) by now apply cell_of_line.
      destruct (point_with (S l) z v) as (P & along & across).
      destruct (through v) as (n & Hn & axis & <- & span & short);
        [apply between_knots; unfold within; rewrite half, grid_size_SS; lia|].
      assert (uncut : halved M (box_holding P (S l)) = false).
      { apply not_true_is_false. unfold box_holding, cell_at. rewrite along, across, half. intros cut.
        apply (halved_in_split_column s M formed nest l j) in cut; [|apply between_knots; lra].
        replace (2 * c / 2) with c in cut by div_lia. congruence. }
      destruct (line_cases (S l) n P) as (simple & [on | (_ & ?)]); rewrite ?across; auto; try congruence.
      - apply (interior_in_domain _ _ _ _ Hz).
      - apply not_true_is_false. intros cut%(ancestors_halved s M formed P (S l)); [congruence | lia].
      - destruct (interior_index _ _ _ _ Hz on) as (i & Ez & _ & ? & _).
        enough (In (position n) (knots (cut_axis (S l)) B)) as present%(count_occ_In Qc_eq_dec)
          by (unfold occurrences in short; lia).
        rewrite window_bspline_eq, spline_at_across, Ez. apply in_map, in_range. lia.
    Qed.
  End Function.

  Lemma direct_basis_minimal B : In B (direct_basis s M) -> minimal_support lines B.
  Proof.
    intros (l & k & j & good & ->)%in_direct_basis a z; auto.
    destruct (along_or_across l a) as [-> | ->]; [now apply no_knot_lacking_along | now apply no_knot_lacking_across].
  Qed.
End Lines.
