;; Reads a number of discs and prints the moves that solve the Towers of Hanoi.

(define print-move
  (lambda (disc from to)
    (print-string "disc ") (print-int disc) (print-string ": ")
    (print-char from) (print-string " -> ") (print-char to)
    (newline)))

;; Yields the number of moves.
(define move-tower
  (lambda (height from to spare)
    (if (zero? height)
        0
        (let ((before (move-tower (- height 1) from spare to)))
          (print-move height from to)
          (+ (+ before 1) (move-tower (- height 1) spare to from))))))

(print-int (move-tower (read-int) #\A #\C #\B))
(print-string " moves")
(newline)

; input: 2
; expect: disc 1: A -> B
; expect: disc 2: A -> C
; expect: disc 1: B -> C
; expect: 3 moves
