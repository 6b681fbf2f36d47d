(* The last part of each form runs as far right as it can, but never across a semicolon. *)
let r : int ref = ref 0 in
let rounds : int ref = ref 0 in
begin
  while !r < 3 do r := !r + 1;
  rounds := !rounds + 1;
  ((if true then 10 else 20 + 1, (fun (x : int) -> x + 1) 2),
   (case inl int 5 of inl (a : int) -> a | inr (b : int) -> 0 + 1, (!r, !rounds)))
end
(* expect: output> ((10, 3), (5, (3, 1))) *)
