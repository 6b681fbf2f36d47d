if exists('b:did_ftplugin') | finish | endif
let b:did_ftplugin = 1

setlocal iskeyword=@,48-57,33,36-38,42,43,45-47,58,60-64,94,95,124,126
setlocal comments=:;;;,:;;,:; commentstring=;;\ %s expandtab formatprg=l3\ fmt\ -
let b:undo_ftplugin = 'setlocal iskeyword< comments< commentstring< expandtab< formatprg<'
