"""Closed λ-terms and Scheme's data, by size."""

from collections.abc import Iterator
from functools import cache, partial

from ...models.tree.notations.lambda_terms import Terms
from ...models.tree.notations.symbols import Symbols
from ...models.tree.trees import UNIT, Tree
from ...translations.scheme.s_expressions import Datum, List, Symbol, read_data
from ...translations.scheme.values import read_value
from .space import Choose

_DEEPEST_SHRINK = 100


class ClosedTerms:
    """A variable, an abstraction and an application each count as one."""

    def __init__(self, symbols: Symbols) -> None:
        self._terms = Terms(symbols)

    def has(self, size: int) -> bool:
        return size > 1

    def of_size(self, size: int, depth: int = 0) -> Iterator[Tree]:
        terms = self._terms
        if size == 1:
            yield from map(terms.variable, range(depth))
        elif size > 1:
            yield from map(terms.abstraction, self.of_size(size - 1, depth + 1))
            for some in range(1, size - 1):
                for function in self.of_size(some, depth):
                    yield from (
                        terms.application(function, each) for each in self.of_size(size - 1 - some, depth)
                    )

    def draw(self, size: int, choose: Choose, depth: int = 0) -> Tree:
        if size <= 1 and depth:
            return self._terms.variable(choose(depth))
        if size < (3 if depth else 5) or not choose(3):
            return self._terms.abstraction(self.draw(size - 1, choose, depth + 1))
        some = 1 + choose(size - 2)
        return self._terms.application(
            self.draw(some, choose, depth), self.draw(size - 1 - some, choose, depth)
        )

    def size(self, term: Tree) -> int:
        parts, stack, size = self._terms.parts(), [term], 0
        while stack:
            inside, size = parts(stack.pop()), size + 1
            stack += () if inside is None or isinstance(inside, int) else inside
        return size

    def smaller(self, term: Tree, reach: int = _DEEPEST_SHRINK) -> Iterator[Tree]:
        terms, inside = self._terms, self._terms.parts()(term)
        if inside is None or isinstance(inside, int) or not reach:
            return
        yield terms.abstraction(terms.variable(0))
        if len(inside) == 1:
            yield from map(terms.abstraction, self.smaller(inside[0], reach - 1))
        else:
            yield from inside
            yield from (terms.application(each, inside[1]) for each in self.smaller(inside[0], reach - 1))
            yield from (terms.application(inside[0], each) for each in self.smaller(inside[1], reach - 1))


class SchemeData:
    """A pair counts as one, and an integer n as |n|. The other atoms come in at sizes 1 and 2."""

    def __init__(self, symbols: Symbols) -> None:
        self._symbols = symbols
        self._named = [name[1:] for name in symbols.codes if name.startswith("'")]
        self._read = cache(partial(read_value, symbols=symbols))

    def has(self, size: int) -> bool:
        return True

    def _atoms(self, size: int) -> list[str]:
        others = {0: ["0", "()"], 1: ["1", "#f"], 2: ["2", "-1", "#t", "other", *self._named[:6]]}
        return others.get(size, [str(size), str(1 - size)])

    def of_size(self, size: int) -> Iterator[Tree]:
        yield from map(self._read, self._atoms(size))
        yield from self._lists(size) if size else ()
        if size == 2:
            yield self._read("(0 . 0)")

    def _lists(self, size: int) -> Iterator[Tree]:
        if not size:
            yield UNIT
        for some in range(size):
            for first in self.of_size(some):
                yield from (((first, UNIT), rest) for rest in self._lists(size - 1 - some))

    def draw(self, size: int, choose: Choose) -> Tree:
        return read_value(self._text(size, choose, choose(2)), self._symbols)

    def _text(self, size: int, choose: Choose, mixed: int) -> str:
        if size < 2 or not choose(4):
            atoms = [*self._atoms(size), *self._named] if mixed else [str(size)]
            return atoms[choose(len(atoms))]
        length = 1 + choose(size // 2)
        sizes = (choose(max(1, min(size, 2 * size // length - 1))) for _ in range(length))
        return f"({' '.join(self._text(each, choose, 1) if mixed else str(each) for each in sizes)})"

    def size_of_text(self, text: str) -> int:
        stack: list[Datum | None] = list(read_data(text))
        size = 0
        while stack:
            match stack.pop():
                case List(items, tail):
                    size += len(items) + (tail is not None)
                    stack += (*items, tail)
                case bool(truth):
                    size += 1 + truth
                case int(number):
                    size += abs(number) + (number < 0)
                case other:
                    size += 2 * isinstance(other, Symbol)
        return size

    def smaller(self, value: Tree, reach: int = _DEEPEST_SHRINK) -> Iterator[Tree]:
        if not value or not reach:
            return
        yield from (self._read(str(number)) for number in range(1 if value[0] else 30))
        if value[0]:
            yield from (value[0][0], value[1])
            yield from (((each, UNIT), value[1]) for each in self.smaller(value[0][0], reach - 1))
            yield from ((value[0], each) for each in self.smaller(value[1], reach - 1))
