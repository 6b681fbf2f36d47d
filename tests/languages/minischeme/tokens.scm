(define %tmp 1) (define a/b 2) (define 1+ 3) (define -x 4) (define +5 5) (define A/B 6)
(define iffy 7);a comment needs no space before it
(print-int-list (list7 %tmp a/b 1+ -x +5 A/B iffy)) (newline)
; expect: (1 2 3 4 5 6 7 )
(print-int-list (list3 -12 007 -1073741824)) (newline)
; expect: (-12 7 -1073741824 )
(print-int-list (list9 #\a #\( #\) #\; #\" #\  #\space #\newline #\s)) (newline)
; expect: (97 40 41 59 34 32 32 10 115 )
(print-string"no \n escapes; (none)")(newline)
; expect: no \n escapes; (none)
; expect warning: 9:18: a string has no escapes
