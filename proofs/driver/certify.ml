(* The command around the proved checkers. Model.first_fault takes the planar meshes on equal squares. *)

let usage =
  "usage: certify FILE\n\n\
   Runs the proved checker on a JSON mesh file; - is standard input.\n\
   Exit 0: accepted. Exit 1: rejected, with the reason. Exit 2: bad input."

let explain placement : Model.fault -> string =
  let box = Placement.show_box placement and spline = Placement.show_function placement in
  function
  | ZeroDegree -> "a degree is 0"
  | NotADyadicBox r -> "the box " ^ box r ^ " does not come from halving a root"
  | NotATiling (Missing r) -> "the boxes are not a tiling: " ^ box r ^ " is missing"
  | NotATiling (Unexpected r) -> "the boxes are not a tiling: " ^ box r ^ " overlaps another"
  | NotNested None -> "the mesh is not nested"
  | NotNested (Some (halved, needed)) ->
      Printf.sprintf "the mesh is not nested: %s is halved, but %s lies within a larger box"
        (box (Model.rectangle_of halved)) (box (Model.rectangle_of needed))
  | NotTheBasis (Missing b) -> "the LR B-spline " ^ spline b ^ " is missing"
  | NotTheBasis (Unexpected b) -> "the function " ^ spline b ^ " is no LR B-spline of the mesh, or is repeated"
  | WeightNotOne (weight, b) -> "the function " ^ spline b ^ " has weight " ^ Numbers.show weight ^ ", not 1"
  | NotTheLines found -> Placement.explain_line placement found

let check_as (file : Mesh_file.planar) placement =
  let frame = Placement.frame placement in
  let boxes = List.map (Model.model_rectangle frame) file.boxes in
  let functions = Model.model_functions frame file.functions in
  let lines = Option.map (List.map (Model.model_line frame)) file.lines in
  match Model.first_fault (Placement.setting placement file.degree) boxes lines functions with
  | None -> Ok placement
  | Some fault -> Error (explain placement fault)

let check (file : Mesh_file.planar) =
  let rec first_accepted = function
    | [] -> Error "the boxes do not fill a grid of equal square roots"
    | [ placement ] -> check_as file placement
    | placement :: others -> (
        match check_as file placement with
        | Ok _ as accepted -> accepted
        | Error reason -> Result.map_error (fun _ -> reason) (first_accepted others))
  in
  first_accepted (Placement.candidates file.boxes)

let report (file : Mesh_file.planar) (placement : Placement.t) =
  let p, q = file.degree and x, y = placement.corner and m, n = placement.roots in
  let interval low count = Placement.show_list [ low; Q.(low + (of_int count * placement.side)) ] in
  Printf.printf
    "accepted: %d boxes and %d functions of bidegree (%d,%d), %s-major on %s x %s\n\
    \  The boxes tile the domain and satisfy A1 and A2.%s\n\
    \  The functions are the mesh's LR B-splines, and none is nested in another.\n\
    \  They sum to 1 without weights, and every box lies in exactly %d supports.\n\
    \  On each box they are a basis of the polynomials.\n\
    \  They are a basis of the spline space, whose dimension is %d.\n"
    (List.length file.boxes) (List.length file.functions) p q
    (if placement.vertical then "vertical" else "horizontal")
    (interval x m) (interval y n)
    (if file.lines = None then "" else " The lines are their edges.")
    ((p + 1) * (q + 1)) (List.length file.functions)

let certify path =
  let file = Mesh_file.of_channel (if path = "-" then stdin else open_in_bin path) in
  let run check report file = Result.map (report file) (check file) in
  let run_tensor = run Certify_tensor.check Certify_tensor.report in
  let verdict =
    match (file.start_knots, file.degrees) with
    | [], [ _; _ ] -> run check report (Mesh_file.planar file)
    | [], _ -> (
        match Tensor_placement.equal_cubes file.sides with
        | Some start_knots -> run_tensor { file with start_knots }
        | None -> Error "the boxes do not fill a grid of equal cubic roots")
    | _ -> run_tensor file
  in
  match verdict with
  | Ok () -> 0
  | Error reason ->
      print_endline ("rejected: " ^ reason);
      1

let refuse path cause =
  let name = if path = "-" then "standard input" else path in
  let named = String.starts_with ~prefix:(name ^ ": ") cause in
  prerr_endline ("certify: " ^ if named then cause else name ^ ": " ^ cause);
  2

let () =
  exit
    (match Sys.argv with
    | [| _; ("-h" | "--help") |] ->
        print_endline usage;
        0
    | [| _; path |] -> (
        try certify path with
        | Mesh_file.Bad_input cause | Sys_error cause -> refuse path cause
        | Stack_overflow -> refuse path "too large for the stack; raise it with ulimit -s")
    | _ ->
        prerr_endline usage;
        2)
