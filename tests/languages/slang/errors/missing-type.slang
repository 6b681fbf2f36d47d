let x = 1 in x
(* expect error: 1:7: expected `:`, found `=` *)
