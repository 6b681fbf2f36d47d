2 > 1
(* expect error: 1:3: unexpected character `>` *)
(* expect stderr: Slang compares only with `<` and `=` *)
