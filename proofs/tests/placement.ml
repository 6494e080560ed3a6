(* Where a mesh of the planar model lies in the plane: its roots and its variant. *)

type t = { corner : Q.t * Q.t; side : Q.t; roots : int * int; vertical : bool }

let frame { corner = x, y; side; vertical; _ } : Model.frame =
  Numbers.{ corner_x = to_model x; corner_y = to_model y; root_side = to_model side; transposed = vertical }

let setting placement (p, q) =
  let m, n = placement.roots in
  Model.model_setting (frame placement)
    Numbers.{ degree_x = to_nat p; degree_y = to_nat q; roots_x = Z.of_int m; roots_y = Z.of_int n }

(* From the model's coordinates back to the file's. *)
let to_file placement (xs, ys) =
  let xs, ys = if placement.vertical then (ys, xs) else (xs, ys) in
  let place corner = List.map (fun v -> Q.(corner + (placement.side * Numbers.of_model v))) in
  (place (fst placement.corner) xs, place (snd placement.corner) ys)

let show_box placement ({ x_span = x0, x1; y_span = y0, y1 } : Model.rectangle) =
  let xs, ys = to_file placement ([ x0; x1 ], [ y0; y1 ]) in
  Numbers.show_list xs ^ " x " ^ Numbers.show_list ys

let show_function placement (spline : Model.bspline) =
  let xs, ys = to_file placement (spline.x_knots, spline.y_knots) in
  "x = " ^ Numbers.show_list xs ^ ", y = " ^ Numbers.show_list ys
