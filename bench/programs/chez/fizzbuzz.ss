;; Byte output: n lines of FizzBuzz, through a buffered binary port.
(import (chezscheme))

(define out (standard-output-port (buffer-mode block)))

(define (put-text text)
  (do ([i 0 (fx+ i 1)]) ((fx= i (string-length text)))
    (put-u8 out (char->integer (string-ref text i)))))

(define (put-number n)
  (let ([rest (fxquotient n 10)])
    (unless (fx= rest 0) (put-number rest))
    (put-u8 out (fx+ (char->integer #\0) (fx- n (fx* rest 10))))))

(define n (read))
(do ([i 1 (fx+ i 1)]) ((fx> i n))
  (cond [(fx= (fxremainder i 15) 0) (put-text "FizzBuzz")]
        [(fx= (fxremainder i 3) 0) (put-text "Fizz")]
        [(fx= (fxremainder i 5) 0) (put-text "Buzz")]
        [else (put-number i)])
  (put-u8 out (char->integer #\newline)))
(flush-output-port out)
