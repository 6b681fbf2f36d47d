let counter(start : int) : (unit -> int) =
  let count : int ref = ref start in
  fun (u : unit) -> begin count := !count + 1; !count end in
let a : unit -> int = counter 0 in
let b : unit -> int = counter 10 in
((a (), b ()), (a (), b ()))
(* expect: output> ((1, 11), (2, 12)) *)
