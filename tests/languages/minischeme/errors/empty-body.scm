(lambda (x))
; expect error: 1:1: malformed `lambda`
