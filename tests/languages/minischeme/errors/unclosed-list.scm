(define f (lambda (x) (+ x 1))
(define g 2)
; expect error: 1:1: this `(` is never closed
