-- Array loops: 300 balls bounce in a box for n steps, and swap speeds when they touch.

local side, balls, sum = 4096, {}, 0
for i = 0, 299 do
  balls[i + 1] = {x = i * 733 % side, y = i * 1291 % side, dx = i % 19 - 9, dy = i % 23 - 11}
end

for _ = 1, io.read("n") do
  for _, b in ipairs(balls) do
    if 0 <= b.x + b.dx and b.x + b.dx <= side then b.x = b.x + b.dx else b.dx = -b.dx end
    if 0 <= b.y + b.dy and b.y + b.dy <= side then b.y = b.y + b.dy else b.dy = -b.dy end
  end
  for i, a in ipairs(balls) do
    for j = 1, i - 1 do
      local b = balls[j]
      local across, down = a.x - b.x, a.y - b.y
      if across * across + down * down < 900 then a.dx, a.dy, b.dx, b.dy = b.dx, b.dy, a.dx, a.dy end
    end
  end
end
for _, b in ipairs(balls) do sum = (sum * 31 + b.x + b.y) % 1000003 end
print(sum)
