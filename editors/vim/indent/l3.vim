" Indents as `l3 fmt` does, by asking it. Without l3 on the path, Vim's rules for Lisp apply.
if exists('b:did_indent') | finish | endif
let b:did_indent = 1
let b:undo_indent = 'setlocal autoindent< lisp< indentexpr< indentkeys<'

setlocal autoindent
if !executable('l3')
  setlocal lisp
  finish
endif
setlocal indentexpr=L3Indent(v:lnum) indentkeys=!^F,o,O

" fmt takes only whole forms, so the lines above are followed by a stand-in and enough brackets.
function! L3Indent(number) abort
  if getline(a:number) =~# '^\s*;' | return -1 | endif
  let l:first = a:number - 1
  while l:first > 1 && getline(l:first) !~# '^('
    let l:first -= 1
  endwhile
  let l:above = a:number > 1 ? getline(l:first, a:number - 1) : []
  let l:code = join(map(copy(l:above), {_, line -> substitute(line, '"[^"]*"\|''.''\|;.*', '', 'g')}))
  let l:open = count(l:code, '(') - count(l:code, ')')
  if l:open <= 0 | return 0 | endif
  let l:lines = systemlist('l3 fmt -', l:above + ['x' . repeat(')', l:open)])
  return v:shell_error ? -1 : match(l:lines[-1], '\S')
endfunction
