(define unused (lambda () missing))
(define count (let ((a a)) cont))
(define count (lambda (x y x) #t))
(map vector nil)
; expect error: 1:27: unknown name `missing`
; expect error: 2:24: unknown name `a`
; expect error: 2:28: unknown name `cont`
; expect error: 3:9: `count` is defined twice
; expect error: 3:28: the parameter `x` is repeated
; expect error: 3:31: unknown name `#t`
; expect error: 4:6: `vector` can only be called
; expect stderr: did you mean `count`?
; expect stderr: minischeme has no booleans
