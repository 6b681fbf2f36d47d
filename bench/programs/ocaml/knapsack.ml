(* Array loops: the best load of a knapsack, among n items, by dynamic programming. *)

let capacity = 20000
let best = Array.make (capacity + 1) 0

let consider weight worth =
  for room = capacity downto weight do
    best.(room) <- Int.max best.(room) (best.(room - weight) + worth)
  done

let () =
  let seed = ref 1 in
  for _ = 1 to read_int () do
    consider (20 + (!seed mod 400)) (!seed / 7 mod 1000);
    seed := ((!seed * 1021) + 24631) mod 116640
  done;
  Printf.printf "%d\n" best.(capacity)
