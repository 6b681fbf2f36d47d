(* Short-lived allocation: builds n complete binary trees of depths 4 to 13 and counts their nodes.
   Leaves are allocated too, as in the other versions. *)

type tree = Empty | Node of tree * tree

let rec make depth =
  if depth = 0 then Node (Sys.opaque_identity Empty, Empty)
  else Node (make (depth - 1), make (depth - 1))

let rec size = function
  | Empty -> 0
  | Node (Empty, _) -> 1
  | Node (left, right) -> 1 + size left + size right

let () =
  let total = ref 0 in
  for round = 0 to read_int () - 1 do
    total := !total + size (make (4 + (round mod 10)))
  done;
  Printf.printf "%d\n" !total
