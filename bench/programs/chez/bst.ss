;; Long-lived allocation: inserts n random keys into a persistent binary search tree.
(import (chezscheme))

(define (next-random seed) (fxand (fx+ (fx* seed 1664525) 1013904223) #x3FFFFFFF))

(define-record-type node (nongenerative) (sealed #t) (fields left key right))

(define (insert node key)
  (cond [(not node) (make-node #f key #f)]
        [(fx< key (node-key node))
         (make-node (insert (node-left node) key) (node-key node) (node-right node))]
        [else (make-node (node-left node) (node-key node) (insert (node-right node) key))]))

(define (total-depth node depth)
  (if node
      (fx+ depth
           (total-depth (node-left node) (fx+ depth 1))
           (total-depth (node-right node) (fx+ depth 1)))
      0))

(do ([left (read) (fx- left 1)] [seed 1 (next-random seed)] [tree #f (insert tree seed)])
    ((fx= left 0) (printf "~a\n" (total-depth tree 1))))
