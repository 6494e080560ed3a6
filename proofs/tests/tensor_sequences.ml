(* Sequences of marks on any start, and what the model for any start makes of them. *)

type t = {
  degrees : int list;
  knots : Q.t list list;
  placement : Tensor_placement.t;
  steps : Model.brick list list;
  mesh : Model.brick list;
}

exception Model_failed of t

let between = Sequences.between
let pick = Sequences.pick
let fuel = Numbers.to_nat 10_000
let level (brick : Model.brick) = Numbers.of_nat brick.brick_level

let start ~vertical degrees knots =
  let placement = Tensor_placement.make ~vertical degrees knots in
  { degrees; knots; placement; steps = []; mesh = Model.root_bricks placement.start }

let extend sequence marks =
  let longer = { sequence with steps = sequence.steps @ [ marks ] } in
  match Model.tensor_step sequence.placement.start fuel fuel marks sequence.mesh with
  | Some mesh -> { longer with mesh }
  | None -> raise (Model_failed longer)

(* Uneven fractions, each inner one up to p + 1 times. *)
let random_knots ~spans degree =
  let rec after knot spans =
    let next = Q.add knot (Q.of_ints (between 1 7) (pick [ 1; 3; 4; 10 ])) in
    if spans = 1 then [ next ] else List.init (pick [ 1; between 1 (degree + 1) ]) (fun _ ->
      next) @ after next (spans - 1)
  in
  let first = Q.of_ints (between (-6) 6) 3 in
  first :: after first spans

let equal_knots ~spans side =
  let first = Q.of_ints (between (-6) 6) 4 in
  List.init (spans + 1) (fun i -> Q.(first + (of_int i * side)))

(* The same seed gives the same sequence. It stops early once the mesh has [max_boxes] boxes. *)
let generate ~seed ~axes ~max_steps ~max_boxes =
  Random.init seed;
  let rec grow sequence steps_left =
    if steps_left = 0 || List.length sequence.mesh >= max_boxes then sequence
    else grow (extend sequence (List.init (pick [ 1; 1; 1; 2; 4 ]) (fun _ ->
      Sequences.random_leaf level sequence.mesh))) (steps_left - 1)
  in
  let degrees = List.init axes (fun _ -> between 1 (if axes = 2 then 4 else 2)) in
  let axis_knots degree =
    let spans = between 1 (if axes = 2 then 4 else 2) in
    (* Equal squares have a tie of their own. Equal cubes are drawn here. *)
    if axes = 3 && seed mod 4 = 0 then equal_knots ~spans (Q.of_ints 3 2) else random_knots ~spans degree
  in
  let knots = List.map axis_knots degrees in
  let first = start ~vertical:(Random.bool ()) degrees knots in
  grow first (between (max_steps / 3) max_steps)

let numbers values = `List (List.map (fun v -> `String (Q.to_string v)) values)
let box_json sequence brick =
  numbers (List.concat_map (fun (u, v) -> [ u; v ]) (Tensor_placement.sides sequence.placement brick))
let start_json sequence = `Assoc [ ("knots", `List (List.map numbers sequence.knots)) ]
let header format sequence = [ ("format", `String format); ("version", `Int 2);
  ("degree", `List (List.map (fun p -> `Int p) sequence.degrees)) ]

let to_json sequence : Yojson.Safe.t =
  let step marks = `Assoc [ ("boxes", `List (List.map (box_json sequence) marks)) ] in
  `Assoc
    (header "eglr-sequence" sequence
    @ [
        ("variant", `String (if sequence.placement.vertical then "vertical" else "horizontal"));
        ("domain", start_json sequence);
        ("steps", `List (List.map step sequence.steps));
      ])
