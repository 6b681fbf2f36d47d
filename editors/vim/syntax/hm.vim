if exists('b:current_syntax') | finish | endif
let b:current_syntax = 'hm'

syntax keyword hmKeyword case data else esac fi if in let ni of prim then
syntax match hmNumber /\<\d\+\>/
syntax match hmConstant /\<\u\w*/
syntax match hmString /"[^"]*"\=/

highlight default link hmKeyword Keyword
highlight default link hmNumber Number
highlight default link hmConstant Constant
highlight default link hmString String
