(** The checker: rebuilds the tree from the boxes, tests that it is nested, and compares the functions
    with its direct basis and the lines with its own. *)

From Coq Require Import Bool List ZArith QArith Qcanon.
From EG Require Import model.Boxes model.Meshes model.Rectangles model.Splines model.Locate model.DirectBasis
  model.Basis checker.Difference checker.Segments.
Import ListNotations.

Module RectangleOrder <: Comparable.
  Definition t := rectangle.
  Definition eq_dec := rectangle_eq_dec.
  Definition key (r : t) := [fst (x_span r); fst (y_span r); snd (x_span r); snd (y_span r)].
  Definition leb (r r' : t) := lexicographic (key r) (key r').
  Definition leb_total (r r' : t) := lexicographic_total (key r) (key r').
End RectangleOrder.

Module BSplineOrder <: Comparable.
  Definition t := bspline.
  Definition eq_dec := bspline_eq_dec.
  Definition key (B : t) := x_knots B ++ y_knots B.
  Definition leb (B C : t) := lexicographic (key B) (key C).
  Definition leb_total (B C : t) := lexicographic_total (key B) (key C).
End BSplineOrder.

Module CompareRectangles := Compare RectangleOrder.
Module CompareBSplines := Compare BSplineOrder.

Inductive fault :=
| ZeroDegree
| NotADyadicBox (r : rectangle)
| NotATiling (found : difference rectangle)
| NotNested (witness : option (box * box))
| NotTheBasis (found : difference bspline)
| WeightNotOne (term : Q * bspline)
| NotTheLines (found : difference line).

Fixpoint halve_ancestors (steps : nat) (b : box) (M : mesh) : mesh :=
  match steps with
  | O => M
  | S less => if halved M (parent b) then M else halve_ancestors less (parent b) (halve (parent b) M)
  end.

(** The least tree that holds the rectangles that are boxes of the domain. *)
Definition tree_of (s : setting) (boxes : list rectangle) : mesh :=
  fold_left (fun M r => match box_of r with
                        | Some b => if in_domain s b then halve_ancestors (level b) b M else M
                        | None => M
                        end) boxes initial_mesh.

Notation "first 'or_else' rest" := (match first with Some found => Some found | None => rest end)
  (at level 60, right associativity).

(** [None] accepts. *)
Definition first_fault (s : setting) (boxes : list rectangle) (lines : option (list line)) (functions : weighted)
    : option fault :=
  let M := tree_of s boxes in
  (if (degree s X =? 0)%nat || (degree s Y =? 0)%nat then Some ZeroDegree else None) or_else
  option_map NotADyadicBox (find (fun r => if box_of r then false else true) boxes) or_else
  option_map NotATiling (CompareRectangles.first_difference (leaf_rectangles s M) boxes) or_else
  (if is_nested s M then None else Some (NotNested (nesting_fault s M))) or_else
  option_map NotTheBasis (CompareBSplines.first_difference (direct_basis s M) (map snd functions)) or_else
  option_map WeightNotOne (find (fun term => negb (Qeq_bool (fst term) 1)) functions) or_else
  match lines with Some given => option_map NotTheLines (line_difference (mesh_lines s M) given) | None => None end.
