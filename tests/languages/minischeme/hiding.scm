;; A definition replaces a builtin throughout the program, but not inside the library.
(define early (lambda () (car 1 2 3)))
(define car (lambda (a b c) c))
(define > (lambda (a) (- 0 a)))
(define print-char (lambda (c) 0))
(print-int-list (reverse (list3 (early) (> 4) (let ((+ *) (vector -)) (+ 5 (vector 3 1))))))
(newline)
; expect: (10 -4 3 )
