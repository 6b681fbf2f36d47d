let half(n : int) : int = 1 + 10 / n in
1 + half ?
(* input: 0 *)
(* expect: input>  *)
(* expect no final newline *)
(* expect runtime error: 1:34: division by zero *)
