(* Puts the checker's reason for a rejection into words. Nothing here can lead to an acceptance. *)

open Tensor_placement

let names placement = Mesh_file.axis_names (List.length placement.start)
let axis_name placement a = List.nth (oriented placement.vertical (names placement)) (Numbers.of_nat a)

let show_spline placement spline =
  String.concat ", " (List.map2 (fun a t -> a ^ " = " ^ Numbers.show_list t) (names placement) (knots placement spline))

let show_face placement (face : Model.face) =
  let across = List.filteri (fun a _ -> a <> Numbers.of_nat face.face_axis) face.face_extent.brick_sides in
  Printf.sprintf "the %s %s = %s on %s, of multiplicity %d,"
    (if List.length placement.start = 2 then "line" else "rectangle")
    (axis_name placement face.face_axis) (Numbers.show face.face_position) (show_box placement across)
    (Numbers.of_nat face.face_count)

module Knots = Set.Make (Q)

(* How often a span of the start is halved to give this side, if it ever does. *)
let halvings edges (low, high) =
  match Knots.(find_last_opt (Q.geq low) edges, find_first_opt (Q.lt low) edges) with
  | Some from, Some until ->
      let parts = Q.((until - from) / (high - low)) and index = Q.((low - from) / (high - low)) in
      if Z.(equal parts.den one && equal index.den one) && Z.popcount parts.num = 1 then Some (Z.log2 parts.num)
      else None
  | _ -> None

(* The boxes that no halving of a root gives. *)
let strays placement file =
  let edges = List.map (fun axis -> Knots.of_list (edges axis)) placement.start in
  let is_stray box =
    match List.filter_map Fun.id (List.map2 halvings edges (rationals box)) with
    | first :: _ as counts when List.compare_lengths counts box = 0 ->
        counts <> List.sort (Fun.flip compare) counts || List.exists (fun count -> count < first - 1) counts
    | _ -> true
  in
  List.filter is_stray (boxes placement file)

(* [boxes] begin in [cell]. Either one is as large as the cell, or a half of the cell has none. *)
let misfit placement file (cell : Model.brick) boxes =
  let show = show_box placement and brick brick_sides = { cell with brick_sides } in
  let begins_in (half : Model.brick) box =
    List.for_all2 (fun (low, high) (at, _) -> Model.qle_bool low at && Model.qlt_bool at high) half.brick_sides box
  in
  let is_empty part = not (List.exists (begins_in part) boxes) in
  match (strays placement file, List.find_opt (fun box -> Model.encloses placement.start cell (brick box)) boxes) with
  | box :: _, _ -> "the box " ^ show box ^ " does not come from halving a root"
  | [], Some box -> "the boxes are not a tiling: " ^ show box ^ " overlaps another"
  | [], None ->
      let gap = Option.value ~default:cell (List.find_opt is_empty (cell :: Model.brick_halves placement.start cell)) in
      "the boxes are not a tiling: " ^ show gap.brick_sides ^ " is missing"

let flaw placement file : Model.flaw -> string =
  let box (b : Model.brick) = show_box placement b.brick_sides and spline = show_spline placement in
  function
  | BadStart -> "the start has a knot more than p + 1 times"
  | Misfit (cell, boxes) -> misfit placement file cell boxes
  | Steep (halved, coarse) ->
      "the mesh is not nested: " ^ box halved ^ " is halved, but " ^ box coarse ^ " is too large so near to it"
  | NoBSpline b -> "the function " ^ spline b ^ " is no B-spline of these degrees in the domain"
  | StrayKnot b -> "the function " ^ spline b ^ " has a knot that the mesh does not"
  | MissingKnot (b, a, z) ->
      Printf.sprintf "the function %s lacks the knot %s = %s" (spline b) (axis_name placement a) (Numbers.show z)
  | ListedTwice b -> "the function " ^ spline b ^ " is repeated"
  | TooFewOver b -> "an LR B-spline over the box " ^ box b ^ " is missing"
  | WrongWeight (weight, b) -> "the function " ^ spline b ^ " has weight " ^ Numbers.show weight ^ ", not 1"
  | StrayFace found -> show_face placement found ^ " is not one that the boxes make"
  | MissingFace found -> show_face placement found ^ " is missing"
