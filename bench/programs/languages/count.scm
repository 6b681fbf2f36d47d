;; A counting loop, whose sum wraps.
(define limit (read-int))
(define loop (lambda (i sum) (if (< i limit) (loop (+ i 1) (+ (* sum 3) i)) sum)))

(print-int (loop 0 0))
(newline)
