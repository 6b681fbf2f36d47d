(vector-set! car 0 1)
; expect runtime error: 1:1: vector-set!: expected a vector, got a function
; needs checks
