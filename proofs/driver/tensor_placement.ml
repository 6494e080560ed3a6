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

let brick placement sides : Model.brick =
  let side (low, high) = Numbers.(to_model low, to_model high) in
  { brick_level = Numbers.to_nat (level placement sides);
    brick_sides = List.map side (oriented placement.vertical sides) }

let spline placement knots = List.map (List.map Numbers.to_model) (oriented placement.vertical knots)

let sides placement (brick : Model.brick) =
  List.map (fun (low, high) -> Numbers.(of_model low, of_model high)) (oriented placement.vertical brick.brick_sides)

let knots placement spline = List.map (List.map Numbers.of_model) (oriented placement.vertical spline)
let show_sides sides = String.concat " x " (List.map (fun (low, high) -> Placement.show_list [ low; high ]) sides)
let show_brick placement brick = show_sides (sides placement brick)

let show_spline placement spline =
  String.concat ", "
    (List.mapi (fun a t -> List.nth Mesh_file.axis_names a ^ " = " ^ Placement.show_list t) (knots placement spline))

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
      let names = List.filteri (fun i _ -> i < List.length placement.start) Mesh_file.axis_names in
      Printf.sprintf "the function %s lacks the knot %s = %s" (spline b)
        (List.nth (oriented placement.vertical names) (Numbers.of_nat a)) (Numbers.show z)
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
