"""Print a λ-term. A bound variable is named after its depth, never as a free one is, so none is captured."""

from collections.abc import Iterator, Sequence
from itertools import count
from string import ascii_lowercase
from typing import NamedTuple

from ..trees import Tree
from .lambda_terms import Terms


class _Place(NamedTuple):
    """Where a subterm stands: under how many binders, and which kinds of term need parentheses there."""

    depth: int
    encloses_abstraction: bool = False
    encloses_application: bool = False


def term_pieces(whole: Tree, terms: Terms, free: Sequence[str]) -> Iterator[str | None]:
    """The text, piece by piece, with None if the tree turns out to be no term."""
    parts_of = terms.parts()
    names = _VariableNames(free)
    # What is left to print, with the next thing on top: text, or a subterm and its place.
    stack: list[str | tuple[Tree, _Place]] = [(whole, _Place(depth=0))]
    while stack:
        top = stack.pop()
        if isinstance(top, str):
            yield top
            continue
        term, place = top
        parts = parts_of(term)
        if parts is None:
            yield None
        elif isinstance(parts, int):
            yield names.of_index(parts, place.depth)
        elif len(parts) == 1:  # \x.body
            if place.encloses_abstraction:
                yield "("
                stack.append(")")
            yield f"\\{names.of_binder(place.depth)}."
            stack.append((parts[0], _Place(place.depth + 1)))
        else:  # function argument
            if place.encloses_application:
                yield "("
                stack.append(")")
            function, argument = parts
            function_place = _Place(place.depth, encloses_abstraction=True)
            argument_place = _Place(place.depth, encloses_abstraction=True, encloses_application=True)
            stack += (argument, argument_place), " ", (function, function_place)


class _VariableNames:
    def __init__(self, free: Sequence[str]) -> None:
        self._free = free
        self._taken = set(free)
        self._bound: list[str] = []
        self._unused = (name for name in _short_names() if name not in self._taken)

    def of_binder(self, depth: int) -> str:
        if depth == len(self._bound):
            self._bound.append(next(self._unused))
        return self._bound[depth]

    def of_index(self, index: int, depth: int) -> str:
        """The variable with this de Bruijn index, under so many binders."""
        if index < depth:
            return self._bound[depth - 1 - index]
        free_index = index - depth
        if free_index < len(self._free):
            return self._free[free_index]
        name = f"free{free_index}"
        while name in self._taken:
            name += "x"
        return name


def _short_names() -> Iterator[str]:
    """a to z, then a1 to z1, and so on."""
    yield from ascii_lowercase
    for number in count(1):
        for letter in ascii_lowercase:
            yield f"{letter}{number}"
