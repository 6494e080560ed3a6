(** A planar mesh on equal squares as a mesh of TensorMeshes.v. Level 0 cuts y, so y is axis 0. *)

From Coq Require Import List ZArith QArith Qcanon.
From EG Require Import model.Boxes model.Meshes model.Rectangles model.Splines model.TensorMeshes model.TensorSplines.
Import ListNotations.

Definition number (a : axis) : nat := match a with Y => 0 | X => 1 end.

Definition start_of (s : setting) : start :=
  let at_integer i := Q2Qc (inject_Z i) in
  map (fun a => StartAxis (degree s a) (at_integer 0%Z) (map at_integer (range 1 (Z.to_nat (roots s a - 1))))
                          (at_integer (roots s a))) [Y; X].

Definition brick_of (b : box) : brick := Brick (level b) [span Y (rectangle_of b); span X (rectangle_of b)].

Definition bricks_of (s : setting) (M : mesh) : list brick := map brick_of (leaves s M).

Definition spline_of (B : bspline) : spline := [y_knots B; x_knots B].
