(* Which boxes a curve or a region marks, in exact arithmetic (docs/mathematics.md, "Marking"). This is trusted:
   the proofs take a figure to be any test of a box. It shares no code with eglr. *)

type point = Q.t list
type t = (Q.t * Q.t) list -> bool

let minus = List.map2 Q.sub
let total = List.fold_left Q.add Q.zero
let dot u v = total (List.map2 Q.mul u v)
let is_zero v = Q.sign v = 0
let around corners = List.combine corners (List.tl corners @ [ List.hd corners ])

(* A positive length of the segment is in the box: in its interior, or with [edges] in the closed box. *)
let passes ~edges (from, until) : t =
  let way = List.combine from (minus until from) in
  let rec clip first last way box =
    match (way, box) with
    | (at, step) :: way, (low, high) :: box when is_zero step ->
        (if edges then Q.(low <= at && at <= high) else Q.(low < at && at < high)) && clip first last way box
    | (at, step) :: way, (low, high) :: box ->
        let enter = Q.((low - at) / step) and leave = Q.((high - at) / step) in
        let first = Q.(max first (min enter leave)) and last = Q.(min last (max enter leave)) in
        Q.lt first last && clip first last way box
    | _ -> true
  in
  if List.equal Q.equal from until then Fun.const false else clip Q.zero Q.one way

let any figures : t = fun box -> List.exists (fun marks -> marks box) figures
let segment = passes ~edges:true
let outline corners = any (List.map segment (around corners))
let x p = List.nth p 0
let y p = List.nth p 1

(* What is traced an odd number of times. Along one line, each end of an edge switches that on or off. *)
let without_retraced edges =
  let ends (p, q) =
    let way = minus q p in
    let slope = Q.div (y way) (x way) in
    let line = if is_zero (x way) then [ Q.inf; x p ] else [ slope; Q.(y p - (slope * x p)) ] in
    if List.for_all is_zero way then [] else [ (line, p); (line, q) ]
  in
  let rec pair = function (_, p) :: (_, q) :: rest -> (p, q) :: pair rest | _ -> [] in
  pair (List.sort (fun (l, p) (m, q) -> List.compare Q.compare (l @ p) (m @ q)) (List.concat_map ends edges))

let inside_polygon corners : t =
  let edges = without_retraced (around corners) in
  let border = any (List.map (passes ~edges:false) edges) in
  let crosses_ray at (p, q) =
    Q.gt (y p) (y at) <> Q.gt (y q) (y at) && Q.(x at < x p + ((y at - y p) * (x q - x p) / (y q - y p)))
  in
  fun box ->
    let centre = List.map (fun (low, high) -> Q.((low + high) / of_int 2)) box in
    border box || List.length (List.filter (crosses_ray centre) edges) mod 2 = 1

let inside_box sides : t = List.for_all2 (fun (low, high) (from, until) -> Q.(low < until && from < high)) sides

(* A circle, an ellipse or a sphere, by the least and greatest scaled distance from its centre. *)
let ball ~solid centre radii : t =
 fun box ->
  let squares (at, radius) (low, high) =
    let square v = Q.((v - at) * (v - at) / (radius * radius)) in
    (square (Q.max low (Q.min at high)), Q.max (square low) (square high))
  in
  let nearest, farthest = List.split (List.map2 squares (List.combine centre radii) box) in
  Q.(total nearest < one && (solid || one < total farthest))

(* A plane and a triangle mark the closed boxes with which they share a positive area. *)
let plane normal offset : t =
 fun box ->
  let extreme pick = total (List.map2 (fun n (low, high) -> Q.(pick (n * low) (n * high))) normal box) in
  let least = extreme Q.min and most = extreme Q.max in
  if List.length (List.filter is_zero normal) = 2 then Q.(least <= offset && offset <= most)
  else Q.(least < offset && offset < most)

let triangle corners : t =
 fun box ->
  let keep height polygon =
    let clip (p, q) =
      let from = height p and until = height q in
      let crossing () = List.map2 (fun u v -> Q.(u + ((v - u) * from / (from - until)))) p q in
      (if Q.sign from >= 0 then [ p ] else []) @ if Q.sign from * Q.sign until < 0 then [ crossing () ] else []
    in
    if polygon = [] then [] else List.concat_map clip (around polygon)
  in
  let slab polygon (a, (low, high)) =
    keep (fun p -> Q.sub (List.nth p a) low) (keep (fun p -> Q.sub high (List.nth p a)) polygon)
  in
  match List.fold_left slab corners (List.mapi (fun a side -> (a, side)) box) with
  | [] -> false
  | first :: others ->
      let ways = List.map (minus first) others in
      List.exists (fun u -> List.exists (fun v -> Q.(dot u v * dot u v < dot u u * dot v v)) ways) ways

(* The named polygons of the unit square (docs/formats.md, "Shapes"). *)

let in_sixteenths = List.map (fun (x, y) -> [ Q.of_ints x 16; Q.of_ints y 16 ])

let bean =
  let half = Q.of_ints 1 2 and grid = Z.shift_left Z.one 20 in
  let placed v =
    let scaled = Q.((half + (of_ints 5 8 * v)) * of_bigint grid) in
    Q.make (Z.fdiv scaled.num scaled.den) grid
  in
  List.init 128 (fun k ->
      let u = Q.of_ints (k - 64) 64 in
      let c = Q.((one - (u * u)) / (one + (u * u))) and s = Q.((u + u) / (one + (u * u))) in
      let r = Q.(c / (one - (c * c * s * s))) in
      Q.[ placed ((r * c) - half); placed (r * s) ])

let named_polygons =
  [ ("triangle", in_sixteenths [ (4, 5); (12, 5); (8, 13) ]);
    ("square", in_sixteenths [ (3, 3); (13, 3); (13, 13); (3, 13) ]); ("bean", bean) ]
