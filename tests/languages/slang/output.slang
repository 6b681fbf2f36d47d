(* Cells count from 0 in order of creation, whether or not they are shown. *)
let first : int ref = ref 7 in
let alias : int ref = first in
begin
  ref true;
  ((-5, (true, (~true, ()))),
   (inr int inl bool 1, (fun (x : int) -> x, (ref ref 0, (alias, first := 1)))))
end
(* expect: output> ((-5, (true, (false, ()))), (inr(inl(1)), (FUNCTION( ... ), (address(3), (address(0), ()))))) *)
