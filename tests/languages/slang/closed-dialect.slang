(* Each form has its closing word, so an operator may follow it. *)
let r : int ref = ref 0 in
  begin
    while !r < 3 do r := !r + 1 end;
    if true then 10 else 20 end
      + fun (x : int) -> x * 100 end 2
      + case inl int 1000 of inl (a : int) -> a | inr (b : int) -> 0 end
      + let f(x : int) : int = x in f !r end
  end
end
(* expect: output> 1213 *)
