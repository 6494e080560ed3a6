(** Two chains of knot insertions that end in nested functions show that a mesh lacks N2S. *)

From Coq Require Import Bool List Permutation ZArith QArith Qcanon Lia Lqa.
From EG Require Import model.Boxes model.Meshes model.Splines model.Loops model.Grader model.Basis model.Strategy
  mesh.Tree splines.Insertion splines.Knots splines.Confluence strategy.Step adaptivity.Descent adaptivity.Overlay
  examples.Marks examples.WordedShadow examples.pinwheel.Blocks examples.pinwheel.BlockLines examples.pinwheel.Windows
  examples.pinwheel.Replay.
Import ListNotations.
Local Open Scope Q_scope.

(** A root function by its place in the root knots, then each knot to insert and the half to keep. *)
Record chain := Chain { first_x : nat; first_y : nat; inserted : list (axis * Q * direction) }.

Definition half_on (d : direction) := match d with Down => low_half | Up => high_half end.

Definition lacks_simple_knot (lines : list line) (B : bspline) (a : axis) (z : knot) : bool :=
  let start := support_lower (other a) B in
  let stop := support_upper (other a) B in
  is_inside z (knots a B) && Qlt_bool start stop && (occurrences z (knots a B) =? 0)%nat && traverses lines a z start
    stop.

Fixpoint follow (lines : list line) (steps : list (axis * Q * direction)) (B : bspline) : option bspline :=
  match steps with
  | [] => if is_finished lines B then Some B else None
  | (a, z, d) :: later =>
      if lacks_simple_knot lines B a (Q2Qc z) then follow lines later (with_knots a (half_on d (Q2Qc z) (knots a B)) B)
      else None
  end.

Lemma follow_sound lines steps C :
  forall B, follow lines steps B = Some C -> descends lines B C /\ minimal_support lines C.
Proof.
  induction steps as [|[[a z] d] later IH]; intros B; cbn [follow].
  - destruct (is_finished lines B) eqn:done; [|easy]. intros [= <-]. auto using Itself, finished_minimal.
  - destruct lacks_simple_knot eqn:test; [|easy]. intros [rest ?]%IH. split; [|easy].
    apply (ByHalf lines B a (Q2Qc z)) with (3 := rest); [|destruct d; [now left | now right]].
    unfold lacks_simple_knot in test. rewrite !andb_true_iff, Qlt_bool_iff, Nat.eqb_eq in test.
    destruct test as [[[within ?] absent] through].
    split; [now destruct (is_inside_spec (Q2Qc z) (knots a B)) | split; [easy|]].
    rewrite absent. apply (traverses_sound lines lines) with (2 := through); auto using incl_refl, Qle_refl.
Qed.

Definition chain_end (s : setting) (lines : list line) (c : chain) : option bspline :=
  do xs <- nth_error (runs (degree s X + 2) (root_knots s X)) (first_x c);
  do ys <- nth_error (runs (degree s Y + 2) (root_knots s Y)) (first_y c);
  follow lines (inserted c) (BSpline xs ys).

Lemma chain_end_sound s lines c C : chain_end s lines c = Some C -> is_lr_bspline s lines C.
Proof.
  unfold chain_end. destruct (nth_error _ (first_x c)) as [xs|] eqn:x, (nth_error _ (first_y c)) as [ys|] eqn:y;
    try easy.
  intros [? ?]%follow_sound. apply nth_error_In in x, y. split; [easy|]. exists (BSpline xs ys).
  split; [apply in_flat_map; eauto using in_map | easy].
Qed.

(** The boxes of level [l] in column [c], from row [low] up to row [high]. *)
Definition strip (l : nat) (c low high : Z) : block := Block l c (c + 1) low high.

(** The blocks may overlap, so their boxes go through a set. *)
Definition boxes_in_all (s : setting) (R : region) : N :=
  N.of_nat (length (root_boxes s) + length (halved_boxes (mesh_of (marked R)))).

Lemma boxes_in_all_sound s R M : well_formed s M -> describes R M -> N.of_nat (length (leaves s M)) = boxes_in_all s R.
Proof.
  intros formed same. unfold boxes_in_all. rewrite leaf_count by easy. do 2 f_equal.
  apply Permutation_length, NoDup_Permutation; try apply halved_boxes_NoDup. intros b. unfold mesh_of.
  rewrite !in_halved_boxes, halved_halve_all, in_marked, (same b). now split; [left | intros [|]].
Qed.

Definition refutes_N2S (s : setting) (steps : list (region * list nat)) (count : N) (inner outer : chain) : bool :=
  passes (replay s steps []) (fun R =>
    let lines := region_lines s R in
    (boxes_in_all s R =? count)%N &&
    passes (chain_end s lines inner) (fun B => passes (chain_end s lines outer) (fun C =>
      if bspline_eq_dec B C then false else is_nested_in B C))).

Theorem refutation_sound s steps count inner outer : refutes_N2S s steps count inner outer = true -> exists M,
  for_each (marks_of steps) (eg_step printed_grader s) initial_mesh = Some M /\ reachable printed_grader s M /\
  N.of_nat (length (leaves s M)) = count /\ forall S, lr_bsplines_of s M S -> ~ N2S (map snd S).
Proof.
  intros (R & replayed & (<-%N.eqb_eq & chains)%andb_true_iff)%computed.
  apply computed in chains as (B & ?%chain_end_sound & (C & ?%chain_end_sound & test)%computed).
  apply (replay_sound s steps [] R initial_mesh) in replayed as (M & ? & reached & ? & same);
    [| constructor | apply initial_well_formed | intros b; now rewrite has_nil].
  exists M. do 2 (split; [easy|]). split; [now apply boxes_in_all_sound|].
  intros S complete non_nested. destruct (bspline_eq_dec B C) as [|different]; [easy|].
  apply different, non_nested; [now apply (region_bsplines s R M).. | now apply is_nested_in_sound].
Qed.
