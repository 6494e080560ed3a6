(** The leaves of a planar tree are a mesh of bricks with the same lines, and one is nested just if the other is. *)

From Coq Require Import Bool List ZArith QArith Qcanon Lia Lqa.
From EG Require Import model.Boxes model.Meshes model.Rectangles model.Splines model.Locate model.Certified
  model.SplineSpace model.TensorMeshes model.Faces model.PlanarMap mesh.Lists mesh.Grid mesh.Tree mesh.Geometry
  mesh.Tiling splines.Knots space.Pieces space.Spans tensor.Grids tensor.Bricks planar.Starts.
Import ListNotations.
Local Open Scope Q_scope.

Definition box_over (l : nat) (x : nat -> Q) : box := locate l (x (number X)) (x (number Y)).

Lemma index_box_over a l x : index a (box_over l x) = index_at a l (x (number a)).
Proof. now destruct a. Qed.

Lemma box_over_iff b x : box_over (level b) x = b <-> forall a, lower a b <= x (number a) < upper a b.
Proof.
  unfold lower, upper. setoid_rewrite <- index_at_spec. setoid_rewrite <- index_box_over.
  split; [now intros -> | intros ?; now apply (box_ext X)].
Qed.

Lemma box_over_corner b : box_over (level b) (fun n => lower (axis_at n) b) = b.
Proof. apply box_over_iff. intros a. rewrite axis_at_number. split; [lra | apply lower_lt_upper]. Qed.

Lemma brick_of_sides a b : brick_low (number a) (brick_of b) = edge_knot a (level b) (index a b) /\
                           brick_high (number a) (brick_of b) = edge_knot a (level b) (index a b + 1).
Proof. now destruct a. Qed.

