-- Closures: builds n functions out of combinators, and calls each 200 times.

local function adder(k) return function(x) return (x + k) % 0x10000 end end
local function scaler(k) return function(x) return (x * k) % 0x10000 end end
local function compose(f, g) return function(x) return f(g(x)) end end
local function sum_of(f, g) return function(x) return (f(x) + g(x)) % 0x10000 end end
local function either(f, g)
  return function(x)
    if x < 60000 then return f(x) end
    return g(x)
  end
end

local function build(depth, seed)
  if depth == 0 then return seed % 2 == 0 and adder(seed) or scaler(seed) end
  local f = build(depth - 1, (seed * 5 + 1) % 1009)
  local g = build(depth - 1, (seed * 7 + 3) % 1009)
  local choice = seed % 3
  if choice == 0 then return compose(f, g) end
  if choice == 1 then return sum_of(f, g) end
  return either(f, g)
end

local function iterate(f, x)
  for i = 0, 199 do x = f((x + i) % 0x10000) end
  return x
end

local total = 0
for round = 0, io.read("n") - 1 do total = total + iterate(build(7, round), round) end
print(total)
