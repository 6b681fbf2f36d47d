(define f (lambda (x) (+ 1 x)))
(f (vector 1 2))
; expect runtime error: 1:23: +: expected an integer, got a vector of length 2
; needs checks
