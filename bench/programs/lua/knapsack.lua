-- Array loops: the best load of a knapsack, among n items, by dynamic programming.

local capacity, best, seed = 20000, {}, 1
for room = 0, capacity do best[room] = 0 end

for _ = 1, io.read("n") do
  local weight, worth = 20 + seed % 400, math.floor(seed / 7) % 1000
  for room = capacity, weight, -1 do
    local with = best[room - weight] + worth
    if with > best[room] then best[room] = with end
  end
  seed = (seed * 1021 + 24631) % 116640
end
print(best[capacity])
