(** A planar tree as a mesh of bricks, and a set of boxes that is no tree, for which the two part ways. *)

From Coq Require Import Bool List ZArith QArith Qcanon Lia Lqa.
From EG Require Import model.Boxes model.Meshes model.Splines model.DirectBasis model.Certified model.TensorMeshes
  model.TensorSplines model.Faces model.PlanarMap splines.Insertion tensor.Bricks planar.Starts planar.Trees
  planar.Insertions planar.Windows planar.Corollaries examples.Marks examples.Bases.
Import ListNotations.
Local Open Scope Q_scope.

Example graded_as_bricks : let T := start_of two_roots in let N := bricks_of two_roots graded in
  is_mesh T N /\ nested_mesh T N /\ lr_splines T N (map spline_of (direct_basis two_roots graded)) /\
  on_faces T (mesh_faces T N) (number X) (Q2Qc (1 # 2)) (fun _ => 1 # 2) 0.
Proof.
  destruct graded_is_nested as (formed & nest).
  split; [exact (leaves_are_a_mesh _ _ formed) | split; [exact (proj1 (nested_iff _ _ formed) nest) | split]].
  - exact (lr_basis_is_lr_splines _ _ formed _ (direct_is_lr_basis _ _ formed nest)
      (direct_basis_NoDup _ _ formed)).
  - apply (lines_are_faces _ _ formed); [now apply in_start_iff | easy |]. exists (halving_line (Box 1 0 1)).
    split; [do 2 (apply in_or_app; right); now apply in_map, Tree.in_halved_boxes | now repeat split; try constructor].
Qed.

(** The upper half of the square is halved, but the square is not. The bricks overlap, and have a face at y = 1/2 that
    is no line. *)
Example stray_box_breaks_the_map :
  let s := Setting 1 1 1 1 in let M := mesh_of [Box 1 0 1] in let T := start_of s in let N := bricks_of s M in
  ~ is_mesh T N /\
  (on_faces T (mesh_faces T N) (number Y) (Q2Qc (1 # 2)) (fun _ => 1 # 2) 0 /\
   ~ on_lines (mesh_lines s M) Y (Q2Qc (1 # 2)) (1 # 2) 0) /\
  is_lr_basis s M (root_basis s) /\ ~ lr_splines T N (map spline_of (root_basis s)).
Proof.
  intros s M T N. pose (left := brick_of (Box 2 0 1)). pose (right := brick_of (Box 2 1 1)).
  assert (E : N = [brick_of (Box 0 0 0); left; right]) by reflexivity. rewrite E. clear E N.
  split; [|split; [split | split]].
  - intros mesh. enough (brick_of (Box 0 0 0) = right) by easy.
    apply (bricks_disjoint _ _ mesh _ _ (fun _ => 1 # 2)); auto using in_eq, in_cons; now apply holds_point_iff.
  - exists (Face 0 (brick_low 0 right) right 1). split; [do 8 right; now left|]. do 3 (split; [now constructor|]).
    now apply (other_number s _ Y).
  - intros (l & listed & along & at_z%(f_equal this) & _). repeat destruct listed as [<- | listed]; easy.
  - now apply (inserted_is_lr_basis s M 1).
  - intros (S & _ & least & _ & same). apply (least (spline_of (hd (BSpline [] []) (root_basis s))) O (Q2Qc (1 # 2))).
    + apply same. now left.
    + split; [cbn; lia | split; [easy | right; split; [easy|]]]. intros x over. specialize (over 1%nat (le_n _)).
      change (0 <= x 1%nat < 1) in over.
      destruct (Qlt_le_dec (x 1%nat) (1 # 2)); [exists left | exists right]; (split; [auto using in_eq, in_cons|]);
        (split; [easy | apply (other_number s _ Y)]); [change (0 <= x 1%nat < 1 # 2) | change (1 # 2 <= x 1%nat < 1)];
          lra.
Qed.

(** Boxes halved outside the domain need nothing, yet their bricks are steep. *)
Example stray_boxes_break_nesting : let s := Setting 1 1 1 1 in let M := mesh_of [Box 0 5 0; Box 2 10 0] in
  nested s M /\ ~ nested_mesh (start_of s) (bricks_of s M).
Proof.
  split.
  - intros b k [<- | [<- | []]]%Tree.in_halved_boxes a _ ((_ & inside) & _)%(Grid.in_domain_iff _ X); easy.
  - intros nest. enough (2 <= 1)%nat by lia. pose (x (n : nat) := if n then 0 else 5).
    apply (nest 2%nat (brick_of (Box 3 10 0)) (brick_of (Box 1 5 0)) x x); try (now apply holds_point_iff); try easy;
      try (apply in_map, Tree.in_leaves); now vm_compute; auto.
Qed.
