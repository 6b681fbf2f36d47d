(print-char #\tab)
; expect error: 1:13: unknown character `#\tab`
