;; read-int skips nothing, and loses the byte after the digits.
(print-int-list (list6 (read-int) (read-int) (read-int) (read-char) (read-int) (read-char)))
(newline)
; input: 12,-34  x5
; expect: (12 -34 0 120 5 -1 )
(print-int-list (list6 (print-char 65) (print-int -1) (print-space) (print-string "b")
                       (print-int-list nil) (newline)))
(newline)
; expect: A-1 b()
; expect: (0 0 0 0 0 0 )
