(* The arrow groups left, on the level of the product and above the sum. *)
let at_one : int -> int -> int = fun (f : int -> int) -> f 1 in
let both : int -> int * int = (fun (x : int) -> x + 1, 5) in
let either : int + int -> int = inl (int -> int) 3 in
(at_one (fst both), either)
(* expect: output> (2, inl(3)) *)
