; The colour of each token of ../grammar.json.

(comment) @comment
(string) @string
(character) @constant.character
(number) @constant.numeric
(constant) @constant.builtin
(primitive) @function.builtin
["(" ")"] @punctuation.bracket

((name) @keyword
 (#any-of? @keyword
  "fun" "let" "let*" "letrec" "rec" "begin" "if" "cond" "and" "or" "not" "halt" "def" "defrec"
  "when" "unless" "match" "defrecord" "import" "export" "include"))
