2 > 1
(* expect error: 1:3: Slang compares only with `<` and `=` *)
