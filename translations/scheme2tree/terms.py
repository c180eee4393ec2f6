"""Trees with holes, for running a program on an unknown environment.

A hole has a sort, which lists the forms that it can take. To match a hole is to try each of them, so the
cases that come out are disjoint and leave nothing out. The forms are those of `scheme_values`.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from ...models.names import Names
from ...models.tree.notations.symbols import spell
from ..scheme.s_expressions import Datum, List, String, Symbol


@dataclass(frozen=True, eq=False)
class Hole:
    sort: str = "value"
    hint: str = "x"


class Built(NamedTuple):
    """`form` is a pattern with a % for each part."""

    form: str
    parts: "tuple[Term, ...]" = ()


Term: TypeAlias = Hole | Built
Known: TypeAlias = Mapping[Hole, Term]

_PAIR, _ATOM, _INTEGER, _OTHER, _BIT = "([%],%)", "(0,%)", "(0,%,%)", "(1,%)", "(%,%)"
_SYMBOL, _PROCEDURE = "(:symbol,%)", "(:procedure,%)"
_SORTS: dict[str, dict[str, tuple[str, ...]]] = {
    "value": {"[]": (), _PAIR: ("value", "value"), _ATOM: ("atom",)},
    "atom": {"()": (), _INTEGER: ("digit", "bits"), _OTHER: ("other",)},
    "other": {"[:true]": (), "[:unspecified]": (), _SYMBOL: ("name",), _PROCEDURE: ("closure",)},
    "bits": {"[]": (), _BIT: ("digit", "bits")},
    "digit": {"0": (), "1": ()},
}
NIL, ZERO, ONE = Built("[]"), Built("0"), Built("1")


def pair(car: Term, cdr: Term) -> Built:
    return Built(_PAIR, (car, cdr))


def integer(sign: Term, bits: Term) -> Built:
    return Built(_ATOM, (Built(_INTEGER, (sign, bits)),))


def sign_and_bits(number: Term) -> Term:
    """Of a term that `integer` made."""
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


FALSE, TRUE, UNSPECIFIED = Built(_ATOM, (Built("()"),)), _other("[:true]"), _other("[:unspecified]")


def tag(name: str) -> Built:
    return Built(spell(name).replace("%", "\\u0025"))


def row(parts: Sequence[Term]) -> Term:
    """A tuple. One of a single part is that part."""
    return parts[0] if len(parts) == 1 else Built(f"({','.join('%' * len(parts))})", tuple(parts))


def tagged(name: Term, parts: Sequence[Term]) -> Term:
    return row([name, *(parts or [NIL])])


def constant(datum: Datum | None, name: Callable[[str], Term]) -> Term:
    """`name` gives the term for a symbol's name."""
    match datum:
        case bool():
            return TRUE if datum else FALSE
        case int():
            bits = NIL
            for digit in f"{abs(datum):b}" if datum else "":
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


def cases(term: Term, pattern: Term, known: Known) -> Iterator[tuple[Known, bool]]:
    """Each case of what is known, and whether the pattern matches in it. Then its holes are known too."""
    # Each open case has the terms and patterns that it must still match. The next of them is the last.
    open_cases: list[tuple[Known, list[tuple[Term, Term]]]] = [(known, [(term, pattern)])]
    while open_cases:
        known, unmatched = open_cases.pop()
        if not unmatched:
            yield known, True
            continue
        term, pattern = unmatched.pop()
        if isinstance(pattern, Hole):
            open_cases.append(({**known, pattern: term}, unmatched))
            continue
        while isinstance(term, Hole) and term in known:
            term = known[term]
        if isinstance(term, Hole):
            for form, sorts in reversed(_SORTS[term.sort].items()):
                guess = Built(form, tuple(Hole(sort, term.hint) for sort in sorts))
                open_cases.append(({**known, term: guess}, [*unmatched, (guess, pattern)]))
        elif term.form == pattern.form:
            unmatched += reversed(list(zip(term.parts, pattern.parts, strict=True)))
            open_cases.append((known, unmatched))
        else:
            yield known, False


def rewrite(guard: Term, action: Term, known: Known) -> str:
    """`guard => action`, with each hole that is left as a variable."""
    names: dict[Hole, str] = {}
    unused = Names(gap="")

    def named(hole: Hole) -> str:
        if hole not in names:
            names[hole] = unused.fresh(hole.hint)
        return names[hole]

    right = _text(action, known, named)
    return f"{_text(guard, known, lambda hole: names.get(hole, '_'))} => {right}"


def _text(root: Term, known: Known, name: Callable[[Hole], str]) -> str:
    pieces: list[str] = []
    stack: list[Term | str] = [root]
    while stack:
        top = stack.pop()
        if isinstance(top, Hole):
            stack.append(known[top] if top in known else name(top))
        elif isinstance(top, Built):
            first, *gaps = top.form.split("%")
            pieces.append(first)
            stack += (
                each
                for part, gap in reversed(list(zip(top.parts, gaps, strict=True)))
                for each in (gap, part)
            )
        else:
            pieces.append(top)
    return "".join(pieces).replace("\\u0025", "%")
