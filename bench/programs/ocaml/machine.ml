(* Dispatch: a stack machine with 16 opcodes adds up the lengths of n Collatz sequences. *)

let code =
  [| 1; 0; 13; 65; 1; 0; 2; 1; 0; 1; 1; 1; 9; 13; 56; 1; 2; 0; 1; 3; 0; 1000003; 7; 2; 2; 1; 1; 11;
     0; 1; 8; 0; 0; 10; 13; 43; 0; 2; 6; 2; 1; 12; 8; 14; 1; 1; 0; 3; 5; 0; 1; 3; 2; 1; 12; 8; 1;
     0; 0; 1; 4; 2; 0; 12; 0; 15 |]

let memory = Array.make 3 0
let stack = Array.make 64 0

let rec step pc sp =
  match code.(pc) with
  | 0 -> stack.(sp) <- code.(pc + 1); step (pc + 2) (sp + 1)
  | 1 -> stack.(sp) <- memory.(code.(pc + 1)); step (pc + 2) (sp + 1)
  | 2 -> memory.(code.(pc + 1)) <- stack.(sp - 1); step (pc + 2) (sp - 1)
  | 3 -> stack.(sp - 2) <- stack.(sp - 2) + stack.(sp - 1); step (pc + 1) (sp - 1)
  | 4 -> stack.(sp - 2) <- stack.(sp - 2) - stack.(sp - 1); step (pc + 1) (sp - 1)
  | 5 -> stack.(sp - 2) <- stack.(sp - 2) * stack.(sp - 1); step (pc + 1) (sp - 1)
  | 6 -> stack.(sp - 2) <- stack.(sp - 2) / stack.(sp - 1); step (pc + 1) (sp - 1)
  | 7 -> stack.(sp - 2) <- stack.(sp - 2) mod stack.(sp - 1); step (pc + 1) (sp - 1)
  | 8 -> stack.(sp - 2) <- stack.(sp - 2) land stack.(sp - 1); step (pc + 1) (sp - 1)
  | 9 -> stack.(sp - 2) <- Bool.to_int (stack.(sp - 2) < stack.(sp - 1)); step (pc + 1) (sp - 1)
  | 10 -> stack.(sp - 2) <- Bool.to_int (stack.(sp - 2) = stack.(sp - 1)); step (pc + 1) (sp - 1)
  | 11 -> stack.(sp) <- stack.(sp - 1); step (pc + 1) (sp + 1)
  | 12 -> step code.(pc + 1) sp
  | 13 -> step (if stack.(sp - 1) = 0 then code.(pc + 1) else pc + 2) (sp - 1)
  | 14 -> step (pc + 1) (sp - 1)
  | _ -> memory.(2)

let () =
  memory.(0) <- read_int ();
  Printf.printf "%d\n" (step 0 0)
