(and 1 2 3)
; expect error: 1:1: malformed `and`
