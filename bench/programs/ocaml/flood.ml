(* Array loops: n breadth-first searches through a grid with walls, each from another cell. *)

let width = 200
let size = width * width
let distances = Array.make size 0
let queue = Array.make size 0

let plan =
  Array.init size (fun i ->
      if i < width || i >= size - width || i mod width = 0 || i * (i mod 89) mod 13 = 5 then -2
      else -1)

let reach next distance tail =
  if distances.(next) <> -1 then tail
  else (distances.(next) <- distance + 1; queue.(tail) <- next; tail + 1)

let rec visit head tail sum =
  if head = tail then sum
  else
    let cell = queue.(head) in
    let d = distances.(cell) in
    let tail = reach (cell + 1) d (reach (cell - 1) d tail) in
    visit (head + 1) (reach (cell + width) d (reach (cell - width) d tail)) (sum + d)

let search start =
  for i = 0 to size - 1 do distances.(i) <- plan.(i) done;
  distances.(start) <- 0;
  queue.(0) <- start;
  visit 0 1 0

let rec again n sum =
  if n = 0 then sum else again (n - 1) ((sum + search (width + 1 + (n * 997 mod 39000))) mod 1000003)

let () = Printf.printf "%d\n" (again (read_int ()) 0)
