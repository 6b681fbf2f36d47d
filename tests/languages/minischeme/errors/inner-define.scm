(begin (define x 1) x)
; expect error: 1:8: `define` is allowed only at the top level
