let r : int ref = ref 1 in
let b : bool ref = ref false in
begin
  r := !r + 2 * 3;
  b := 1 + 1 < 3 && 2 = 4 / 2;
  (* One level for both connectives, and everything groups left. *)
  ((!r, !b), (true || true && false, (10 - 3 - 2, (100 / 10 / 5, 2 * 7 / 4))))
end
(* expect: output> ((7, true), (false, (5, (2, 3)))) *)
