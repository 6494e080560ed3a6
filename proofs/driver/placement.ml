(* Where a mesh lies in the plane: its roots and its variant, which a mesh file does not name. *)

type t = { corner : Q.t * Q.t; side : Q.t; roots : int * int; vertical : bool }

let span axis box =
  let low, high = Model.span axis box in
  Numbers.(of_model low, of_model high)

let width axis box =
  let low, high = span axis box in
  Q.sub high low

let bounds axis boxes =
  let widen (low, high) box =
    let low', high' = span axis box in
    (Q.min low low', Q.max high high')
  in
  List.fold_left widen (Q.inf, Q.minus_inf) boxes

(* The placements worth trying. They are guesses: a wrong one can only lead to a rejection.
   Any uniform level serves as the roots, so the longest side of a box will do for theirs.
   A mesh of squares alone does not show its variant. *)
let candidates boxes =
  let side = List.fold_left (fun side box -> Q.(max side (max (width X box) (width Y box)))) Q.zero boxes in
  let (x0, x1), (y0, y1) = (bounds X boxes, bounds Y boxes) in
  let across = Q.((x1 - x0) / side) and up = Q.((y1 - y0) / side) in
  let is_whole count = Z.equal (Q.den count) Z.one in
  if is_whole across && is_whole up && Q.(across * up <= of_int (List.length boxes)) then
    let variants =
      match List.find_opt (fun box -> not (Q.equal (width X box) (width Y box))) boxes with
      | Some box -> [ Q.lt (width X box) (width Y box) ]
      | None -> [ false; true ]
    in
    List.map (fun vertical -> { corner = (x0, y0); side; roots = Q.(to_int across, to_int up); vertical }) variants
  else []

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

let show_list values = "[" ^ String.concat ", " (List.map Q.to_string values) ^ "]"

let show_box placement ({ x_span = x0, x1; y_span = y0, y1 } : Model.rectangle) =
  let xs, ys = to_file placement ([ x0; x1 ], [ y0; y1 ]) in
  show_list xs ^ " x " ^ show_list ys

let show_function placement (spline : Model.bspline) =
  let xs, ys = to_file placement (spline.x_knots, spline.y_knots) in
  "x = " ^ show_list xs ^ ", y = " ^ show_list ys

let show_line placement (line : Model.line) =
  let at = [ line.position ] and extent = [ line.line_start; line.line_end ] in
  let xs, ys = to_file placement (if line.line_axis = X then (at, extent) else (extent, at)) in
  let name, at, extent = if List.length xs = 1 then ("x", xs, ys) else ("y", ys, xs) in
  Printf.sprintf "%s = %s on %s, of multiplicity %d" name (Q.to_string (List.hd at)) (show_list extent)
    (Numbers.of_nat line.multiplicity)

let explain_line placement : _ Model.difference -> string = function
  | Missing l -> "the line " ^ show_line placement l ^ ", is missing"
  | Unexpected l -> "the line " ^ show_line placement l ^ ", is not one that the boxes make"
