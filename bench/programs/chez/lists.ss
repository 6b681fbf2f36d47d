;; Short-lived allocation: n pipelines of the library's list functions, over 500 elements each.
(import (chezscheme))

(define (list-tabulate n element)
  (do ([i (fx- n 1) (fx- i 1)] [list '() (cons (element i) list)]) ((fx< i 0) list)))

(define (pipeline start)
  (let* ([numbers (list-tabulate 500 (lambda (i) (fx+ start i)))]
         [tripled (map (lambda (x) (fx* 3 x)) numbers)]
         [odd (filter fxodd? tripled)]
         [all (append odd (reverse numbers))])
    (fold-left (lambda (sum x) (fx+ sum x)) 0 all)))

(define rounds (read))
(do ([round 0 (fx+ round 1)]
     [total 0 (fxremainder (fx+ total (pipeline round)) 1000003)])
    ((fx= round rounds) (printf "~a\n" total)))
