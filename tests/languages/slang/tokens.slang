(* Comments (* nest *) and
   span lines. Names are case-sensitive, and one may start with a keyword. *)
let x_1' : int = 007 in
let X_1' : int = 2 in
let iffy : int = 3 in
	(x_1'(**)+X_1',iffy)
(* expect: output> (9, 3) *)
