(* Gives the extracted model and a command the same random sequences, and compares their boxes and
   functions. The command reads a sequence on standard input and writes a mesh on standard output. *)

let usage = "usage: tie [OPTION...] -- COMMAND...\nExit 0: all agree. Exit 1: a difference. Exit 2: bad usage."
let cases = ref 200
let first_seed = ref 1
let max_steps = ref 30
let max_boxes = ref 700
let printed = ref false
let axes = ref 0
let command = ref []

let options =
  Arg.align
    [
      ("--cases", Set_int cases, "N the number of sequences (200)");
      ("--seed", Set_int first_seed, "S the seed of the first; the others count up from it (1)");
      ("--steps", Set_int max_steps, "N the most steps in a sequence (30)");
      ("--boxes", Set_int max_boxes, "N end a sequence once it has this many boxes (700)");
      ("--printed", Set printed, " use the printed grader");
      ("--any-start", Symbol ([ "2"; "3" ], fun count -> axes := int_of_string count),
        " uneven starts on so many axes");
      ("--", Rest (fun word -> command := !command @ [ word ]), " the command to compare");
    ]

let run_command sequence =
  let ((output, input, errors) as process) =
    Unix.open_process_args_full (List.hd !command) (Array.of_list !command) (Unix.environment ())
  in
  (try Yojson.Safe.to_channel input sequence; close_out input
   with Sys_error _ -> close_out_noerr input);
  let mesh = try Ok (Mesh_file.of_channel output) with Mesh_file.Bad_input cause -> Error cause in
  close_in_noerr output;
  let complaint = try input_line errors with End_of_file -> "" in
  if Unix.close_process_full process = WEXITED 0 then mesh else Error ("the command failed: " ^ complaint)

let describe show : _ Model.difference -> string = function
  | Missing item -> "only the model has " ^ show item
  | Unexpected item -> "only the command has " ^ show item

let first_difference (sequence : Sequences.t) (file : Mesh_file.planar) =
  let placement = sequence.placement and setting = Sequences.setting sequence in
  let frame = Placement.frame placement in
  let boxes = List.map (Model.model_rectangle frame) file.boxes in
  let weights, functions = List.split (Model.model_functions frame file.functions) in
  let is_one weight = Q.equal (Numbers.of_model weight) Q.one in
  match
    ( Model.CompareRectangles.first_difference (Model.leaf_rectangles setting sequence.mesh) boxes,
      Option.map (fun basis -> Model.CompareBSplines.first_difference basis functions)
        (Model.lr_basis setting sequence.mesh) )
  with
  | Some found, _ -> Some (describe (fun r -> "the box " ^ Placement.show_box placement r) found)
  | _, Some (Some found) -> Some (describe (fun b -> "the function " ^ Placement.show_function placement b) found)
  | _, None -> Some "the model found no basis"
  | _ when file.degree <> sequence.degree -> Some "the degrees differ"
  | _ when Model.is_nested setting sequence.mesh && not (List.for_all is_one weights) -> Some "a weight is not 1"
  | _ -> None

let fail seed sequence reason =
  Printf.printf "seed %d differs: %s\n%s\n" seed reason (Yojson.Safe.to_string sequence);
  exit 1

let compare_with_command seed sequence difference =
  match run_command sequence with
  | Error cause -> fail seed sequence cause
  | Ok file -> Option.iter (fail seed sequence) (difference file)

(* Each case gives the depth, the number of boxes, and whether the mesh is nested. *)
let planar_case seed =
  match Sequences.generate ~seed ~printed:!printed ~max_steps:!max_steps ~max_boxes:!max_boxes with
  | exception Sequences.Model_failed sequence -> fail seed (Sequences.to_json sequence) "the model's step failed"
  | sequence ->
      compare_with_command seed (Sequences.to_json sequence) (fun file ->
        first_difference sequence (Mesh_file.planar file));
      let setting = Sequences.setting sequence in
      ( Numbers.of_nat (Model.depth sequence.mesh),
        List.length (Model.leaves setting sequence.mesh),
        Model.is_nested setting sequence.mesh )

(* On equal boxes, the checker's acceptance proves that the functions are the model's. *)
let tensor_difference ({ placement; mesh; degrees; _ } : Tensor_sequences.t) (file : Mesh_file.tensor) =
  let absent boxes others = List.find_opt (fun box -> not (List.mem box others)) boxes in
  let expected = List.map (Tensor_placement.sides placement) mesh in
  match (absent expected file.sides, absent file.sides expected) with
  | _ when file.degrees <> degrees -> Some "the degrees differ"
  | Some box, _ -> Some ("only the model has the box " ^ Tensor_placement.show_sides box)
  | _, Some box -> Some ("only the command has the box " ^ Tensor_placement.show_sides box)
  | None, None -> (
      match Tensor_placement.first_fault placement file with
      | Some fault -> Some (Tensor_placement.explain placement fault)
      | None when file.faces = None -> Some "the command wrote no lines or rectangles"
      | None -> Tensor_placement.other_fault placement file)

let tensor_case seed =
  let open Tensor_sequences in
  match generate ~seed ~axes:!axes ~max_steps:!max_steps ~max_boxes:!max_boxes with
  | exception Model_failed sequence -> fail seed (to_json sequence) "the model's step failed"
  | sequence ->
      compare_with_command seed (to_json sequence) (tensor_difference sequence);
      (Numbers.of_nat (Model.deepest sequence.mesh), List.length sequence.mesh, true)

let run_case seed = if !axes = 0 then planar_case seed else tensor_case seed

let spread values =
  let sorted = Array.of_list (List.sort compare values) in
  let count = Array.length sorted in
  Printf.sprintf "%d to %d, median %d" sorted.(0) sorted.(count - 1) sorted.(count / 2)

let () =
  Arg.parse options (fun word -> raise (Arg.Bad ("unexpected argument " ^ word))) usage;
  if !command = [] || !cases < 1 || !max_steps < 1 || (!printed && !axes > 0) then
    (Arg.usage options usage; exit 2);
  Sys.set_signal Sys.sigpipe Signal_ignore;
  match List.init !cases (fun case -> run_case (!first_seed + case)) with
  | results ->
      Printf.printf "%d sequences agree; depth %s; boxes %s; %d not nested\n" !cases
        (spread (List.map (fun (depth, _, _) -> depth) results))
        (spread (List.map (fun (_, boxes, _) -> boxes) results))
        (List.length (List.filter (fun (_, _, nested) -> not nested) results))
  | exception Unix.Unix_error (error, _, _) ->
      Printf.eprintf "tie: cannot run %s: %s\n" (List.hd !command) (Unix.error_message error);
      exit 2
