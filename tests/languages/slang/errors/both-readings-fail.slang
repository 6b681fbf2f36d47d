(* The errors shown are those of the reading that has fewer. *)
let add : int -> int -> int = fun (a : int) -> fun (b : int) -> a + b in
add 1 true
(* expect error: 3:7: the argument: expected int, found bool *)
