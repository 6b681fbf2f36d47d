(* An unknown name is reported once, and causes no type error. *)
let total : int = total in
let f(n : int) : int = n in
(fst totl + 1, n)
(* expect error: 2:19: unknown name `total` *)
(* expect error: 4:6: unknown name `totl` *)
(* expect error: 4:16: unknown name `n` *)
(* expect stderr: did you mean `total`? *)
