if exists('b:current_syntax') | finish | endif
let b:current_syntax = 'l98'

syntax keyword l98Keyword and bool do downto else end false for fun if in int let not or proc return
syntax keyword l98Keyword then true upto val var while
syntax match l98Number /\<\d\+\>/
syntax region l98Comment start=,/\*, end=,\*/, contains=@Spell

highlight default link l98Keyword Keyword
highlight default link l98Number Number
highlight default link l98Comment Comment
