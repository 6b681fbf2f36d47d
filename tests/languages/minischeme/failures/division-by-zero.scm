(% 1 0)
; expect runtime error: 1:1: division by zero
