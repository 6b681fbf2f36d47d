(* Array loops: 300 balls bounce in a box for n steps, and swap speeds when they touch. *)

type ball = { mutable x : int; mutable y : int; mutable dx : int; mutable dy : int }

let side = 4096

let balls =
  Array.init 300 (fun i ->
      { x = i * 733 mod side; y = i * 1291 mod side; dx = (i mod 19) - 9; dy = (i mod 23) - 11 })

let move b =
  if 0 <= b.x + b.dx && b.x + b.dx <= side then b.x <- b.x + b.dx else b.dx <- -b.dx;
  if 0 <= b.y + b.dy && b.y + b.dy <= side then b.y <- b.y + b.dy else b.dy <- -b.dy

let collide a b =
  let across = a.x - b.x and down = a.y - b.y in
  if (across * across) + (down * down) < 900 then begin
    let dx = a.dx and dy = a.dy in
    a.dx <- b.dx; a.dy <- b.dy; b.dx <- dx; b.dy <- dy
  end

let () =
  for _ = 1 to read_int () do
    Array.iter move balls;
    for i = 0 to Array.length balls - 1 do
      let a = balls.(i) in
      for j = 0 to i - 1 do collide a balls.(j) done
    done
  done;
  Printf.printf "%d\n" (Array.fold_left (fun sum b -> ((sum * 31) + b.x + b.y) mod 1000003) 0 balls)
