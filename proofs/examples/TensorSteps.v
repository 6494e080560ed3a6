(** Instances of the theorems on the algorithms and the checkers for any start, and inputs on which they fail. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa.
From EG Require Import model.Splines model.SplineSpace model.TensorMeshes model.TensorSplines model.Faces tensor.Bricks
  tensor.Traversal tensor.Splitting tensor.Steps tensor.Least tensor.Ending checker.Difference checker.TensorChecker
  checker.TensorSoundness checker.TensorCompleteness checker.FaceChecker examples.TensorStarts.
Import ListNotations.
Local Open Scope Q_scope.

(** * The grader *)

Example steep_is_graded : exists N, ends_with (fun fuel => grade_bricks square fuel steep) N /\
  nested_mesh square N /\ (length steep, length N) = (4, 5)%nat.
Proof.
  destruct (grading_is_least square steep (proj1 steep_is_not_nested)) as (N & ends & _ & nest & _). exists N.
  split; [exact ends | split; [exact nest|]]. destruct ends as (n & ends). specialize (ends (S n) (le_S _ _ (le_n n))).
  destruct n; vm_compute in ends; now injection ends as <-.
Qed.

(** It does not fill a hole. *)
Example grader_needs_a_mesh : ends_with (fun fuel => grade_bricks square fuel []) [] /\ ~ is_mesh square [].
Proof.
  split; [exists O; now intros [|fuel]|]. intros mesh. now pose proof (mesh_fault_complete _ _ mesh (NoDup_nil _)).
Qed.

(** * Steps *)

Example volume_step_halves_all :
  exists N, ends_with (fun fuel => tensor_step volume fuel fuel volume_mesh volume_mesh) N /\
  forall b, In b volume_mesh -> halved_in volume N b.
Proof.
  destruct volume_has_sound_basis as (_ & mesh & nest & _).
  destruct (step_halves_marks _ _ _ mesh nest (incl_refl _)) as (N & ends & _ & _ & _ & halved). exists N.
  exact (conj ends halved).
Qed.

(** With nothing to halve, a step leaves a steep mesh steep. *)
Example step_needs_nesting :
  ends_with (fun fuel => tensor_step square fuel fuel [] steep) steep /\ ~ nested_mesh square steep.
Proof. split; [exists O; now intros [|fuel] | apply steep_is_not_nested]. Qed.

(** It selects the twelve LR B-splines over the corner brick, and not from the start's. *)
Example corner_selection : let marks := firstn 1 volume_mesh in exists selected,
  splines_over volume 9 volume_mesh marks (start_basis volume) = Some selected /\ length selected = 12%nat /\
  exists B, In B selected /\ ~ In B (start_basis volume).
Proof.
  eexists. split; [vm_compute; reflexivity | split; [easy|]]. eexists. split; [now left|].
  intros listed%(count_occ_In same_spline). now vm_compute in listed.
Qed.

(** * The checkers *)

Example volume_is_accepted : exists basis, first_tensor_fault volume volume_mesh basis = None.
Proof.
  destruct volume_has_sound_basis as (basis & mesh & nest & complete & _). exists basis.
  apply (tensor_checker_complete _ _ mesh _ nest); [|exact complete].
  apply (NoDup_map_inv (fun b => map (fun side : knot * knot => this (fst side)) (brick_sides b))). vm_compute.
  repeat (apply NoDup_cons; [cbn [In]; intuition discriminate|]). apply NoDup_nil.
Qed.

(** A brick listed twice leaves a nested mesh, which the checker rejects. *)
Example repeated_brick_is_rejected : let M := root_bricks square ++ root_bricks square in
  is_mesh square M /\ nested_mesh square M /\ forall basis, first_tensor_fault square M basis <> None.
Proof.
  destruct (roots_are_nested square) as ([open cells covering disjoint] & nest); [now apply is_open_sound|].
  assert (same : forall b, In b (root_bricks square ++ root_bricks square) -> In b (root_bricks square))
    by now intros b [|]%in_app_or.
  split; [split | split];
    [exact open | auto | | eauto | intros l b c x y ?%same ?%same; now apply nest | now vm_compute].
  intros x (b & ? & ?)%covering. exists b. split; [apply in_or_app; now left | easy].
Qed.

Definition square_line (a : nat) (z from to : Q) (m : nat) : face :=
  Face a (Q2Qc z) (Brick 0 (repeat (Q2Qc from, Q2Qc to) 2)) m.

(** Seven lines draw the sixteen edges of four bricks. Six do not. *)
Example long_lines_are_the_faces :
  let lines := [square_line 0 (1 # 4) 0 (1 # 2) 1; square_line 1 (1 # 2) 0 (1 # 2) 1; square_line 0 (1 # 2) 0 1 1;
                square_line 0 0 0 1 2; square_line 0 1 0 1 2; square_line 1 0 0 1 2; square_line 1 1 0 1 2] in
  same_faces square (mesh_faces square steep) lines /\ ~ same_faces square (mesh_faces square steep) (tl lines).
Proof. cbn zeta. rewrite <- !face_difference_iff. now vm_compute. Qed.
