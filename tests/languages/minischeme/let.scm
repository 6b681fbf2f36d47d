;; Each initialiser sees the earlier names but not its own.
(define a 1)
(let ((a (+ a 1)) (b (* a 10)) (a (+ a b))) (print-int a) (print-space) (print-int b))
(let () (print-space) (print-int a))
(print-int (begin (print-space) 5 6))
(newline)
; expect: 22 20 1 6
