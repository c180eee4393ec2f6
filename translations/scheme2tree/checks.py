"""The parts of a program that `expand` reads, and the checks on them that need no scope."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...models.errors import MachinesError, quote
from ..scheme.s_expressions import Datum, List, String, Symbol, no_strings
from .atoms import Const
from .forms import hidden
from .library import library

MAX_NESTING = 6000
# A name inside one of these forms may be used later, or not at all, or be bound anew.
_NOT_USED_AT_ONCE = (hidden("lambda"), *map(Symbol, ("lambda", "quote", "quasiquote", "let", "let*")))


class Item(NamedTuple):
    """One form of a program or a body. It is a definition if it has a name, and otherwise an expression."""

    name: Symbol | None
    value: Datum


class Formals(NamedTuple):
    """`(x y . rest)`"""

    parameters: list[Symbol]
    rest: Symbol | None

    @property
    def names(self) -> list[Symbol]:
        return [*self.parameters, self.rest] if self.rest else self.parameters


def read_formals(datum: Datum, line: int) -> Formals:
    if not isinstance(datum, List):
        datum = List((), datum)  # A single name takes all the arguments.
    parameters = [item for item in datum.items if isinstance(item, Symbol)]
    if len(parameters) < len(datum.items) or not isinstance(datum.tail, Symbol | None):
        raise MachinesError(
            "a parameter is not a name", "Write the parameters as (x y) or (x . rest).", line=line
        )
    formals = Formals(parameters, datum.tail)
    check_distinct(formals.names)
    return formals


def read_constant(datum: Datum) -> Const:
    """Refuses one that has a string anywhere inside."""
    stack: list[Datum | None] = [datum]
    while stack:
        inner = stack.pop()
        if isinstance(inner, String):
            raise no_strings(inner)
        if isinstance(inner, List):
            stack += (*inner.items, inner.tail)
    return Const(datum)


def check_distinct(names: Sequence[Symbol]) -> None:
    seen: set[Symbol] = set()
    for name in names:
        if name in seen:
            raise MachinesError(
                f"{quote(name.name)} is bound twice here", "Rename one of them.", line=name.line
            )
        seen.add(name)


def check_nesting(program: Sequence[Datum]) -> None:
    stack = [(form, 1) for form in program]
    while stack:
        datum, depth = stack.pop()
        if not isinstance(datum, List):
            continue
        if depth > MAX_NESTING:
            raise MachinesError(
                f"this is too deeply nested: more than {MAX_NESTING:,} parentheses are open",
                "Split the function into several.",
                line=datum.line,
            )
        stack += ((item, depth + 1) for item in datum.items)


def check_replacements(items: Sequence[Item]) -> None:
    """Refuse a program that uses a library procedure, and replaces it afterwards.

    Scheme would use the library's until then. Here a name has one meaning in the whole program.
    """
    replaced_later = {item.name for item in items if item.name and item.name.name in library().functions}
    for item in items:
        for used in _symbols([item.value], _NOT_USED_AT_ONCE):
            if used in replaced_later:
                cause = f"{quote(used.name)} is used here, before the program replaces the library's"
                raise MachinesError(
                    cause, "Give the program's own another name, or define it first.", line=used.line
                )
        if item.name:
            replaced_later.discard(item.name)


def mentions_call_cc(program: Sequence[Datum]) -> bool:
    return any(symbol.name in ("call/cc", "call-with-current-continuation") for symbol in _symbols(program))


def is_import(form: Datum) -> bool:
    match form:
        case List([Symbol("import" | "use-modules"), *_]):
            return True
        case _:
            return False


def _symbols(data: Sequence[Datum], skipped: Sequence[Symbol] = ()) -> Iterator[Symbol]:
    """All the symbols inside, except in the forms that start with a skipped one."""
    stack = list(data)
    while stack:
        datum = stack.pop()
        if isinstance(datum, Symbol):
            yield datum
        elif isinstance(datum, List) and datum.items and datum.items[0] not in skipped:
            stack += datum.items
