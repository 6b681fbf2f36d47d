-- Text: reads n lines, splits them at commas, and counts each field in a table.

local counts, distinct, most = {}, 0, 0
for _ = 1, tonumber(io.read()) do
  for field in io.read():gmatch("[^,]+") do counts[field] = (counts[field] or 0) + 1 end
end
for _, count in pairs(counts) do distinct, most = distinct + 1, math.max(most, count) end
print(distinct .. " " .. most)
