-- Dispatch: a stack machine with 16 opcodes adds up the lengths of n Collatz sequences.
-- The program only ever masks with 1, and the two Luas share no bitwise operator.

local code = {[0] = 1, 0, 13, 65, 1, 0, 2, 1, 0, 1, 1, 1, 9, 13, 56, 1, 2, 0, 1, 3, 0, 1000003, 7,
  2, 2, 1, 1, 11, 0, 1, 8, 0, 0, 10, 13, 43, 0, 2, 6, 2, 1, 12, 8, 14, 1, 1, 0, 3, 5, 0, 1, 3, 2, 1,
  12, 8, 1, 0, 0, 1, 4, 2, 0, 12, 0, 15}
local memory, s, floor = {[0] = io.read("n"), 0, 0}, {}, math.floor
local pc, sp = 0, 0
while true do
  local op = code[pc]
  if op == 0 then sp = sp + 1; s[sp] = code[pc + 1]; pc = pc + 2
  elseif op == 1 then sp = sp + 1; s[sp] = memory[code[pc + 1]]; pc = pc + 2
  elseif op == 2 then memory[code[pc + 1]] = s[sp]; sp = sp - 1; pc = pc + 2
  elseif op == 3 then sp = sp - 1; s[sp] = s[sp] + s[sp + 1]; pc = pc + 1
  elseif op == 4 then sp = sp - 1; s[sp] = s[sp] - s[sp + 1]; pc = pc + 1
  elseif op == 5 then sp = sp - 1; s[sp] = s[sp] * s[sp + 1]; pc = pc + 1
  elseif op == 6 then sp = sp - 1; s[sp] = floor(s[sp] / s[sp + 1]); pc = pc + 1
  elseif op == 7 then sp = sp - 1; s[sp] = s[sp] % s[sp + 1]; pc = pc + 1
  elseif op == 8 then sp = sp - 1; s[sp] = s[sp] % (s[sp + 1] + 1); pc = pc + 1
  elseif op == 9 then sp = sp - 1; s[sp] = s[sp] < s[sp + 1] and 1 or 0; pc = pc + 1
  elseif op == 10 then sp = sp - 1; s[sp] = s[sp] == s[sp + 1] and 1 or 0; pc = pc + 1
  elseif op == 11 then sp = sp + 1; s[sp] = s[sp - 1]; pc = pc + 1
  elseif op == 12 then pc = code[pc + 1]
  elseif op == 13 then pc = s[sp] == 0 and code[pc + 1] or pc + 2; sp = sp - 1
  elseif op == 14 then sp = sp - 1; pc = pc + 1
  else break end
end
print(memory[2])
