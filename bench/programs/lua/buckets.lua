-- Hash tables: n updates of a chained table of 65,536 keys. Each stores a new pair, a count and
-- the time of the update, in an old entry. An entry is {key, value, next}.

local size = 32749

local function touch(buckets, key, time)
  local index = key % size + 1
  local entry = buckets[index]
  while entry do
    if entry[1] == key then
      entry[2] = {entry[2][1] + 1, time}
      return
    end
    entry = entry[3]
  end
  buckets[index] = {key, {1, time}, buckets[index]}
end

local buckets, seed, sum = {}, 1, 0
for i = 1, size do buckets[i] = false end
for time = 0, io.read("n") - 1 do
  touch(buckets, math.floor(seed / 0x4000), time)
  seed = (seed * 1664525 + 1013904223) % 0x40000000
end
for i = 1, size do
  local entry = buckets[i]
  while entry do
    local value = entry[2]
    sum = (sum * 31 + value[1] + value[2]) % 1000003
    entry = entry[3]
  end
end
print(sum)
