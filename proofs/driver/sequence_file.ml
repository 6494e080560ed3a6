(* Reads a sequence (docs/formats.md), and hands its steps to the model. *)

open Json

type step = {
  place : string;
  points : Q.t list list;
  boxes : Mesh_file.sides list;
  figures : Figures.t list;
  to_level : int option;
  repeat : int;
}

type t = { degrees : int list; vertical : bool; printed : bool; knots : Q.t list list; steps : step list }

(* The model counts steps and levels in unary, and the roots are listed. *)
let count = integer ~from:0 ~up_to:100_000
let root_count = integer ~from:1 ~up_to:10_000_000

let exactly_so_many n what read place json =
  let items = elements read place json in
  if List.length items = n then items else refuse place (Printf.sprintf "expected %d %s" n what)

let point axes = exactly_so_many axes "coordinates" number

let positive place json =
  let value = number place json in
  if Q.sign value > 0 then value else refuse place "expected a positive number"

let domain degrees place json =
  let axes = List.length degrees and members = members place [ "corner"; "side"; "roots"; "knots" ] json in
  match members with
  | [ ("knots", knots) ] -> Mesh_file.start_knots degrees (within place "knots") knots
  | _ when List.mem_assoc "knots" members -> refuse place "knots cannot go with a corner, a side or roots"
  | _ ->
      let each value = List.init axes (Fun.const value) in
      let side = optional place "side" positive ~default:Q.one members in
      List.map2
        (fun low roots -> Tensor_placement.equal_spans low side roots)
        (optional place "corner" (point axes) ~default:(each Q.zero) members)
        (optional place "roots" (exactly_so_many axes "counts" root_count) ~default:(each 1) members)

(* A curve, or with [solid] a region. [bounds] are the sides of the domain. *)
let figure ~solid bounds place (json : Yojson.Safe.t) =
  let axes = List.length bounds in
  let planar = axes = 2 and points n = exactly_so_many n "points" (point axes) in
  let stretched = List.map2 (fun (low, high) v -> Q.(low + (v * (high - low)))) bounds in
  let polygon = if solid then Figures.inside_polygon else Figures.outline in
  let both (first, read_first) (second, read_second) place json =
    let members = members place [ first; second ] json in
    let value key read = read (within place key) (required place key members) in
    (value first read_first, value second read_second)
  in
  let unknown () = refuse place ("expected a " ^ (if solid then "region" else "curve") ^ " of this many axes") in
  let marks =
    match json with
    | `String "diagonal" when not solid -> Figures.segment (List.split bounds)
    | `String "antidiagonal" when planar && not solid ->
        Figures.segment Q.(stretched [ zero; one ], stretched [ one; zero ])
    | `String "circle" when planar ->
        Figures.ball ~solid (stretched Q.[ 1 // 2; 1 // 2 ]) (List.map (fun (u, v) -> Q.((5 // 16) * (v - u))) bounds)
    | `String name when planar && List.mem_assoc name Figures.named_polygons ->
        polygon (List.map stretched (List.assoc name Figures.named_polygons))
    | `Assoc [ (kind, value) ] -> (
        let place = within place kind in
        match (kind, planar, solid) with
        | "segment", _, false -> Figures.segment (Tensor_placement.ends (points 2 place value))
        | "polygon", true, _ ->
            let corners = elements (point axes) place value in
            if List.length corners < 3 then refuse place "a polygon needs at least three corners" else polygon corners
        | "circle", true, _ | "sphere", false, _ ->
            let centre, radius = both ("center", point axes) ("radius", positive) place value in
            Figures.ball ~solid centre (List.map (Fun.const radius) centre)
        | "rectangle", true, true | "box", false, true ->
            Figures.inside_box (Tensor_placement.rationals (Mesh_file.box (Mesh_file.axis_names axes) place value))
        | "triangle", false, false -> Figures.triangle (points 3 place value)
        | "plane", false, false ->
            let normal, offset = both ("normal", point axes) ("offset", number) place value in
            Figures.plane normal offset
        | _ -> unknown ())
    | _ -> unknown ()
  in
  if marks bounds then marks else refuse place "it marks nothing in the domain"

let step bounds place json =
  let kinds = [ "points"; "boxes"; "along"; "inside" ] and axes = List.length bounds in
  let members = members place ([ "to_level"; "repeat"; "comment" ] @ kinds) json in
  if not (List.exists (fun kind -> List.mem_assoc kind members) kinds) then
    refuse place "expected points, boxes, along or inside";
  let list key read = optional place key read ~default:[] members in
  let one_or_more read place = function `List _ as json -> elements read place json | json -> [ read place json ] in
  let points = list "points" (elements (point axes)) in
  let boxes = list "boxes" (elements (Mesh_file.box (Mesh_file.axis_names axes))) in
  let figures =
    list "along" (one_or_more (figure ~solid:false bounds)) @ list "inside" (one_or_more (figure ~solid:true bounds))
  in
  let to_level = optional place "to_level" (fun place json -> Some (count place json)) ~default:None members in
  (* Each step raises the lowest level that is marked, so after [level] steps nothing is. *)
  let repeat =
    match (optional place "repeat" (fun place json -> Some (count place json)) ~default:None members, to_level) with
    | Some repeat, _ -> min repeat (Option.value to_level ~default:repeat)
    | None, Some level when boxes = [] -> level
    | None, Some _ when points <> [] || List.length figures > 0 ->
        refuse place "with to_level, listed boxes need a step of their own"
    | None, _ -> 1
  in
  { place; points; boxes; figures; to_level; repeat }

