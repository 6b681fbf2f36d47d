(* Sorting: a list of n random integers, with the library's merge sort. *)

let next_random seed = ((seed * 1664525) + 1013904223) land 0x3FFFFFFF

let rec random_list left seed list =
  if left = 0 then list else random_list (left - 1) (next_random seed) ((seed lsr 8) :: list)

let checksum = List.fold_left (fun sum x -> ((sum * 31) + x) mod 1000003) 0

let () =
  let list = random_list (read_int ()) 1 [] in
  Printf.printf "%d\n" (checksum (List.stable_sort Int.compare list))
