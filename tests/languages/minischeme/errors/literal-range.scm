-1073741825
; expect error: 1:1: out of range
