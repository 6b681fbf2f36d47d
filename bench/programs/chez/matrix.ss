;; Array loops: multiplies two n by n matrices, which are vectors of rows.
(import (chezscheme))

(define (matrix-tabulate n entry)
  (let ([matrix (make-vector n)])
    (do ([i 0 (fx+ i 1)]) ((fx= i n) matrix)
      (let ([row (make-fxvector n)])
        (do ([j 0 (fx+ j 1)]) ((fx= j n))
          (fxvector-set! row j (entry i j)))
        (vector-set! matrix i row)))))

(define (multiply a b n)
  (matrix-tabulate n
    (lambda (i j)
      (let ([row (vector-ref a i)])
        (do ([k 0 (fx+ k 1)]
             [sum 0 (fx+ sum (fx* (fxvector-ref row k) (fxvector-ref (vector-ref b k) j)))])
            ((fx= k n) sum))))))

(define (checksum matrix n)
  (do ([i 0 (fx+ i 1)]
       [sum 0 (let ([row (vector-ref matrix i)])
                (do ([j 0 (fx+ j 1)]
                     [sum sum (fxremainder (fx+ (fx* sum 31) (fxvector-ref row j)) 1000003)])
                    ((fx= j n) sum)))])
      ((fx= i n) sum)))

(define n (read))
(define a (matrix-tabulate n (lambda (i j) (fxremainder (fx+ i (fx* 2 j)) 17))))
(define b (matrix-tabulate n (lambda (i j) (fxremainder (fx+ (fx* 3 i) j) 13))))
(printf "~a\n" (checksum (multiply a b n) n))
