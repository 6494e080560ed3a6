(* model-mesh DEGREES KNOTS POINT STEPS: marks the box at a point, step after step, in the model for any start,
   and writes the horizontal-major mesh, one record a line. Example: model-mesh 2,2 0,1/3,1:0,1 1/2,1/2 4 *)

open Tensor_sequences

let list_of read text = List.map read (String.split_on_char ',' text)

let step point sequence =
  let holds brick = List.for_all2 (fun x (low, high) -> Q.leq low x &&
    Q.lt x high) point (Tensor_placement.sides sequence.placement brick) in
  extend sequence (List.filter holds sequence.mesh)

let write sequence =
  let start = sequence.placement.start in
  let functions = Option.get (Model.splines_over start fuel sequence.mesh sequence.mesh (Model.start_basis start)) in
  let function_json spline =
    `Assoc (List.mapi (fun a t ->
      (List.nth (Mesh_file.axis_names 3) a, numbers t)) (Tensor_placement.knots sequence.placement spline))
  in
  let member (key, value) = Printf.sprintf "%S: %s" key (Yojson.Safe.to_string value) in
  let records json items = String.concat ",\n" (List.map (fun item -> Yojson.Safe.to_string (json item)) items) in
  Printf.printf "{%s,\n\"boxes\": [\n%s\n],\n\"functions\": [\n%s\n]}\n"
    (String.concat ", " (List.map member (header "eglr-mesh" sequence @ [ ("start", start_json sequence) ])))
    (records (box_json sequence) sequence.mesh) (records function_json functions)

let () =
  match Sys.argv with
  | [| _; degrees; knots; point; steps |] ->
      let knots = List.map (list_of Q.of_string) (String.split_on_char ':' knots) in
      let first = start ~vertical:false (list_of int_of_string degrees) knots in
      write (List.fold_right step (List.init (int_of_string steps) (fun _ -> list_of Q.of_string point)) first)
  | _ ->
      prerr_endline "usage: model-mesh DEGREES KNOTS POINT STEPS";
      exit 2
