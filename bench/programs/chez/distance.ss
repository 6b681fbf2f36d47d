;; Array loops: the edit distance of two sequences of length n, a row of the table at a time.
(import (chezscheme))

(define (fxvector-tabulate n element)
  (let ([v (make-fxvector n)])
    (do ([i 0 (fx+ i 1)]) ((fx= i n) v)
      (fxvector-set! v i (element i)))))

(define (sequence n step)
  (fxvector-tabulate n (lambda (i) (fxand (fxremainder (fx* (fx+ i step) (fx+ i 1)) 1009) 3))))

;; Chez calls fxmin out of line.
(define (smaller x y) (if (fx< x y) x y))

(define (distance a b n)
  (let ([row (fxvector-tabulate (fx+ n 1) values)])
    (do ([i 0 (fx+ i 1)]) ((fx= i n) (fxvector-ref row n))
      (let ([letter (fxvector-ref a i)])
        (fxvector-set! row 0 (fx+ i 1))
        (let loop ([j 0] [diagonal i] [left (fx+ i 1)])
          (when (fx< j n)
            (let* ([above (fxvector-ref row (fx+ j 1))]
                   [cost (if (fx= letter (fxvector-ref b j)) 0 1)]
                   [best (smaller (fx+ diagonal cost) (fx+ (smaller above left) 1))])
              (fxvector-set! row (fx+ j 1) best)
              (loop (fx+ j 1) above best))))))))

(define n (read))
(printf "~a\n" (distance (sequence n 7) (sequence n 400) n))
