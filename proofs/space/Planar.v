(** The LR B-splines of a nested planar mesh meet the conditions of Duality.v.

    Under a function, a line that is not one of its knots either halves part of an unsplit column, and can be
    passed through a box of that column which is whole, or lies in a split column, and can be passed through
    an unsplit one. *)

From Coq Require Import Bool List ZArith QArith Qcanon Lia Lqa.
From EG Require Import model.Boxes model.Meshes model.Rectangles model.Splines model.DirectBasis model.SplineSpace
  model.PlanarSpace mesh.Lists mesh.Grid mesh.Tree mesh.Geometry mesh.Tiling splines.Sums splines.Knots
  splines.Invariants splines.Confluence splines.Walks splines.Midpoints splines.Grids splines.Bands splines.Levels
  splines.Supports splines.Lines splines.NonNested splines.Outcome adaptivity.Descent space.Pieces space.Marsden
    space.Spans
  space.Tensors space.Duality.
Import ListNotations.
Local Open Scope Z_scope.

Definition same_axis : decidable_equality axis.
Proof. red. decide equality. Defined.

Lemma each_axis a : In a [X; Y].
Proof. destruct a; cbn; auto. Qed.

Lemma walk_length keep n : forall k, length (walk keep k n) = S n.
Proof. induction n as [|n IH]; intros k; cbn; [|rewrite IH]; easy. Qed.

Lemma walk_kept keep n x : dense keep -> forall k, keep k = true -> In x (walk keep k n) -> keep x = true.
Proof.
  intros evens. induction n as [|n IH]; intros k kept [<- | later]; try easy. revert later. now apply IH, next_kept.
Qed.

Lemma constant_by_steps (f : Z -> Q) low high : (forall i, low <= i -> i + 1 < high -> (f i == f (i + 1)%Z)%Q) ->
  forall i j, low <= i < high -> low <= j < high -> (f i == f j)%Q.
Proof.
  intros step. enough (forall i, low <= i -> i < high -> (f i == f low)%Q) as to_low by (intros i j ? ?;
    now rewrite (to_low i), (to_low j)).
  apply (Z.le_ind (fun i => i < high -> (f i == f low)%Q)); [now intros ? ? -> | easy |].
  intros i ? IH ?. rewrite <- IH by lia. symmetry. apply step; lia.
Qed.

