(** The lines of a tree, and that the root basis lies on them. *)

From Coq Require Import Bool List ZArith QArith Qcanon Lia Lqa.
From EG Require Import model.Boxes model.Meshes model.Splines model.DirectBasis mesh.Lists mesh.Grid mesh.Tree
  splines.Knots splines.Invariants splines.Walks splines.Grids splines.Bands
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
End Lines.
