(* The command around the proved checker, Model.first_flaw, and the proved replay, Model.first_departure. *)

let usage =
  "usage: certify MESH [--sequence FILE]\n\
  \       certify -- COMMAND...\n\n\
   Runs the proved checker on a JSON mesh file; - is standard input. With --sequence, the mesh must also be\n\
   exactly what EG makes of that file's marks.\n\n\
   The second form is a program for eglr campaign and eglr conform. It gives the sequence on its standard input\n\
   to COMMAND, certifies the mesh that COMMAND prints, and passes that mesh on only if it is accepted.\n\n\
   Exit 0: accepted. Exit 1: rejected, with the reason. Exit 2: bad input."

exception Rejected of string

let reject reason = raise (Rejected reason)

(* Complaints of [read] name the file. *)
let reading path read =
  let name = if path = "-" then "standard input" else path in
  try read ()
  with Json.Bad_input cause | Sys_error cause ->
    Json.refuse (if String.starts_with ~prefix:(name ^ ": ") cause then "" else name) cause

let opened path = if path = "-" then stdin else open_in_bin path

let contents channel =
  let text = Buffer.create 65536 in
  (try while true do Buffer.add_channel text channel 65536 done with End_of_file -> ());
  Buffer.contents text

(* The checker lists the roots before it looks at the boxes, so a start that is far too large stops here. *)
let require_enough_boxes (placement : Tensor_placement.t) (file : Mesh_file.t) =
  let spans axis = Z.of_int (List.length (Tensor_placement.edges axis) - 1) in
  let roots = List.fold_left (fun count axis -> Z.mul count (spans axis)) Z.one placement.start in
  if Z.gt roots (Z.of_int (List.length file.boxes + 1000)) then
    reject ("the boxes are not a tiling: they are fewer than the " ^ Z.to_string roots ^ " roots")

(* A file need not name its roots or its variant. A wrong guess can only lead to a rejection. *)
let check_alone (file : Mesh_file.t) =
  let knots =
    match if file.start_knots = [] then Tensor_placement.equal_roots file.boxes else Some file.start_knots with
    | Some knots -> knots
    | None ->
        let shape = if List.length file.degrees = 2 then "square" else "cubic" in
        reject ("the boxes do not fill a grid of equal " ^ shape ^ " roots")
  in
  let horizontal = Tensor_placement.make ~vertical:false file.degrees knots in
  let vertical = Tensor_placement.make ~vertical:true file.degrees knots in
  let strays placement = List.length (Reasons.strays placement file) in
  require_enough_boxes horizontal file;
  match Tensor_placement.first_flaw horizontal file with
  | None -> horizontal
  | Some flaw -> (
      match Tensor_placement.first_flaw vertical file with
      | None -> vertical
      | Some other when strays vertical < strays horizontal -> reject (Reasons.flaw vertical file other)
      | Some _ -> reject (Reasons.flaw horizontal file flaw))

let fuel = 200_000

let replay (placement : Tensor_placement.t) file sequence =
  let box = Tensor_placement.show_box placement in
  let place later = (List.nth (List.rev (Sequence_file.runs sequence)) (Numbers.of_nat later)).place in
  let markings = Sequence_file.markings sequence and boxes = Tensor_placement.boxes placement file in
  match Model.first_departure placement.start (Numbers.to_nat fuel) markings boxes with
  | None -> ()
  | Some (OtherBox (given, made)) ->
      reject (Printf.sprintf "the mesh has the box %s where EG makes %s" (box given) (box made.brick_sides))
  | Some (Outgrown later) -> reject ("by " ^ place later ^ ", EG has already made more boxes than the mesh has")
  | Some (MarksNothing (later, TheBox sides)) -> Json.refuse (place later) (box sides ^ " is not a box of the mesh")
  | Some (MarksNothing (later, AtPoint x)) ->
      let x = List.map Numbers.of_model (Tensor_placement.oriented placement.vertical x) in
      Json.refuse (place later) ("the point " ^ Numbers.show_list x ^ " is outside the domain")
  | Some OutOfFuel -> Json.refuse "steps" (Printf.sprintf "a loop of the replay did not end in %d rounds" fuel)

let check_with (sequence : Sequence_file.t) (file : Mesh_file.t) =
  if sequence.printed then Json.refuse "grader" "a certificate covers the nested grader, not the printed one";
  if file.degrees <> sequence.degrees then reject "the mesh and the sequence differ in their degrees";
  let placed = Tensor_placement.make ~vertical:sequence.vertical file.degrees in
  let placement = placed sequence.knots in
  if file.start_knots <> [] && placed file.start_knots <> placement then
    reject "the mesh and the sequence differ in their starts";
  require_enough_boxes placement file;
  Option.iter (fun flaw -> reject (Reasons.flaw placement file flaw)) (Tensor_placement.first_flaw placement file);
  replay placement file sequence;
  Report.mesh file placement ^ Report.sequence sequence

let read_mesh path = reading path (fun () -> Mesh_file.of_channel (opened path))

let certify_mesh path =
  let file = read_mesh path in
  print_string (Report.mesh file (check_alone file))

let certify_run mesh path =
  let file = read_mesh mesh in
  print_string (reading path (fun () -> check_with (Sequence_file.of_text (contents (opened path))) file))

(* What the command prints when it is given [text]. *)
let answer command text =
  Sys.set_signal Sys.sigpipe Signal_ignore;
  let output, input =
    try Unix.open_process_args (List.hd command) (Array.of_list command)
    with Unix.Unix_error (error, _, _) -> Json.refuse (List.hd command) (Unix.error_message error)
  in
  (try output_string input text; close_out input with Sys_error _ -> close_out_noerr input);
  let printed = contents output in
  if Unix.close_process (output, input) = WEXITED 0 then printed else Json.refuse (List.hd command) "it failed"

let certify_answer command =
  let text = contents stdin in
  let sequence = reading "-" (fun () -> Sequence_file.of_text text) and mesh = answer command text in
  let file = reading (List.hd command) (fun () -> Json.parsed Mesh_file.of_lexbuf (Lexing.from_string mesh)) in
  prerr_string (reading "-" (fun () -> check_with sequence file));
  print_string mesh

let status ?(verdicts = stdout) run =
  let complain cause = prerr_endline ("certify: " ^ cause); 2 in
  match run () with
  | () -> 0
  | exception Rejected reason -> Printf.fprintf verdicts "rejected: %s\n" reason; 1
  | exception Json.Bad_input cause -> complain cause
  | exception Stack_overflow -> complain "too large for the stack; raise it with ulimit -s"

let () =
  (* Each minor collection scans the whole stack, which the extracted list functions make deep. *)
  Gc.set { (Gc.get ()) with minor_heap_size = 4 * 1024 * 1024 };
  exit
    (match List.tl (Array.to_list Sys.argv) with
    | [ ("-h" | "--help") ] -> print_endline usage; 0
    | "--" :: (_ :: _ as command) -> status ~verdicts:stderr (fun () -> certify_answer command)
    | [ mesh ] when mesh <> "--" && mesh <> "--sequence" -> status (fun () -> certify_mesh mesh)
    | [ "-"; "--sequence"; "-" ] | [ "--sequence"; "-"; "-" ] ->
        status (fun () -> Json.refuse "standard input" "it cannot hold both the mesh and the sequence")
    | [ mesh; "--sequence"; path ] | [ "--sequence"; path; mesh ] ->
        status (fun () -> certify_run mesh path)
    | _ -> prerr_endline usage; 2)
