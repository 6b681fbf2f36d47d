(lambda (if) 0)
; expect error: 1:10: expected a name, found the keyword `if`
