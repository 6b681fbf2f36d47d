;; Calls: counts the solutions of the n-queens puzzle. Sets of columns are bit masks.
(import (chezscheme))

(define (solutions columns left right)
  (if (fx= columns 0)
      1
      (let try ([free (fxand columns (fxnot (fxior left right)))] [count 0])
        (if (fx= free 0)
            count
            (let ([queen (fxand free (fx- free))])
              (try (fx- free queen)
                   (fx+ count
                        (solutions (fx- columns queen)
                                   (fxsll (fxior left queen) 1)
                                   (fxsra (fxior right queen) 1)))))))))

(printf "~a\n" (solutions (fx- (fxsll 1 (read)) 1) 0 0))