let of_text text =
  let json = exactly text in
  (match json with
  | `Assoc members -> optional "" "format" (one_of [ ("eglr-sequence", ()) ]) ~default:() members
  | _ -> ());
  let settings = [ "format"; "version"; "degree"; "variant"; "grader"; "strategy"; "domain" ] in
  let members = members "" ([ "steps"; "comment"; "$schema" ] @ settings) json in
  let setting key read default = optional "" key read ~default members in
  ignore (setting "version" (integer ~from:1 ~up_to:3) 1);
  setting "strategy" (one_of [ ("eg", ()) ]) ();
  let region = Option.value (List.assoc_opt "domain" members) ~default:(`Assoc []) in
  let has_three = function _, `List [ _; _; _ ] -> true | _ -> false in
  let axes = match region with `Assoc keys when List.exists has_three keys -> 3 | _ -> 2 in
  let degrees =
    match Option.value (List.assoc_opt "degree" members) ~default:(`Int 2) with
    | `Int _ as all -> Mesh_file.degrees "degree" (`List (List.init axes (Fun.const all)))
    | each -> Mesh_file.degrees "degree" each
  in
  let knots = domain degrees "domain" region in
  { degrees; knots;
    vertical = setting "variant" (one_of [ ("horizontal", false); ("vertical", true) ]) false;
    printed = setting "grader" (one_of [ ("nested", false); ("printed", true) ]) false;
    steps = elements (step (List.map Tensor_placement.ends knots)) "steps" (required "" "steps" members) }

(* Each step as often as it is run. *)
let runs sequence = List.concat_map (fun step -> List.init step.repeat (Fun.const step)) sequence.steps

let marking sequence step : Model.marking =
  let oriented items = Tensor_placement.oriented sequence.vertical items in
  { listed_marks =
      List.map (fun x -> Model.AtPoint (oriented (List.map Numbers.to_model x))) step.points
      @ List.map (fun box -> Model.TheBox (oriented box)) step.boxes;
    on_figure =
      (match step.figures with
      | [] -> Fun.const false
      | figures -> fun sides -> Figures.any figures (Tensor_placement.rationals (oriented sides)));
    to_level = Option.map Numbers.to_nat step.to_level }

let markings sequence =
  List.concat_map (fun step -> List.init step.repeat (Fun.const (marking sequence step))) sequence.steps
