main = print (loop 20000000 0)

loop :: Int -> Int -> Int
loop n sum = if n == 0 then sum else loop (n - 1) ((sum + n) `rem` 1000003)
