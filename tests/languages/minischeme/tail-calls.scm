(define next (vector 0))
(define step
  (lambda (n)
    (if (= n 0) 7 (let ((m (- n 1))) (begin 0 (and 1 (or 0 ((car next) m))))))))
(vector-set! next 0 step)
(print-int (step (read-int))) (newline)
; input: 30000
; expect: 7
