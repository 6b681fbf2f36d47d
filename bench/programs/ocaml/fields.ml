(* Text: reads n lines, splits them at commas, and counts each field in a table. *)

let counts = Hashtbl.create 16

let count field =
  Hashtbl.replace counts field (1 + Option.value (Hashtbl.find_opt counts field) ~default:0)

let () =
  for _ = 1 to read_int () do List.iter count (String.split_on_char ',' (read_line ())) done;
  Printf.printf "%d %d\n" (Hashtbl.length counts) (Hashtbl.fold (fun _ -> max) counts 0)
