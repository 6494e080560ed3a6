(** Tests that a list holds the LR B-splines of a nested mesh: each function lies on the mesh with minimal
    support, none is listed twice, and each brick has as many over it as it has polynomials. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa.
From EG Require Import model.Splines model.SplineSpace model.TensorMeshes model.TensorSplines splines.Knots
  splines.Insertion space.Pieces space.Marsden space.Spans tensor.Grids tensor.Bricks tensor.Traversal tensor.Splitting
  tensor.NestedBasis checker.Checker checker.TensorChecker checker.TensorSoundness
  checker.Flaws checker.Cells checker.SearchTree checker.Tallies.
Import ListNotations.
Local Open Scope Q_scope.

Fixpoint listed_twice (functions : list spline) : option flaw :=
  match functions with
  | [] => None
  | B :: rest => if in_dec same_spline B rest then Some (ListedTwice B) else listed_twice rest
  end.

Lemma listed_twice_iff functions : listed_twice functions = None <-> NoDup functions.
Proof.
  induction functions as [|B rest IH]; [now repeat constructor|]. cbn [listed_twice]. rewrite NoDup_cons_iff, <- IH.
  now destruct in_dec.
Qed.

Lemma count_kept (keep : spline -> bool) B functions : keep B = true ->
  count_occ same_spline (filter keep functions) B = count_occ same_spline functions B.
Proof.
  intros kept. induction functions as [|C rest IH]; [easy|]. cbn [filter].
  destruct (keep C) eqn:test; cbn [count_occ]; destruct same_spline; congruence.
Qed.

Definition support_low (a : nat) (B : spline) : knot := first_knot (knots_along a B).
Definition support_high (a : nat) (B : spline) : knot := last_knot (knots_along a B).

Section Tests.
  Variables (s : start) (tallies : list tally) (T : cell_tree).
  Local Notation axes := (seq 0 (length s)).

  Definition is_shaped (B : spline) : bool :=
    (length B =? length s)%nat &&
    forallb (fun a => let t := knots_along a B in
                      is_ascending t && (length t =? S (S (degree_of s a)))%nat &&
                      Qlt_bool (first_knot t) (last_knot t) && Qle_bool (axis_low (axis_of s a)) (first_knot t) &&
                      Qle_bool (last_knot t) (axis_high (axis_of s a))) axes.

  (** [traverses], with the start's knots looked up. *)
  Definition runs_across (near : list brick) (a : nat) (z : knot) (m : nat) : bool :=
    if (m <? start_count tallies a z)%nat then true
    else if (m =? 0)%nat then forallb (fun b => Qle_bool z (brick_low a b) || Qle_bool (brick_high a b) z) near
    else false.

  Definition missing_knot (near : list brick) (B : spline) : option (nat * knot) :=
    first_of (fun a => let t := knots_along a B in
      first_of (fun b => let z := brick_low a b in
        if is_interior z t && runs_across near a z (occurrences z t) then Some (a, z) else None) near) axes.

  Definition has_its_lines (near : list brick) (B : spline) : bool :=
    forallb (fun a => let t := knots_along a B in
      forallb (fun z => runs_across near a z (pred (occurrences z t))) t) axes.

  Definition function_flaw (B : spline) : option flaw :=
    unless (is_shaped B) (NoBSpline B) or_else
    let near := bricks_meeting s T (support_brick B) in
    unless (has_its_lines near B) (StrayKnot B) or_else
    match missing_knot near B with Some (a, z) => Some (MissingKnot B a z) | None => None end.

  Definition begins_in (b : brick) (B : spline) : bool :=
    forallb (fun a => Qle_bool (brick_low a b) (support_low a B)) axes.

  (** Equal functions begin in one brick, so only those that begin in [c] are compared. *)
  Definition cover_flaw (c : cell) (near : list spline) : option flaw :=
    listed_twice (filter (begins_in c) near) or_else
    unless (length (filter (support_holds s c) near) =? fold_right (fun a n => S (degree_of s a) * n) 1 axes)%nat
           (TooFewOver c).

  Definition basis_flaw (functions : list spline) : option flaw :=
    first_of function_flaw functions or_else first_near s true support_low support_high cover_flaw T functions.
End Tests.

Lemma is_shaped_iff s B : is_shaped s B = true <-> shaped s B.
Proof.
  split.
  - intros (size%Nat.eqb_eq & all)%andb_true_iff.
    split; [easy | |]; intros a test%(proj1 (all_axes _ _) all); cbn zeta in test; unpack test; [|easy].
    rewrite Nat.eqb_eq in test. split; [now apply is_ascending_sound | easy ..].
  - intros [size vector within]. unfold is_shaped. rewrite size, Nat.eqb_refl. apply all_axes. intros a on.
    destruct (vector a on) as [->%is_ascending_complete -> ->%Qlt_bool_iff].
    destruct (within a on) as (->%Qle_bool_iff & ->%Qle_bool_iff). now rewrite Nat.eqb_refl.
Qed.

Section Proofs.
  Variables (s : start) (T : cell_tree).
  Hypotheses (open : open_start s) (tiling : tiles s (in_start s) T).
  Local Notation d := (length s).
  Local Notation M := (bricks_in T).
  Local Notation tallies := (start_tallies s).
  Local Notation near B := (bricks_meeting s T (support_brick B)).
  Let mesh := tree_is_mesh s open T tiling.
  Let sorted := tiles_ordered s open T _ tiling.

  Lemma runs_across_iff B a (z : knot) m : shaped s B -> (a < d)%nat ->
    first_knot (knots_along a B) <= z <= last_knot (knots_along a B) ->
    runs_across tallies (near B) a z m = true <-> faces_traverse s M B a z m.
  Proof.
    intros ? ? ?. unfold runs_across. rewrite start_count_eq, (bricks_meeting_eq s _ T sorted) by easy.
    now apply (traverses_iff s M mesh).
  Qed.

  Lemma missing_knot_spec B : shaped s B ->
    match missing_knot s tallies (near B) B with Some (a, z) => lacks s M B a z | None => minimal s M B end.
  Proof.
    assert (some : forall A F (f : A -> option F) items r, first_of f items = Some r -> exists i, In i items /\
      f i = Some r).
    { induction items as [|i items IH]; [easy|]. cbn [first_of]. intros r. destruct (f i) eqn:E.
      - exists i. rewrite E. auto using in_eq.
      - intros (j & ? & ?)%IH. eauto using in_cons. }
    intros shape. unfold missing_knot. destruct first_of as [(a, z)|] eqn:found.
    - apply some in found as (e & on%in_axes & (b & _ & found)%some). cbn zeta in found.
      destruct (_ && _) eqn:test; [|easy]. injection found as -> <-.
      apply andb_true_iff in test as (interior%is_interior_iff & test).
      split; [easy | split; [easy|]]. apply runs_across_iff; try easy. destruct interior. lra.
    - intros a z (on & interior & faces). rewrite first_of_iff in found. specialize (found a (proj2 (in_axes _ _) on)).
      cbn zeta in found. rewrite first_of_iff in found. pose proof (shaped_within s B shape a on).
      pose proof (first_corner s B shape) as corner. set (x := fun a => _ : Q) in corner.
      assert (over : support_has s B (moved x a z)) by (apply support_moved; [easy | lra]).
      destruct (brick_at_spec s M mesh _ (support_in_start s B _ shape over)) as (listed & within).
      rewrite in_brick in within.
      destruct (proj1 (traverse_iff s M mesh B a z _ shape on ltac:(lra)) faces) as (_ & line).
      specialize (line x corner).
      unfold level_at in line. set (b := brick_at s M _) in *. lapply (found b).
      + replace (brick_low a b) with z.
        { now rewrite (proj2 (is_interior_iff _ _) interior),
            (proj2 (runs_across_iff B a z _ shape on ltac:(lra)) faces). }
        destruct (bricks_are_cells s M mesh b a listed on) as (_ & _ & _ & span).
        generalize (span z line) (within a on).
        rewrite update_at. intros. apply knot_eq. lra.
      + rewrite (bricks_meeting_eq s _ T sorted). apply (in_bricks_under s M). split; [easy|]. intros e on'.
        generalize (over e on') (within e on'). lra.
  Qed.

  Lemma has_its_lines_iff B : shaped s B -> has_its_lines s tallies (near B) B = true <-> on_mesh s M B.
  Proof.
    intros shape. unfold has_its_lines. rewrite all_axes. cbn zeta. setoid_rewrite forallb_forall.
    assert (each : forall a z m, (a < d)%nat -> In z (knots_along a B) ->
                   runs_across tallies (near B) a z m = true <-> faces_traverse s M B a z m).
    { intros a z m on ?. apply runs_across_iff; try easy. apply ascending_bounds; [now apply shape | easy]. }
    split.
    - intros all a z m on often. assert (listed : In z (knots_along a B)) by (apply occurs_iff; lia).
      destruct (proj1 (each a z _ on listed) (all a on z listed)) as [| (? & ?)];
        [left; lia | right; split; [lia | easy]].
    - intros lies a on z listed. apply each, lies; try easy. apply occurs_iff in listed. lia.
  Qed.

  Lemma function_flaw_iff B : function_flaw s tallies T B = None <-> finished s M B.
  Proof.
    unfold function_flaw, finished, sound. cbn zeta. rewrite !or_else_iff, !unless_iff, is_shaped_iff.
    split; [intros (shape & lies & least) | intros ((shape & lies) & least)]; rewrite (has_its_lines_iff B shape) in *;
      pose proof (missing_knot_spec B shape); destruct missing_knot as [(a, z)|]; try easy. now destruct (least a z).
  Qed.

  Lemma cover_near c functions : In c (cells_in T) ->
    filter (support_holds s c) (filter (touches s true support_low support_high c) functions) =
    filter (support_holds s c) functions.
  Proof.
    intros listed%(in_map cell_brick). apply filter_weaker. intros B _ all. apply touches_iff. intros a on.
    destruct (bricks_are_cells s M mesh c a listed on) as (_ & _ & ? & _). apply (proj1 (all_axes _ _) all) in on.
    unpack on. unfold support_low, support_high. lra.
  Qed.

  Theorem basis_flaw_iff functions : nested_mesh s M -> basis_flaw s tallies T functions = None <->
    lr_splines s M functions.
  Proof.
    intros nest. unfold basis_flaw, cover_flaw.
    rewrite or_else_iff, first_of_iff, (first_near_none s _ _ _ _ T _ sorted).
    setoid_rewrite function_flaw_iff. setoid_rewrite or_else_iff. setoid_rewrite listed_twice_iff.
    setoid_rewrite unless_iff. setoid_rewrite Nat.eqb_eq. split.
    - intros (each & cells). apply full_cover_is_complete; try easy.
      + apply (NoDup_count_occ' same_spline). intros B listed. destruct (each B listed) as ((shape & _) & _).
        pose proof (first_corner s B shape) as over.
        destruct (cell_at_spec s _ T _ tiling (support_in_start s B _ shape over)) as (member & within).
        set (c := cell_at T _) in *. rewrite in_brick in within. destruct (cells c member) as (distinct & _).
        rewrite (NoDup_count_occ same_spline) in distinct. specialize (distinct B).
        rewrite (count_occ_In same_spline) in listed.
        rewrite !count_kept in distinct; [lia | apply touches_iff | apply all_axes]; intros a on; rewrite ?Qle_bool_iff;
          generalize (within a on) (over a on); unfold support_low, support_high; lra.
      + intros ? (c & <- & member)%in_map_iff. rewrite <- (cover_near c) by easy. now apply cells.
    - intros complete. split; [intros B; now apply (lr_spline_is_finished s M mesh functions)|]. intros c member.
      split; [destruct complete as (_ & _ & _ & ? & _); now do 2 apply NoDup_filter|]. rewrite cover_near by easy.
      apply (full_cover s M); [now apply nested_basis_is_sound | now apply in_map].
  Qed.
End Proofs.
