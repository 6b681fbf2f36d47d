"""The guarantee of docs/memory.md, for each kind of root and on every engine.

Most programs walk along an endless stream, which fills the heap if anything holds on to its start.
"""

import pytest
import toolchain
from toolchain import Result

COMPILED = [target + level for target in ("zoom", "native", "wasm") for level in ("", "-O0")]
ENGINES = ["stage0", *COMPILED, *toolchain.INTERPRETERS]
NOT_STAGE0 = ENGINES[1:]

# An interpreter shares its heap with the compiler. A cell of a stream takes at least 12 bytes.
HEAP = {"L3_HEAP": "4M", "L3_NURSERY": "256K"}
LENGTH = 600_000

STREAMS = """
(defrec from (fun (n) (list-prepend n (fun () (from (@+ n 1))))))
(def rest
  (fun (s)
    (if (@= (@block-tag (@block-get s 1)) 202) (@block-set! s 1 ((@block-get s 1))))
    (@block-get s 1)))
(defrec nth (fun (s n) (if (@= n 0) (list-head s) (nth (rest s) (@- n 1)))))
(def cons0 (fun (s) (list-prepend 0 (fun () s))))
(def length (int-read))
(def hide (fun (x) (@block-get (vector-make 1 x) (@/ 1 length))))
(def call (fun (f) ((hide f))))
"""


