-- Array loops: the sieve of Eratosthenes, n times, each a little longer than the last.

local function count_primes(limit)
  local prime = {}
  for i = 1, limit - 1 do prime[i] = true end
  local count = 0
  for i = 2, limit - 1 do
    if prime[i] then
      for multiple = i + i, limit - 1, i do prime[multiple] = false end
      count = count + 1
    end
  end
  return count
end

local total = 0
for round = 0, io.read("n") - 1 do total = total + count_primes(50000 + round) end
print(total)
