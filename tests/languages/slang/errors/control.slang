begin
  if 1 then 2 else false;
  while 0 do 1
end
(* expect error: 2:6: the test of `if`: expected bool, found int *)
(* expect error: 2:20: the `else` branch: expected int, found bool *)
(* expect error: 3:9: the test of `while`: expected bool, found int *)
(* expect error: 3:14: the body of `while`: expected unit, found int *)
