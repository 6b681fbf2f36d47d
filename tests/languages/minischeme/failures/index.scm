(vector-ref (vector 1 2) -1)
; expect runtime error: 1:1: vector-ref: index -1 is out of range for a vector of length 2
; needs checks
