-- The library's lists would be fused away, so this has its own, as the HM program does.
data List a = Nil | Cons a (List a)

main = print (total 0 (flatten (apply (\a -> apply (a *) (upto 1 a)) (upto 1 4000))))

upto :: Int -> Int -> List Int
upto a b = if a > b then Nil else Cons a (upto (a + 1) b)

apply f Nil = Nil
apply f (Cons x rest) = Cons (f x) (apply f rest)

append Nil m = m
append (Cons x rest) m = Cons x (append rest m)

flatten Nil = Nil
flatten (Cons x rest) = append x (flatten rest)

total :: Int -> List Int -> Int
total sum Nil = sum
total sum (Cons x rest) = total ((sum + x) `rem` 1000003) rest
