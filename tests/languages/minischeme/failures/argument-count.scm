(define f (lambda (a b) a))
(print-int (f 1))
; expect runtime error: 2:12: f takes 2 arguments, but was given 1
; needs checks
