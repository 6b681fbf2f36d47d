(* Tree rewriting: differentiates n expressions twice, simplifying each time, and evaluates the
   results. Arithmetic is modulo a prime. *)

let modulus = 10007

type e = Constant of int | Variable | Sum of e * e | Product of e * e

let rec grow depth seed =
  if depth = 0 then if seed land 1 = 0 then Variable else Constant (seed mod 5)
  else
    let a = grow (depth - 1) (((seed * 5) + 1) mod 1009) in
    let b = grow (depth - 1) (((seed * 7) + 3) mod 1009) in
    if seed < 500 then Sum (a, b) else Product (a, b)

let rec derive = function
  | Constant _ -> Constant 0
  | Variable -> Constant 1
  | Sum (a, b) -> Sum (derive a, derive b)
  | Product (a, b) -> Sum (Product (derive a, b), Product (a, derive b))

(* The rules move constants to the left, and join them there. *)
let rec add a b =
  match (a, b) with
  | Constant x, Constant y -> Constant ((x + y) mod modulus)
  | Constant 0, _ -> b
  | Constant _, Sum ((Constant _ as c), rest) -> add (add a c) rest
  | _, Constant _ -> add b a
  | _ -> Sum (a, b)

let rec multiply a b =
  match (a, b) with
  | Constant x, Constant y -> Constant (x * y mod modulus)
  | Constant 0, _ -> a
  | Constant 1, _ -> b
  | Constant _, Product ((Constant _ as c), rest) -> multiply (multiply a c) rest
  | _, Constant _ -> multiply b a
  | _ -> Product (a, b)

let rec simplify = function
  | Sum (a, b) -> add (simplify a) (simplify b)
  | Product (a, b) -> multiply (simplify a) (simplify b)
  | e -> e

let rec evaluate e x =
  match e with
  | Constant value -> value
  | Variable -> x
  | Sum (a, b) -> (evaluate a x + evaluate b x) mod modulus
  | Product (a, b) -> evaluate a x * evaluate b x mod modulus

let () =
  let total = ref 0 in
  for round = 0 to read_int () - 1 do
    let e = simplify (derive (simplify (derive (grow 7 round)))) in
    total := !total + evaluate e (round mod modulus)
  done;
  Printf.printf "%d\n" !total
