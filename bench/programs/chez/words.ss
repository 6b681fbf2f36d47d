;; Hash tables: counts n random words of two to five letters, with the library's table.
(import (chezscheme))

(define (next-random seed) (fxand (fx+ (fx* seed 1664525) 1013904223) #x3FFFFFFF))

(define (word-from seed)
  (let* ([length (fx+ 2 (fxsra seed 28))]
         [word (make-string length)])
    (do ([i 0 (fx+ i 1)] [bits (fxsra seed 13) (fxsra bits 3)]) ((fx= i length) word)
      (string-set! word i (string-ref "etaoinsh" (fxand bits 7))))))

(define counts (make-hashtable string-hash string=?))
(do ([left (read) (fx- left 1)] [seed 1 (next-random seed)]) ((fx= left 0))
  (let ([cell (hashtable-cell counts (word-from seed) 0)])
    (set-cdr! cell (fx+ (cdr cell) 1))))

(printf "~a ~a\n"
        (hashtable-size counts)
        (fold-left fxmax 0 (vector->list (hashtable-values counts))))
