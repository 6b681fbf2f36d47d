(define tens< (lambda (a b) (< (/ a 10) (/ b 10))))
(define noisy< (lambda (a b) (print-int a) (print-int b) (print-space) (< a b)))
;; A tie goes to the second list.
(print-int-list (merge (list2 11 31) (list3 12 22 42) tens<)) (newline)
; expect: (12 11 22 31 42 )
;; The first part is the shorter one.
(print-int-list (sort (list3 3 2 1) noisy<)) (print-int-list (sort nil <)) (newline)
; expect: 21 31 32 (1 2 3 )()
