1; 2
(* expect error: 1:2: expected the end of the program, found `;` *)
