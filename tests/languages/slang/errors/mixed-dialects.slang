let x : int = if true then 1 else 2 end in x
(* expect error: 1:1: this `let` is never closed *)
