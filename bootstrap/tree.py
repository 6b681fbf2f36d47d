"""The program once its sugar is gone and its names are resolved."""

from __future__ import annotations

from dataclasses import dataclass, field

from .bytecode import FALSE, TRUE, UNIT, Operand
from .source import Position


@dataclass(eq=False, slots=True)
class Site:
    """A line of a backtrace."""

    function_name: str
    position: Position


@dataclass(eq=False, slots=True)
class Literal:
    operand: Operand


@dataclass(eq=False, slots=True)
class Record(Literal):
    """A kind of record. As a literal it is its tag."""

    name: str
    fields: list[str]
    members: dict[str, Variable] = field(default_factory=dict)


@dataclass(eq=False, slots=True)
class Variable:
    owner: Function | None  # None for a top-level definition, which is a global.
    function: Function | None = None  # The function that it is known to name.


@dataclass(eq=False, slots=True)
class String:
    text: str
    site: Site


@dataclass(eq=False, slots=True)
class If:
    test: Expression
    then: Expression
    otherwise: Expression


@dataclass(eq=False, slots=True)
class Or:
    first: Expression
    second: Expression


@dataclass(eq=False, slots=True)
class Primitive:
    name: str
    operands: list[Expression]
    site: Site


@dataclass(eq=False, slots=True)
class Call:
    callee: Expression
    known: Function | None  # The callee, if it is known and takes this many arguments.
    arguments: list[Expression]
    tail: bool
    site: Site


@dataclass(eq=False, slots=True)
class Bind:
    variable: Variable | None  # None when the value is dropped.
    value: Expression


@dataclass(eq=False, slots=True)
class Letrec:
    variables: list[Variable]  # Each names a function.


@dataclass(eq=False, slots=True)
class Sequence:
    steps: list[Step]
    result: Expression


@dataclass(eq=False, slots=True)
class Function:
    site: Site
    arity: int
    parent: Function | None
    parameters: list[Variable] = field(default_factory=list)
    body: Expression = field(default_factory=lambda: UNFINISHED)
    free: dict[Variable, None] = field(default_factory=dict)  # An ordered set, without globals.
    escapes: bool = False  # It is used other than by a direct call.
    inline_size: int | None = None  # None unless calls of it are inlined.
    has_closure: bool = False  # Each evaluation allocates one.
    captures: list[Variable] = field(default_factory=list)


Atom = Literal | Variable
Expression = Literal | Variable | String | If | Or | Primitive | Call | Sequence
Step = Bind | Letrec

UNIT_LITERAL = Literal(UNIT)
FALSE_LITERAL = Literal(FALSE)
TRUE_LITERAL = Literal(TRUE)
UNFINISHED: Literal = Literal(UNIT)  # The body of a function that is only declared so far.
