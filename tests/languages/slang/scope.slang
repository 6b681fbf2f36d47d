(* A plain let is not recursive; a function is, unless its parameter hides it. *)
let x : int = 1 in
let get(u : unit) : int = x in
let x : int = x + 10 in
let f(n : int) : int = 0 in
let f(n : int) : int = if n = 0 then 1 else n * f (n - 1) in
let g(g : int) : int = g + 1 in
((x, get ()), (f 5, g 1))
(* expect: output> ((11, 1), (120, 2)) *)
