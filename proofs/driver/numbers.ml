(* Exact numbers: their text, and their form in the extracted model. *)

let is_digits text = text <> "" && String.for_all (fun c -> '0' <= c && c <= '9') text
let decimal text = Z.of_string_base 10 text

let parse_unsigned text =
  match (String.split_on_char '/' text, String.split_on_char '.' text) with
  | [ whole ], [ _ ] when is_digits whole -> Some (Q.of_bigint (decimal whole))
  | [ top; bottom ], _ when is_digits top && is_digits bottom && Z.sign (decimal bottom) > 0 ->
      Some (Q.make (decimal top) (decimal bottom))
  | _, [ whole; fraction ] when is_digits whole && is_digits fraction ->
      Some (Q.make (decimal (whole ^ fraction)) (Z.pow (Z.of_int 10) (String.length fraction)))
  | _ -> None

(* "3", "-5/8" or "0.375". *)
let parse text =
  if String.starts_with ~prefix:"-" text then
    Option.map Q.neg (parse_unsigned (String.sub text 1 (String.length text - 1)))
  else parse_unsigned text

(* Zarith keeps lowest terms and a positive denominator, as the model's Qc requires. *)
let to_model (v : Q.t) : Model.q = { qnum = Q.num v; qden = Q.den v }
let of_model (v : Model.q) : Q.t = Q.make v.qnum v.qden
let rec to_nat n : Model.nat = if n <= 0 then O else S (to_nat (n - 1))
let rec of_nat : Model.nat -> int = function O -> 0 | S n -> 1 + of_nat n
let show (v : Model.q) = Q.to_string (of_model v)
