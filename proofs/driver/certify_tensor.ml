(* Certifies a mesh with any start, or a volume, by Model.first_tensor_fault. *)

(* The checker lists every line of the finest level's grid. *)
let max_halvings = 16

let edges (file : Mesh_file.tensor) =
  let lines_on line_axis a =
    let knots = List.nth file.start_knots a in
    let sides = List.map (fun box -> (List.nth box a, List.nth box (1 - a))) file.sides in
    let is_end at = Q.equal at (List.hd knots) || Q.equal at (List.hd (List.rev knots)) in
    let edge (from, until) at : Model.line =
      let repeats = List.length (List.filter (Q.equal at) knots) in
      let count = if is_end at then List.nth file.degrees a + 1 else max 1 repeats in
      Numbers.{ line_axis; position = to_model at; line_start = to_model from; line_end = to_model until;
        multiplicity = to_nat count }
    in
    List.concat_map (fun ((low, high), extent) -> [ edge extent low; edge extent high ]) sides
  in
  lines_on X 0 @ lines_on Y 1

let line_fault (file : Mesh_file.tensor) =
  let unmoved : Placement.t = { corner = (Q.zero, Q.zero); side = Q.one; roots = (1, 1); vertical = false } in
  Option.bind file.given_lines (fun lines -> Model.line_difference (edges file) lines)
  |> Option.map (Placement.explain_line unmoved)

let check (file : Mesh_file.tensor) =
  let placed vertical = Tensor_placement.make ~vertical file.degrees file.start_knots in
  let limit = max_halvings * List.length file.degrees in
  if List.exists (fun box -> Tensor_placement.level (placed true) box > limit) file.sides then
    Mesh_file.refuse "boxes" (Printf.sprintf "on such a start the checker takes at most %d levels" limit);
  let attempt vertical = (placed vertical, Tensor_placement.first_fault (placed vertical) file) in
  let verdict =
    match attempt false with
    | (_, None) as accepted -> accepted
    | (_, Some fault) as rejected -> (
        match (fault, attempt true) with NotACell _, other | _, ((_, None) as other) -> other | _ -> rejected)
  in
  match verdict with
  | placement, Some fault -> Error (Tensor_placement.explain placement fault)
  | placement, None -> (
      match (Tensor_placement.weight_fault placement file, line_fault file) with
      | Some reason, _ | _, Some reason -> Error reason
      | None, None -> Ok placement)

let report (file : Mesh_file.tensor) (placement : Tensor_placement.t) =
  let ends knots = (List.hd knots, List.hd (List.rev knots)) and count = List.length file.splines in
  Printf.printf
    "accepted: %d boxes and %d functions of degree (%s), %s-major on %s\n\
    \  The boxes come from halving the start's, tile the domain and are nested.\n\
    \  The functions are the mesh's LR B-splines, and none is nested in another.\n\
    \  They sum to 1 without weights, and every box lies in exactly %d supports.\n\
    \  On each box they are a basis of the polynomials.\n\
    \  They are a basis of the spline space, whose dimension is %d.\n"
    (List.length file.sides) count
    (String.concat "," (List.map string_of_int file.degrees))
    (if placement.vertical then "vertical" else "horizontal")
    (Tensor_placement.show_sides (List.map ends file.start_knots))
    (List.fold_left (fun cover p -> cover * (p + 1)) 1 file.degrees)
    count
