let f(x : int) : int * int = (x, x + 1) in
let g(x : int) : int = x * 2 in
let r : (int -> int) ref = ref g in
let sum(p : int * int) : int = fst p + snd p in
let minus(a : int) : (int -> int) = fun (b : int) -> a - b in
let n : int = 5 in
((!r 4, snd f 1), ((sum (1, 2), n -1), ((minus 7 2, -g 3), g if true then 4 else 5)))
(* expect: output> ((8, 2), ((3, 4), ((5, -6), 8))) *)
