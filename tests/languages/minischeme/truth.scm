;; Only 0 is false, and the second operand of a connective runs only when needed.
(define say (lambda (n) (print-int n) n))
(print-int-list (list5 (if 0 1 2) (if -1 1 2) (if (vector) 1 2) (if nil 1 2) (if say 1 2)))
(print-int-list (list3 (not 0) (not 5) (not nil))) (newline)
; expect: (2 1 1 1 1 )(1 0 0 )
(print-int-list (list4 (and (say 0) (say 1)) (and (say 2) (say 3))
                       (or (say 4) (say 5)) (or (say 0) (say 6))))
(newline)
; expect: 023406(0 3 4 6 )
