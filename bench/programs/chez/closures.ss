;; Closures: builds n functions out of combinators, and calls each 200 times.
(import (chezscheme))

(define (low-bits x) (fxand x #xFFFF))

(define (adder k) (lambda (x) (low-bits (fx+ x k))))
(define (scaler k) (lambda (x) (low-bits (fx* x k))))
(define (compose f g) (lambda (x) (f (g x))))
(define (sum-of f g) (lambda (x) (low-bits (fx+ (f x) (g x)))))
(define (either f g) (lambda (x) (if (fx< x 60000) (f x) (g x))))

(define (build depth seed)
  (if (fx= depth 0)
      (if (fxeven? seed) (adder seed) (scaler seed))
      (let ([f (build (fx- depth 1) (fxremainder (fx+ (fx* seed 5) 1) 1009))]
            [g (build (fx- depth 1) (fxremainder (fx+ (fx* seed 7) 3) 1009))])
        (case (fxremainder seed 3)
          [(0) (compose f g)]
          [(1) (sum-of f g)]
          [else (either f g)]))))

(define (iterate f start)
  (do ([i 0 (fx+ i 1)] [x start (f (low-bits (fx+ x i)))]) ((fx= i 200) x)))

(define rounds (read))
(do ([round 0 (fx+ round 1)]
     [total 0 (fx+ total (iterate (build 7 round) round))])
    ((fx= round rounds) (printf "~a\n" total)))
