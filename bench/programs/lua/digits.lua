-- Division: the sums of the digits of 1 to n, in every base from 2 to 17.

local function digit_sum(n, base)
  local sum = 0
  while n > 0 do
    local digit = n % base
    n, sum = (n - digit) / base, sum + digit
  end
  return sum
end

local n, total = io.read("n"), 0
for base = 2, 17 do
  for i = 1, n do total = (total + digit_sum(i, base)) % 0x100000 end
end
print(math.floor(total))
