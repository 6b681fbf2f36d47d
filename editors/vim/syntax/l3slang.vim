if exists('b:current_syntax') | finish | endif
let b:current_syntax = 'l3slang'

syntax iskeyword @,48-57,_,39
syntax keyword l3slangKeyword and begin bool case do else end false fst fun if in inl inr int let of
syntax keyword l3slangKeyword ref snd then true unit while
syntax match l3slangNumber /\<\d\+\>/
syntax region l3slangComment start=/(\*/ end=/\*)/ contains=l3slangComment,@Spell

highlight default link l3slangKeyword Keyword
highlight default link l3slangNumber Number
highlight default link l3slangComment Comment
