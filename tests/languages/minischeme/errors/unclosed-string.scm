(print-string "abc)
; expect error: 1:15: this string is never closed
