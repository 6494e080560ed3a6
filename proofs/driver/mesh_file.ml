(* Reads a mesh file, in the file's own coordinates. *)

exception Bad_input of string

type t = {
  degree : int * int;
  boxes : Model.rectangle list;
  lines : Model.line list option;
  functions : Model.weighted;
}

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

let coordinate place json = Numbers.to_model (number place json)

let box place json : Model.rectangle =
  match elements place number json with
  | [ x0; x1; y0; y1 ] when Q.lt x0 x1 && Q.lt y0 y1 ->
      Numbers.{ x_span = (to_model x0, to_model x1); y_span = (to_model y0, to_model y1) }
  | _ -> refuse place "expected [x0, x1, y0, y1] with x0 < x1 and y0 < y1"

let line place json : Model.line =
  let members = members place [ "x"; "y"; "multiplicity" ] json in
  let multiplicity =
    match List.assoc_opt "multiplicity" members with
    | None -> 1
    | Some (`Int count) when 1 <= count && count <= max_degree + 1 -> count
    | Some _ -> refuse place (Printf.sprintf "the multiplicity must be an integer from 1 to %d" (max_degree + 1))
  in
  let make line_axis at from until : Model.line =
    if Q.geq (number place from) (number place until) then refuse place "a line must run from low to high";
    let line_start = coordinate place from and line_end = coordinate place until in
    { line_axis; position = coordinate place at; line_start; line_end; multiplicity = Numbers.to_nat multiplicity }
  in
  match (required place "x" members, required place "y" members) with
  | at, `List [ from; until ] -> make X at from until
  | `List [ from; until ], at -> make Y at from until
  | _ -> refuse place {|a line has one of "x" and "y" as a number and the other as [from, to]|}

let weighted_function place json =
  let members = members place [ "x"; "y"; "weight" ] json in
  let knots key = elements (place ^ "." ^ key) coordinate (required place key members) in
  let weight = Option.value (List.assoc_opt "weight" members) ~default:(`String "1") in
  (coordinate (place ^ ".weight") weight, { Model.x_knots = knots "x"; y_knots = knots "y" })

let of_json json =
  (match json with
  | `Assoc members when List.assoc_opt "format" members = Some (`String "eglr-mesh") -> ()
  | _ -> refuse "" {|not a mesh file: expected "format": "eglr-mesh"|});
  let ignored = [ "control_points"; "rational"; "comment"; "$schema" ] in
  let members = members "" ([ "format"; "version"; "degree"; "boxes"; "lines"; "functions" ] @ ignored) json in
  if required "" "version" members <> `Int 1 then refuse "version" "only version 1 is known";
  let degree =
    match required "" "degree" members with
    | `List [ `Int p; `Int q ] when min p q >= 1 && max p q <= max_degree -> (p, q)
    | _ -> refuse "degree" (Printf.sprintf "expected two integers from 1 to %d" max_degree)
  in
  let records key read =
    match List.assoc_opt key members with
    | Some list -> elements key read list
    | None -> refuse "" (Printf.sprintf "the key %S is missing; eglr convert fills it in" key)
  in
  let boxes = records "boxes" box in
  if boxes = [] then refuse "boxes" "a mesh has at least one box";
  let lines = Option.map (elements "lines" line) (List.assoc_opt "lines" members) in
  { degree; boxes; lines; functions = records "functions" weighted_function }

let of_channel channel =
  match Yojson.Safe.from_channel channel with
  | json -> of_json json
  | exception Yojson.Json_error cause ->
      refuse "not JSON" (String.map (fun c -> if c < ' ' || c > '~' then ' ' else c) cause)
