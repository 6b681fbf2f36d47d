"""What people type because OCaml, Haskell, Scheme, Pascal or C has it gets a hint that helps."""

import re

import pytest
import toolchain

# Each row is a program, and part of the hint that its first error has.
SLANG = [
    ("let rec f(n : int) : int = f n in f 1", "can always call itself"),
    ("let rec f n = f n in f 1", "can always call itself"),
    ("let f(a : int, b : int) : int = a in f (1, 2)", "has one parameter"),
    ("let f(a, b) = a in f (1, 2)", "has one parameter"),
    ("let f(a : int)(b : int) : int = a in f 1 2", "has one parameter"),
    ("fun (a : int) (b : int) -> a", "has one parameter"),
    ("let f x = x in f 1", "`(name : type)`"),
    ("let f () = 1 in f ()", "`(name : type)`"),
    ("fun x -> x", "`(name : type)`"),
    ("let f(x : int) = x in f 1", "its result's type"),
    ("let x = 1 in x", "infers no types"),
    ("let (a, b) = (1, 2) in a", "no patterns"),
    ("let a, b = (1, 2) in a", "no patterns"),
    ("let () = () in 1", "no patterns"),
    ("let _ = 1 in 1", "no wildcard"),
    ("let a : int = 1 and b : int = 2 in a", "binds one name"),
    ("1 == 1", "equality is `=`"),
    ("1 <> 2", "`~(a = b)`"),
    ("1 != 2", "`~(a = b)`"),
    ("1 > 2", "`a > b` is `b < a`"),
    ("1 <= 2", "`a <= b` is `~(b < a)`"),
    ("1 >= 2", "`a >= b` is `~(a < b)`"),
    ("7 % 2", "`a - a / b * b`"),
    ("let a : int = 7 in (a mod 2)", "`a - a / b * b`"),
    ("not true", "negation is `~`"),
    ("true and false", "conjunction is `&&`"),
    ("True", "`true` and `false`"),
    ("(); 1", "`begin a; b end`"),
    ("((); 1)", "`begin a; b end`"),
    ("1;;", "`begin a; b end`"),
    ("begin if true then (); 1 end", "`else ()`"),
    ("while false do () done", "with no `done`"),
    ("for i = 1 to 3 do () done", "the only loop"),
    ("match inl int 1 with\n| inl x -> x", "write `case e of"),
    ("case inl int 1 of | inl (x : int) -> x", "write `case e of"),
    ("fn x => x", "`fun (x : int) -> body`"),
    ("inl 1", "other side comes first"),
    ("inr (1)", "other side comes first"),
    ("(1, 2, 3)", "nest them"),
    ("(1, 2, 3)", "are an exercise of the course, and not in this Slang"),
    ("let p : int * int = (1, 2) in #1 p", "`#1` are an exercise of the course"),
    ("#12(1, 2)", "`#1` are an exercise of the course"),
    ("p.1", "`fst p` and `snd p`"),
    ("p._1", "`fst p` and `snd p`"),
    ("p[0]", "`fst p` and `snd p`"),
    ("1 handle e => 2", "`handle` are an exercise"),
    ("# one", "`(* ... *)`"),
    ("try 1 / 0 with e -> 0", "exceptions are an exercise of the course, and not in this Slang"),
    ("try 1 / 0 with _ -> 0", "exceptions are an exercise"),
    ("let x : int = try 1 with (e : int) -> e end in x end", "exceptions are an exercise"),
    ("if ? < 0 then raise 1 else 2", "exceptions are an exercise"),
    ("exception E of int", "exceptions are an exercise"),
    ("1 handle (fun (e : int) -> e)", "exceptions are an exercise"),
    ("match 1 with _ -> 0", "write `case e of"),
    ("case inl int 1 with inl (x : int) -> x", "write `case e of"),
    ("print_int 1", "only output is its value"),
    ('"text"', "the only types"),
    ("[1; 2]", "the only types"),
    ("fun (l : int list) -> l", "the only types"),
    ("1.5", "no fractions"),
    ("1 // one", "`(* ... *)`"),
]

