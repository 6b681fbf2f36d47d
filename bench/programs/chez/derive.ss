;; Tree rewriting: differentiates n expressions twice, simplifying each time, and evaluates the
;; results. Arithmetic is modulo a prime. Constants are boxed, as in the other versions.
(import (chezscheme))

(define modulus 10007)

(define-record-type constant (nongenerative) (sealed #t) (fields value))
(define-record-type sum (nongenerative) (sealed #t) (fields left right))
(define-record-type product (nongenerative) (sealed #t) (fields left right))
(define (variable? e) (eq? e 'x))
(define zero (make-constant 0))
(define one (make-constant 1))

(define (grow depth seed)
  (if (fx= depth 0)
      (if (fxeven? seed) 'x (make-constant (fxremainder seed 5)))
      (let ([a (grow (fx- depth 1) (fxremainder (fx+ (fx* seed 5) 1) 1009))]
            [b (grow (fx- depth 1) (fxremainder (fx+ (fx* seed 7) 3) 1009))])
        (if (fx< seed 500) (make-sum a b) (make-product a b)))))

(define (derive e)
  (cond [(constant? e) zero]
        [(variable? e) one]
        [(sum? e) (make-sum (derive (sum-left e)) (derive (sum-right e)))]
        [else (let ([a (product-left e)] [b (product-right e)])
                (make-sum (make-product (derive a) b) (make-product a (derive b))))]))

;; The rules move constants to the left, and join them there.
(define (add a b)
  (cond [(not (constant? a)) (if (constant? b) (add b a) (make-sum a b))]
        [(constant? b)
         (make-constant (fxremainder (fx+ (constant-value a) (constant-value b)) modulus))]
        [(fx= (constant-value a) 0) b]
        [(and (sum? b) (constant? (sum-left b))) (add (add a (sum-left b)) (sum-right b))]
        [else (make-sum a b)]))

(define (multiply a b)
  (cond [(not (constant? a)) (if (constant? b) (multiply b a) (make-product a b))]
        [(constant? b)
         (make-constant (fxremainder (fx* (constant-value a) (constant-value b)) modulus))]
        [(fx= (constant-value a) 0) a]
        [(fx= (constant-value a) 1) b]
        [(and (product? b) (constant? (product-left b)))
         (multiply (multiply a (product-left b)) (product-right b))]
        [else (make-product a b)]))

(define (simplify e)
  (cond [(sum? e) (add (simplify (sum-left e)) (simplify (sum-right e)))]
        [(product? e) (multiply (simplify (product-left e)) (simplify (product-right e)))]
        [else e]))

(define (evaluate e x)
  (cond [(constant? e) (constant-value e)]
        [(variable? e) x]
        [(sum? e) (fxremainder (fx+ (evaluate (sum-left e) x) (evaluate (sum-right e) x)) modulus)]
        [else (fxremainder (fx* (evaluate (product-left e) x) (evaluate (product-right e) x))
                           modulus)]))

(define rounds (read))
(do ([round 0 (fx+ round 1)]
     [total 0 (let ([e (simplify (derive (simplify (derive (grow 7 round)))))])
                (fx+ total (evaluate e (fxremainder round modulus))))])
    ((fx= round rounds) (printf "~a\n" total)))
