;; Continuations: counts the Pythagorean triples up to n by backtracking. A choice takes a success
;; continuation, and hands it a failure continuation that tries the next value.
(import (chezscheme))

(define (choose low high fail succeed)
  (if (fx> low high)
      (fail)
      (succeed low (lambda () (choose (fx+ low 1) high fail succeed)))))

(define (count-triples n)
  (let ([count 0])
    (choose 1 n (lambda () count)
      (lambda (a fail)
        (choose a n fail
          (lambda (b fail)
            (choose b n fail
              (lambda (c fail)
                (when (fx= (fx+ (fx* a a) (fx* b b)) (fx* c c))
                  (set! count (fx+ count 1)))
                (fail)))))))))

(printf "~a\n" (count-triples (read)))
