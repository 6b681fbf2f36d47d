? + ?
(* input: 1 *)
(* expect: input> input>  *)
(* expect no final newline *)
(* expect runtime error: 1:5: expected a number in the input, found the end of the input *)
