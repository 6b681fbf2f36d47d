-- Tree rewriting: differentiates n expressions twice, simplifying each time, and evaluates the
-- results. Arithmetic is modulo a prime. A node is {kind, value} or {kind, left, right}.

local modulus = 10007
local CONSTANT = 1
local VARIABLE = 2
local SUM = 3
local PRODUCT = 4
local variable, zero, one = {VARIABLE}, {CONSTANT, 0}, {CONSTANT, 1}

local function grow(depth, seed)
  if depth == 0 then return seed % 2 == 0 and variable or {CONSTANT, seed % 5} end
  local a = grow(depth - 1, (seed * 5 + 1) % 1009)
  local b = grow(depth - 1, (seed * 7 + 3) % 1009)
  return {seed < 500 and SUM or PRODUCT, a, b}
end

local function derive(e)
  local kind = e[1]
  if kind == CONSTANT then return zero end
  if kind == VARIABLE then return one end
  local a, b = e[2], e[3]
  if kind == SUM then return {SUM, derive(a), (derive(b))} end
  return {SUM, {PRODUCT, derive(a), b}, {PRODUCT, a, (derive(b))}}
end

-- The rules move constants to the left, and join them there.
local function add(a, b)
  if a[1] ~= CONSTANT then return b[1] == CONSTANT and add(b, a) or {SUM, a, b} end
  if b[1] == CONSTANT then return {CONSTANT, (a[2] + b[2]) % modulus} end
  if a[2] == 0 then return b end
  if b[1] == SUM and b[2][1] == CONSTANT then return add(add(a, b[2]), b[3]) end
  return {SUM, a, b}
end

local function multiply(a, b)
  if a[1] ~= CONSTANT then return b[1] == CONSTANT and multiply(b, a) or {PRODUCT, a, b} end
  if b[1] == CONSTANT then return {CONSTANT, a[2] * b[2] % modulus} end
  if a[2] == 0 then return a end
  if a[2] == 1 then return b end
  if b[1] == PRODUCT and b[2][1] == CONSTANT then return multiply(multiply(a, b[2]), b[3]) end
  return {PRODUCT, a, b}
end

local function simplify(e)
  local kind = e[1]
  if kind == SUM then return add(simplify(e[2]), simplify(e[3])) end
  if kind == PRODUCT then return multiply(simplify(e[2]), simplify(e[3])) end
  return e
end

local function evaluate(e, x)
  local kind = e[1]
  if kind == CONSTANT then return e[2] end
  if kind == VARIABLE then return x end
  if kind == SUM then return (evaluate(e[2], x) + evaluate(e[3], x)) % modulus end
  return evaluate(e[2], x) * evaluate(e[3], x) % modulus
end

local total = 0
for round = 0, io.read("n") - 1 do
  local e = simplify(derive(simplify(derive(grow(7, round)))))
  total = total + evaluate(e, round % modulus)
end
print(total)
