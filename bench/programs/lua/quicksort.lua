-- Sorting: an array of n random integers in place, by a quicksort that takes the order as an
-- argument.

local function quicksort(v, low, high, less)
  if low >= high then return end
  local pivot, i, j = v[math.floor((low + high) / 2)], low, high
  while i <= j do
    while less(v[i], pivot) do i = i + 1 end
    while less(pivot, v[j]) do j = j - 1 end
    if i <= j then
      v[i], v[j] = v[j], v[i]
      i, j = i + 1, j - 1
    end
  end
  quicksort(v, low, j, less)
  return quicksort(v, i, high, less)
end

local n, numbers, seed, sum = io.read("n"), {}, 1, 0
for i = 1, n do
  numbers[i] = math.floor(seed / 0x100)
  seed = (seed * 1664525 + 1013904223) % 0x40000000
end
quicksort(numbers, 1, n, function(x, y) return x < y end)
for i = 1, n do sum = (sum * 31 + numbers[i]) % 1000003 end
print(sum)
