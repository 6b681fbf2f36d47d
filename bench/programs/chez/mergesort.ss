;; Sorting: a list of n random integers, with the library's merge sort.
(import (chezscheme))

(define (next-random seed) (fxand (fx+ (fx* seed 1664525) 1013904223) #x3FFFFFFF))

(define (random-list n)
  (do ([left n (fx- left 1)] [seed 1 (next-random seed)] [list '() (cons (fxsra seed 8) list)])
      ((fx= left 0) list)))

(define (checksum list)
  (fold-left (lambda (sum x) (fxremainder (fx+ (fx* sum 31) x) 1000003)) 0 list))

(printf "~a\n" (checksum (list-sort (lambda (x y) (fx< x y)) (random-list (read)))))
