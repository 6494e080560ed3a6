(* Reads the parts of a JSON file. A complaint names the place and the cause. *)

exception Bad_input of string

let refuse place cause = raise (Bad_input (if place = "" then cause else place ^ ": " ^ cause))

let parsed read source =
  try read source
  with Yojson.Json_error cause -> refuse "not JSON" (String.map (fun c -> if c < ' ' || c > '~' then ' ' else c) cause)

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

let within place key = if place = "" then key else place ^ "." ^ key
let indexed place i = place ^ "[" ^ string_of_int i ^ "]"

let optional place key read ~default members =
  Option.fold ~none:default ~some:(read (within place key)) (List.assoc_opt key members)

let elements read place : Yojson.Safe.t -> _ = function
  | `List items -> Array.(to_list (mapi (fun i -> read (indexed place i)) (of_list items)))
  | _ -> refuse place "expected a list"

let number place (json : Yojson.Safe.t) =
  match match json with `String text -> Numbers.parse text | `Int n -> Some (Q.of_int n) | _ -> None with
  | Some value -> value
  | None -> refuse place {|expected a number in a string, such as "3", "-5/8" or "0.375"|}

let integer ~from ~up_to place : Yojson.Safe.t -> int = function
  | `Int n when from <= n && n <= up_to -> n
  | _ -> refuse place (Printf.sprintf "expected an integer from %d to %d" from up_to)

let one_of choices place : Yojson.Safe.t -> _ = function
  | `String name when List.mem_assoc name choices -> List.assoc name choices
  | _ -> refuse place ("expected " ^ String.concat " or " (List.map (fun (name, _) -> "\"" ^ name ^ "\"") choices))

(* A plain number that is no small integer becomes its text, so that no digit is lost. *)
let exactly text =
  let rec convert : Yojson.Raw.t -> Yojson.Safe.t = function
    | `Assoc members -> `Assoc (List.map (fun (key, value) -> (key, convert value)) members)
    | `List items -> `List (List.map convert items)
    | `Floatlit digits -> `String digits
    | `Intlit digits -> Option.fold ~none:(`String digits) ~some:(fun n -> `Int n) (int_of_string_opt digits)
    | other -> Yojson.Safe.from_string (Yojson.Raw.to_string other)
  in
  parsed (fun text -> convert (Yojson.Raw.from_string text)) text
