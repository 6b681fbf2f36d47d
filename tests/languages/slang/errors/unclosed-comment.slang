(* expect error: 2:3: this comment is never closed *)
1 (* outer (* inner *)
