(car ())
; expect error: 1:7: expected an expression, found `)`
