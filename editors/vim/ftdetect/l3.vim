autocmd BufRead,BufNewFile *.l3 set filetype=l3
" Vim takes .slang for S-Lang, whose syntax file is another language's.
autocmd BufRead,BufNewFile *.slang set filetype=l3slang
autocmd BufRead,BufNewFile *.hm,*.lam set filetype=hm
autocmd BufRead,BufNewFile *.l98 set filetype=l98
