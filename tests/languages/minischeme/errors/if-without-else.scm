(if 1 2)
; expect error: 1:1: malformed `if`
