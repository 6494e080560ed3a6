(* What an acceptance says. *)

open Tensor_placement

let rec neighbours = function u :: (v :: _ as rest) -> (u, v) :: neighbours rest | _ -> []
let largest = List.fold_left Q.max Q.one
let lengths axis = List.map (fun (u, v) -> Q.sub v u) (neighbours (edges axis))

(* The least r and g of model/GradingBounds.v. *)
let aspect start =
  let over a longer e shorter =
    let extreme pick axis = match lengths axis with first :: rest -> List.fold_left pick first rest | [] -> Q.one in
    if a = e then Q.one else Q.div (extreme Q.max longer) (extreme Q.min shorter)
  in
  largest (List.concat (List.mapi (fun a longer -> List.mapi (over a longer) start) start))

let growth (axis : Model.start_axis) =
  let rec worst so_far low = function
    | knot :: rest -> (
        let rec past count = function z :: rest when Q.equal z knot -> past (count + 1) rest | rest -> (count, rest) in
        match past 1 rest with
        | count, (next :: _ as rest) ->
            let ratio = if count > Numbers.of_nat axis.axis_degree then Q.one else Q.((next - knot) / (knot - low)) in
            worst (largest [ so_far; ratio; Q.inv ratio ]) knot rest
        | _ -> so_far)
    | [] -> so_far
  in
  worst Q.one (Numbers.of_model axis.axis_low) (List.map Numbers.of_model (axis.inner_knots @ [ axis.axis_high ]))

let mesh (file : Mesh_file.t) placement =
  let planar = List.length file.degrees = 2 and count = List.length file.splines in
  let slender = Q.mul_2exp (aspect placement.start) 1 in
  let steep = Q.mul_2exp (largest (List.map growth placement.start)) (List.length file.degrees) in
  Printf.sprintf
    "accepted: %d boxes and %d functions of %s (%s), %s-major on %s\n\
    \  The boxes tile the domain, are nested, and are listed once each.%s\n\
    \  They satisfy A1 (%s <= %s) and A2 (%s ratio <= %s).\n\
    \  The functions are the mesh's LR B-splines, and none is nested in another.\n\
    \  They sum to 1 without weights, and every box lies in exactly %d supports.\n\
    \  On each box they are a basis of the polynomials.\n\
    \  They are a basis of the spline space, whose dimension is %d.\n"
    (List.length file.boxes) count
    (if planar && file.start_knots = [] then "bidegree" else "degree")
    (String.concat "," (List.map string_of_int file.degrees))
    (if placement.vertical then "vertical" else "horizontal")
    (show_box placement (List.map (fun (axis : Model.start_axis) -> (axis.axis_low, axis.axis_high)) placement.start))
    (if Option.is_none file.faces then ""
     else if planar then " The lines are their edges."
     else " The rectangles are their faces.")
    (if planar then "diam^2/area" else "longest/shortest side")
    (Q.to_string (if planar then Q.(slender + inv slender) else slender))
    (if planar then "area" else "volume")
    (Q.to_string steep)
    (List.fold_left (fun cover p -> cover * (p + 1)) 1 file.degrees)
    count

let sequence (sequence : Sequence_file.t) =
  let has_figures (step : Sequence_file.step) = List.length step.figures > 0 in
  "  The mesh is exactly what EG makes of the sequence's marks.\n"
  ^
  if List.exists has_figures sequence.steps then
    "  Trusted, not proved: which boxes its curves and regions mark. Its points and boxes are covered by the proof.\n"
  else ""
