if exists('b:current_syntax') | finish | endif
let b:current_syntax = 'l3'

syntax iskeyword @,48-57,33,36-38,42,43,45-47,58,60-64,94,95,124,126
syntax keyword l3Keyword fun let let* letrec rec begin if cond and or not halt def defrec when unless
syntax keyword l3Keyword match defrecord import export include
syntax match l3Number /\<[-+]\=\d\+\>\|#[xX]-\=\x\+\|#[bB]-\=[01]\+/
syntax match l3Constant /#[tfu]\>\|#_\k\+/
syntax match l3Primitive /(\@1<=@\k*/
syntax match l3String /"[^"]*"\=\|'.'/
syntax match l3Comment /;.*/ contains=@Spell

highlight default link l3Keyword Keyword
highlight default link l3Number Number
highlight default link l3Constant Constant
highlight default link l3Primitive Function
highlight default link l3String String
highlight default link l3Comment Comment
