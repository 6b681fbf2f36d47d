(nil 1)
; expect runtime error: 1:1: expected a function to call, got nil
; needs checks
