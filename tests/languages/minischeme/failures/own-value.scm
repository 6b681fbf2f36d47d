(define x (+ x 1))
; expect runtime error: 1:14: `x` is used before its `define` has run
; needs checks
