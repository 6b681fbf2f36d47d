;;; l3-mode.el --- Colours and indentation for L3  -*- lexical-binding: t -*-

;;; Commentary:

;; L3 looks like Scheme, but Scheme's mode misreads it: a character stands between two quotes, as
;; in '"' or '(', and a backslash escapes nothing, so "\" is a whole string.

;;; Code:

(require 'lisp-mode)

;;; Tokens

(defvar l3-mode-syntax-table
  (let ((table (make-syntax-table)))
    (mapc (lambda (char) (modify-syntax-entry char "_" table)) "!$%&*+-./:<=>?^_|~@#")
    (mapc (lambda (char) (modify-syntax-entry char "." table)) "\\'[]{}")
    (modify-syntax-entry ?\; "<" table)
    (modify-syntax-entry ?\n ">" table)
    table))

(defun l3--mark-as-string (start end)
  "Make one string of the text from START to END, whatever it holds."
  (put-text-property start end 'syntax-multiline t)
  (dolist (fence (list start (1- end)))
    (put-text-property fence (1+ fence) 'syntax-table (string-to-syntax "|"))))

(defun l3--syntax-propertize (start end)
  "Mark the characters between START and END, and the strings that their line leaves open."
  (goto-char start)
  (while (and (< (point) end) (re-search-forward "[;\"']" end t))
    (backward-char)
    (cond ((looking-at ";.*\\|\"[^\"\n]*\"") (goto-char (match-end 0)))
          ((looking-at "'[^z-a]'\\|\".*\n")  ; [^z-a] is any character, even a line end
           (goto-char (match-end 0))
           (l3--mark-as-string (match-beginning 0) (point)))
          (t (forward-char)))))

;;; Colours

(defconst l3--keywords
  '("fun" "let" "let*" "letrec" "rec" "begin" "if" "cond" "and" "or" "not" "halt" "def" "defrec"
    "when" "unless" "match" "defrecord" "import" "export" "include"))

(defconst l3--font-lock-keywords
  `((,(regexp-opt l3--keywords 'symbols) . font-lock-keyword-face)
    ("(def\\(?:rec\\|record\\)? +\\(\\_<.+?\\_>\\)" 1 font-lock-function-name-face)
    ("(\\(@[^][:space:]()]*\\)" 1 font-lock-builtin-face)
    ("\\_<\\(?:#.+?\\|[-+]?[0-9]+\\)\\_>" . font-lock-constant-face)))

;;; Indentation

(defun l3--operands-before-body (word)
  "How many operands come before the body of the form that WORD starts, or nil for a call."
  (pcase word
    ("begin" 0)
    ((or "def" "defrec" "defrecord" "fun" "let" "let*" "letrec" "match" "when" "unless") 1)
    ("rec" 2)))

(defun l3--indent-function (line-start state)
  "The column for the line at LINE-START, in parser state STATE, or nil to align it as in a call."
  (let ((aligned (current-column)))
    (goto-char (1+ (nth 1 state)))
    (when (looking-at "\\_<.+?\\_>")
      (goto-char (match-end 0))
      (let ((count (l3--operands-before-body (match-string 0))))
        (and count (lisp-indent-specform count state line-start aligned))))))

(defun l3--indent-line ()
  "Indent as Lisp does, but never push a comment of one semicolon to the right margin."
  (unless (save-excursion (back-to-indentation) (looking-at ";[^;]"))
    (lisp-indent-line)))

;;;###autoload
(define-derived-mode l3-mode prog-mode "L3"
  "Major mode for L3 programs."
  (setq-local syntax-propertize-function #'l3--syntax-propertize
              parse-sexp-ignore-comments t
              font-lock-defaults '(l3--font-lock-keywords)
              comment-start ";"
              comment-add 1
              comment-start-skip ";+ *"
              fill-column 100
              fill-paragraph-function #'lisp-fill-paragraph
              indent-tabs-mode nil
              indent-line-function #'l3--indent-line
              lisp-indent-function #'l3--indent-function)
  (add-hook 'syntax-propertize-extend-region-functions #'syntax-propertize-multiline t t))

;;;###autoload
(add-to-list 'auto-mode-alist '("\\.l3\\'" . l3-mode))

(provide 'l3-mode)

;;; l3-mode.el ends here
