;; The smallest useful program: its size and start-up time are measured.
(import (chezscheme))

(display "Hello, world!\n")
