(* This fails under the original reading, so it is checked again under the customary one. *)
let add : int -> int -> int = fun (a : int) -> fun (b : int) -> a + b in
let twice : int -> int * int = fun (x : int) -> (x, x) in
let size : int + int * int -> int =
  fun (s : int + (int * int)) -> case s of inl (n : int) -> 1 | inr (p : int * int) -> 2 in
let triple : int * int * bool = ((1, 2), true) in
(add 1 2, size (inr int twice 4))
(* expect: output> (3, 2) *)
