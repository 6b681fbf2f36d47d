(length (cons 1 2))
; expect runtime error: 1:1: car: expected a pair, got 2
; needs checks
