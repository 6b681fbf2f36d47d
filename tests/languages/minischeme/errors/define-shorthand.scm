(define (f x) x)
; expect error: 1:1: malformed `define`
; expect stderr: (define name expression)
