(* Array loops: multiplies two n by n matrices, which are arrays of rows. *)

let tabulate n entry : int array array = Array.init n (fun i -> Array.init n (entry i))

let multiply (a : int array array) (b : int array array) n =
  tabulate n (fun i j ->
      let row = a.(i) and sum = ref 0 in
      for k = 0 to n - 1 do
        sum := !sum + (row.(k) * b.(k).(j))
      done;
      !sum)

let checksum = Array.fold_left (Array.fold_left (fun sum x -> ((sum * 31) + x) mod 1000003)) 0

let () =
  let n = read_int () in
  let a = tabulate n (fun i j -> (i + (2 * j)) mod 17) in
  let b = tabulate n (fun i j -> ((3 * i) + j) mod 13) in
  Printf.printf "%d\n" (checksum (multiply a b n))
