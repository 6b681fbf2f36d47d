;; Short-lived allocation: builds n complete binary trees of depths 4 to 13 and counts their nodes.
(import (chezscheme))

(define (make-tree depth)
  (if (fx= depth 0)
      (cons #f #f)
      (cons (make-tree (fx- depth 1)) (make-tree (fx- depth 1)))))

(define (tree-size tree)
  (if (car tree)
      (fx+ 1 (tree-size (car tree)) (tree-size (cdr tree)))
      1))

(define rounds (read))
(do ([round 0 (fx+ round 1)]
     [total 0 (fx+ total (tree-size (make-tree (fx+ 4 (fxremainder round 10)))))])
    ((fx= round rounds) (printf "~a\n" total)))
