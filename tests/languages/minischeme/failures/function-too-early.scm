(f)
(define f (lambda () 0))
; expect runtime error: 1:2: `f` is used before its `define` has run
; needs checks
