;; A string is a new vector each time: its length, then its bytes.
(define make (lambda () "ab"))
(define s (make))
(print-int-list (list4 (vector-ref s 0) (vector-ref s 1) (vector-ref s 2) (= s (make))))
(vector-set! s 1 #\X)
(print-string s) (print-string (make)) (print-string (vector 1 33 34)) (newline)
; expect: (2 97 98 0 )Xbab!
(print-string "é") (print-int (string-length "é")) (print-int (string-length "")) (newline)
; expect: é20