def crowded(body, count=150):
    """The body, with s and t bound in the middle of so many variables that outlive it."""
    names = [f"v{i}" for i in range(count)]
    bindings = [f"({name} (call (fun () (cell-make 0))))" for name in names]
    bindings.insert(count // 2, "(s (from 0)) (t (rest s))")
    uses = " ".join(f"(hide {name})" for name in names)
    return f"""
    (def run
      (fun (n)
        (let* ({" ".join(bindings)} (result (begin (hide t) {body})))
          {uses} result)))
    ((hide run) length)"""


# Each ends with an expression whose value is the length.
PROGRAMS = {
    "inlined parameter": "(nth (cons0 (from 1)) length)",
    "top-level let": "(let ((s (from 1))) (nth (list-prepend 0 (fun () s)) length))",
    "top-level let in a definition": """
        (def answer (let* ((s (from 0)) (get (fun () s))) (nth (call get) length)))
        answer""",
    "top-level function that is only called": """
        (let* ((s (from 0)))
          (letrec ((get (fun (i) (if (= i 0) s (hide (get (- i 1)))))))
            (hide (get 2))
            (nth (get 3) length)))""",
    "dropped top-level value": """
        (let ((s (from 0))) (call (fun () s)) (nth s 1))
        (let ((s (from 0))) (call (fun () s)) (nth s length))""",
    "definition that takes one branch": """
        (def x (let ((s (from 0))) (if (< length 0) s (begin (call (fun () s)) (nth s length)))))
        (call (fun () x))""",
    "variable of a finished loop": """
        (rec skip ((s (from -3)))
          (if (< (list-head s) 0) (skip (rest s)) (nth (call (fun () s)) length)))""",
    "specialised recursion": """
        (defrec repeat (fun (f n) (if (= n 0) 0 (+ (f) (repeat f (- n 1))))))
        (let ((s (from 0))) (+ (repeat (fun () (list-head s)) (hide 3)) (nth s length)))""",
    "running closure": """
        (def make (fun (s n) (fun () (- (+ (nth s n) n) n))))
        (call ((hide make) (from 0) length))""",
    "running closure with a loop": """
        (def make
          (fun (s n) (fun () (rec go ((t s)) (if (= (list-head t) n) n (go (rest t)))))))
        (call ((hide make) (from 0) length))""",
    "closures of one group": """
        (def make
          (fun (s n)
            (letrec ((first (fun () s)) (second (fun () n))) (pair-make first second))))
        (let* ((both ((hide make) (from 0) length)) (second (pair-snd both)))
          (nth (call (pair-fst both)) length)
          (call second))""",
    "closure beside a variable": """
        (def run (fun (s n) (let ((f (hide (fun () n)))) (nth s n) (f))))
        ((hide run) (from 0) length)""",
    "variable of the other branch": """
        (def run (fun (s n) (if (< n 0) (hide s) (+ (nth (rest s) (- n 1)) (hide 0)))))
        ((hide run) (from 0) length)""",
    "tag taken for the next round": """
        (def run
          (fun (n)
            (rec again ((tag -1) (answer 0))
              (if (> answer 0)
                  (if (= tag 77) 0 answer)
                  (let* ((s (hide (from 0))) (first (list-head s)) (tag (@block-tag s)))
                    (again tag ((hide nth) s n)))))))
        ((hide run) length)""",
    "cell that became a variable": """
        (def run
          (fun (n)
            (let ((c (cell-make (from -1))))
              (cell-set! c (rest (cell-get c)))
              (let ((walker (hide (cell-make (cell-get c)))))
                (rec a ((i 0))
                  (rec b ((j 0))
                    (rec d ((k 0))
                      (rec e ((l 0))
                        (cell-set! walker (rest (cell-get walker)))
                        (if (< l 9) (e (+ l 1))))
                      (if (< k 9) (d (+ k 1))))
                    (if (< j 9) (b (+ j 1))))
                  (if (< (+ i 1) (/ n 1000)) (a (+ i 1))))
                (list-head (cell-get walker))))))
        ((hide run) length)""",
    "among many variables": crowded("(nth s n)"),
    "among many, in the other branch": crowded("(if (< n 0) (list-head (hide s)) (nth t (- n 1)))"),
    "among many, before a loop": crowded(
        "(rec go ((u s)) (if (= (list-head u) n) n (go (rest u))))"
    ),
}


def run(text, engine, folder, name="program.l3"):
    return toolchain.run_text(text, engine, folder, name, input=str(LENGTH), env=HEAP)


def printing_last_form(text):
    """The text, with its last top-level form's value printed."""
    text, depth = text.rstrip(), 0
    for start in reversed(range(len(text))):
        depth += {")": 1, "(": -1}.get(text[start], 0)
        if depth == 0 and (start == 0 or text[start - 1].isspace()):
            break
    return f"{STREAMS}{text[:start]}(int-print {text[start:]})"


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("name", PROGRAMS)
def test_a_value_that_is_not_needed_is_collected(tmp_path, name, engine):
    assert run(printing_last_form(PROGRAMS[name]), engine, tmp_path) == Result(0, str(LENGTH), "")


@pytest.mark.parametrize("engine", ENGINES)
def test_a_stream_that_is_needed_fills_the_heap(tmp_path, engine):
    text = STREAMS + "(let ((s (from 0))) (nth s length) (int-print (list-head (hide s))))"
    result = run(text, engine, tmp_path)
    assert result.status == 70
    assert "out of memory" in result.stderr


HM = rf"""
data List = Nil | Cons(2)
let from = \n .
  if prim "primLtInt" n 0 then Nil else Cons n (from (prim "primAddInt" n 1)) fi in
let map = \f . \l . case l of Cons x rest = Cons (f x) (map f rest) esac in
let nth = \l . \n . case l of Cons x rest =
  if prim "primEqInt" n 0 then x else nth rest (prim "primSubInt" n 1) fi esac in
let nats = from 0 in nth (map (\x . x) nats) {LENGTH} ni ni ni ni
"""


@pytest.mark.parametrize("engine", NOT_STAGE0)
def test_a_lazy_list_in_hm(tmp_path, engine):
    assert run(HM, engine, tmp_path, "program.hm") == Result(0, f"{LENGTH}\n", "")


def test_an_expression_in_the_repl():
    text = STREAMS.replace("(int-read)", str(LENGTH)) + PROGRAMS["top-level let"] + "\n"
    assert toolchain.l3("repl", input=text, env=HEAP) == Result(0, f"{LENGTH}\n", "")


@pytest.mark.parametrize("engine", COMPILED)
def test_a_strict_accumulator_in_hm(tmp_path, engine):
    text = r"""
    let from = \n . Cons ((\x . x) n) (from (prim "primAddInt" n 1)) in
    let total = \sum . \n . \l . if prim "primEqInt" n 0 then sum else
      case l of Cons x rest = total (prim "primSubInt" x sum) (prim "primSubInt" n 1) rest esac fi
    in total 0 600000 (from 1) ni ni
    """
    result = toolchain.run_text(text, engine, tmp_path, name="program.hm", env=HEAP)
    assert result == Result(0, "300000\n", "")
