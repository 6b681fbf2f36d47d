(* A counting loop, whose sum wraps. *)
let limit : int = ? in
let i : int ref = ref 0 in
let sum : int ref = ref 0 in
begin
  while !i < limit do begin sum := !sum * 3 + !i; i := !i + 1 end;
  !sum
end
