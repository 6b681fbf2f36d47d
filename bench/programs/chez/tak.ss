;; Calls: Takeuchi's function, whose three arguments rotate.
(import (chezscheme))

(define (tak x y z)
  (if (fx< y x)
      (tak (tak (fx- x 1) y z)
           (tak (fx- y 1) z x)
           (tak (fx- z 1) x y))
      z))

(define n (read))
(printf "~a\n" (tak n (fxquotient (fx* 2 n) 3) (fxquotient n 3)))
