;; Hash tables: n updates of a chained table of 65,536 keys. Each stores a new pair, a count and
;; the time of the update, in an old entry.
(import (chezscheme))

(define (next-random seed) (fxand (fx+ (fx* seed 1664525) 1013904223) #x3FFFFFFF))

(define-record-type entry (nongenerative) (sealed #t) (fields key (mutable value) next))

(define (touch! buckets key time)
  (let ([index (fxremainder key (vector-length buckets))])
    (let search ([entry (vector-ref buckets index)])
      (cond [(not entry)
             (vector-set! buckets index (make-entry key (cons 1 time) (vector-ref buckets index)))]
            [(fx= (entry-key entry) key)
             (entry-value-set! entry (cons (fx+ (car (entry-value entry)) 1) time))]
            [else (search (entry-next entry))]))))

(define (chain-checksum sum entry)
  (if entry
      (let ([value (entry-value entry)])
        (chain-checksum (fxremainder (fx+ (fx* sum 31) (car value) (cdr value)) 1000003)
                        (entry-next entry)))
      sum))

(define updates (read))
(define buckets (make-vector 32749 #f))
(do ([time 0 (fx+ time 1)] [seed 1 (next-random seed)]) ((fx= time updates))
  (touch! buckets (fxsra seed 14) time))
(do ([i 0 (fx+ i 1)] [sum 0 (chain-checksum sum (vector-ref buckets i))])
    ((fx= i (vector-length buckets)) (printf "~a\n" sum)))
