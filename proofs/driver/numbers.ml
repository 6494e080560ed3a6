(* Exact numbers: their text, and their form in the extracted model. *)

let is_digits text = text <> "" && String.for_all (fun c -> '0' <= c && c <= '9') text
let decimal text = Z.of_string_base 10 text

let parse_unsigned text =
  match (String.split_on_char '/' text, String.split_on_char '.' text) with
  | [ whole ], [ _ ] when is_digits whole -> Some (Q.of_bigint (decimal whole))
  | [ top; bottom ], _ when is_digits top && is_digits bottom && Z.sign (decimal bottom) > 0 ->
      Some (Q.make (decimal top) (decimal bottom))
  | _, [ whole; fraction ] when is_digits (whole ^ fraction) ->
      Some (Q.make (decimal (whole ^ fraction)) (Z.pow (Z.of_int 10) (String.length fraction)))
  | _ -> None

let signed read text =
  let rest () = read (String.sub text 1 (String.length text - 1)) in
  if String.starts_with ~prefix:"-" text then Option.map Q.neg (rest ())
  else if String.starts_with ~prefix:"+" text then rest ()
  else read text

let max_exponent = 9999

let power_of_ten text =
  match signed (fun digits -> if is_digits digits then parse_unsigned digits else None) text with
  | Some exponent when Q.(abs exponent <= of_int max_exponent) ->
      let power = Q.of_bigint (Z.pow (Z.of_int 10) (abs (Q.to_int exponent))) in
      Some (if Q.sign exponent < 0 then Q.inv power else power)
  | _ -> None

(* "3", "-5/8", "0.375" or "6.25e-2". *)
let parse text =
  match String.split_on_char 'e' (String.lowercase_ascii text) with
  | [ plain ] -> signed parse_unsigned plain
  | [ digits; exponent ] when not (String.contains digits '/') ->
      Option.bind (signed parse_unsigned digits) (fun value -> Option.map (Q.mul value) (power_of_ten exponent))
  | _ -> None

(* Zarith keeps lowest terms and a positive denominator, as the model's Qc requires. *)
let to_model (v : Q.t) : Model.q = { qnum = Q.num v; qden = Q.den v }
let of_model (v : Model.q) : Q.t = Q.make v.qnum v.qden
let rec to_nat n : Model.nat = if n <= 0 then O else S (to_nat (n - 1))
let rec of_nat : Model.nat -> int = function O -> 0 | S n -> 1 + of_nat n
let show (v : Model.q) = Q.to_string (of_model v)
let show_list values = "[" ^ String.concat ", " (List.map Q.to_string values) ^ "]"
