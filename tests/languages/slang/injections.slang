(* The type names the other side and takes every token that it can. *)
let a : int + int ref = inl int ref 1 + 2 in
let b : int * bool + unit = inr int * bool () in
let side(s : int + bool) : int =
  case s of inl (n : int) -> n | inr (t : bool) -> if t then 1 else 0 in
((a, b), (side (inl bool 7), side (inr int true)))
(* expect: output> ((inl(3), inr(())), (7, 1)) *)
