-1073741824
(* expect error: 1:2: out of range *)
