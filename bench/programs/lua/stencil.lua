-- Array loops: n steps of a five-point stencil, back and forth between two grids.

local width, height = 256, 200

local function relax(from, to)
  for y = 1, height - 2 do
    for x = 1, width - 2 do
      local i = y * width + x
      local sum = 4 * from[i] + from[i - 1] + from[i + 1] + from[i - width] + from[i + width]
      to[i] = (sum - sum % 8) / 8
    end
  end
end

local a, b, sum = {}, {}, 0
for i = 0, width * height - 1 do a[i], b[i] = i * 7919 % 10007, 5000 end
for _ = 1, io.read("n") do relax(a, b); relax(b, a) end
for i = 0, width * height - 1 do sum = (sum * 31 + a[i]) % 1000003 end
print(math.floor(sum))
