;; chezscheme --script compile.ss LEVEL [SOURCE -o OUTPUT]
;; Compiles a top-level program at that optimize-level. Without a source it only starts up.

(let ([words (command-line-arguments)])
  (optimize-level (string->number (car words)))
  (compile-file-message #f)
  (unless (null? (cdr words))
    (compile-program (cadr words) (cadddr words))))
