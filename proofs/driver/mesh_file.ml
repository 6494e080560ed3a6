(* Reads a mesh file, one record at a time. Every list has the axes in the file's order: x, y, z. *)

open Json

type sides = (Model.q * Model.q) list

(* A line or a rectangle: a box, one of whose sides is a point. *)
type face = { extent : sides; count : int }

(* [start_knots] is empty if the file has no start. *)
type t = {
  degrees : int list;
  start_knots : Q.t list list;
  boxes : sides list;
  faces : face list option;
  splines : (Model.q * Model.q list list) list;
}

let axis_names count = List.filteri (fun a _ -> a < count) [ "x"; "y"; "z" ]

(* The model counts in unary, so degrees and multiplicities are bounded. *)
let max_degree = 64

let degrees place : Yojson.Safe.t -> _ =
  let bad () = refuse place (Printf.sprintf "expected two or three integers from 1 to %d" max_degree) in
  function
  | `List (([ _; _ ] | [ _; _; _ ]) as degrees) ->
      List.map (function `Int p when 1 <= p && p <= max_degree -> p | _ -> bad ()) degrees
  | _ -> bad ()

(* A large mesh has few distinct numbers, and each is kept once. *)
let coordinate =
  let known = Hashtbl.create 1024 in
  fun place json ->
    match Hashtbl.find_opt known json with
    | Some value -> value
    | None ->
        let value = Numbers.to_model (number place json) in
        Hashtbl.add known json value;
        value

let is_point (low, high) = Model.qeq_bool low high

let box names place json =
  let rec pairs = function low :: high :: rest when Model.qlt_bool low high -> (low, high) :: pairs rest | _ -> [] in
  let ends = elements coordinate place json in
  let sides = pairs ends in
  if List.length ends = 2 * List.length names && List.length sides = List.length names then sides
  else
    let each separator format = String.concat separator (List.map (fun a -> Printf.sprintf format a a) names) in
    refuse place (Printf.sprintf "expected [%s] with %s" (each ", " "%s0, %s1") (each " and " "%s0 < %s1"))

let start_knots degrees place json =
  let axes = elements (elements number) place json in
  let is_open degree knots =
    let has_end knot = List.mem (List.length (List.filter (Q.equal knot) knots)) [ 1; degree + 1 ] in
    match (knots, List.rev knots) with
    | low :: _, high :: _ ->
        Q.lt low high && List.equal Q.equal knots (List.sort Q.compare knots) && has_end low && has_end high
    | _ -> false
  in
  if List.compare_lengths degrees axes = 0 && List.for_all2 is_open degrees axes then axes
  else refuse place "expected ascending knots for each axis, with each end once or p + 1 times"

let face names place json =
  let members = members place ("multiplicity" :: names) json in
  let count = optional place "multiplicity" (integer ~from:1 ~up_to:(max_degree + 1)) ~default:1 members in
  let side name =
    match required place name members with
    | `List [ from; until ] ->
        let low = coordinate place from and high = coordinate place until in
        if Model.qlt_bool low high then (low, high) else refuse place "an interval must run from low to high"
    | at -> (coordinate place at, coordinate place at)
  in
  let extent = List.map side names in
  if List.length (List.filter is_point extent) = 1 then { extent; count }
  else refuse place "expected a number on one axis, and [from, to] on each other"

let one = Numbers.to_model Q.one

let weighted_function names place json =
  let members = members place ("weight" :: names) json in
  let knots key = elements coordinate (within place key) (required place key members) in
  (optional place "weight" coordinate ~default:one members, List.map knots names)

(* The records of one key, last first. They wait as JSON only if the degree comes after them. *)
type 'a records = { read : string list -> string -> Yojson.Safe.t -> 'a; mutable items : 'a Lazy.t list }

let of_lexbuf lexbuf =
  let boxes = { read = box; items = [] } and faces = { read = face; items = [] } in
  let splines = { read = weighted_function; items = [] } and top = ref [] in
  let degrees = lazy (degrees "degree" (required "" "degree" !top)) in
  let names = lazy (axis_names (List.length (Lazy.force degrees))) in
  let is_mesh () = List.assoc_opt "format" !top = Some (`String "eglr-mesh") in
  let read_member () key lexer lexbuf =
    let each use =
      let next i lexer lexbuf = use i (Yojson.Safe.read_json lexer lexbuf); i + 1 in
      match Yojson.Safe.read_sequence next 0 lexer lexbuf with
      | _ -> `Null
      | exception Yojson.Json_error cause -> raise (Yojson.Json_error (key ^ ": " ^ cause))
    in
    let gather records =
      let at_once = is_mesh () && List.mem_assoc "degree" !top in
      each (fun i json ->
          let read () = records.read (Lazy.force names) (indexed key i) json in
          records.items <- (if at_once then Lazy.from_val (read ()) else Lazy.from_fun read) :: records.items)
    in
    let value =
      match key with
      | "boxes" -> gather boxes
      | "lines" | "rectangles" -> gather faces
      | "functions" -> gather splines
      | _ -> Yojson.Safe.read_json lexer lexbuf
    in
    top := (key, value) :: !top
  in
  let lexer = Yojson.init_lexer () in
  Yojson.Safe.(read_space lexer lexbuf; read_fields read_member () lexer lexbuf; read_space lexer lexbuf);
  if not (Yojson.Safe.read_eof lexbuf) then refuse "not JSON" "there is more text after the mesh";
  if not (is_mesh ()) then refuse "" {|not a mesh file: expected "format": "eglr-mesh"|};
  let ignored = [ "variant"; "grader"; "control_points"; "rational"; "comment"; "$schema" ] in
  let read = [ "format"; "version"; "degree"; "start"; "boxes"; "lines"; "rectangles"; "functions" ] in
  let top = members "" (read @ ignored) (`Assoc !top) in
  if not (List.mem (required "" "version" top) [ `Int 1; `Int 2 ]) then
    refuse "version" "only versions 1 and 2 are known";
  let degrees = Lazy.force degrees and has key = List.mem_assoc key top in
  let listed key records =
    if has key then List.rev_map Lazy.force records.items
    else refuse "" (Printf.sprintf "the key %S is missing; eglr convert fills it in" key)
  in
  let boxes = listed "boxes" boxes in
  if boxes = [] then refuse "boxes" "a mesh has at least one box";
  let is_volume = List.length degrees = 3 in
  if is_volume && has "lines" then refuse "lines" "a volume has rectangles, not lines";
  if (not is_volume) && has "rectangles" then refuse "rectangles" "a plane has lines, not rectangles";
  let key = if is_volume then "rectangles" else "lines" in
  let start place json = start_knots degrees "start.knots" (required place "knots" (members place [ "knots" ] json)) in
  { degrees; boxes; start_knots = optional "" "start" start ~default:[] top;
    faces = (if has key then Some (listed key faces) else None); splines = listed "functions" splines }

let of_channel channel = parsed of_lexbuf (Lexing.from_channel channel)
