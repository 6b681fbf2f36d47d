1 + ?
(* input: -x *)
(* expect: input>  *)
(* expect no final newline *)
(* expect runtime error: 1:5: expected a number in the input, found `x` *)
