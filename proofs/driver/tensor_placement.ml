(* A mesh in the terms of the model, which numbers the axes in the order in which they are cut: x, y, z in a
   vertical-major mesh, and the reverse in a horizontal-major one. *)

type t = { vertical : bool; start : Model.start_axis list }

let oriented vertical items = if vertical then items else List.rev items
let ends knots = (List.hd knots, List.hd (List.rev knots))

(* [knots] lists each end once or p + 1 times. *)
let start_axis degree knots : Model.start_axis =
  let low, high = ends knots in
  let inner = List.filter (fun knot -> Q.lt low knot && Q.lt knot high) knots in
  Numbers.
    { axis_degree = to_nat degree; axis_low = to_model low; inner_knots = List.map to_model inner;
      axis_high = to_model high }

let make ~vertical degrees knots = { vertical; start = oriented vertical (List.map2 start_axis degrees knots) }
let rationals sides = List.map (fun (low, high) -> Numbers.(of_model low, of_model high)) sides
let equal_spans low side count = List.init (count + 1) (fun i -> Q.(low + (of_int i * side)))

(* The knots of a start of equal squares or cubes, for a file that names none. Any uniform level serves as the roots,
   so the longest side of a box will do for theirs. A wrong guess can only lead to a rejection. *)
let equal_roots boxes =
  let take (side, bounds) box =
    let sides = rationals box in
    ( List.fold_left (fun side (low, high) -> Q.(max side (high - low))) side sides,
      List.map2 (fun (low, high) (low', high') -> (Q.min low low', Q.max high high')) bounds sides )
  in
  let side, bounds = List.fold_left take (Q.zero, rationals (List.hd boxes)) boxes in
  let counts = List.map (fun (low, high) -> Q.((high - low) / side)) bounds in
  let is_whole count = Z.equal (Q.den count) Z.one in
  if List.for_all is_whole counts && Q.(List.fold_left mul one counts <= of_int (List.length boxes)) then
    Some (List.map2 (fun (low, _) count -> equal_spans low side (Q.to_int count)) bounds counts)
  else None

(* The distinct knots of an axis. *)
let edges (axis : Model.start_axis) =
  List.sort_uniq Q.compare (List.rev_map Numbers.of_model (axis.axis_low :: axis.axis_high :: axis.inner_knots))

let face placement ({ extent; count } : Mesh_file.face) : Model.face =
  let brick_sides = oriented placement.vertical extent in
  let a, (at, _) = List.find (fun (_, side) -> Mesh_file.is_point side) (List.mapi (fun a s -> (a, s)) brick_sides) in
  Numbers.
    { face_axis = to_nat a; face_position = at; face_extent = { brick_level = O; brick_sides };
      face_count = to_nat count }

let map read items = List.rev (List.rev_map read items)
let boxes placement (file : Mesh_file.t) = map (oriented placement.vertical) file.boxes

(* The proved checker's verdict. *)
let first_flaw placement (file : Mesh_file.t) =
  Model.first_flaw placement.start (boxes placement file)
    (Option.map (map (face placement)) file.faces)
    (map (fun (weight, knots) -> (weight, oriented placement.vertical knots)) file.splines)

(* From the model back to the file's order of axes. *)
let sides placement (brick : Model.brick) = rationals (oriented placement.vertical brick.brick_sides)
let knots placement spline = List.map (List.map Numbers.of_model) (oriented placement.vertical spline)
let show_sides sides = String.concat " x " (List.map (fun (low, high) -> Numbers.show_list [ low; high ]) sides)
let show_box placement sides = show_sides (rationals (oriented placement.vertical sides))
