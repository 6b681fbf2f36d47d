let x : bool = 1 in
let f(n : int) : bool = n in
begin f true; x 1; let g : int -> int = f in 0 end
(* expect error: 1:16: the value of `x`: expected bool, found int *)
(* expect error: 2:25: the result of `f`: expected bool, found int *)
(* expect error: 3:9: the argument: expected int, found bool *)
(* expect error: 3:15: the applied expression: expected a function, found bool *)
(* expect error: 3:41: the value of `g`: expected int -> int, found int -> bool *)
