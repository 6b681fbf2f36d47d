;; Array loops: for each permutation of n pancakes, flips as many as the top one says until the
;; smallest is on top. Prints the total number of flips.
(import (chezscheme))

;; A macro, so that it is sure to be inlined.
(define-syntax swap!
  (syntax-rules ()
    [(_ v first second)
     (let* ([i first] [j second] [x (fxvector-ref v i)])
       (fxvector-set! v i (fxvector-ref v j))
       (fxvector-set! v j x))]))

(define (count-flips permutation stack n)
  (do ([i 0 (fx+ i 1)]) ((fx= i n))
    (fxvector-set! stack i (fxvector-ref permutation i)))
  (let flip ([flips 0])
    (let ([top (fxvector-ref stack 0)])
      (if (fx= top 0)
          flips
          (do ([low 0 (fx+ low 1)] [high top (fx- high 1)])
              ((fx>= low high) (flip (fx+ flips 1)))
            (swap! stack low high))))))

;; Heap's algorithm: each permutation is one swap away from the last.
(define (total-flips n)
  (let ([permutation (list->fxvector (iota n))]
        [stack (make-fxvector n 0)]
        [swaps (make-fxvector n 0)])
    (let next ([i 1] [total 0])
      (cond [(fx>= i n) total]
            [(fx< (fxvector-ref swaps i) i)
             (swap! permutation i (if (fxeven? i) 0 (fxvector-ref swaps i)))
             (fxvector-set! swaps i (fx+ (fxvector-ref swaps i) 1))
             (next 1 (fx+ total (count-flips permutation stack n)))]
            [else
             (fxvector-set! swaps i 0)
             (next (fx+ i 1) total)]))))

(printf "~a\n" (total-flips (read)))
