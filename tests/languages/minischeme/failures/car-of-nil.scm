(car nil)
; expect runtime error: 1:1: car: expected a pair, got nil
; needs checks
