(** Instances of the theorems on spurious lines and closure for any start, and of the agreement with the planar step.
    Coarsenings.v has a nested mesh with a spurious line. *)

From Coq Require Import Bool List Permutation QArith Qcanon Lia.
From EG Require Import model.Boxes model.Meshes model.Splines model.Loops model.Grader model.Strategy model.TensorMeshes
  model.TensorSplines model.Spurious model.PlanarMap tensor.Bricks tensor.Splitting checker.TensorChecker tensor.Steps
  tensor.Growth strategy.Step Theorems examples.Marks examples.TensorStarts examples.Refined.
Import ListNotations.
Local Open Scope Q_scope.

(** Steps that each mark the brick at [x], and the number of their marks. *)
Fixpoint counted_steps (s : start) (fuel : nat) (x : list Q) (steps : nat) : option (nat * list brick) :=
  match steps with
  | O => Some (O, root_bricks s)
  | S earlier =>
      do so_far <- counted_steps s fuel x earlier;
      let marks := filter (holds_point s (point x)) (snd so_far) in
      option_map (pair (length marks + fst so_far)%nat) (tensor_step s fuel fuel marks (snd so_far))
  end.

Lemma counted_steps_grow s fuel x steps : forall result, counted_steps s fuel x steps = Some result ->
  grown_by s (fst result) (snd result).
Proof.
  induction steps as [|steps IH]; cbn [counted_steps]; intros result; [intros [= <-]; constructor|].
  destruct counted_steps as [so_far|]; [|easy]. cbn [bind]. destruct tensor_step eqn:step; [|easy]. intros [= <-].
  exact (MoreMarked s _ _ _ _ _ (IH _ eq_refl) (incl_filter _ _) step).
Qed.

(** Four marks on the double knot of a volume with uneven roots. *)
Example volume_has_no_spurious_faces : exists M basis,
  grown_by volume 4 M /\ length M = 28%nat /\ lr_splines volume M basis /\ no_spurious_faces volume M basis.
Proof.
  destruct (computed (counted_steps volume 99 [1 # 3; 0; 0] 4) (fun result =>
    (fst result =? 4) && (length (snd result) =? 28))%nat)
    as ((count, M) & grew%counted_steps_grow & (E%Nat.eqb_eq & size%Nat.eqb_eq)%andb_true_iff); [evaluate|].
  cbn [fst snd] in *. subst count. assert (open : open_start volume) by opens.
  pose proof (grown_by_grows _ _ _ grew) as reached.
  destruct (lr_splines_exist volume M (proj1 (grown_is_nested _ _ open reached))) as (basis & complete).
  exists M, basis.
  do 3 (split; [assumption|]). exact (grown_meshes_have_no_spurious_faces _ _ _ open reached complete).
Qed.

(** The constant is 160 (p1 + 1)(p2 + 1) in the plane, and 1,792 (p1 + 1)(p2 + 1)(p3 + 1) in a volume. *)
Example closure_constants :
  (bricks_per_mark (unit_start [2; 3]) = 160 * 3 * 4 /\ bricks_per_mark (unit_start [1; 2; 1]) = 1792 * 2 * 3 * 2)%nat.
Proof. split; apply Nat.eqb_eq; evaluate. Qed.

(** Being nested is not enough: 32 equal intervals exceed the bound for one mark. *)
Example tensor_closure_needs_the_marks : let s := unit_start [1%nat] in
  let M := Nat.iter 5 (halve_bricks s (fun _ => true)) (root_bricks s) in
  is_mesh s M /\ nested_mesh s M /\ (length (root_bricks s) + bricks_per_mark s * 1 < length M)%nat.
Proof.
  intros s M. assert (mesh : is_mesh s M) by (do 5 apply halving_keeps_mesh; apply roots_are_nested; opens).
  split; [exact mesh | split; [apply (graded_is_nested _ _ mesh) | apply Nat.ltb_lt]; evaluate].
Qed.

(** The fifth mark at the corner of the square gives 25 boxes by either step. The worded grader gives 23. *)
Example fifth_corner_mark : exists M result, refine_at nested_grader biquadratic (repeat (0, 0) 4) = Some M /\
  ends_with (fun fuel => tensor_step (start_of biquadratic) fuel fuel [brick_of (Box 4 0 0)]
                                     (bricks_of biquadratic M)) result /\
  length result = 25%nat.
Proof.
  destruct (computed (refine_at nested_grader biquadratic (repeat (0, 0) 4)) (fun M => leaf biquadratic M (Box 4 0 0) &&
    passes (eg_step nested_grader biquadratic [Box 4 0 0] M) (fun N => length (leaves biquadratic N) =? 25)%nat))
    as (M & before & (is_leaf & (N & step & size%Nat.eqb_eq)%computed)%andb_true_iff); [evaluate|].
  destruct (reachable_nested biquadratic M) as (formed & nest); [refine (refine_at_reachable _ _ _ _ _ before); clear;
    now repeat constructor|].
  destruct (planar_step_is_tensor_step biquadratic M (bricks_of biquadratic M) [Box 4 0 0] N formed nest)
    as (result & ends & order); [now intros b [<- | []] | reflexivity | exact step |].
  exists M, result. do 2 (split; [assumption|]). rewrite <- order. unfold bricks_of. now rewrite map_length.
Qed.