HM = [
    (r"\x -> x", r"`\x . body`"),
    ("λx . x", r"`\x . body`"),
    (r"\x y . x", r"`\x . \y . body`"),
    ("case Nil of Nil -> 0 esac", "`Cons x rest = body`"),
    ("case Nil of (Cons x r) = 0 esac", "an arm is a constructor"),
    ("case Nil of Cons 1 r = 0 esac", "an arm is a constructor"),
    ("case 0 of 0 = 1 esac", "an arm is a constructor"),
    ("case Nil of Nil = 0; _ = 1 esac", "no default arm"),
    ("case Nil of\n  Nil = 0\n  Cons x r = 1\nesac", "`;` separates arms"),
    ("let f x = x in f 1 ni", r"`let f = \x . body`"),
    ("let a = 1; b = 2 in a ni", "binds one name"),
    ("let a = 1 in a", "end it with `ni`"),
    ("if True then 1 else 0", "end it with `fi`"),
    ("main = 1", "`let f ="),
    ("x where x = 1", "`let f ="),
    ("f :: Int", "no type signatures"),
    ("module Main where", "and then one term"),
    ("data List a = Nil | Cons a (List a)", "`data List = Nil | Cons(2)`"),
    ("data Box = Box Int\n0", "its number of fields"),
    ("1 + 2", 'write `prim "primAddInt" a b`'),
    ("1 == 2", 'write `prim "primEqInt" a b`'),
    ("1 <= 2", 'write `prim "primLeInt" a b`'),
    ("True && False", "`if a then b else False fi`"),
    ("head $ Nil", "`f (g x)`"),
    ("[1, 2]", "`Cons 1 (Cons 2 Nil)`"),
    ("1 : Nil", "`Cons 1 (Cons 2 Nil)`"),
    ("(1, 2)", "no tuples"),
    ("1 -- one", "no comments"),
    ('"text"', "no strings"),
    ("null Nil", "`isNil`"),
    ("isnil Nil", "did you mean `isNil`?"),
    ("print 1", "only output"),
    ("length Nil", "predeclares only"),
    ("mod 7 2", 'write `prim "primModInt" a b`'),
    ("negate 7", 'write `prim "primNegInt" a`'),
    ("primAddInt 1 2", 'write `prim "primAddInt" a b`'),
    ("prim primAddInt 1 2", "in double quotes"),
    ('prim "primAdd" 1 2', "did you mean `primAddInt`?"),
    ('prim "add" 1 2', "did you mean `primAddInt`?"),
    ('prim "+" 1 2', "did you mean `primAddInt`?"),
    ('prim "primLessInt" 1 2', "did you mean `primLtInt`?"),
    ('prim "primSbuInt" 1 2', "did you mean `primSubInt`?"),
    ('prim "" 1', "the primitives are primNegInt, primAddInt"),
    ('prim "primPutChar" 1', "the primitives are primNegInt, primAddInt"),
]

MINISCHEME = [
    (r'(print-string "say \"hi\"")', "no escapes"),
    (r'(print-string "5\" long")', "no escapes"),
    ("(define (area w h) (* w h))", "write (define area (lambda (w h) ...))"),
    ("(define (main) 0)", "write (define main (lambda () ...))"),
    ("(define () 0)", "the form is (define name expression)"),
    ("(lambda () (define x 1) x)", "use `let`"),
    ("(let loop ((i 0)) (loop i))", "a `define` at the top level"),
    ("(letrec ((f (lambda () 0))) (f))", "a `define` at the top level"),
    ("(let* ((a 1)) a)", "already binds one name after another"),
    ("(let ([a 1]) a)", "not brackets"),
    ("(cond (1 2) (else 3))", "(if test then else)"),
    ("(if 1 2)", "(if test then else)"),
    ("(and 1 2 3)", "(and (and a b) c)"),
    ("(+ 1 2 3)", "(+ (+ a b) c)"),
    ("(< 1 2 3)", "(and (< a b) (< b c))"),
    ("(- 1)", "(- 0 n)"),
    ("(display 1)", "`print-int`, `print-string`"),
    ("(list 1 2)", "(list2 1 2)"),
    ("'(1 2)", "no quotation"),
    ("'()", "the empty list is `nil`"),
    ("1.5", "only integers"),
    ("-.5", "only integers"),
    ("1/2", "only integers"),
    ("#xFF", "only integers"),
    ("(1+ 1)", "(+ n 1)"),
    ("#t", "no booleans"),
    ("(set! nil 1)", "no assignment"),
    ("(eq? 1 1)", "`=` compares"),
    ("(modulo 7 2)", "`%` is its remainder"),
    ("(cadr nil)", "(car (cdr l))"),
    ("(pair? nil)", "`null?`"),
    ("(make-vector 3 0)", "only `vector`"),
    ("#lang racket", "always there"),
]

