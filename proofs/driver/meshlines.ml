(* Compares a file's lines with the edges of its boxes. The theorem speaks of boxes and functions only;
   this unproved test keeps a file from passing whose lines describe another mesh. *)

open Mesh_file

let compare_carriers l l' =
  match compare (l.axis, l.multiplicity) (l'.axis, l'.multiplicity) with
  | 0 -> Q.compare l.position l'.position
  | order -> order

let compare_lines l l' =
  match (compare_carriers l l', Q.compare (fst l.extent) (fst l'.extent)) with
  | 0, 0 -> Q.compare (snd l.extent) (snd l'.extent)
  | 0, order | order, _ -> order

module Lines = Set.Make (struct
  type t = line

  let compare = compare_lines
end)

let maximal_segments lines =
  let join joined l =
    match joined with
    | last :: rest when compare_carriers last l = 0 && Q.leq (fst l.extent) (snd last.extent) ->
        { last with extent = (fst last.extent, Q.max (snd last.extent) (snd l.extent)) } :: rest
    | _ -> l :: joined
  in
  Lines.of_list (List.fold_left join [] (List.sort compare_lines lines))

let edges file axis degree =
  let first, last = Placement.bounds axis file.boxes in
  let of_box box =
    let edge position =
      let multiplicity = if Q.equal position first || Q.equal position last then degree + 1 else 1 in
      { axis; position; extent = Placement.span (Model.other axis) box; multiplicity }
    in
    let low, high = Placement.span axis box in
    [ edge low; edge high ]
  in
  List.concat_map of_box file.boxes

let show { axis; position; extent = from, until; multiplicity } =
  Printf.sprintf "%s = %s on %s, of multiplicity %d"
    (if axis = X then "x" else "y")
    (Q.to_string position) (Placement.show_list [ from; until ]) multiplicity

let first_fault file lines =
  let given = maximal_segments lines in
  let expected =
    maximal_segments (List.rev_append (edges file X (fst file.degree)) (edges file Y (snd file.degree)))
  in
  match Lines.(min_elt_opt (diff given expected), min_elt_opt (diff expected given)) with
  | Some extra, _ -> Some ("the line " ^ show extra ^ ", is not one that the boxes make")
  | None, Some missing -> Some ("the line " ^ show missing ^ ", is missing")
  | None, None -> None
