(** The checker for any start accepts every nested mesh with its LR B-splines, in any order. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa.
From EG Require Import model.Splines model.SplineSpace model.TensorMeshes model.TensorSplines splines.Knots
  splines.Insertion space.Pieces space.Marsden tensor.Grids tensor.Bricks tensor.Traversal tensor.Splitting
  tensor.NestedBasis checker.Checker checker.TensorChecker checker.TensorSoundness tensor.Steps tensor.Halving
  tensor.Steepness.
Import ListNotations.
Local Open Scope Q_scope.

Lemma none_of {A F} (fault : A -> option F) items : (forall item, In item items -> fault item = None) ->
  first_of fault items = None.
Proof.
  induction items as [|i items IH]; [easy|]. intros all. cbn [first_of]. rewrite all, IH; auto using in_eq, in_cons.
Qed.

Lemma unless_true {F} test (fault : F) : test = true -> unless test fault = None.
Proof. now intros ->. Qed.

Lemma is_ascending_complete t : ascending t -> is_ascending t = true.
Proof.
  induction t as [|u [|v t] IH]; try easy. intros (?%IH & above)%ascending_cons. apply andb_true_iff.
  split; [apply Qle_bool_iff, above, in_eq | easy].
Qed.

Lemma spans_knots_complete t u v : is_span t u v -> spans_knots t u v = true.
Proof.
  assert (member : forall z, In z t -> existsb (Qc_eq_bool z) t = true).
  { intros z ?. apply existsb_exists. exists z. unfold Qc_eq_bool. now destruct Qc_eq_dec. }
  unfold spans_knots. intros (->%member & ->%member & ->%Qlt_bool_iff & span). apply forallb_forall. intros z ?%span.
  now compare_rationals.
Qed.

Section Completeness.
  Variables (s : start) (M : list brick).
  Hypothesis mesh : is_mesh s M.
  Let open := start_is_open s M mesh.
  Local Notation d := (length s).

  Lemma is_open_complete : is_open s = true.
  Proof.
    unfold is_open. pose proof (some_axis s open). rewrite (proj2 (Nat.eqb_neq d 0)) by lia. apply all_axes.
    intros a (->%is_ascending_complete & few)%(proj2 open). apply forallb_forall. intros z _. apply Nat.leb_le, few.
  Qed.

  Lemma uncovered_complete fuel : forall among b, is_cell s b -> (deepest M <= brick_level b + fuel)%nat ->
    (forall x, in_box (bricks s M) b x -> In (brick_at s M x) among) -> uncovered s fuel among b = None.
  Proof.
    induction fuel as [fuel IH] using Wf_nat.lt_wf_ind. intros among b cell enough all.
    assert (near : forall x, in_box (bricks s M) b x -> In (brick_at s M x) (overlapping s b among)).
    { intros x ?. apply (sharing_overlaps s _ _ x); auto. now apply (brick_at_spec s M mesh), (cell_in_start s b). }
    pose proof (cell_corner s b cell) as corner. set (x := fun a => _ : Q) in corner.
    pose proof (near x corner) as first.
    destruct (brick_at_spec s M mesh x) as (listed & within); [now apply (cell_in_start s b)|].
    set (c := brick_at s M x) in *. destruct (le_lt_dec (brick_level c) (brick_level b)) as [coarse|].
    - enough (test : existsb (encloses s b) (overlapping s b among) = true)
        by (destruct fuel; cbn [uncovered]; now rewrite test).
      apply existsb_exists. exists c. split; [easy|]. apply all_axes. intros a on. rewrite in_brick in within.
      specialize (within a on). unfold x in within. destruct (cell a on) as (_ & _ & _ & span).
      destruct (bricks_are_cells s M mesh c a listed on) as (_ & ?%(grid_grows s open a on _ _ _ coarse)%span & _).
      now compare_rationals.
    - pose proof (shallow M c listed). destruct fuel as [|fuel]; [lia|]. cbn [uncovered]. destruct existsb; [easy|].
      destruct (overlapping s b among); [easy|]. apply none_of. intros half (? & ? & ?)%(half_is_cell s b _ open cell).
      apply IH; auto. lia.
  Qed.

  Theorem mesh_fault_complete : NoDup M -> mesh_fault s M = None.
  Proof.
    intros distinct. unfold mesh_fault. rewrite is_open_complete. cbn [unless]. rewrite !none_of; [easy | ..].
    - intros b listed. assert (brick_level b = O) by now apply in_map_iff in listed as (? & <- & _).
      apply uncovered_complete; [apply (brick_is_cell s (root_bricks s)); [now apply roots_are_nested | easy] | lia |].
      intros x ?. apply (brick_at_spec s M mesh), (brick_in_start s _ (proj1 (roots_are_nested s open)) b); easy.
    - intros b listed. apply unless_true, Nat.leb_le, (NoDup_incl_length (l' := [b])); [now apply NoDup_filter|].
      intros c (? & ?)%in_overlapping. left.
      destruct (cells_meet s b c) as (x & ? & ?); eauto using brick_is_cell; [apply in_overlapping; auto using in_eq|].
      now apply (bricks_disjoint s M mesh b c x).
    - intros b listed. apply unless_true, all_axes. intros a on. pose proof (shallow M b listed). unfold all_grids.
      rewrite !nth_table by lia. now apply spans_knots_complete, mesh.
  Qed.

  Lemma function_fault_complete B : finished s M B -> function_fault s M B = None.
  Proof.
    intros ((shape & lies) & least). unfold function_fault. rewrite !unless_true.
    - pose proof (lacked_knot_spec s M mesh B shape).
      destruct lacked_knot as [(a, z)|]; [now destruct (least a z) | easy].
    - apply all_axes. intros a on. apply forallb_forall. intros z listed. apply (traverses_iff s M mesh); try easy.
      + apply ascending_bounds; [now apply shape | easy].
      + apply lies; [easy|]. apply occurs_iff in listed. lia.
    - destruct shape as [size vector within]. unfold is_shaped. rewrite size, Nat.eqb_refl. apply all_axes. intros a on.
      destruct (vector a on) as [->%is_ascending_complete -> ->%Qlt_bool_iff].
      destruct (within a on) as (->%Qle_bool_iff & ->%Qle_bool_iff). now rewrite Nat.eqb_refl.
  Qed.

  Theorem tensor_checker_complete functions : nested_mesh s M -> NoDup M -> lr_splines s M functions ->
    first_tensor_fault s M functions = None.
  Proof.
    intros nest ? complete. unfold first_tensor_fault. rewrite mesh_fault_complete, grading_fault_complete by easy.
    replace (first_repeat functions) with (@None tensor_fault); [rewrite !none_of; [easy | ..]|].
    - intros b ?. apply unless_true, Nat.eqb_eq. rewrite enclosing_supports.
      now apply (full_cover s M); [apply nested_basis_is_sound|].
    - intros B ?. now apply function_fault_complete, (lr_spline_is_finished s M mesh functions).
    - destruct complete as (_ & _ & _ & distinct & _). induction distinct; cbn [first_repeat]; [|destruct in_dec]; easy.
  Qed.
End Completeness.
