(* An equality whose left operand is a bool sits on the level of the connectives. *)
((false && true = false, false = false || true),
 (false && 1 = 1, (true = 1 < 2, (1 < 2 = 3 < 4, false && 1 = 2 = false))))
(* expect: output> ((true, true), (false, (true, (true, true)))) *)
