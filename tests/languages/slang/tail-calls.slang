(* The calls go through a cell, so that none becomes a loop. *)
let next : (int -> int) ref = ref (fun (n : int) -> n) in
let step(n : int) : int =
  if n = 0 then 7
  else case inl unit n - 1 of inl (m : int) -> begin (); !next m end | inr (u : unit) -> 0 in
begin next := step; step ? end
(* input: 30000 *)
(* expect: input> output> 7 *)
