(* Reads a and m, and solves a * x = 1 modulo m with the extended Euclidean algorithm.
   The answer is inl(x), or inr(d) when a and m share the divisor d.
   This file is in the open dialect. *)
let remainder(a : int) : int -> int = fun (b : int) -> a - a / b * b in

(* For (a, b), yields (d, (x, y)) with d their greatest common divisor and a * x + b * y = d. *)
let euclid(p : int * int) : int * (int * int) =
  let a : int = fst p in
  let b : int = snd p in
  if b = 0 then (a, (1, 0))
  else
    let rest : int * (int * int) = euclid (b, remainder a b) in
    let x : int = fst snd rest in
    let y : int = snd snd rest in
    (fst rest, (y, x - a / b * y))
in

let a : int = ? in
let m : int = ? in
let result : int * (int * int) = euclid (a, m) in
if fst result = 1 then inl int remainder (fst snd result + m) m
else inr int fst result

(* input: 17 3120 *)
(* expect: input> input> output> inl(2753) *)
