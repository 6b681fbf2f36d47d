; minischeme's library once more, in minischeme itself, for minivm.

(define nil (vector))
(define cons (lambda (a b) (vector a b)))
(define car (lambda (p) (vector-ref p 0)))
(define cdr (lambda (p) (vector-ref p 1)))
(define null? (lambda (l) (= l nil)))

(define zero? (lambda (n) (= n 0)))
(define abs (lambda (n) (if (< n 0) (- 0 n) n)))
(define digit? (lambda (n) (and (<= #\0 n) (<= n #\9))))
(define string-length (lambda (s) (vector-ref s 0)))

; The digits of -n. Only so does the smallest integer have any.
(define print-negated
  (lambda (n)
    (if (< n -9) (print-negated (/ n 10)) 0)
    (print-char (- #\0 (% n 10)))))
(define print-int
  (lambda (n) (if (< n 0) (begin (print-char #\-) (print-negated n)) (print-negated (- 0 n)))))
(define print-from
  (lambda (s i)
    (if (> i (string-length s)) 0 (begin (print-char (vector-ref s i)) (print-from s (+ i 1))))))
(define print-string (lambda (s) (print-from s 1)))
(define print-space (lambda () (print-char #\space)))
(define newline (lambda () (print-char #\newline)))
(define print-int-list
  (lambda (l)
    (print-char #\()
    (for-each (lambda (n) (print-int n) (print-space)) l)
    (print-char #\))))

(define read-digits
  (lambda (n byte) (if (digit? byte) (read-digits (+ (* n 10) (- byte #\0)) (read-char)) n)))
(define read-int
  (lambda ()
    (let ((first (read-char)))
      (if (= first #\-) (- 0 (read-digits 0 (read-char))) (read-digits 0 first)))))

(define list1 (lambda (a) (cons a nil)))
(define list2 (lambda (a b) (cons a (list1 b))))
(define list3 (lambda (a b c) (cons a (list2 b c))))
(define list4 (lambda (a b c d) (cons a (list3 b c d))))
(define list5 (lambda (a b c d e) (cons a (list4 b c d e))))
(define list6 (lambda (a b c d e f) (cons a (list5 b c d e f))))
(define list7 (lambda (a b c d e f g) (cons a (list6 b c d e f g))))
(define list8 (lambda (a b c d e f g h) (cons a (list7 b c d e f g h))))
(define list9 (lambda (a b c d e f g h i) (cons a (list8 b c d e f g h i))))

(define fold (lambda (f z l) (if (null? l) z (fold f (f z (car l)) (cdr l)))))
(define fold-right (lambda (f z l) (if (null? l) z (f (car l) (fold-right f z (cdr l))))))
(define length (lambda (l) (if (null? l) 0 (+ 1 (length (cdr l))))))
(define reverse (lambda (l) (fold (lambda (rest x) (cons x rest)) nil l)))
(define append (lambda (l m) (fold-right cons m l)))
(define map (lambda (f l) (if (null? l) nil (cons (f (car l)) (map f (cdr l))))))
(define for-each (lambda (f l) (if (null? l) 0 (begin (f (car l)) (for-each f (cdr l))))))

(define filter (lambda (p l) (car (partition p l))))
(define partition
  (lambda (p l)
    (fold-right (lambda (x parts)
                  (if (p x)
                      (cons (cons x (car parts)) (cdr parts))
                      (cons (car parts) (cons x (cdr parts)))))
                (cons nil nil)
                l)))
(define take (lambda (l n) (if (or (<= n 0) (null? l)) nil (cons (car l) (take (cdr l) (- n 1))))))
(define drop (lambda (l n) (if (or (<= n 0) (null? l)) l (drop (cdr l) (- n 1)))))
(define split-at (lambda (l n) (cons (take l n) (drop l n))))
(define member
  (lambda (x l same?) (if (or (null? l) (same? x (car l))) l (member x (cdr l) same?))))

(define merge
  (lambda (l m less?)
    (if (or (null? l) (null? m))
        (if (null? l) m l)
        (if (less? (car l) (car m))
            (cons (car l) (merge (cdr l) m less?))
            (cons (car m) (merge l (cdr m) less?))))))
(define sort
  (lambda (l less?)
    (let ((half (/ (length l) 2)))
      (if (= half 0) l (merge (sort (take l half) less?) (sort (drop l half) less?) less?)))))
