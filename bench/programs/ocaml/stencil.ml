(* Array loops: n steps of a five-point stencil, back and forth between two grids. *)

let width = 256
let height = 200

let relax (src : int array) (dst : int array) =
  for y = 1 to height - 2 do
    for x = 1 to width - 2 do
      let i = (y * width) + x in
      dst.(i) <- ((4 * src.(i)) + src.(i - 1) + src.(i + 1) + src.(i - width) + src.(i + width)) asr 3
    done
  done

let () =
  let a = Array.init (width * height) (fun i -> i * 7919 mod 10007) in
  let b = Array.make (width * height) 5000 in
  for _ = 1 to read_int () do relax a b; relax b a done;
  Printf.printf "%d\n" (Array.fold_left (fun sum x -> ((sum * 31) + x) mod 1000003) 0 a)
