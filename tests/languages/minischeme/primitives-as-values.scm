(define apply2 (lambda (f a b) (f a b)))
(print-int-list (map (lambda (f) (apply2 f 7 2)) (list9 + - * / % < <= > >=)))
(print-int-list (list3 (apply2 = + +) (apply2 vector-ref (vector 4 5) 1) (car (map not (list1 0)))))
(let ((set vector-set!) (put print-char) (get read-char) (v (vector 0)))
  (set v 0 (get))
  (put (car v)))
(newline)
; input: x
; expect: (9 5 14 3 1 0 0 1 1 )(1 5 1 )x
