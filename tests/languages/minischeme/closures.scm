(define counter
  (lambda (start)
    (let ((count (vector start)))
      (lambda () (vector-set! count 0 (+ (car count) 1)) (car count)))))
(define a (counter 0))
(define b (counter 10))
(print-int-list (list4 (a) (b) (a) (b))) (newline)
; expect: (1 11 2 12 )
