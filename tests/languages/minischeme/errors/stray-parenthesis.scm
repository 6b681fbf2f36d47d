(newline))
; expect error: 1:10: this `)` closes nothing