Section Planar.
  Variables (s : setting) (M : mesh) (boxes : list rectangle).
  Hypothesis formed : well_formed s M.
  Hypothesis nest : nested s M.
  Hypothesis same_boxes : forall r, In r boxes <-> In r (leaf_rectangles s M).
  Local Notation L := (plane s boxes).
  Local Notation size := (grid_size s).
  Local Notation p l := (Z.of_nat (grid_degree s l)).

  Lemma in_box_contains r x : in_box L r x <-> contains r (x X) (x Y).
  Proof. split; [intros all; split; apply all, each_axis | now intros (? & ?) []]. Qed.

  Lemma in_box_sides b x : in_box L (rectangle_of b) x <-> forall a, (lower a b <= x a < upper a b)%Q.
  Proof.
    unfold in_box. cbn [plane axes side_low side_high]. setoid_rewrite low_rectangle. setoid_rewrite high_rectangle.
    split; auto using each_axis.
  Qed.

  Lemma supports_iff B x : supports L knots B x <-> in_support B x.
  Proof. split; intros all a; [apply all, each_axis | intros _; apply all]. Qed.

  Lemma in_some_box_iff x : in_some_box L x <-> domain_contains s (x X) (x Y).
  Proof.
    destruct (leaves_tile s M formed) as (_ & -> & _). unfold in_some_box. setoid_rewrite in_box_contains.
    now setoid_rewrite same_boxes.
  Qed.

  Lemma boxes_disjoint b c x : In b boxes -> In c boxes -> in_box L b x -> in_box L c x -> b = c.
  Proof. rewrite !same_boxes, !in_box_contains. apply (leaves_tile s M formed). Qed.

  Section Function.
    Variables (l : nat) (k j : Z).
    Hypothesis good : valid s M l k j.
    Local Notation B := (window_bspline s M (Window l k j)).
    Local Notation stop := (window_end s M (Window l k j)).

    Lemma window_vector a : knot_vector (degree s a) (knots a B).
    Proof.
      destruct (support_has_leaf s M l k j good) as (P & inside & _). specialize (inside a).
      split; [| |unfold support_lower, support_upper in inside; lra]; rewrite window_bspline_eq;
        destruct (along_or_across l a) as [-> | ->]; rewrite ?spline_at_along, ?spline_at_across; unfold grid_run.
      - apply walk_ascending, grid_knot_monotone.
      - apply range_ascending, grid_knot_monotone.
      - now rewrite map_length, walk_length.
      - now rewrite map_length, range_length.
    Qed.

    Lemma support_in_domain x : in_support B x -> domain_contains s (x X) (x Y).
    Proof.
      intros present%(support_exists s M l k j good).
      apply exists_in_domain in present as (?%cell_in_domain & ?%cell_in_domain); [|easy].
      assert (all : forall a, (0 <= x a < inject_Z (roots s a))%Q) by (intros a; now destruct (along_or_across l a)
        as [-> | ->]).
      split; apply all.
    Qed.

    Lemma leaf_holds_no_knot b x y a : leaf s M b = true -> in_box L (rectangle_of b) x ->
      in_box L (rectangle_of b) y ->
      in_support B x -> same_span (knots a B) (x a) (y a).
    Proof.
      intros (_ & whole)%leaf_iff. rewrite !in_box_sides.
      intros holds%box_holding_point holds'%box_holding_point inside.
      set (m := level b) in *. clearbody m. subst b.
      assert (l <= m)%nat by (apply Nat.nlt_ge; intros ?; now rewrite (coarser_is_halved s M l k j) in whole).
      assert (cells : forall n g, (g + n = m)%nat -> cell_at y g = cell_at x g /\ cell_at y (S g) = cell_at x (S g)).
      { induction n as [|n IH]; intros g E.
        - replace g with m by lia. unfold box_holding in holds'.
          split; [apply (f_equal (index (cut_axis m))) in holds' | apply (f_equal (index (cut_axis (S m)))) in holds'];
            now rewrite ?box_at_column, ?box_at_row in holds'.
        - destruct (IH (S g)) as (? & finer); [lia|]. now rewrite <- !(cell_at_halved _ g), finer. }
      destruct (cells (m - l)%nat l) as (column & row); [lia|]. rewrite window_bspline_eq.
      destruct (along_or_across l a) as [-> | ->]; rewrite ?spline_at_along, ?spline_at_across;
        intros z (i & <- & listed)%in_map_iff; rewrite grid_knot_eq, !line_le_iff.
      2: { unfold cell_at in row. now rewrite row. }
      rewrite <- (cut_axis_SS l). fold (cell_at x (S (S l))) (cell_at y (S (S l))).
      destruct (Nat.eq_dec m l) as [->|]; [|destruct (cells (m - S l)%nat (S l)) as (_ & ->); [lia | easy]].
      apply walk_kept in listed; [|apply is_knot_dense | apply good]. rewrite is_knot_cases in listed.
      apply in_window_support in inside as (_ & band). pose proof (cell_at_halved x l). pose proof (cell_at_halved y l).
      assert (is_split s M l j (i / 2) = true -> i / 2 <> cell_at x l).
      { intros split E. unfold box_holding in whole.
        now rewrite <- E, (proj1 (is_split_iff _ _ _ _ _) split _ band) in whole. }
      unfold clamp. rewrite grid_size_SS. pose proof (grid_size_positive s l).
      destruct (is_split s M l j (i / 2)); div_lia.
    Qed.

    (** The leaf that holds half column [h] and half row [r]. *)
    Definition tile (h r : Z) : box :=
      if halved M (box_at l (h / 2) (r / 2))
      then if halved M (box_at (S l) (r / 2) h) then box_at (S (S l)) h r else box_at (S l) (r / 2) h
      else box_at l (h / 2) (r / 2).

    Definition in_window (h r : Z) : Prop := within s (S (S l)) k stop h /\ in_band s l j (r / 2).

    Definition at_cell (x : point) (h r : Z) : Prop := cell_at x (S (S l)) = h /\ cell_at x (S (S (S l))) = r.

    Lemma cell_in_window x h r : at_cell x h r -> in_support B x <-> in_window h r.
    Proof. intros (<- & <-). unfold in_window. now rewrite in_window_support, cell_at_halved. Qed.

    Lemma tile_spec x h r : at_cell x h r -> in_window h r ->
      In (rectangle_of (tile h r)) boxes /\ in_box L (rectangle_of (tile h r)) x /\
      (grid_line (S (S l)) (h + 1) <= upper (cut_axis l) (tile h r))%Q /\
      (grid_line (S (S (S l))) (r + 1) <= upper (cut_axis (S l)) (tile h r))%Q.
    Proof.
      intros cells inside. apply (cell_in_window x h r cells) in inside.
      pose proof (support_exists s M l k j good x inside) as present.
      pose proof (support_not_deep s M l k j good formed nest x inside) as shallow. unfold box_holding in *.
      rewrite <- (cell_at_halved x l), <- (cell_at_halved x (S l)) in present. destruct cells as (along & across).
      rewrite along, across in *. unfold cell_at in along, across. rewrite cut_axis_SS in along, across. split.
      { apply same_boxes, in_leaf_rectangles. eexists. split; [easy|]. apply leaf_iff. unfold tile.
        destruct (halved M (box_at l _ _)) eqn:once; [destruct (halved M (box_at (S l) _ _)) eqn:twice|];
          now rewrite ?in_tree_S. }
      enough (exists h0 h1 r0 r1, (h0 <= h < h1 /\ r0 <= r < r1) /\
        (lower (cut_axis l) (tile h r) == grid_line (S (S l)) h0 /\ upper (cut_axis l) (tile h r) ==
          grid_line (S (S l)) h1 /\
         lower (cut_axis (S l)) (tile h r) == grid_line (S (S (S l))) r0 /\
         upper (cut_axis (S l)) (tile h r) == grid_line (S (S (S l))) r1)%Q)
           as (h0 & h1 & r0 & r1 & ? & E0 & E1 & E2 & E3).
      { rewrite in_box_sides, E1, E3, !grid_line_le. split; [|lia]. intros a.
        destruct (along_or_across l a) as [-> | ->]; rewrite ?E0, ?E1, ?E2, ?E3, line_le_iff, line_gt_iff; lia. }
      unfold tile. destruct (halved M (box_at l _ _)); [destruct (halved M (box_at (S l) _ _))|].
      - destruct (box_at_sides (S (S l)) h r) as (E0 & E1 & E2 & E3). rewrite !cut_axis_SS in *. rewrite E0, E1, E2, E3.
        exists h, (h + 1), r, (r + 1). now split; [lia|].
      - destruct (box_at_sides (S l) (r / 2) h) as (E0 & E1 & E2 & E3). rewrite !cut_axis_SS in *.
        rewrite E0, E1, E2, E3.
        exists h, (h + 1), (2 * (r / 2)), (2 * (r / 2 + 1)). rewrite !grid_line_double. now split; [div_lia|].
      - destruct (box_at_sides l (h / 2) (r / 2)) as (-> & -> & -> & ->).
        exists (2 * (h / 2)), (2 * (h / 2 + 1)), (2 * (r / 2)), (2 * (r / 2 + 1)). rewrite !grid_line_double.
        now split; [div_lia|].
    Qed.

    Lemma some_point h r : exists x, at_cell x h r.
    Proof.
      destruct (point_with (S (S l)) (grid_line (S (S l)) h) (grid_line (S (S (S l))) r)) as (x & along & across).
      exists x. split; apply cell_of_line; now rewrite ?along, ?across.
    Qed.

    Variable phi : rectangle -> Q.
    Hypothesis constant : steady L knots B phi.
    Let psi h r := phi (rectangle_of (tile h r)).

    Lemma step_to_knot a x h r h' r' (z : knot) : in_window h r -> in_window h' r' ->
      at_cell x h r -> at_cell (update same_axis x a z) h' r' -> (x a < z <= upper a (tile h r))%Q ->
        In z (knots a B) ->
      (psi h r == psi h' r')%Q.
    Proof.
      intros from to here there ? ?%occurs_iff.
      destruct (tile_spec _ _ _ here from) as (? & ? & _), (tile_spec _ _ _ there to) as (? & ? & _).
      apply (steady_step L knots same_axis B phi a _ _ x z constant (each_axis a) boxes_disjoint); try easy.
      - now apply supports_iff, (cell_in_window x h r).
      - now apply supports_iff, (cell_in_window _ h' r').
      - cbn [plane side_high]. now rewrite high_rectangle.
    Qed.

    Lemma step_across h r : is_split s M l j (h / 2) = false -> in_window h r -> in_window h (r + 1) ->
      (psi h r == psi h (r + 1))%Q.
    Proof.
      intros unsplit from to. destruct (Z.eq_dec ((r + 1) / 2) (r / 2)) as [E | next].
      { unfold psi, tile. rewrite E. destruct (halved M (box_at (S l) _ _)) eqn:twice; [|easy].
        apply (halved_in_split_column s M formed nest l j) in twice; [congruence | apply from]. }
      destruct (some_point h r) as (x & here). destruct (tile_spec _ _ _ here from) as (_ & _ & _ & reach).
      pose proof (proj2 from) as band. pose proof (proj2 to) as band'. unfold in_band, within in band, band'.
      assert (E : (grid_knot s (S l) ((r + 1) / 2) == grid_line (S (S (S l))) (r + 1))%Q).
      { rewrite grid_knot_interior, <- grid_line_double by lia. now replace (2 * _) with (r + 1) by div_lia. }
      apply (step_to_knot (cut_axis (S l)) x _ _ _ _ (grid_knot s (S l) ((r + 1) / 2)) from to here).
      - unfold at_cell, cell_at in *. rewrite !cut_axis_SS in *.
        rewrite update_at, update_off by (intros ?; now apply (cut_axis_S_neq l)).
        split; [easy | now apply cell_of_line].
      - rewrite E, line_gt_iff. destruct here as (_ & row). unfold cell_at in row. rewrite cut_axis_SS in row.
        split; [lia | easy].
      - rewrite window_bspline_eq, spline_at_across. apply in_map, in_range. lia.
    Qed.

    Lemma constant_across h r r' : is_split s M l j (h / 2) = false -> in_window h r -> in_window h r' ->
      (psi h r == psi h r')%Q.
    Proof.
      intros unsplit (column & band) (_ & band'). unfold in_band, within in band, band'.
      apply (constant_by_steps (psi h) (2 * Z.max 0 j) (2 * Z.min (size (S l)) (j + p (S l) + 1))); try div_lia.
      intros. apply step_across; [easy | |]; (split; [easy | unfold in_band, within; div_lia]).
    Qed.

    Lemma step_along h r : in_window h r -> in_window (h + 1) r -> (psi h r == psi (h + 1) r)%Q.
    Proof.
      intros from to. pose proof (proj1 from) as column. pose proof (proj1 to) as column'.
      unfold within in column, column'.
      destruct (is_knot s M l j (h + 1)) eqn:kept.
      - destruct (some_point h r) as (x & here). destruct (tile_spec _ _ _ here from) as (_ & _ & reach & _).
        pose proof (grid_knot_interior s (S (S l)) (h + 1) ltac:(lia)) as E.
        apply (step_to_knot (cut_axis l) x _ _ _ _ (grid_knot s (S (S l)) (h + 1)) from to here).
        + unfold at_cell, cell_at in *. rewrite !cut_axis_SS in *.
          rewrite update_at, update_off by apply cut_axis_S_neq.
          split; [now apply cell_of_line | easy].
        + rewrite E, line_gt_iff. destruct here as (cell & _). unfold cell_at in cell. rewrite cut_axis_SS in cell.
          split; [lia | easy].
        + rewrite window_bspline_eq, spline_at_along. apply in_map, in_walk; [|easy].
          change (k <= h + 1 <= stop). lia.
      - assert (E : (h + 1) / 2 = h / 2) by (apply (gap_is_odd _ (is_knot_dense s M l j)) in kept; div_lia).
        rewrite is_knot_eq, E in kept. apply orb_false_iff in kept as (_ & unsplit).
        destruct (forallb_false _ _ unsplit) as (b & (row & <- & band%in_cells)%in_map_iff & whole).
        assert (half : 2 * row / 2 = row) by div_lia.
        rewrite (constant_across h r (2 * row)), (constant_across (h + 1) r (2 * row)); rewrite ?E; try easy;
          [unfold psi, tile; now rewrite E, half, whole | |]; (split; [easy | now rewrite half]).
    Qed.

    Lemma window_connected b c : meets_support L knots B b -> meets_support L knots B c -> (phi b == phi c)%Q.
    Proof.
      assert (as_tile : forall b, meets_support L knots B b -> exists h r, in_window h r /\ phi b = psi h r).
      { intros e (? & x & ? & inside%supports_iff). pose proof (conj eq_refl eq_refl : at_cell x _ _) as here.
        apply (cell_in_window _ _ _ here) in inside. destruct (tile_spec _ _ _ here inside) as (? & ? & _).
        do 2 eexists. split; [exact inside|]. unfold psi. f_equal. now apply (boxes_disjoint _ _ x). }
      intros (h & r & from & ->)%as_tile (h' & r' & to & ->)%as_tile.
      destruct (whole_column s M l k j good) as (u & ? & ? & ? & unsplit).
      assert (column : within s (S (S l)) k stop (2 * u)) by (unfold within; rewrite grid_size_SS; lia).
      assert (along : forall h r, in_window h r -> (psi h r == psi (2 * u) r)%Q).
      { intros g q (? & band). unfold within in *.
        apply (constant_by_steps (fun h => psi h q) (Z.max 0 k) (Z.min (size (S (S l))) stop)); try lia.
        intros. apply step_along; (split; [unfold within; lia | easy]). }
      rewrite (along h r), (along h' r') by easy.
      apply constant_across; [now replace (2 * u / 2) with u by div_lia | |];
        (split; [easy | apply from || apply to]).
    Qed.
  End Function.

  Lemma inner_knots_are_simple B a b c (z : knot) : In B (direct_basis s M) -> In b boxes -> In c boxes ->
    (high a b == low a c)%Q -> (z == low a c)%Q -> (occurrences z (knots a B) <= 1)%nat.
  Proof.
    intros listed in_b in_c ? ?. destruct (leaves_tile s M formed) as (solid & covering & _). rewrite same_boxes in *.
    assert (inside : forall r, In r (leaf_rectangles s M) -> (0 <= low a r < inject_Z (roots s a))%Q).
    { intros r ?. destruct (proj2 (covering (low X r) (low Y r))); [|now destruct a].
      exists r. repeat split; auto using Qle_refl. }
    pose proof (inside b in_b). pose proof (inside c in_c). pose proof (solid b a in_b). apply Nat.nlt_ge. intros twice.
    destruct (direct_basis_minimal_support s M formed nest B listed) as (on_lines & _).
    apply in_direct_basis in listed as (l & k & j & good & E); [|easy].
    destruct (on_lines a z 1%nat twice (support_lower (other a) B)) as (n & line & along & at_z & _ & double).
    { split; [lra|]. rewrite E. now apply window_vector. }
    apply in_mesh_lines in line as [(e & (i & <- & _)%in_map_iff) | (e & _ & ->)];
      cbn [line_axis position multiplicity halving_line] in *; [|lia].
    subst e. assert (Ez : (z == inject_Z i)%Q) by (rewrite <- at_z; apply Q2Qc_value).
    destruct (Z.eqb_spec i 0) as [E0|]; [rewrite E0 in Ez; change (inject_Z 0) with 0%Q in Ez; lra|].
    destruct (Z.eqb_spec i (roots s a)) as [E1|]; [rewrite E1 in Ez; lra | cbn in double; lia].
  Qed.

  Variable basis : list bspline.
  Hypothesis distinct : NoDup basis.
  Hypothesis same_functions : forall B, In B basis <-> In B (direct_basis s M).

  Lemma root_function_in_span B : In B (root_basis s) -> in_span (in_some_box L) value_at basis (value_at B).
  Proof.
    intros root. destruct (tree_has_lr_bsplines s M) as (S & complete).
    assert (single : forall C, In C [B] -> ordered C) by (intros C [<- | []]; now apply (root_basis_ordered s)).
    destruct (lr_bsplines_exist (mesh_lines s M) [B] single) as (terms & parts).
    eapply span_ext; [apply (span_sum _ _ _ fst (fun term => value_at (snd term)) terms)|].
    - intros term listed. apply (span_member bspline_eq_dec), same_functions, (lr_terms_are_direct s M formed nest S);
        try easy.
      apply (in_map snd), (lr_bsplines_are_descendants _ [B] _ _ single parts) in listed as (? & ? & [<- | []] & ?).
      apply (lr_bsplines_are_descendants _ _ _ _ (root_basis_ordered s) complete). eauto.
    - intros x _. pose proof (insertions_keep_sum _ _ _ _ (value_respects _ (x X) (x Y)) single (proj1 parts)) as E.
      rewrite weighted_sum_eq in E. unfold value_at. rewrite E. cbn [sum]. ring.
  Qed.

  Theorem planar_fits : fits L knots value_at basis.
  Proof.
    assert (window : forall B, In B basis -> exists l k j, valid s M l k j /\ B = window_bspline s M (Window l k j))
      by (intros B ?%same_functions; now apply in_direct_basis).
    split; cbn [plane axes degree_on boxes_of side_low side_high face_multiplicity].
    - repeat constructor; cbn; intuition easy.
    - easy.
    - intros b a ?%same_boxes _. now apply (leaves_tile s M formed).
    - intros B a (l & k & j & ? & ->)%window _. now apply window_vector.
    - intros B x (l & k & j & good & E)%window.
      destruct (window_vector l k j good X) as [_ across _], (window_vector l k j good Y) as [_ up _].
      rewrite <- E in *. unfold value_at, value. cbn [product knots] in *. rewrite across, up. cbn [minus].
      rewrite !Nat.sub_0_r. ring.
    - intros B x (l & k & j & ? & ->)%window ?%supports_iff. now apply in_some_box_iff, (support_in_domain l k j).
    - intros B r x y a (l & k & j & ? & ->)%window (b & <- & ?)%same_boxes%in_leaf_rectangles ? ? ?%supports_iff _.
      now apply (leaf_holds_no_knot l k j) with (b := b).
    - intros B a b c z ?%same_functions ? ? (_ & ? & _). now apply (inner_knots_are_simple B a b c).
    - intros B phi (l & k & j & ? & ->)%window. now apply window_connected.
    - intros B C ?%same_functions ?%same_functions all. apply (direct_basis_N2S s M formed nest); try easy.
      intros a. apply all, each_axis.
    - intros g. eapply span_ext.
      + apply (span_sum _ _ _ (fun B => dual (x_knots B) (g X) * dual (y_knots B) (g Y))%Q value_at (root_basis s)),
          root_function_in_span.
      + intros x (across & up)%in_some_box_iff. rewrite polynomial_at_eq, measure_single.
        cbn [plane axes degree_on product].
        rewrite <- (open_knots_reproduce _ _ _ _ (g X) (x X) (root_knots_ascending s X)),
                <- (open_knots_reproduce _ _ _ _ (g Y) (x Y) (root_knots_ascending s Y)) by now rewrite !Q2Qc_value.
        fold (root_knots s X) (root_knots s Y). unfold root_basis, tensor_basis.
        rewrite Qmult_1_r, <- sum_product, sum_flat_map. apply sum_ext. intros u ?%runs_length. rewrite sum_map.
        apply sum_ext. intros v ?%runs_length. unfold value_at, value. cbn [x_knots y_knots].
        replace (length u - 2)%nat with (degree s X) by lia. replace (length v - 2)%nat with (degree s Y) by lia. ring.
  Qed.
End Planar.
