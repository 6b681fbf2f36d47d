begin
  true + 1; 1 - (); true * 2; 2 / false; -true; () < 1;
  1 && true; true || 2; ~3;
  1 = true; true = 1; () = (); (1, 2) = (1, 2)
end
(* expect error: 2:3: the operand of `+`: expected int, found bool *)
(* expect error: 2:17: the operand of `-`: expected int, found unit *)
(* expect error: 2:21: the operand of `*`: expected int, found bool *)
(* expect error: 2:35: the operand of `/`: expected int, found bool *)
(* expect error: 2:43: the operand of `-`: expected int, found bool *)
(* expect error: 2:49: the operand of `<`: expected int, found unit *)
(* expect error: 3:3: the operand of `&&`: expected bool, found int *)
(* expect error: 3:22: the operand of `||`: expected bool, found int *)
(* expect error: 3:26: the operand of `~`: expected bool, found int *)
(* expect error: 4:7: the operand of `=`: expected int, found bool *)
(* expect error: 4:20: the operand of `=`: expected bool, found int *)
(* expect error: 4:23: the operand of `=`: expected int or bool, found unit *)
(* expect error: 4:32: the operand of `=`: expected int or bool, found int * int *)