Section Tree.
  Variables (s : setting) (M : mesh).
  Local Notation T := (start_of s).
  Local Notation N := (bricks_of s M).
  Let open := planar_start_is_open s.

  Lemma in_bricks_of c : In c N <-> exists b, brick_of b = c /\ leaf s M b = true.
  Proof. unfold bricks_of. rewrite in_map_iff. now setoid_rewrite in_leaves. Qed.

  Lemma in_brick_of b x :
    in_box (bricks T N) (brick_of b) x <-> contains (rectangle_of b) (x (number X)) (x (number Y)).
  Proof.
    rewrite in_brick, each_number. split; [intros all; split; [apply (all X) | apply (all Y)] | now intros (? & ?) []].
  Qed.

  Lemma in_start_sides x : in_start T x <-> forall a, 0 <= x (number a) < inject_Z (roots s a).
  Proof.
    unfold in_start. rewrite each_number. split; intros all a; generalize (all a) (ends_of_number s a); lra.
  Qed.

  Lemma in_start_iff x : in_start T x <-> domain_contains s (x (number X)) (x (number Y)).
  Proof. rewrite in_start_sides. split; [intros all; split; apply all | now intros (? & ?) []]. Qed.

  Lemma box_over_in_domain l x : in_domain s (box_over l x) = true <-> in_start T x.
  Proof. rewrite in_start_iff. apply locate_in_domain. Qed.

  Lemma leaf_below b :
    in_tree s M b = true -> exists c, leaf s M c = true /\ (level b <= level c)%nat /\ ancestor (level b) c = b.
  Proof.
    remember (depth M - level b)%nat as n eqn:E. revert b E.
    induction n as [|n IH]; intros b E present; destruct (halved M b) eqn:cut;
      try (exists b; now rewrite leaf_iff, ancestor_self); pose proof (halved_below_depth M b cut); [lia|].
    destruct (IH (child 0 b)) as (c & ? & deep & above); rewrite ?level_child in *; [lia | now rewrite in_tree_child |].
    exists c. split; [easy | split; [lia|]]. rewrite <- (parent_child 0 b), parent_ancestor, level_ancestor by lia.
    now rewrite level_child, <- above, ancestor_ancestor by (cbn [pred]; lia).
  Qed.

  (** Otherwise a leaf would lie within another. *)
  Theorem mesh_is_a_tree : is_mesh T N -> well_formed s M.
  Proof.
    intros tiles b cut. rewrite <- (in_tree_child s M 0) in cut by lia.
    destruct (leaf_below _ cut) as (c & ? & deep & above). rewrite level_child in *.
    pose proof (box_over_corner c) as corner. set (x := fun n => lower _ c) in corner.
    assert (over : forall k, leaf s M (box_over k x) = true ->
              In (brick_of (box_over k x)) N /\ in_box (bricks T N) (brick_of (box_over k x)) x).
    { split; [apply in_bricks_of; eauto | now apply in_brick_of, contains_locate]. }
    destruct (over (level c)) as (listed & within); [now rewrite corner|].
    assert (all : forall k, (k <= level c)%nat -> in_tree s M (box_over k x) = true).
    { induction k as [|k IH]; intros ?; [now apply box_over_in_domain, (brick_in_start T N tiles _ x listed)|].
      rewrite in_tree_parent, parent_ancestor by easy. unfold box_over. rewrite ancestor_locate by apply Nat.le_pred_l.
      apply not_false_is_true. intros whole.
      destruct (over k) as (listed' & within'); [apply leaf_iff; split; [apply IH; lia | easy]|].
      pose proof (f_equal brick_level (bricks_disjoint T N tiles _ _ x listed listed' within within')) as E. cbn in E.
      lia. }
    rewrite <- (parent_child 0 b), parent_ancestor, <- above, level_ancestor, ancestor_ancestor, <- corner
      by (cbn [pred]; lia).
    unfold box_over. rewrite ancestor_locate by (cbn [pred]; lia). apply all. cbn [pred]. lia.
  Qed.

  Hypothesis formed : well_formed s M.

  Theorem leaves_are_a_mesh : is_mesh T N.
  Proof.
    split; [easy | | |].
    - intros c n (b & <- & (present & _)%leaf_iff)%in_bricks_of (a & ->)%is_number.
      apply (spans_of_edges s _ _ _ _ _ (grid_lists_edges s a (level b))). exists (index a b).
      split; [now apply in_domain_iff, (in_tree_in_domain s M) | apply brick_of_sides].
    - intros x (is_leaf & ?%in_brick_of)%in_start_iff%(leaf_at_spec s M). eexists. split; [apply in_bricks_of|]; eauto.
    - intros c c' x (b & <- & ?)%in_bricks_of (b' & <- & ?)%in_bricks_of from%in_brick_of to%in_brick_of.
      assert (level b = level b') by (apply Nat.le_antisymm; eapply leaves_apart; eassumption).
      apply contains_locate in from, to. congruence.
  Qed.

  Lemma in_tree_iff l x : in_start T x -> in_tree s M (box_over l x) = true <-> (l <= level_at T N x)%nat.
  Proof.
    intros (listed & within)%(brick_at_spec T N leaves_are_a_mesh). unfold level_at.
    apply in_bricks_of in listed as (b & E & is_leaf). rewrite <- E in *. apply in_brick_of, contains_locate in within.
    cbn [brick_of brick_level]. unfold box_over. split.
    - intros present. destruct (Nat.le_ge_cases l (level b)); [easy|].
      apply (leaf_is_finest s M formed _ _ is_leaf present). now rewrite ancestor_locate.
    - intros ?. rewrite <- (ancestor_locate l (level b)), <- within by easy. apply ancestor_in_tree; try easy.
      now apply leaf_iff in is_leaf.
  Qed.

  Lemma halved_iff l x : in_start T x -> halved M (box_over l x) = true <-> (l < level_at T N x)%nat.
  Proof.
    intros ?. unfold lt. rewrite <- in_tree_iff, in_tree_parent, parent_ancestor by easy. unfold box_over.
    now rewrite ancestor_locate by apply Nat.le_pred_l.
  Qed.

  Theorem nested_iff : nested s M <-> nested_mesh T N.
  Proof.
    pose proof leaves_are_a_mesh as tiles. split.
    - intros nest l b c x y in_b in_c from to. cbn zeta. rewrite axis_cut_number, other_number, degree_of_number.
      rewrite <- (brick_at_unique T N tiles b x), <- (brick_at_unique T N tiles c y) by easy.
      apply (brick_in_start T N tiles) in from, to; try easy.
      rewrite knots_between_cells by now apply in_start_sides. intros equal cut%halved_iff; [|easy].
      set (k := (_ - _)%Z).
      intros ?. apply in_tree_iff; [easy|]. apply (box_over_in_domain l) in to. revert to.
      replace (box_over l y) with (shift (cut_axis l) k (box_over l x));
        [apply (nest _ k cut); cbn [box_over locate level]; lia|].
      same_box (cut_axis l); rewrite ?index_box_over; [easy | lia | unfold index_at; now rewrite equal].
    - intros nest b k cut a near inside. set (c := shift a k b) in *.
      pose proof (box_over_corner b) as from. pose proof (box_over_corner c) as to. unfold c at 1 in to.
      rewrite level_shift in to. set (x := fun n => lower _ b) in from. set (y := fun n => lower _ c) in to.
      assert (in_start T x) by (apply (box_over_in_domain (level b)); rewrite from; eauto using in_tree_in_domain).
      assert (in_start T y) by (apply (box_over_in_domain (level b)); now rewrite to).
      rewrite <- to. apply in_tree_iff; [easy|].
      apply (nested_levels T N tiles _ x); try easy; rewrite ?axis_cut_number.
      + apply other_number. unfold x, y, lower, c. now rewrite axis_at_number, level_shift, other_shift.
      + apply halved_iff; [easy | now rewrite from].
      + rewrite degree_of_number, knots_between_cells, <- !index_box_over, from, to by now apply in_start_sides.
        fold a. unfold c. rewrite index_shift. lia.
  Qed.

  (** * Lines *)

  Lemma halving_position b : let a := cut_axis (level b) in
    position (halving_line b) = edge_knot a (S (level b)) (2 * index a b + 1).
  Proof. cbn [halving_line position]. unfold lower. now rewrite level_child, index_child. Qed.

  Lemma on_root_line a (z : knot) v m : 0 <= v < inject_Z (roots s (other a)) ->
    (m < occurrences z (root_knots s a))%nat -> on_lines (mesh_lines s M) a z v m.
  Proof.
    intros ? often. assert (In z (root_knots s a)) as (i & ? & ->)%in_root_knots by (apply occurs_iff; lia).
    rewrite root_occurrences in often by easy.
    eassert (In _ (root_lines s a)) as listed by (apply in_map, (in_range i); lia).
    eexists. split; [unfold mesh_lines; rewrite !in_app_iff; destruct a; [left | right; left]; exact listed|].
    cbn [line_axis position line_start line_end multiplicity]. now rewrite (root_edge a).
  Qed.

  Theorem on_lines_iff a (z : knot) x m : in_start T x -> x (number a) == z ->
    on_lines (mesh_lines s M) a z (x (number (other a))) m <->
    (m < multiplicity_at T (number a) z)%nat /\ In z (grid T (level_at T N x) (number a)).
  Proof.
    intros within at_z. pose proof (grid_grows T open _ (number_is_axis s a)) as grows.
    rewrite (multiplicity_of_knot T _ z), start_knots_number by easy. split.
    - intros (n & listed & <- & <- & across & often). unfold mesh_lines in listed. rewrite app_assoc in listed.
      apply in_app_or in listed as [root | (b & <- & cut%in_halved_boxes)%in_map_iff].
      + assert (exists e, In n (root_lines s e)) as (e & (i & <- & ?%in_range)%in_map_iff)
          by (apply in_app_or in root as [|]; eauto).
        cbn [line_axis position multiplicity] in *. assert (0 < roots s e)%Z by easy.
        rewrite (root_edge e), root_occurrences by lia. split; [lia|]. apply (grows O); [lia|]. apply grid_lists_edges.
        exists i. rewrite root_extent. split; [lia | easy].
      + rewrite halving_position in *. cbn [halving_line line_axis line_start line_end multiplicity] in *.
        set (a := cut_axis (level b)) in *. split; [lia|]. apply (grows (S (level b))).
        * apply halved_iff; [easy|]. rewrite (proj2 (box_over_iff b x)); [easy|]. intros e.
          destruct (axis_cases a e) as [-> | ->]; [|easy].
          rewrite at_z. unfold a. rewrite <- (proj2 (edges_after_cut _ _)), midpoint_eq, !edge_knot_eq.
          pose proof (lower_lt_upper (cut_axis (level b)) b). unfold lower, upper in *. lra.
        * apply grid_lists_edges. eexists. split; [|reflexivity].
          apply formed, (in_tree_in_domain s M formed), (in_domain_iff s a) in cut. unfold extent, a in *.
          rewrite scale_cut. lia.
    - intros (often & listed). pose proof (proj1 (in_start_sides x) within) as sides.
      destruct (le_lt_dec (occurrences z (root_knots s a)) m); [|now apply on_root_line].
      revert listed. generalize (le_n (level_at T N x)). generalize (level_at T N x) at 1 3.
      induction n as [|k IH]; intros early; cbn [grid]; [rewrite start_knots_number, occurs_iff; lia|].
      rewrite axis_cut_number. destruct (Nat.eqb_spec (number (cut_axis k)) (number a)) as [E|]; [|apply IH; lia].
      apply (f_equal axis_at) in E. rewrite !axis_at_number in E. subst a.
      intros [old | ((u & v) & span & ->)]%Intervals.in_bisection;
        [apply IH; [lia | easy] | | apply (grid_spec T open), number_is_axis].
      unfold Cells.middle in *. cbn [fst snd] in *.
      apply (spans_of_edges s _ _ _ _ _ (grid_lists_edges s _ k)) in span as (i & _ & -> & ->).
      exists (halving_line (box_over k x)).
      split; [do 2 (apply in_or_app; right); now apply in_map, in_halved_boxes, halved_iff|].
      split; [easy | split; [|split; [now apply (box_over_iff (box_over k x)) | cbn; lia]]].
      rewrite halving_position, (proj2 (edges_after_cut k i)). cbn [box_over locate level]. do 3 f_equal.
      rewrite (index_box_over _ k x). apply index_at_spec. rewrite at_z, midpoint_eq, !edge_knot_eq.
      pose proof (proj2 (edge_lt_same (cut_axis k) k i (i + 1)) ltac:(lia)). lra.
  Qed.

  Theorem lines_are_faces a (z : knot) x m : in_start T x -> x (number a) == z ->
    on_lines (mesh_lines s M) a z (x (number (other a))) m <-> on_faces T (mesh_faces T N) (number a) z x m.
  Proof. intros. rewrite on_lines_iff, on_faces_iff; auto using leaves_are_a_mesh, number_is_axis. easy. Qed.
End Tree.
