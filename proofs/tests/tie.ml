(* Gives the extracted model and a command the same random sequences, and compares their boxes and
   functions. The command reads a sequence on standard input and writes a mesh on standard output. *)

let usage = "usage: tie [OPTION...] -- COMMAND...\nExit 0: all agree. Exit 1: a difference. Exit 2: bad usage."
let cases = ref 200
let first_seed = ref 1
let max_steps = ref 30
let max_boxes = ref 700
let printed = ref false
let axes = ref 0
let given = ref None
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
      ("--sequence", String (fun path -> given := Some path), "FILE of points on the unit square, not random ones");
      ("--", Rest (fun word -> command := !command @ [ word ]), " the command to compare");
    ]

let run_command sequence =
  let ((output, input, errors) as process) =
    Unix.open_process_args_full (List.hd !command) (Array.of_list !command) (Unix.environment ())
  in
  (try Yojson.Safe.to_channel input sequence; close_out input
   with Sys_error _ -> close_out_noerr input);
  let mesh = try Ok (Mesh_file.of_channel output) with Json.Bad_input cause -> Error cause in
  close_in_noerr output;
  let complaint = try input_line errors with End_of_file -> "" in
  if Unix.close_process_full process = WEXITED 0 then mesh else Error ("the command failed: " ^ complaint)

(* An item that one list has more often than the other. Numbers are in lowest terms, so [compare] will do. *)
let difference show ~model ~command =
  let rec walk = function
    | [], [] -> None
    | m :: model, c :: command when m = c -> walk (model, command)
    | m :: _, c :: _ when m < c -> Some ("only the model has " ^ show m)
    | m :: _, [] -> Some ("only the model has " ^ show m)
    | _, c :: _ -> Some ("only the command has " ^ show c)
  in
  walk (List.sort compare model, List.sort compare command)

let first_difference (sequence : Sequences.t) (file : Mesh_file.t) =
  let placement = sequence.placement and setting = Sequences.setting sequence in
  let frame = Placement.frame placement and x items = List.nth items 0 and y items = List.nth items 1 in
  let rectangle sides = Model.model_rectangle frame { x_span = x sides; y_span = y sides } in
  let term (weight, knots) = (weight, { Model.x_knots = x knots; y_knots = y knots }) in
  let weights, functions = List.split (Model.model_functions frame (List.map term file.splines)) in
  let box r = "the box " ^ Placement.show_box placement r in
  let spline b = "the function " ^ Placement.show_function placement b in
  match
    ( difference box ~model:(Model.leaf_rectangles setting sequence.mesh) ~command:(List.map rectangle file.boxes),
      Option.map (fun model -> difference spline ~model ~command:functions) (Model.lr_basis setting sequence.mesh) )
  with
  | Some found, _ | _, Some (Some found) -> Some found
  | _, None -> Some "the model found no basis"
  | _ when file.degrees <> [ fst sequence.degree; snd sequence.degree ] -> Some "the degrees differ"
  | _ when Model.is_nested setting sequence.mesh && List.exists (( <> ) Mesh_file.one) weights ->
      Some "a weight is not 1"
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
  match
    match !given with
    | Some path -> Sequences.of_file path
    | None -> Sequences.generate ~seed ~printed:!printed ~max_steps:!max_steps ~max_boxes:!max_boxes
  with
  | exception Sequences.Model_failed sequence -> fail seed (Sequences.to_json sequence) "the model's step failed"
  | sequence ->
      compare_with_command seed (Sequences.to_json sequence) (first_difference sequence);
      let setting = Sequences.setting sequence in
      ( Numbers.of_nat (Model.depth sequence.mesh),
        List.length (Model.leaves setting sequence.mesh),
        Model.is_nested setting sequence.mesh )

(* On equal boxes, the checker's acceptance proves that the functions are the model's. *)
let tensor_difference ({ placement; mesh; degrees; _ } : Tensor_sequences.t) (file : Mesh_file.t) =
  let box sides = "the box " ^ Tensor_placement.show_box placement sides in
  let model = List.map (fun (brick : Model.brick) -> brick.brick_sides) mesh in
  match difference box ~model ~command:(Tensor_placement.boxes placement file) with
  | _ when file.degrees <> degrees -> Some "the degrees differ"
  | Some _ as found -> found
  | None when file.faces = None -> Some "the command wrote no lines or rectangles"
  | None -> Option.map (Reasons.flaw placement file) (Tensor_placement.first_flaw placement file)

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
  if !command = [] || !cases < 1 || !max_steps < 1 || ((!printed || !given <> None) && !axes > 0) then
    (Arg.usage options usage; exit 2);
  if !given <> None then cases := 1;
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
