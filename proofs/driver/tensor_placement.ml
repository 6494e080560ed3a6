(* A mesh with any start or a third axis, in the terms of the model. The model numbers the axes in the order in
   which they are cut: x, y, z in a vertical-major mesh, and the reverse in a horizontal-major one. *)

type t = { vertical : bool; start : Model.start_axis list }

let oriented vertical items = if vertical then items else List.rev items

(* [knots] lists each end once or p + 1 times. *)
let start_axis degree knots : Model.start_axis =
  let low = List.hd knots and high = List.hd (List.rev knots) in
  let inner = List.filter (fun knot -> Q.lt low knot && Q.lt knot high) knots in
  Numbers.
    { axis_degree = to_nat degree; axis_low = to_model low; inner_knots = List.map to_model inner;
      axis_high = to_model high }

let make ~vertical degrees knots = { vertical; start = oriented vertical (List.map2 start_axis degrees knots) }

(* The knots of a start of equal cubes, for a file that names none. Any uniform level serves as the roots, so the
   longest side of a box will do for theirs. A wrong guess can only lead to a rejection. *)
let equal_cubes boxes =
  let side = List.fold_left (List.fold_left (fun side (low, high) -> Q.(max side (high - low)))) Q.zero boxes in
  let widen = List.map2 (fun (low, high) (low', high') -> (Q.min low low', Q.max high high')) in
  let bounds = List.fold_left widen (List.hd boxes) boxes in
  let counts = List.map (fun (low, high) -> Q.((high - low) / side)) bounds in
  let is_whole count = Z.equal (Q.den count) Z.one in
  let knots (low, _) count = List.init (Q.to_int count + 1) (fun i -> Q.(low + (of_int i * side))) in
  if List.for_all is_whole counts && Q.(List.fold_left mul one counts <= of_int (List.length boxes)) then
    Some (List.map2 knots bounds counts)
  else None

(* How often the root's side was halved to give this one. A wrong guess can only lead to a rejection. *)
let halvings (axis : Model.start_axis) (low, high) =
  let knots = List.map Numbers.of_model ((axis.axis_low :: axis.inner_knots) @ [ axis.axis_high ]) in
  match List.partition (fun knot -> Q.leq knot low) knots with
  | (_ :: _ as below), above :: _ ->
      let ratio = Q.((above - List.hd (List.rev below)) / (high - low)) in
      if Q.lt ratio Q.one then 0 else Z.log2 (Q.to_bigint ratio)
  | _ -> 0

let level placement sides =
  List.fold_left ( + ) 0 (List.map2 halvings placement.start (oriented placement.vertical sides))

let model_sides placement sides =
  List.map (fun (low, high) -> Numbers.(to_model low, to_model high)) (oriented placement.vertical sides)

let brick placement sides : Model.brick =
  { brick_level = Numbers.to_nat (level placement sides); brick_sides = model_sides placement sides }

let face placement ({ extent; count } : Mesh_file.face) : Model.face =
  let brick_sides = model_sides placement extent in
  let numbered = List.mapi (fun a side -> (a, side)) (oriented placement.vertical extent) in
  let a, (at, _) = List.find (fun (_, side) -> Mesh_file.is_point side) numbered in
  Numbers.
    { face_axis = to_nat a; face_position = to_model at; face_extent = { brick_level = O; brick_sides };
      face_count = to_nat count }

let spline placement knots = List.map (List.map Numbers.to_model) (oriented placement.vertical knots)

let sides placement (brick : Model.brick) =
  List.map (fun (low, high) -> Numbers.(of_model low, of_model high)) (oriented placement.vertical brick.brick_sides)

let knots placement spline = List.map (List.map Numbers.of_model) (oriented placement.vertical spline)
let show_sides sides = String.concat " x " (List.map (fun (low, high) -> Placement.show_list [ low; high ]) sides)
let show_brick placement brick = show_sides (sides placement brick)

let show_spline placement spline =
  String.concat ", "
    (List.mapi (fun a t -> List.nth Mesh_file.axis_names a ^ " = " ^ Placement.show_list t) (knots placement spline))

let axis_name placement a =
  let names = List.filteri (fun i _ -> i < List.length placement.start) Mesh_file.axis_names in
  List.nth (oriented placement.vertical names) (Numbers.of_nat a)

let face_noun placement = if List.length placement.start = 2 then "line" else "rectangle"

let show_face placement (face : Model.face) =
  let across = List.filteri (fun a _ -> a <> Numbers.of_nat face.face_axis) face.face_extent.brick_sides in
  Printf.sprintf "the %s %s = %s on %s, of multiplicity %d," (face_noun placement) (axis_name placement face.face_axis)
    (Numbers.show face.face_position)
    (show_brick placement { face.face_extent with brick_sides = across })
    (Numbers.of_nat face.face_count)

let explain placement : Model.tensor_fault -> string =
  let box = show_brick placement and spline = show_spline placement in
  function
  | NotAnOpenStart -> "the start has a knot more than p + 1 times"
  | NotACell b -> "the box " ^ box b ^ " does not come from halving a root"
  | Overlapping b -> "the boxes are not a tiling: " ^ box b ^ " overlaps another"
  | Uncovered b -> "the boxes are not a tiling: " ^ box b ^ " is missing"
  | TooSteep (coarse, fine) -> "the mesh is not nested: " ^ box coarse ^ " is too large so near to " ^ box fine
  | Misshapen b -> "the function " ^ spline b ^ " is no B-spline of these degrees in the domain"
  | OffTheMesh b -> "the function " ^ spline b ^ " has a knot that the mesh does not"
  | LacksKnot (b, a, z) ->
      Printf.sprintf "the function %s lacks the knot %s = %s" (spline b) (axis_name placement a) (Numbers.show z)
  | Repeated b -> "the function " ^ spline b ^ " is repeated"
  | WrongCover b -> "an LR B-spline over the box " ^ box b ^ " is missing"

(* The proved checker's verdict on the boxes and on the functions' knots. *)
let first_fault placement (file : Mesh_file.tensor) =
  Model.first_tensor_fault placement.start (List.map (brick placement) file.sides)
    (List.map (fun (_, knots) -> spline placement knots) file.splines)

let weight_fault placement (file : Mesh_file.tensor) =
  List.find_opt (fun (weight, _) -> not (Q.equal weight Q.one)) file.splines
  |> Option.map (fun (weight, knots) ->
         Printf.sprintf "the function %s has weight %s, not 1" (show_spline placement (spline placement knots))
           (Q.to_string weight))

let face_fault placement (file : Mesh_file.tensor) =
  let expected = Model.mesh_faces placement.start (List.map (brick placement) file.sides) in
  let difference given = Model.face_difference placement.start expected (List.map (face placement) given) in
  match Option.bind file.faces difference with
  | None -> None
  | Some (Missing found) -> Some (show_face placement found ^ " is missing")
  | Some (Unexpected found) -> Some (show_face placement found ^ " is not one that the boxes make")

(* What is left to test once [first_fault] accepts. *)
let other_fault placement file =
  match weight_fault placement file with None -> face_fault placement file | found -> found
