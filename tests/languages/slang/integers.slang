(* Integers have 31 bits and wrap; division rounds toward zero. *)
let largest : int = ? in
let smallest : int = largest + 1 in
((smallest, smallest - 1), ((largest * 2, smallest / -1), ((-7 / 2, 7 / -2), -smallest)))
(* input: 1073741823 *)
(* expect: input> output> ((-1073741824, 1073741823), ((-2, -1073741824), ((-3, -3), -1073741824))) *)
