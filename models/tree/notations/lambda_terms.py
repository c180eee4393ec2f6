"""λ-terms as trees, in the de Bruijn encoding of section 5.

`\\u` is (λ,u), `u v` is (app,(u,v)), and the index 2 is (succ,(succ,nought)). The free variables of an
input have the indices above the bound ones, in the order in which they first appear.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..trees import FIRST_SYMBOL, Tree, numeral, numeral_value
from .symbols import Symbols


class Tags(NamedTuple):
    """The numbers that mark each kind of term."""

    abstraction: int
    application: int
    succ: int
    nought: int


def tags_of(symbols: Symbols) -> Tags:
    """The machine's symbols of these names if it has all four, or else the numerals 2 to 5."""
    codes = symbols.codes
    abstraction = codes.get("λ") or codes.get("lambda") or codes.get("lam")
    if abstraction and "app" in codes and "succ" in codes and "nought" in codes:
        return Tags(abstraction, codes["app"], codes["succ"], codes["nought"])
    return Tags(*range(FIRST_SYMBOL, FIRST_SYMBOL + 4))


class Terms:
    """Builds terms and takes them apart."""

    def __init__(self, symbols: Symbols) -> None:
        self._tags = tags_of(symbols)
        self._lambda = numeral(self._tags.abstraction)
        self._app = numeral(self._tags.application)
        self._succ = numeral(self._tags.succ)
        self._variables = [numeral(self._tags.nought)]

    def abstraction(self, body: Tree) -> Tree:
        return (self._lambda, body)

    def application(self, function: Tree | None, argument: Tree) -> Tree:
        """With no function, the argument is the first term of a row, and stands alone."""
        if function is None:
            return argument
        return (self._app, (function, argument))

    def variable(self, index: int) -> Tree:
        while len(self._variables) <= index:
            self._variables.append((self._succ, self._variables[-1]))
        return self._variables[index]

    def parts(self) -> Callable[[Tree], int | Sequence[Tree] | None]:
        """A function from a term to its index, or its one or two subterms, or None if it is no term."""
        return _Decoder(self._tags).parts


class _Decoder:
    """Terms share their tags and their indices, so it remembers both by their `id`."""

    def __init__(self, tags: Tags) -> None:
        self._tags = tags
        self._tag_values: dict[int, int | None] = {}
        self._indices: dict[int, int] = {}

    def parts(self, term: Tree) -> int | Sequence[Tree] | None:
        tag = self._tag(term)
        if tag == self._tags.abstraction:
            return (term[1],)
        if tag == self._tags.application:
            return term[1] or None
        return self._index(term)

    def _tag(self, term: Tree) -> int | None:
        if not term:
            return None
        tag = term[0]
        if id(tag) not in self._tag_values:
            self._tag_values[id(tag)] = numeral_value(tag)
        return self._tag_values[id(tag)]

    def _index(self, term: Tree) -> int | None:
        """Follow `succ` down to `nought` or to a known index, and count on the way back."""
        successors: list[Tree] = []
        while id(term) not in self._indices and self._tag(term) == self._tags.succ:
            successors.append(term)
            term = term[1]
        if id(term) not in self._indices:
            if numeral_value(term) != self._tags.nought:
                return None
            self._indices[id(term)] = 0
        index = self._indices[id(term)]
        for successor in reversed(successors):
            index += 1
            self._indices[id(successor)] = index
        return index
