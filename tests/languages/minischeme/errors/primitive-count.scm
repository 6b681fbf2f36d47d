(+ 1 2 3) (not) (read-char 0)
; expect error: 1:1: `+` takes 2 arguments, but was given 3
; expect error: 1:11: `not` takes 1 argument, but was given 0
; expect error: 1:17: `read-char` takes 0 arguments, but was given 1
