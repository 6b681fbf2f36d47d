begin
  fst 1; snd ref (1, 2); !2; 3 := 4; ref 1 := true;
  case inl bool 1 of inl (a : int) -> 1 | inr (b : int) -> 2;
  case inl bool 1 of inl (a : int) -> a | inr (b : bool) -> b
end
(* expect error: 2:7: the operand of `fst`: expected a pair, found int *)
(* expect error: 2:14: the operand of `snd`: expected a pair, found (int * int) ref *)
(* expect error: 2:27: the operand of `!`: expected a reference, found int *)
(* expect error: 2:30: the left side of `:=`: expected a reference, found int *)
(* expect error: 2:47: the right side of `:=`: expected int, found bool *)
(* expect error: 3:8: the subject of `case`: expected int + int, found int + bool *)
(* expect error: 4:61: the `inr` arm: expected int, found bool *)
