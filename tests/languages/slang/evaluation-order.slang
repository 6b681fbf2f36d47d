(* Left to right, except that an argument comes before its function. Nothing short-circuits. *)
let log : int ref = ref 0 in
let note(n : int) : int = begin log := !log * 10 + n; n end in
let take(u : unit) : int = let n : int = !log in begin log := 0; n end in
let r : int ref = ref 0 in
((begin note 1 + note 2 * note 3; (note 4, note 5); take () end,
  begin begin note 1; r end := note 2; take () end),
 (begin begin note 2; note end (note 1 + 2); take () end,
  begin note 1 = 0 && note 2 = 0; note 3 = 3 || note 4 = 0; take () end))
(* expect: output> ((12345, 12), (123, 1234)) *)
