(* Reads a mesh file, in the file's own coordinates. *)

exception Bad_input of string

(* A planar mesh on equal squares. *)
type planar = {
  degree : int * int;
  boxes : Model.rectangle list;
  lines : Model.line list option;
  functions : Model.weighted;
}

(* A line or a rectangle: a box, one of whose sides is a point. *)
type face = { extent : (Q.t * Q.t) list; count : int }

(* Any mesh, with one entry for each axis in every list. [start_knots] is empty if the file has no start. *)
type tensor = {
  degrees : int list;
  start_knots : Q.t list list;
  sides : (Q.t * Q.t) list list;
  faces : face list option;
  splines : (Q.t * Q.t list list) list;
}

let axis_names = [ "x"; "y"; "z" ]

(* The model counts in unary, so degrees and multiplicities are bounded. *)
let max_degree = 64
let refuse place cause = raise (Bad_input (if place = "" then cause else place ^ ": " ^ cause))

(* A key given twice is refused: two readers could then see two different meshes. *)
let members place allowed : Yojson.Safe.t -> _ = function
  | `Assoc members ->
      let check (key, _) =
        if not (List.mem key allowed) then refuse place (Printf.sprintf "unknown key %S" key);
        if List.length (List.filter (fun (other, _) -> other = key) members) > 1 then
          refuse place (Printf.sprintf "the key %S is given twice" key)
      in
      List.iter check members;
      members
  | _ -> refuse place "expected an object"

let required place key members =
  match List.assoc_opt key members with
  | Some value -> value
  | None -> refuse place (Printf.sprintf "the key %S is missing" key)

let elements place read = function
  | `List items ->
      Array.(to_list (mapi (fun i -> read (Printf.sprintf "%s[%d]" place i)) (of_list items)))
  | _ -> refuse place "expected a list"

let number place json =
  match (match json with `String text -> Numbers.parse text | _ -> None) with
  | Some value -> value
  | None -> refuse place {|expected a number in a string, such as "3", "-5/8" or "0.375"|}

let is_point (low, high) = Q.equal low high

let box names place json =
  let rec pairs = function low :: high :: rest when Q.lt low high -> (low, high) :: pairs rest | _ -> [] in
  let ends = elements place number json in
  if List.length ends = 2 * List.length names && List.length (pairs ends) = List.length names then pairs ends
  else
    let each separator format = String.concat separator (List.map (fun a -> Printf.sprintf format a a) names) in
    refuse place (Printf.sprintf "expected [%s] with %s" (each ", " "%s0, %s1") (each " and " "%s0 < %s1"))

let start degrees json =
  let axes = elements "start.knots" (fun place ->
    elements place number) (required "start" "knots" (members "start" [ "knots" ] json)) in
  let is_open degree knots =
    let has_end knot = List.mem (List.length (List.filter (Q.equal knot) knots)) [ 1; degree + 1 ] in
    match (knots, List.rev knots) with
    | low :: _, high :: _ -> Q.lt low high && List.equal Q.equal knots (List.sort Q.compare knots) && has_end low &&
      has_end high
    | _ -> false
  in
  if List.compare_lengths degrees axes = 0 && List.for_all2 is_open degrees axes then axes
  else refuse "start.knots" "expected ascending knots for each axis, with each end once or p + 1 times"

let face names place json =
  let members = members place ("multiplicity" :: names) json in
  let count =
    match List.assoc_opt "multiplicity" members with
    | None -> 1
    | Some (`Int count) when 1 <= count && count <= max_degree + 1 -> count
    | Some _ -> refuse place (Printf.sprintf "the multiplicity must be an integer from 1 to %d" (max_degree + 1))
  in
  let side name =
    match required place name members with
    | `List [ from; until ] ->
        let ends = (number place from, number place until) in
        if Q.lt (fst ends) (snd ends) then ends else refuse place "an interval must run from low to high"
    | at -> (number place at, number place at)
  in
  let extent = List.map side names in
  if List.length (List.filter is_point extent) = 1 then { extent; count }
  else refuse place "expected a number on one axis, and [from, to] on each other"

let weighted_function names place json =
  let members = members place ("weight" :: names) json in
  let knots key = elements (place ^ "." ^ key) number (required place key members) in
  let weight = Option.value (List.assoc_opt "weight" members) ~default:(`String "1") in
  (number (place ^ ".weight") weight, List.map knots names)

let of_json json =
  (match json with
  | `Assoc members when List.assoc_opt "format" members = Some (`String "eglr-mesh") -> ()
  | _ -> refuse "" {|not a mesh file: expected "format": "eglr-mesh"|});
  let ignored = [ "variant"; "grader"; "control_points"; "rational"; "comment"; "$schema" ] in
  let read = [ "format"; "version"; "degree"; "start"; "boxes"; "lines"; "rectangles"; "functions" ] in
  let members = members "" (read @ ignored) json in
  if not (List.mem (required "" "version" members) [ `Int 1; `Int 2 ])
    then refuse "version" "only versions 1 and 2 are known";
  let bad_degree () = refuse "degree" (Printf.sprintf "expected two or three integers from 1 to %d" max_degree) in
  let degrees =
    match required "" "degree" members with
    | `List (([ _; _ ] | [ _; _; _ ]) as degrees) ->
        List.map (function `Int p when 1 <= p && p <= max_degree -> p | _ -> bad_degree ()) degrees
    | _ -> bad_degree ()
  in
  let names = List.filteri (fun a _ -> a < List.length degrees) axis_names in
  let records key read =
    match List.assoc_opt key members with
    | Some list -> elements key read list
    | None -> refuse "" (Printf.sprintf "the key %S is missing; eglr convert fills it in" key)
  in
  let sides = records "boxes" (box names) in
  if sides = [] then refuse "boxes" "a mesh has at least one box";
  let is_volume = List.length degrees = 3 in
  if is_volume && List.mem_assoc "lines" members then refuse "lines" "a volume has rectangles, not lines";
  if (not is_volume) && List.mem_assoc "rectangles" members then
    refuse "rectangles" "a plane has lines, not rectangles";
  let key = if is_volume then "rectangles" else "lines" in
  let faces = Option.map (elements key (face names)) (List.assoc_opt key members) in
  let start_knots = Option.fold ~none:[] ~some:(start degrees) (List.assoc_opt "start" members) in
  { degrees; start_knots; sides; faces; splines = records "functions" (weighted_function names) }

(* The first two axes. *)
let planar file =
  let both read items = (read (List.nth items 0), read (List.nth items 1)) in
  let rectangle sides : Model.rectangle =
    let x_span, y_span = both (fun (low, high) -> Numbers.(to_model low, to_model high)) sides in
    { x_span; y_span }
  in
  let term (weight, knots) =
    let x_knots, y_knots = both (List.map Numbers.to_model) knots in
    (Numbers.to_model weight, { Model.x_knots; y_knots })
  in
  let line { extent; count } : Model.line =
    let x, y = both Fun.id extent in
    let line_axis, (at, _), (from, until) = if is_point x then (Model.X, x, y) else (Y, y, x) in
    Numbers.{ line_axis; position = to_model at; line_start = to_model from; line_end = to_model until;
              multiplicity = to_nat count }
  in
  { degree = both Fun.id file.degrees; boxes = List.map rectangle file.sides;
    lines = Option.map (List.map line) file.faces; functions = List.map term file.splines }

let of_channel channel =
  match Yojson.Safe.from_channel channel with
  | json -> of_json json
  | exception Yojson.Json_error cause ->
      refuse "not JSON" (String.map (fun c -> if c < ' ' || c > '~' then ' ' else c) cause)
