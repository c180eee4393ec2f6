"""Scheme's shorthand, rewritten to `lambda`, `if`, `quote`, `begin`, `letrec*` and calls.

What a rule writes cannot be captured by the program's own names: those begin with a space, which no
program can spell, and mean what they mean in the library.
"""

from collections.abc import Callable, Sequence
from typing import TypeAlias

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
_VALUE, _KEY = Symbol(" value"), Symbol(" key")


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
        self._keyword, self._line, self._is = keyword, line, is_keyword

    def rewrite(self, parts: Sequence[Datum]) -> Datum:
        form = self._form
        match self._keyword, parts:
            case "and" | "or", []:
                return self._keyword == "and"
            case "and" | "or", [only]:
                return only
            case "and", [first, *others]:
                return form("if", first, form("and", *others), False)
            case "or", [first, *others]:
                return self._with_value(first, form("if", _VALUE, _VALUE, form("or", *others)))
            case "when", [test, *body] if body:
                return form("if", test, form("begin", *body))
            case "unless", [test, *body] if body:
                return form("when", form("not", test), *body)
            case "let", [Symbol() as name, bindings, *body] if body:
                names, values = self.bindings(bindings)
                function = form("lambda", form(*names), *body)
                return form(form("letrec*", form(form(name, function)), name), *values)
            case "let", [bindings, *body] if body:
                names, values = self.bindings(bindings)
                return form(form("lambda", form(*names), *body), *values)
            case "let*", [List(bindings, None), *body] if body:
                inner = [form("let*", form(*bindings[1:]), *body)] if bindings[1:] else body
                return form("let", form(*bindings[:1]), *inner)
            case "letrec", _:
                return form("letrec*", *parts)
            case "cond", [List(clause, None), *others] if clause:
                return self._cond(clause, others)
            case "case", [key, *clauses] if clauses:
                return form("let", form(form(_KEY, key)), form("cond", *map(self._case, clauses)))
            case "do", [List(variables, None), List([test, *result], None), *body]:
                return self._do(variables, test, result, body)
            case "quasiquote", [template]:
                return self._quasi(template, 1)
            case _:
                raise malformed(self._keyword, self._line)

    def bindings(self, bindings: Datum) -> tuple[list[Symbol], list[Datum]]:
        pairs = [self._items(each) for each in self._items(bindings)]
        names = [pair[0] for pair in pairs if len(pair) == 2 and isinstance(pair[0], Symbol)]
        if len(names) < len(pairs):
            raise malformed(self._keyword, self._line)
        return names, [pair[1] for pair in pairs]

    def _items(self, datum: Datum) -> Sequence[Datum]:
        if not isinstance(datum, List) or datum.tail is not None:
            raise malformed(self._keyword, self._line)
        return datum.items

    def _form(self, *items: Datum | str) -> List:
        return List(
            [Symbol(f" {x}", self._line) if isinstance(x, str) else x for x in items], None, self._line
        )

    def _with_value(self, value: Datum, body: Datum) -> List:
        return self._form("let", self._form(self._form(_VALUE, value)), body)

    def _cond(self, clause: Sequence[Datum], others: Sequence[Datum]) -> Datum:
        form, (test, *body) = self._form, clause
        rest = [form("cond", *others)] if others else []
        if self._is(test, "else"):
            if others or not body:
                raise malformed(self._keyword, self._line)
            return form("begin", *body)
        if len(body) == 2 and self._is(body[0], "=>"):
            return self._with_value(test, form("if", _VALUE, form(body[1], _VALUE), *rest))
        if not body:
            return self._with_value(test, form("if", _VALUE, _VALUE, *rest))
        return form("if", test, form("begin", *body), *rest)

    def _case(self, clause: Datum) -> List:
        form, items = self._form, self._items(clause)
        if len(items) < 2:
            raise malformed(self._keyword, self._line)
        data, *body = items
        if len(body) == 2 and self._is(body[0], "=>"):
            body = [form(body[1], _KEY)]
        if self._is(data, "else"):
            return form(data, *body)
        # A quoted list is never eqv? to anything.
        atoms = (each for each in self._items(data) if not isinstance(each, List) or not each.items)
        return form(form("or", *(form("equal?", _KEY, form("quote", each)) for each in atoms)), *body)

    def _do(
        self, variables: Sequence[Datum], test: Datum, result: Sequence[Datum], body: Sequence[Datum]
    ) -> List:
        form, triples = self._form, list(map(self._items, variables))
        if any(len(triple) not in (2, 3) for triple in triples):
            raise malformed(self._keyword, self._line)
        again = form("loop", *(triple[2 if triple[2:] else 0] for triple in triples))
        ending = form("begin", *result) if result else form("if", False, False)
        starts = form(*(form(*triple[:2]) for triple in triples))
        return form("let", "loop", starts, form("if", test, ending, form("begin", *body, again)))

    def _quasi(self, template: Datum, level: int) -> Datum:
        form = self._form
        if not isinstance(template, List) or not template.items:
            return form("quote", template)
        items = template.items
        for mark, change in (("unquote", -1), ("unquote-splicing", -1), ("quasiquote", 1)):
            if self._is_marked(template, mark):
                if level + change:
                    return form("cons", form("quote", items[0]), self._quasi(form(items[1]), level + change))
                if mark != "unquote":
                    raise malformed(self._keyword, self._line)
                return items[1]
        last = len(items) == 1
        rest = (
            template.tail
            if last and template.tail is not None
            else List(items[1:], template.tail, template.line)
        )
        if level == 1 and self._is_marked(items[0], "unquote-splicing"):
            spliced = self._items(items[0])[1]
            return (
                spliced
                if last and template.tail is None
                else form("append", spliced, self._quasi(rest, level))
            )
        return form("cons", self._quasi(items[0], level), self._quasi(rest, level))

    def _is_marked(self, datum: Datum, mark: str) -> bool:
        return (
            isinstance(datum, List)
            and len(datum.items) == 2
            and datum.tail is None
            and self._is(datum.items[0], mark)
        )
