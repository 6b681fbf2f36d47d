-- Long-lived allocation: inserts n random keys into a persistent binary search tree.
-- A node is {left, key, right}.

local function insert(node, key)
  if not node then return {false, key, false} end
  local here = node[2]
  if key < here then return {insert(node[1], key), here, node[3]} end
  return {node[1], here, (insert(node[3], key))}
end

local function total_depth(node, depth)
  if not node then return 0 end
  return depth + total_depth(node[1], depth + 1) + total_depth(node[3], depth + 1)
end

local tree, seed = false, 1
for _ = 1, io.read("n") do
  tree = insert(tree, seed)
  seed = (seed * 1664525 + 1013904223) % 0x40000000
end
print(total_depth(tree, 1))
