"""The form match. Patterns are made for the type of the value, so that they often fit."""

from .generator import ANY, BOOL, CHAR, FIELDS, INT, LIST, RECORDS, Record, Variant
from .values import digest, is_string

LITERALS = {
    CHAR: ["'a'", "'0'", "' '"],
    BOOL: ["#t", "#f"],
    ANY: ["0", "'a'", "#t", "#f", "#u", '""', '"text"', "#__string"],
}


class Pattern:
    """A form, and the types of the names that it binds. A sure one fits every value of the type."""

    def __init__(self, g, type, *, sure):
        self._g, self._sure = g, sure
        self.bound = {}
        self.form = self._for(type, depth=1 if g.subset else 3, interest=100 if sure else 95)

    def _for(self, type, depth, interest=50):
        """The interest is the chance that it looks at the value at all."""
        g = self._g
        if not g.chance(interest):
            return self._name(type)
        if not self._sure:
            if isinstance(type, Variant) and isinstance(type.cases[0], Record) and depth > 0:
                return self._record(g.pick(type.cases), depth)
            # Nothing is known of the parts of a value that may be of another type.
            if type == ANY or g.chance(8):
                return self._for_any(depth)
            if type == LIST and not g.subset:
                return self._list(INT, depth)
            if literal := self._literal(type):
                return literal
        if isinstance(type, Record) and depth > 0 and (type.name in RECORDS or not g.subset):
            return self._record(type, depth)
        return self._name(type)

    def _for_any(self, depth):
        g = self._g
        if depth <= 0 or g.chance(40):
            return self._literal(ANY)
        if not g.subset and g.chance(25):
            return self._list(ANY, depth)
        name = g.pick(list(RECORDS if g.subset else FIELDS))
        return self._record(Record(name, (ANY,) * len(FIELDS[name])), depth)

    def _name(self, type):
        g = self._g
        [name] = g.names(1)
        if name in self.bound or g.chance(25):
            return "_"
        self.bound[name] = type
        return name

    def _literal(self, type):
        g = self._g
        if type == INT:
            return str(g.integer())
        if is_string(type):
            return f'"{"abcdefghij"[: len(type.slots) + g.pick([0, 0, 1, -1])]}"'
        return g.pick(LITERALS[type]) if type in LITERALS else None

    def _list(self, element, depth):
        g = self._g
        if depth <= 0:
            return ["list"]
        if g.chance(40):
            rest = LIST if element == INT else ANY
            return ["list-prepend", self._for(element, depth - 1), self._for(rest, depth - 1)]
        parts = [self._for(element, depth - 1, 20) for _ in range(g.below(4))]
        return ["list", *parts, *["..."] * (bool(parts) and g.chance(40))]

    def _record(self, type, depth):
        g, count = self._g, len(type.slots)
        if count == 0 or g.chance(65):
            given = g.below(count + 1) if g.chance(70 if count > 3 else 20) else None
            parts = [self._for(slot, depth - 1) for slot in type.slots[:given]]
            return [type.name, *parts, *["..."] * (given is not None)]
        form = [type.name]
        for field, slot in g.shuffled(zip(FIELDS[type.name], type.slots, strict=True))[:3]:
            form.append(f":{field}")
            if field in self.bound or g.chance(50):
                form.append(self._for(slot, depth - 1))
            else:
                self.bound[field] = slot
        return form


def subject_type(g, scope):
    """Mostly one that patterns can take apart."""
    if scope.variables and g.chance(30):
        return g.recent(scope.variables)[1]
    record = g.record_type(scope.rank, 2, g.pick(list(FIELDS)))
    return g.pick([record, record, g.type(scope.rank), g.type(scope.rank), LIST, ANY])


def clause(g, scope, type, size, hole, *, sure):
    pattern = Pattern(g, type, sure=sure)
    inner = scope.bind(list(pattern.bound), pattern.bound.values())
    guards = []
    if not (sure or g.subset) and g.chance(35):
        guards = [["when", g.expression(inner, g.pick([BOOL, BOOL, BOOL, ANY]), size // 3)]]
    # Otherwise most of the names would be dead.
    shown = g.shuffled(pattern.bound.items())[: g.below(3)]
    seen = [["show", digest(g, inner, name, held, 0)] for name, held in shown]
    return [pattern.form, *guards, *seen, hole(inner, size - len(guards) * (size // 3))]


def matching(g, scope, size, hole):
    """A context. Its last clause is sure to fit, unless it is faulty."""
    type = subject_type(g, scope)
    value, *sizes, last = g.split(size, 3 + g.below(3))
    clauses = [clause(g, scope, type, part, hole, sure=False) for part in sizes]
    clauses.append(clause(g, scope, type, last, hole, sure=not g.faulty()))
    subject = g.expression(scope, type, value)
    return ["match", ["hide", subject] if g.chance(30) else subject, *clauses]
