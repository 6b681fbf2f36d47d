(* Reads a limit, and finds the start below it whose Collatz sequence takes the most steps.
   Starts from 77671 on climb past what 31 bits can hold.
   This file is in the closed dialect. *)
let steps(start : int) : int =
  let n : int ref = ref start in
  let count : int ref = ref 0 in
    begin
      while 1 < !n do
        begin
          n := if !n / 2 * 2 = !n then !n / 2 else 3 * !n + 1 end;
          count := !count + 1
        end
      end;
      !count
    end
  end end
in
let limit : int = ? in
let search(state : int * (int * int)) : int * int =
  let start : int = fst state in
  let best : int * int = snd state in
    if start < limit then
      let length : int = steps start in
        search (start + 1, if snd best < length then (start, length) else best end)
      end
    else best end
  end end
in
  search (1, (1, 0))
end end end

(* input: 100 *)
(* expect: input> output> (97, 118) *)
