(** Meshes of any start for the examples, and ways to settle their properties by computation. *)

From Coq Require Import List QArith Qcanon Lia.
From EG Require Import model.Splines model.TensorMeshes model.TensorSplines tensor.Bricks tensor.Traversal
  tensor.Splitting tensor.Steps examples.TensorStarts.
From EG Require coarsening.Runs.
Import ListNotations.

Definition point (x : list Q) : nat -> Q := fun a => nth a x 0.

(** EG steps that each mark the brick at [x]. *)
Definition refined_at (s : start) (x : list Q) (steps : nat) : list brick :=
  Nat.iter steps (fun M => match tensor_step s 99 99 (filter (holds_point s (point x)) M) M with Some N => N |
    None => M end)
           (halved_at s []).

Lemma refined_is_nested s x steps : open_start s -> is_mesh s (refined_at s x steps) /\
  nested_mesh s (refined_at s x steps).
Proof.
  intros open. apply grown_is_nested; [easy|]. induction steps as [|n IH]; [constructor|].
  unfold refined_at in *. cbn [Nat.iter nat_rect]. destruct tensor_step eqn:step; [|easy].
  now apply (Grow _ _ _ _ _ IH step).
Qed.

Lemma halved_is_mesh s points : open_start s -> is_mesh s (halved_at s points).
Proof.
  intros open. unfold halved_at. rewrite <- fold_left_rev_right.
  induction (rev points); [now apply roots_are_nested | now apply halving_keeps_mesh].
Qed.

Definition is_graded (s : start) (M : list brick) : bool := if grade_bricks s 0 M then true else false.

Lemma graded_is_nested s M : is_mesh s M -> is_graded s M = true -> nested_mesh s M.
Proof.
  unfold is_graded. intros mesh. destruct grade_bricks as [N|] eqn:E; [intros _ | easy].
  replace M with N; [now apply (grading_nests s 0 M)|]. cbn [grade_bricks] in E. now destruct (_ s M); [|injection E].
Qed.

(** The number of LR B-splines. *)
Definition count_functions (s : start) (M : list brick) : option nat :=
  option_map (@length _) (splines_over s 99 M (halved_at s []) (start_basis s)).

Definition unit_start (degrees : list nat) : start := map (fun p => axis_from p 0 [] 1) degrees.

Lemma rare_knots n t : forallb (fun z => occurrences z t <=? n)%nat t = true -> forall z, (occurrences z t <= n)%nat.
Proof.
  rewrite forallb_forall. intros all z.
  destruct (in_dec Qc_eq_dec z t) as [?%all%Nat.leb_le | ->%Runs.not_occurring]; [easy | apply Nat.le_0_l].
Qed.

(** Proves that a given start with at most three axes is open. *)
Ltac opens :=
  split; [easy|]; let on := fresh in intros [|[|[|?]]] on; try (cbn in on; lia);
    (split; [now repeat constructor | now apply rare_knots]).

(** Knot insertion that is seen to be complete. *)
Lemma split_start_is_basis s M fuel : is_mesh s M ->
  forallb (fun B => if lacked_knot s (bricks_under s M B) B then false else true) (split_start s M fuel) = true ->
  lr_splines s M (split_start s M fuel).
Proof.
  rewrite forallb_forall. intros mesh all. apply split_start_spec; [easy|].
  intros B none%all found%(lacked_knot_spec s M mesh).
  now destruct lacked_knot.
Qed.