L98 = [
    ("program hello; println", "no heading"),
    ("begin println end", "`(a; b)`"),
    ("while true do\nBEGIN\n  println\nEND", "`(a; b)`"),
    ("let in println end.", "no `.` ends a program"),
    ("var n : int := 0; printint(n)", "stand in a `let`"),
    ("int n = 0; printint(n)", "stand in a `let`"),
    ("let proc p(val n : integer) = println in p(1) end", "`int` and `bool`"),
    ("let var n : int; in println end", "declared with its value"),
    ("let var n : int = 0 in println end", "`var n : int := 0`"),
    ("let val n : int := 0 in println end", "`val n : int = 0`"),
    ("let var a, b : int in println end", "declared by itself"),
    ("let const n = 1 in println end", "`let val n"),
    ("let procedure p() = println in p end", "`proc p("),
    ("let function f() : int = return 1 in println end", "`fun f("),
    ("let proc p(n : int) = println in p(1) end", "`val n : int`"),
    ("let proc p(int n) = println in p(1) end", "`val n : int`"),
    ("for i := 1 to 3 do println", "upto"),
    ("for (i := 0; i < 3; i := i + 1) println", "upto"),
    ("repeat println until true", "the only loops"),
    ("while true do break", "the only loops"),
    ("if true then println; else println", "no `;` comes before `else`"),
    ("if (true) { println(); }", "`(a; b)`"),
    ("printbool(1 == 1)", "equality is `=`"),
    ("printbool(1 <> 1)", "`!=`"),
    ("printbool(true && false)", "`and`, `or` and `not`"),
    ("printbool(!true)", "`and`, `or` and `not`"),
    ("printbool(TRUE)", "`true` and `false`"),
    ("printint(7 % 2)", "`a - a / b * b`"),
    ("printint(7 mod 2)", "`a - a / b * b`"),
    ("printint(7 div 2)", "division is `/`"),
    ("let n := 0 in n++ end", "`n := n + 1`"),
    ("let n := 0 in n += 1 end", "`n := n + 1`"),
    ("WriteLn(1)", "`printint(n)`"),
    ("let n := 0 in readln(n) end", "`n := readint()`"),
    ("writeln('text')", "`int` and `bool`"),
    ("println // done", "`/* ... */`"),
    ("(* start *) println", "`/* ... */`"),
]

HABITS = {"p.slang": SLANG, "p.hm": HM, "p.scm": MINISCHEME, "p.l98": L98}


def run(folder, command, name, text):
    (folder / name).write_text(text, encoding="utf-8")
    return toolchain.l3(command, name, cwd=folder)


@pytest.mark.parametrize(
    ("name", "text", "hint"), [(name, *row) for name, rows in HABITS.items() for row in rows]
)
def test_the_first_error_names_the_way(tmp_path, name, text, hint):
    result = run(tmp_path, "check", name, text)
    assert result.status == 1
    first = re.split(r"^p\.\w+:\d+:\d+: error: ", result.stderr, flags=re.MULTILINE)[1]
    assert hint in first.partition("= hint: ")[2], result.stderr


@pytest.mark.parametrize(
    ("name", "text", "output"),
    [
        ("p.slang", "let rec : int = 1 in let not(to : int) : int = to in not rec", "output> 1\n"),
        ("p.slang", "let rec(done : int) : int = done in rec 1", "output> 1\n"),
        ("p.slang", "(1<-1, 1--1)", "output> (false, 2)\n"),
        ("p.hm", r"let where = \mod.mod in where 1 ni", "1\n"),
        ("p.scm", "(define list 1) (define 1.5 2) (print-int (+ list 1.5))", "3"),
        ("p.l98", "let to := 1 proc begin() = printint(to--1) in begin end", "2"),
    ],
)
def test_a_foreign_word_is_still_an_ordinary_name(tmp_path, name, text, output):
    assert run(tmp_path, "run", name, text) == toolchain.Result(0, output, "")


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("p.slang", "let done : int = 1 in done + )"),
        ("p.hm", r"\where . where )"),
        ("p.l98", "let var to : int := 1 in printint(to + ) end"),
    ],
)
def test_a_programs_own_name_is_not_blamed_for_a_syntax_error(tmp_path, name, text):
    result = run(tmp_path, "check", name, text)
    assert "found `)`" in result.stderr
    assert "hint" not in result.stderr
