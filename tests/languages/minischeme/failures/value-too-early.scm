(define f (lambda () limit))
(print-int 1) (newline)
(f)
(define limit 1)
; expect: 1
; expect runtime error: 1:22: `limit` is used before its `define` has run
; needs checks
