(* Dispatch: a scanner goes n times over a random text, and counts and hashes what it finds. *)

let alphabet = "abcxyz  0189+-*/()=<;,.#[]{}"

let text =
  let seed = ref 1 in
  String.init 5000 (fun _ ->
      let c = alphabet.[!seed / 16 mod String.length alphabet] in
      seed := ((!seed * 1021) + 24631) mod 116640;
      c)

let class_of = function
  | ' ' -> 0 | '+' | '-' -> 3 | '*' | '/' -> 4 | '(' | '[' | '{' -> 5 | ')' | ']' | '}' -> 6
  | '=' | '<' -> 7 | ';' | ',' -> 8 | '#' -> 9 | '0' .. '9' -> 1 | 'a' .. 'z' | 'A' .. 'Z' -> 2
  | _ -> 10

let scan start =
  let hash = ref start and previous = ref 0 and depth = ref 0 in
  for i = 0 to String.length text - 1 do
    let c = text.[i] in
    let kind = class_of c in
    let n =
      match kind with
      | 0 -> 0
      | 1 -> Char.code c - 48
      | 2 -> if !previous = 2 then 1 else Char.code c
      | 3 -> !depth
      | 4 -> !previous + 7
      | 5 -> incr depth; 11
      | 6 -> if !depth > 0 then decr depth; 13
      | 9 -> depth := 0; i
      | _ -> kind
    in
    hash := ((!hash * 3) + n) land 0xFFFF;
    previous := kind
  done;
  (!hash + !depth) land 0xFFFF

let rec again n hash = if n = 0 then hash else again (n - 1) (scan hash)
let () = Printf.printf "%d\n" (again (read_int ()) 0)
