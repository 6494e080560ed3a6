(** Files that the checker and the replay accept, and files that they reject. *)

From Coq Require Import Bool List QArith Qcanon Lia.
From EG Require Import model.Splines model.TensorMeshes model.TensorSplines model.Faces model.GradingBounds
  model.Certified model.Sequences tensor.Splitting checker.TensorChecker checker.Flaws checker.Certify checker.Replay
  examples.TensorStarts.
Import ListNotations.
Local Open Scope Q_scope.

Definition basis_of (s : start) (M : list brick) : list (Q * spline) := map (pair 1) (split_start s M 5).

Definition rejects (s : start) (M : list brick) faces functions : bool :=
  if first_flaw s (map brick_sides M) faces functions then true else false.

Example volume_is_certified :
  certified volume (map brick_sides (rev volume_mesh)) (Some (mesh_faces volume volume_mesh))
    (basis_of volume volume_mesh).
Proof. apply accepted_is_certified. now vm_compute. Qed.

(** A brick twice, a brick too few, a face too few, a function too few, a function twice, and a steep mesh. *)
Example damaged_files_are_rejected : let basis := basis_of volume volume_mesh in
  rejects volume (firstn 1 volume_mesh ++ volume_mesh) None basis && rejects volume (tl volume_mesh) None basis &&
  rejects volume volume_mesh (Some (tl (mesh_faces volume volume_mesh))) basis &&
  rejects volume volume_mesh None (tl basis) && rejects volume volume_mesh None (firstn 1 basis ++ basis) &&
  rejects square steep None (basis_of square steep) = true.
Proof. now vm_compute. Qed.

(** The hypotheses of the scaled bounds can be met: the unit square has r = g = 1. *)
Example square_has_the_papers_bounds : aspect_at_most square 1 /\ growth_at_most square 1.
Proof.
  assert (whole : forall a (u v : knot), (a < length square)%nat -> is_span (start_knots square a) u v -> u = 0%Qc /\
    v = 1%Qc).
  { intros [|[|a]] u v on (low & high & ? & _); [| | cbn in on; lia];
      repeat destruct low as [<- | low]; try easy; now repeat destruct high as [<- | high]. }
  split; (split; [easy|]).
  - now intros a e u v u' v' ? ? _ (-> & ->)%whole (-> & ->)%whole.
  - now intros a u z v ? (_ & ->)%whole (? & _)%whole.
Qed.

(** The quarters of the square are what two marks at its corner make, and not one or three. *)
Example two_marks : let step := Marking [AtPoint [0%Qc; 0%Qc]] (fun _ => false) None in
  let boxes := map brick_sides (halved_at square [[0; 0]; [0; 0]; [1 # 2; 0]]) in
  let departs n := if first_departure square 9 (repeat step n) boxes then true else false in
  map departs [1; 2; 3]%nat = [true; false; true].
Proof. now vm_compute. Qed.
