;; Sorting: a vector of n random integers in place, by a quicksort that takes the order as an
;; argument.
(import (chezscheme))

(define (next-random seed) (fxand (fx+ (fx* seed 1664525) 1013904223) #x3FFFFFFF))

(define (random-vector n)
  (let ([v (make-fxvector n)])
    (do ([i 0 (fx+ i 1)] [seed 1 (next-random seed)]) ((fx= i n) v)
      (fxvector-set! v i (fxsra seed 8)))))

(define (swap! v i j)
  (let ([x (fxvector-ref v i)])
    (fxvector-set! v i (fxvector-ref v j))
    (fxvector-set! v j x)))

(define (quicksort! v low high less?)
  (when (fx< low high)
    (let ([pivot (fxvector-ref v (fxsra (fx+ low high) 1))])
      (let partition ([i low] [j high])
        (if (fx<= i j)
            (let ([i (let up ([i i]) (if (less? (fxvector-ref v i) pivot) (up (fx+ i 1)) i))]
                  [j (let down ([j j]) (if (less? pivot (fxvector-ref v j)) (down (fx- j 1)) j))])
              (if (fx<= i j)
                  (begin
                    (swap! v i j)
                    (partition (fx+ i 1) (fx- j 1)))
                  (partition i j)))
            (begin
              (quicksort! v low j less?)
              (quicksort! v i high less?)))))))

(define n (read))
(define numbers (random-vector n))
(quicksort! numbers 0 (fx- n 1) (lambda (x y) (fx< x y)))
(do ([i 0 (fx+ i 1)]
     [sum 0 (fxremainder (fx+ (fx* sum 31) (fxvector-ref numbers i)) 1000003)])
    ((fx= i n) (printf "~a\n" sum)))
