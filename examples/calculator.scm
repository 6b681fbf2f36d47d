;; Evaluates each line of input as arithmetic with + - * / and parentheses.

(define ahead (vector 0))
(define peek (lambda () (vector-ref ahead 0)))

;; Yields the current character, and moves to the next one that is not a space.
(define advance
  (lambda ()
    (let ((current (peek)))
      (vector-set! ahead 0 (read-char))
      (if (= (peek) #\space) (advance) 0)
      current)))

(define number
  (lambda (n) (if (digit? (peek)) (number (+ (* n 10) (- (advance) #\0))) n)))

(define factor
  (lambda ()
    (if (= (peek) #\()
        (let ((value (begin (advance) (sum)))) (advance) value)
        (if (= (peek) #\-)
            (begin (advance) (- 0 (factor)))
            (number 0)))))

;; The operators are pairs of a character and its function.
(define chain
  (lambda (left operators operand)
    (let ((found (member (peek) operators (lambda (char operator) (= char (car operator))))))
      (if (null? found)
          left
          (begin
            (advance)
            (chain ((cdr (car found)) left (operand)) operators operand))))))

(define product (lambda () (chain (factor) (list2 (cons #\* *) (cons #\/ /)) factor)))
(define sum (lambda () (chain (product) (list2 (cons #\+ +) (cons #\- -)) product)))

(define skip-line
  (lambda () (if (or (= (peek) #\newline) (= (peek) -1)) 0 (begin (advance) (skip-line)))))

(define lines
  (lambda ()
    (advance)
    (if (= (peek) -1) 0 (begin (print-int (sum)) (newline) (skip-line) (lines)))))

(lines)

; input: 1 + 2 * 3
; input: -(10 - 4) * (7 / 2)
; expect: 7
; expect: -18
