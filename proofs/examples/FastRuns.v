(** Instances of the theorems on the fast engine, and trees on which they fail without their hypotheses.
    The first axis is the first to be cut, so in the horizontal variant it is y. *)

From Coq Require Import Bool List Permutation QArith Qcanon Lia.
From EG Require Import model.Splines model.Loops model.TensorMeshes model.TensorSplines model.Cells model.FastEngine
  tensor.Bricks tensor.Traversal tensor.NestedBasis checker.TensorSoundness tensor.Steps fast.Agreement
  theorems.FastEngine examples.TensorStarts examples.Refined.
From EG Require examples.Marks.
Import ListNotations.
Local Open Scope Q_scope.

Definition leaves_at (s : start) (x : list Q) (T : tree) : list brick :=
  filter (holds_point s (point x)) (leaves_of_tree s (halved_so_far T)).

(** Steps that each mark the leaf at [x]. *)
Fixpoint fast_steps (s : start) (fuel : nat) (x : list Q) (steps : nat) : option tree :=
  match steps with
  | O => Some (Tree [] [])
  | S earlier => do T <- fast_steps s fuel x earlier; direct_strategy s fuel (leaves_at s x T) T
  end.

Lemma fast_steps_are_side_by_side s fuel x steps : open_start s ->
  forall T, fast_steps s fuel x steps = Some T -> exists M, side_by_side s T M.
Proof.
  intros open. induction steps as [|steps IH]; cbn [fast_steps]; intros T'; [intros [= <-]; eauto using FromRoots|].
  destruct fast_steps as [T|]; [|easy]. destruct (IH T eq_refl) as (M & so_far). intros ?%result_is_ending.
  assert (among : incl (leaves_at s x T) M) by (intros b (? & _)%filter_In;
    now apply (Permutation_in _ (same_mesh s T M so_far))).
  destruct (fast_engine_ends s T M _ so_far among) as (_ & N & _ & ?). eauto using BothStep.
Qed.

Definition has_counts (s : start) (boxes functions : nat) (T : tree) : bool :=
  (length (leaves_of_tree s (halved_so_far T)) =? boxes)%nat && (length (fast_basis s T) =? functions)%nat.

Lemma counted_run s fuel x steps boxes functions : open_start s ->
  Marks.passes (fast_steps s fuel x steps) (has_counts s boxes functions) = true ->
  exists T M, side_by_side s T M /\ length M = boxes /\ lr_splines s M (fast_basis s T) /\
    length (fast_basis s T) = functions.
Proof.
  intros open (T & run & (<-%Nat.eqb_eq & <-%Nat.eqb_eq)%andb_true_iff)%Marks.computed.
  destruct (fast_steps_are_side_by_side s fuel x steps open T run) as (M & so_far). exists T, M.
  rewrite (fast_engine_gives_same_mesh s T M so_far). auto using fast_engine_gives_same_functions.
Qed.

(** Eight biquadratic steps at (1/3,1/3). *)
Example square_runs_side_by_side : let s := unit_start [2; 2]%nat in
  exists T M, side_by_side s T M /\ length M = 115%nat /\ lr_splines s M (fast_basis s T) /\
    length (fast_basis s T) = 133%nat.
Proof. apply (counted_run _ 300 [1 # 3; 1 # 3] 8); [opens | Marks.evaluate]. Qed.

(** Five steps on the double knot of a volume with uneven roots. *)
Example volume_runs_side_by_side :
  exists T M, side_by_side volume T M /\ length M = 44%nat /\ lr_splines volume M (fast_basis volume T) /\
              length (fast_basis volume T) = 108%nat.
Proof. apply (counted_run _ 300 [1 # 3; 0; 0] 5); [opens | Marks.evaluate]. Qed.

Definition size_after (x : list Q) (T : tree) : option nat :=
  option_map (fun T' => length (leaves_of_tree square (halved_so_far T')))
    (direct_strategy square 99 (leaves_at square x T) T).

(** After five steps a note spares the next step some work, and changes nothing. False notes change the mesh. *)
Example notes_must_be_true : let x := [1 # 3; 1 # 3] in let y := [1 # 3; 3 # 5] in exists T,
  fast_steps square 99 x 5 = Some T /\ existsb (is_cleared square T 4) (leaves_at square x T) = true /\
  size_after x T = size_after x (Tree (halved_so_far T) []) /\
  size_after y T <> size_after y (Tree (halved_so_far T) (boxes_of_tree square (halved_so_far T))).
Proof. eexists. split; [vm_compute; reflexivity | now vm_compute]. Qed.

Lemma lacking_is_no_basis s M basis : is_mesh s M ->
  existsb (fun B => if lacked_knot s (bricks_under s M B) B then true else false) basis = true ->
    ~ lr_splines s M basis.
Proof.
  intros mesh (B & listed & test)%existsb_exists complete.
  destruct (lr_spline_is_finished s M mesh basis B complete listed)
    as ((found%(lacked_knot_spec s M mesh) & _) & least).
  destruct lacked_knot as [(a, z)|]; [now apply (least a z) | easy].
Qed.

Definition three_roots : start := [axis_from 1 0 [] 1; axis_from 1 0 [1; 2] 3].

(** The middle root and both its halves are halved. That tree is not nested: grading leaves it so, since it looks only
    at new halvings, and what is read off it are not the LR B-splines. *)
Example trees_must_be_nested : let s := three_roots in
  let H := [cell_of s 0 (point [0; 1]); cell_of s 1 (point [0; 1]); cell_of s 1 (point [1 # 2; 1])] in
  let M := leaves_of_tree s H in
  is_graded s M = false /\ halve_and_grade s 9 [] H = Some H /\ ~ lr_splines s M (fast_basis s (Tree H [])).
Proof.
  intros s H M. do 2 (split; [now vm_compute|]). apply lacking_is_no_basis; [apply mesh_fault_sound|]; now vm_compute.
Qed.

(** A run can begin at a tree that no marks give. *)
Example run_from_a_tree : let s := three_roots in let H := [cell_of s 0 (point [0; 1])] in
  side_by_side s (Tree H []) (leaves_of_tree s H).
Proof.
  intros s H. assert (mesh : is_mesh s (leaves_of_tree s H)) by (apply mesh_fault_sound; now vm_compute).
  apply FromTree; [| exact mesh | apply (graded_is_nested _ _ mesh); now vm_compute].
  split; [now repeat constructor|]. intros b [<- | []]. apply Points.is_among_iff. now vm_compute.
Qed.
