(define say (lambda (n) (print-int n) n))
((begin (say 1) (lambda (a b) (say 4))) (say 2) (say 3))
(> (say 5) (say 6))
(vector (say 7) (say 8))
(newline)
; expect: 12345678
