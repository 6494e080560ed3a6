(** Linear closure: some mark reaches every halved box of an EG mesh, so there are few of them. *)

From Coq Require Import Bool List ZArith QArith Lia.
From EG Require Import model.Boxes model.Meshes model.Splines model.Grader model.DirectBasis model.Strategy
  model.Adaptivity mesh.Grid mesh.Tree grader.Least splines.Walks splines.Grids splines.Bands splines.Supports
  strategy.KnotCells strategy.Step adaptivity.Spaces adaptivity.Overlay adaptivity.Causes adaptivity.Charging.
Import ListNotations.
Local Open Scope Z_scope.

Lemma reachable_by_iff g s M : reachable g s M <-> exists count, reachable_by g s count M.
Proof.
  split.
  - induction 1 as [|M marks N _ [count ?]]; eauto using reachable_by.
  - intros [count reached]. induction reached; eauto using reachable.
Qed.

Lemma same_holder P P' l m : (l <= m)%nat -> box_holding P m = box_holding P' m ->
  cell_at P l = cell_at P' l /\ cell_at P (S l) = cell_at P' (S l).
Proof.
  induction 1 as [|m _ IH]; intros same.
  - unfold box_holding, box_at in same. destruct (cut_axis l); now injection same.
  - apply IH. apply (f_equal parent) in same. unfold box_holding in same.
    now rewrite !box_at_parent, !cell_at_halved in same.
Qed.

Section Closure.
  Variable s : setting.

  Definition all_reached (marks : list box) (M : mesh) : Prop :=
    forall b, halved M b = true -> exists mark, In mark marks /\ reaches s mark b.

  Lemma selected_is_reached marks M N b : well_formed s M -> selected s marks M N b ->
    exists mark, In mark marks /\ reaches s mark b.
  Proof.
    intros formed [mark l k j c r listed is_leaf good overlap after before band _]. exists mark. split; [easy|].
    pose proof (met_leaves_are_fine s M l k j good mark formed is_leaf overlap) as fine.
    apply common_point in overlap as (P & [along across]%in_window_support & holds); [|easy].
    rewrite <- (corner_holds mark) in holds at 2. apply (same_holder _ _ l) in holds as [column row]; [|easy].
    pose proof (advance_columns _ (is_knot_dense s M l j) k (grid_degree s l)). unfold window_end, in_band, within in *.
    constructor; rewrite <- ?column, <- ?row, <- ?(cell_at_halved P l); [easy | div_lia | lia].
  Qed.

  (** One level up, 2q rows are q columns, and p columns and the p more that they need are 2p rows. *)
  Lemma grader_stays_in_reach marks M N : well_formed s M -> grade nested_grader s M = Some N ->
    all_reached marks M -> all_reached marks N.
  Proof.
    intros formed graded so_far b. destruct (box_is_at b) as (l & c & r & ->).
    remember (depth N - l)%nat as height eqn:remaining. revert l c r remaining.
    induction height as [|height IH]; intros l c r remaining cut.
    - apply halved_below_depth in cut. rewrite box_at_level in cut. lia.
    - apply (graded_box_cause s M) in cut as [|(r' & h & (mark & listed & reached)%IH & <- & close)]; auto; [|lia].
      exists mark. split; [easy|]. remember (box_at (S l) r' h) as b eqn:same. destruct reached as [m c0 r0 fine].
      assert (m = S l) as -> by (apply (f_equal level) in same; now rewrite !box_at_level in same).
      assert (c0 = r' /\ r0 = h) as [-> ->] by (unfold box_at in same; destruct (cut_axis (S l)); now injection same).
      rewrite grid_degree_SS in *. constructor; [lia | rewrite <- cell_at_halved; div_lia | lia].
  Qed.

  Lemma history count M : reachable_by nested_grader s count M ->
    exists marks, length marks = count /\ chained s marks /\ all_reached marks M.
  Proof.
    induction 1 as [|count M marks N reached (earlier & <- & linked & so_far) are_leaves step]; [now exists []|].
    exists (marks ++ earlier). split; [apply app_length | split].
    - clear step. induction marks as [|mark marks IH]; [easy|]. split; [auto using in_cons|].
      destruct (Nat.eq_dec (level mark) 0); [now left | right].
      destruct (so_far (parent mark)) as (m & ? & ?); [|eauto using in_or_app].
      rewrite <- (in_tree_parent s) by easy. apply leaf_iff, are_leaves, in_eq.
    - destruct (reachable_nested s M) as [formed nest]; [apply reachable_by_iff; eauto|].
      apply (step_invariant s (all_reached (marks ++ earlier)) marks) with (M := M); try easy.
      + intros L L' ? _ causes before b [|(m & ? & ?)%selected_is_reached]%causes; eauto using in_or_app.
      + apply grader_stays_in_reach.
      + intros b (m & ? & ?)%so_far. eauto using in_or_app.
  Qed.

  Theorem linear_closure count M : reachable_by nested_grader s count M ->
    (length (leaves s M) <= length (root_boxes s) + closure_constant s * count)%nat.
  Proof.
    intros reached. rewrite leaf_count by (apply reachable_nested, reachable_by_iff; eauto).
    apply history in reached as (marks & <- & linked & all). apply Nat.add_le_mono_l, few_boxes_are_reached;
      [easy | apply halved_boxes_NoDup | intros b ?%in_halved_boxes; auto].
  Qed.
End Closure.
