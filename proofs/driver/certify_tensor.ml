(* Certifies a mesh with any start, or a volume, by Model.first_tensor_fault and Model.face_difference. *)

(* The checker lists every line of the finest level's grid. *)
let max_halvings = 16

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
      match Tensor_placement.other_fault placement file with Some reason -> Error reason | None -> Ok placement)

let report (file : Mesh_file.tensor) (placement : Tensor_placement.t) =
  let ends knots = (List.hd knots, List.hd (List.rev knots)) and count = List.length file.splines in
  Printf.printf
    "accepted: %d boxes and %d functions of degree (%s), %s-major on %s\n\
    \  The boxes come from halving the start's, tile the domain and are nested.%s\n\
    \  The functions are the mesh's LR B-splines, and none is nested in another.\n\
    \  They sum to 1 without weights, and every box lies in exactly %d supports.\n\
    \  On each box they are a basis of the polynomials.\n\
    \  They are a basis of the spline space, whose dimension is %d.\n"
    (List.length file.sides) count
    (String.concat "," (List.map string_of_int file.degrees))
    (if placement.vertical then "vertical" else "horizontal")
    (Tensor_placement.show_sides (List.map ends file.start_knots))
    (if file.faces = None then ""
     else if List.length file.degrees = 2 then " The lines are their edges."
     else " The rectangles are their faces.")
    (List.fold_left (fun cover p -> cover * (p + 1)) 1 file.degrees)
    count
