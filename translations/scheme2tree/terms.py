"""Trees with holes, for running a program on an unknown environment.

A hole has a sort, which lists the forms that it can take. To match a hole is to try each of them, so the
cases that come out are disjoint and leave nothing out. The forms are those of `scheme.values`.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from ...models.names import Names
from ...models.tree.notations.symbols import spell
from ..scheme.s_expressions import Datum, List, String, Symbol


@dataclass(frozen=True, eq=False)
class Hole:
    """An unknown tree. Two holes are the same only if they are one object."""

    sort: str = "value"
    hint: str = "x"  # What to call it in a pattern.


class Built(NamedTuple):
    """`form` is a pattern with a % for each part."""

    form: str
    parts: "tuple[Term, ...]" = ()


Term: TypeAlias = Hole | Built
Known: TypeAlias = Mapping[Hole, Term]  # What some holes have turned out to be.


class Case(NamedTuple):
    known: Known
    matches: bool


class _Goal(NamedTuple):
    """A term that is still to be matched against a pattern."""

    term: Term
    pattern: Term


_PAIR = "([%],%)"
_ATOM = "(0,%)"
_INTEGER = "(0,%,%)"
_OTHER = "(1,%)"
_BIT = "(%,%)"
_SYMBOL = "(:symbol,%)"
_PROCEDURE = "(:procedure,%)"
_ESCAPED_PERCENT = "\\u0025"  # A % in a symbol's name is kept so, since in a form it marks a part.
# For each sort its forms, and for each form the sorts of its parts.
_SORTS: dict[str, dict[str, tuple[str, ...]]] = {
    "value": {"[]": (), _PAIR: ("value", "value"), _ATOM: ("atom",)},
    "atom": {"()": (), _INTEGER: ("digit", "bits"), _OTHER: ("other",)},
    "other": {"[:true]": (), "[:unspecified]": (), _SYMBOL: ("name",), _PROCEDURE: ("closure",)},
    "bits": {"[]": (), _BIT: ("digit", "bits")},
    "digit": {"0": (), "1": ()},
}
NIL = Built("[]")
ZERO = Built("0")
ONE = Built("1")


def pair(car: Term, cdr: Term) -> Built:
    return Built(_PAIR, (car, cdr))


def integer(sign: Term, bits: Term) -> Built:
    return Built(_ATOM, (Built(_INTEGER, (sign, bits)),))


def sign_and_bits(number: Term) -> Term:
    """The pair (sign,bits) inside a term that `integer` made."""
    assert isinstance(number, Built) and isinstance(number.parts[0], Built)
    return row(number.parts[0].parts)


def bit(lowest: Term, higher: Term) -> Built:
    return Built(_BIT, (lowest, higher))


def _other(form: str, *parts: Term) -> Built:
    return Built(_ATOM, (Built(_OTHER, (Built(form, parts),)),))


def symbol(name: Term) -> Built:
    return _other(_SYMBOL, name)


def procedure(closure: Term) -> Built:
    return _other(_PROCEDURE, closure)


FALSE = Built(_ATOM, (Built("()"),))
TRUE = _other("[:true]")
UNSPECIFIED = _other("[:unspecified]")


def tag(name: str) -> Built:
    """One of the machine's symbols."""
    return Built(spell(name).replace("%", _ESCAPED_PERCENT))


def row(parts: Sequence[Term]) -> Term:
    """A tuple. One of a single part is that part."""
    if len(parts) == 1:
        return parts[0]
    gaps = ",".join("%" for _ in parts)
    return Built(f"({gaps})", tuple(parts))


def tagged(name: Term, parts: Sequence[Term]) -> Term:
    """`(name,parts…)`, or `(name,[])` if there are none."""
    return row([name, *parts] if parts else [name, NIL])


def constant(datum: Datum | None, name: Callable[[str], Term]) -> Term:
    """`name` gives the term for a symbol's name."""
    match datum:
        case bool():
            return TRUE if datum else FALSE
        case int():
            bits = NIL
            highest_first = f"{abs(datum):b}" if datum else ""
            for digit in highest_first:
                bits = bit(Built(digit), bits)
            return integer(ONE if datum < 0 else ZERO, bits)
        case Symbol(text):
            return symbol(name(f"'{text}"))
        case List(items, tail):
            rest = NIL if tail is None else constant(tail, name)
            for item in reversed(items):
                rest = pair(constant(item, name), rest)
            return rest
        case None | String():
            return UNSPECIFIED


def cases(term: Term, pattern: Term, known: Known) -> Iterator[Case]:
    """Split what is known into cases, in each of which the pattern surely matches or surely does not.

    Where it matches, the holes of the pattern are known too.
    """
    # Each open case has its own stack of goals.
    open_cases: list[tuple[Known, list[_Goal]]] = [(known, [_Goal(term, pattern)])]
    while open_cases:
        known, goals = open_cases.pop()
        if not goals:
            yield Case(known, matches=True)
            continue
        term, pattern = goals.pop()
        if isinstance(pattern, Hole):  # It matches anything.
            open_cases.append(({**known, pattern: term}, goals))
            continue
        while isinstance(term, Hole) and term in known:
            term = known[term]
        if isinstance(term, Hole):  # Its form is not known, so each possible one is a case.
            for form, sorts in reversed(_SORTS[term.sort].items()):
                guess = Built(form, tuple(Hole(sort, term.hint) for sort in sorts))
                open_cases.append(({**known, term: guess}, [*goals, _Goal(guess, pattern)]))
        elif term.form == pattern.form:
            inner = [_Goal(part, wanted) for part, wanted in zip(term.parts, pattern.parts, strict=True)]
            open_cases.append((known, [*goals, *reversed(inner)]))
        else:
            yield Case(known, matches=False)


def rewrite(guard: Term, action: Term, known: Known) -> str:
    """The text `guard => action`. A hole that is left is a variable, or `_` if the action does not use it."""
    variables: dict[Hole, str] = {}
    names = Names(gap="")

    def variable_for(hole: Hole) -> str:
        if hole not in variables:
            variables[hole] = names.fresh(hole.hint)
        return variables[hole]

    action_text = _text(action, known, variable_for)
    guard_text = _text(guard, known, lambda hole: variables.get(hole, "_"))
    return f"{guard_text} => {action_text}"


def _text(root: Term, known: Known, name_of: Callable[[Hole], str]) -> str:
    pieces: list[str] = []
    stack: list[Term | str] = [root]
    while stack:
        top = stack.pop()
        if isinstance(top, str):
            pieces.append(top)
        elif isinstance(top, Hole):
            stack.append(known[top] if top in known else name_of(top))
        else:
            opening, *texts_after = top.form.split("%")
            pieces.append(opening)
            for part, text_after in zip(reversed(top.parts), reversed(texts_after), strict=True):
                stack += (text_after, part)
    return "".join(pieces).replace(_ESCAPED_PERCENT, "%")
