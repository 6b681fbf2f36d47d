main = print (sieve [2 ..] !! 4000)

sieve :: [Int] -> [Int]
sieve (p : rest) = p : sieve (filter (\x -> x `rem` p /= 0) rest)
