(** From the coordinates of a file to the planar model's: move the corner to the origin, scale the roots to
    unit squares, and swap the axes if the mesh is vertical-major. *)

From Coq Require Import List QArith Qcanon.
From EG Require Import model.Boxes model.Rectangles model.Splines.
Local Open Scope Q_scope.

Record frame := Frame { corner_x : Q; corner_y : Q; root_side : Q; transposed : bool }.

Section Frame.
  Variable f : frame.

  Definition oriented {A} (x y : A) : A * A := if transposed f then (y, x) else (x, y).

  Definition rescale (a : axis) (v : Q) : Qc :=
    Q2Qc ((v - match a with X => corner_x f | Y => corner_y f end) / root_side f).

  Definition model_point (x y : Q) : Qc * Qc := oriented (rescale X x) (rescale Y y).

  Definition model_rectangle (r : rectangle) : rectangle :=
    let rescaled a := (rescale a (low a r), rescale a (high a r)) in
    let (x, y) := oriented (rescaled X) (rescaled Y) in Rectangle x y.

  Definition model_bspline (B : bspline) : bspline :=
    let rescaled a := map (fun z : knot => rescale a z) (knots a B) in
    let (x, y) := oriented (rescaled X) (rescaled Y) in BSpline x y.

  Definition model_line (l : line) : line :=
    let a := line_axis l in
    Line (if transposed f then other a else a) (rescale a (position l))
         (rescale (other a) (line_start l)) (rescale (other a) (line_end l)) (multiplicity l).

  Definition model_functions (functions : weighted) : weighted :=
    map (fun term => (fst term, model_bspline (snd term))) functions.

  Definition model_setting (s : setting) : setting :=
    let (p, q) := oriented (degree_x s) (degree_y s) in
    let (m, n) := oriented (roots_x s) (roots_y s) in Setting p q m n.
End Frame.
