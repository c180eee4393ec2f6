"""Scheme's shorthand, rewritten to `lambda`, `if`, `quote`, `begin`, `letrec*` and calls.

Each rewrite takes one step, and `expand` goes on from its result. The rules stand beside their code.

The names that a rule writes are hidden: they begin with a space, which no program can spell. So they mean
what they mean in the library, even in a program that has its own `if` or `value`.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

from ...models.errors import MachinesError
from ..scheme.s_expressions import Datum, List, Symbol

# Whether a datum is this keyword, and not a variable of its name.
IsKeyword: TypeAlias = Callable[[Datum, str], bool]
_USAGE = {
    "quote": "(quote datum)",
    "quasiquote": "`datum, with ,x and ,@x inside its lists",
    "if": "(if test then otherwise)",
    "lambda": "(lambda (x y . rest) body)",
    "define": "(define (f x) body) or (define name value), at the top of a program or a body",
    "begin": "(begin expression ...)",
    "and": "(and test ...)",
    "or": "(or test ...)",
    "when": "(when test body)",
    "unless": "(unless test body)",
    "cond": "(cond (test body) ... (else body))",
    "case": "(case key ((datum ...) body) ... (else body))",
    "do": "(do ((name start step) ...) (test result) body)",
    **{name: f"({name} ((name value) ...) body)" for name in ("let", "let*", "letrec", "letrec*")},
}
KEYWORDS = (*_USAGE, "else", "=>", "unquote", "unquote-splicing")
HIDDEN = " "
# How each mark changes the number of quasiquotes that a template lies in.
_LEVEL_CHANGES = {"unquote": -1, "unquote-splicing": -1, "quasiquote": 1}


def hidden(name: str, line: int = 0) -> Symbol:
    return Symbol(HIDDEN + name, line)


_VALUE = hidden("value")
_KEY = hidden("key")


class Bindings(NamedTuple):
    """`((name value) …)`"""

    names: list[Symbol]
    values: list[Datum]


def malformed(keyword: str, line: int) -> MachinesError:
    if keyword not in _USAGE:
        return MachinesError(
            f"{keyword} is out of place here", "Use it inside the form that it belongs to.", line=line
        )
    return MachinesError(
        f"this {keyword} is malformed or out of place", f"Write it as {_USAGE[keyword]}.", line=line
    )


class Shorthand:
    """One use of a keyword."""

    def __init__(self, keyword: str, line: int, is_keyword: IsKeyword) -> None:
        self._keyword = keyword
        self._line = line
        self._is_keyword = is_keyword

    def rewrite(self, parts: Sequence[Datum]) -> Datum:
        """What `(keyword parts …)` stands for."""
        form = self._form
        match self._keyword, parts:
            case "and", []:
                return True
            case "or", []:
                return False
            case "and" | "or", [only]:
                return only
            case "and", [first, *others]:  # (if first (and others …) #f)
                return form("if", first, form("and", *others), False)
            case "or", [first, *others]:  # (let ((value first)) (if value value (or others …)))
                return self._with_value(first, form("if", _VALUE, _VALUE, form("or", *others)))
            case "when", [test, *body] if body:  # (if test (begin body …))
                return form("if", test, form("begin", *body))
            case "unless", [test, *body] if body:  # (when (not test) body …)
                return form("when", form("not", test), *body)
            case "let", [Symbol() as name, bindings, *body] if body:
                # ((letrec* ((name (lambda (names …) body …))) name) values …)
                names, values = self.bindings(bindings)
                function = form("lambda", form(*names), *body)
                return form(form("letrec*", form(form(name, function)), name), *values)
            case "let", [bindings, *body] if body:  # ((lambda (names …) body …) values …)
                names, values = self.bindings(bindings)
                return form(form("lambda", form(*names), *body), *values)
            case "let*", [List([] | [_], None) as bindings, *body] if body:
                return form("let", bindings, *body)
            case "let*", [List([first, *others], None), *body] if body:
                return form("let", form(first), form("let*", form(*others), *body))
            case "letrec", _:
                return form("letrec*", *parts)
            case "cond", [List([test, *body], None), *others]:
                return self._cond(test, body, others)
            case "case", [key, *clauses] if clauses:  # (let ((key …)) (cond clauses …))
                return form("let", form(form(_KEY, key)), form("cond", *map(self._case_clause, clauses)))
            case "do", [List(variables, None), List([test, *result], None), *body]:
                return self._do(variables, test, result, body)
            case "quasiquote", [template]:
                return self._quasiquote(template, 1)
            case _:
                raise self._malformed()

    def bindings(self, datum: Datum) -> Bindings:
        bindings = Bindings([], [])
        for binding in self._items(datum):
            match self._items(binding):
                case [Symbol() as name, value]:
                    bindings.names.append(name)
                    bindings.values.append(value)
                case _:
                    raise self._malformed()
        return bindings

    def _cond(self, test: Datum, body: Sequence[Datum], others: Sequence[Datum]) -> Datum:
        """`(cond (test body …) others …)`"""
        form = self._form
        if self._is_keyword(test, "else"):
            if others or not body:
                raise self._malformed()
            return form("begin", *body)
        otherwise = [form("cond", *others)] if others else []
        if self._is_arrow(body):  # (test => f) gives the test's value to f.
            return self._with_value(test, form("if", _VALUE, form(body[1], _VALUE), *otherwise))
        if not body:  # (test) gives the test's value.
            return self._with_value(test, form("if", _VALUE, _VALUE, *otherwise))
        return form("if", test, form("begin", *body), *otherwise)

    def _case_clause(self, clause: Datum) -> List:
        """`((a b) body …)` becomes the clause `((or (equal? key 'a) (equal? key 'b)) body …)` of a `cond`."""
        form = self._form
        items = self._items(clause)
        if len(items) < 2:
            raise self._malformed()
        data, *body = items
        if self._is_arrow(body):
            body = [form(body[1], _KEY)]
        if self._is_keyword(data, "else"):
            return form(data, *body)
        # A quoted pair is never eqv? to anything.
        atoms = [each for each in self._items(data) if not isinstance(each, List) or not each.items]
        tests = [form("equal?", _KEY, form("quote", atom)) for atom in atoms]
        return form(form("or", *tests), *body)

    def _do(
        self, variables: Sequence[Datum], test: Datum, result: Sequence[Datum], body: Sequence[Datum]
    ) -> List:
        """`(let loop ((name start) …) (if test (begin result …) (begin body … (loop step …))))`."""
        form = self._form
        starts: list[Datum] = []
        steps: list[Datum] = []
        for variable in variables:
            match self._items(variable):
                case [name, start, step]:
                    steps.append(step)
                case [name, start]:
                    steps.append(name)
                case _:
                    raise self._malformed()
            starts.append(form(name, start))
        unspecified = form("if", False, False)
        ending = form("begin", *result) if result else unspecified
        one_round = form("begin", *body, form("loop", *steps))
        return form("let", "loop", form(*starts), form("if", test, ending, one_round))

    def _quasiquote(self, template: Datum, level: int) -> Datum:
        """The code that builds a template, which lies in `level` quasiquotes."""
        form = self._form
        if not isinstance(template, List) or not template.items:  # `a is 'a.
            return form("quote", template)
        first, *others = template.items

        if mark := self._mark_of(template):
            inner_level = level + _LEVEL_CHANGES[mark]
            if inner_level > 0:  # The mark belongs to an inner quasiquote, so it stays.
                return form("cons", form("quote", first), self._quasiquote(form(others[0]), inner_level))
            if mark == "unquote":  # `,x is x.
                return others[0]
            raise self._malformed()

        rest = List(others, template.tail, template.line)
        if not others and template.tail is not None:
            rest = template.tail
        if level == 1 and self._mark_of(first) == "unquote-splicing":
            spliced = self._items(first)[1]
            if not others and template.tail is None:  # `(,@x) is x.
                return spliced
            return form("append", spliced, self._quasiquote(rest, level))
        return form("cons", self._quasiquote(first, level), self._quasiquote(rest, level))

    def _mark_of(self, datum: Datum) -> str | None:
        """The keyword of `(unquote x)`, `(unquote-splicing x)` or `(quasiquote x)`."""
        if isinstance(datum, List) and len(datum.items) == 2 and datum.tail is None:
            for mark in _LEVEL_CHANGES:
                if self._is_keyword(datum.items[0], mark):
                    return mark
        return None

    def _is_arrow(self, body: Sequence[Datum]) -> bool:
        """Whether the body of a clause is `=> f`."""
        return len(body) == 2 and self._is_keyword(body[0], "=>")

    def _with_value(self, value: Datum, body: Datum) -> List:
        return self._form("let", self._form(self._form(_VALUE, value)), body)

    def _form(self, *items: Datum | str) -> List:
        """A list on this line. A Python string stands for the hidden name."""
        data = [hidden(item, self._line) if isinstance(item, str) else item for item in items]
        return List(data, None, self._line)

    def _items(self, datum: Datum) -> Sequence[Datum]:
        """The items of what must be a proper list."""
        if not isinstance(datum, List) or datum.tail is not None:
            raise self._malformed()
        return datum.items

    def _malformed(self) -> MachinesError:
        return malformed(self._keyword, self._line)
