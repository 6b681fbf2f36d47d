(let (x 1) x)
; expect error: 1:1: malformed `let`
