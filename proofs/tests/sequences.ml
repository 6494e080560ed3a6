(* Random sequences of marks. Each step is drawn on the model's mesh so far, so that it can aim at
   the finest boxes and at their fringe, where the grader has most to do. *)

type mark = Point of Q.t * Q.t | Box of Model.box

type t = {
  degree : int * int;
  placement : Placement.t;
  printed : bool;
  steps : mark list list;
  mesh : Model.mesh;  (* what the model makes of the steps *)
}

exception Model_failed of t

let level (box : Model.box) = Numbers.of_nat box.level
let setting sequence = Placement.setting sequence.placement sequence.degree
let between low high = low + Random.int (high - low + 1)
let pick items = List.nth items (Random.int (List.length items))

let random_placement () : Placement.t =
  let dyadic () = Q.of_ints (between (-20) 20) 8 and vertical = Random.bool () in
  if Random.bool () then { corner = (Q.zero, Q.zero); side = Q.one; roots = (1, 1); vertical }
  else
    let corner = (dyadic (), dyadic ()) in
    { corner; side = Q.of_ints (between 1 12) 4; roots = (between 1 3, between 1 3); vertical }

let in_file placement box =
  let ({ x_span = x0, x1; y_span = y0, y1 } : Model.rectangle) = Model.rectangle_of box in
  Placement.to_file placement ([ x0; x1 ], [ y0; y1 ])

(* The box itself, or a point of it. Points on its edges test who owns an edge. *)
let random_mark placement box =
  let within ends = Q.(List.hd ends + ((List.nth ends 1 - List.hd ends) * of_ints (between 0 3) 3)) in
  let xs, ys = in_file placement box in
  if Random.bool () then Box box else Point (within xs, within ys)

let random_leaf level leaves =
  let depth = List.fold_left (fun depth box -> max depth (level box)) 0 leaves in
  let finer_than coarsest = List.filter (fun box -> level box >= coarsest) leaves in
  match Random.int 10 with
  | 0 -> pick leaves
  | 1 | 2 | 3 -> pick (finer_than (depth - between 1 3))
  | _ -> pick (finer_than depth)

let marked_leaf sequence = function
  | Box box -> box
  | Point (x, y) ->
      let x, y = Numbers.(Model.model_point (Placement.frame sequence.placement) (to_model x) (to_model y)) in
      Model.leaf_at (setting sequence) sequence.mesh x y

let extend sequence marks =
  let grader = if sequence.printed then Model.printed_grader else Model.nested_grader in
  let longer = { sequence with steps = sequence.steps @ [ marks ] } in
  match Model.eg_step grader (setting sequence) (List.map (marked_leaf sequence) marks) sequence.mesh with
  | Some mesh -> { longer with mesh }
  | None -> raise (Model_failed longer)

(* The same seed gives the same sequence. It stops early once the mesh has [max_boxes] boxes. *)
let generate ~seed ~printed ~max_steps ~max_boxes =
  Random.init seed;
  let rec grow sequence steps_left =
    let leaves = Model.leaves (setting sequence) sequence.mesh in
    if steps_left = 0 || List.length leaves >= max_boxes then sequence
    else
      let mark _ = random_mark sequence.placement (random_leaf level leaves) in
      grow (extend sequence (List.init (pick [ 1; 1; 1; 2; 4 ]) mark)) (steps_left - 1)
  in
  let degree = (between 1 4, between 1 4) in
  let start = { degree; placement = random_placement (); printed; steps = []; mesh = Model.initial_mesh } in
  grow start (between (max_steps / 3) max_steps)

(* A sequence of points on the unit square, with either grader. *)
let of_file path =
  let channel = open_in_bin path in
  let file = Sequence_file.of_text (really_input_string channel (in_channel_length channel)) in
  let marks : Sequence_file.step -> _ = function
    | { points; boxes = []; figures = []; to_level = None; _ } ->
        List.map (fun p -> Point (Figures.x p, Figures.y p)) points
    | { place; _ } -> Json.refuse place "expected only points"
  in
  match file with
  | { degrees = [ p; q ]; knots; vertical; printed; _ } when knots = Q.[ [ zero; one ]; [ zero; one ] ] ->
      let placement : Placement.t = { corner = (Q.zero, Q.zero); side = Q.one; roots = (1, 1); vertical } in
      let start = { degree = (p, q); placement; printed; steps = []; mesh = Model.initial_mesh } in
      List.fold_left extend start (List.map marks (Sequence_file.runs file))
  | _ -> Json.refuse "domain" "expected the unit square"

let to_json { degree = p, q; placement; printed; steps; _ } : Yojson.Safe.t =
  let number v = `String (Q.to_string v) in
  let numbers values = `List (List.map number values) in
  let step marks =
    let as_point_or_box = function
      | Point (x, y) -> Either.Left (numbers [ x; y ])
      | Box box ->
          let xs, ys = in_file placement box in
          Either.Right (numbers (xs @ ys))
    in
    let points, boxes = List.partition_map as_point_or_box marks in
    `Assoc (List.filter (fun (_, list) -> list <> `List []) [ ("points", `List points); ("boxes", `List boxes) ])
  in
  let x, y = placement.corner and m, n = placement.roots in
  let domain = [ ("corner", numbers [ x; y ]); ("side", number placement.side); ("roots", `List [ `Int m; `Int n ]) ] in
  `Assoc
    [
      ("format", `String "eglr-sequence");
      ("version", `Int 1);
      ("degree", `List [ `Int p; `Int q ]);
      ("variant", `String (if placement.vertical then "vertical" else "horizontal"));
      ("grader", `String (if printed then "printed" else "nested"));
      ("domain", `Assoc domain);
      ("steps", `List (List.map step steps));
    ]
