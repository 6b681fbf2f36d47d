let and : int = 1 in 2
(* expect error: 1:5: expected a name, found the keyword `and` *)
