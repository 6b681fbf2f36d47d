(* Division: the sums of the digits of 1 to n, in every base from 2 to 17. *)

let rec digit_sum n base sum = if n > 0 then digit_sum (n / base) base (sum + (n mod base)) else sum

let () =
  let n = read_int () and total = ref 0 in
  for base = 2 to 17 do
    for i = 1 to n do total := (!total + digit_sum i base 0) land 0xFFFFF done
  done;
  Printf.printf "%d\n" !total
