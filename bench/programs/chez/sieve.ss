;; Array loops: the sieve of Eratosthenes, n times, each a little longer than the last.
(import (chezscheme))

(define (count-primes limit)
  (let ([prime (make-bytevector limit 1)])
    (let scan ([i 2] [count 0])
      (cond [(fx>= i limit) count]
            [(fx= (bytevector-u8-ref prime i) 1)
             (do ([multiple (fx+ i i) (fx+ multiple i)]) ((fx>= multiple limit))
               (bytevector-u8-set! prime multiple 0))
             (scan (fx+ i 1) (fx+ count 1))]
            [else (scan (fx+ i 1) count)]))))

(define rounds (read))
(do ([round 0 (fx+ round 1)]
     [total 0 (fx+ total (count-primes (fx+ 50000 round)))])
    ((fx= round rounds) (printf "~a\n" total)))
