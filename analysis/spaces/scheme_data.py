"""Scheme's data, by size.

A pair counts as one, an integer n as |n|, and a minus sign as one more. The empty list and a
string count as nothing, #f as one, and #t or a symbol as two.
"""

import re
from collections.abc import Iterator
from functools import cache, partial

from ...models.tree.notations.symbols import Symbols
from ...models.tree.trees import UNIT, Tree
from ...translations.scheme.s_expressions import Datum, List, Symbol, read_data
from ...translations.scheme.values import pieces, read_value
from .mutation import Mutator
from .space import Choose, replaced

_DEEPEST_SHRINK = 100
_SYMBOLS_LISTED = 6
_NUMBERS_FOR_AN_ATOM = 30  # So many are tried as simpler values.


class SchemeData:
    def __init__(self, symbols: Symbols) -> None:
        self._symbols = symbols
        self._quoted = [name[1:] for name in symbols.codes if name.startswith("'")]
        self._read = cache(partial(read_value, symbols=symbols))

    def has(self, size: int) -> bool:
        return True

    def of_size(self, size: int) -> Iterator[Tree]:
        for atom in self._atoms(size):
            yield self._read(atom)
        if size > 0:  # The empty list is among the atoms.
            yield from self._lists(size)
        if size == 2:
            yield self._read("(0 . 0)")

    def _atoms(self, size: int) -> list[str]:
        match size:
            case 0:
                return ["0", "()"]
            case 1:
                return ["1", "#f"]
            case 2:
                return ["2", "-1", "#t", "other", *self._quoted[:_SYMBOLS_LISTED]]
            case _:
                return [str(size), str(1 - size)]

    def _lists(self, size: int) -> Iterator[Tree]:
        if size == 0:
            yield UNIT
        for first_size in range(size):
            for first in self.of_size(first_size):
                for rest in self._lists(size - 1 - first_size):
                    yield _pair(first, rest)

    def draw(self, size: int, choose: Choose) -> Tree:
        """Half of the values are numbers or flat lists of numbers, since most programs take those."""
        only_numbers = choose(2) == 0
        return read_value(self._draw_text(size, choose, only_numbers), self._symbols)

    def _draw_text(self, size: int, choose: Choose, only_numbers: bool) -> str:
        if size < 2 or choose(4) == 0:
            atoms = [str(size)] if only_numbers else [*self._atoms(size), *self._quoted]
            return atoms[choose(len(atoms))]
        length = 1 + choose(size // 2)
        items: list[str] = []
        for _ in range(length):
            item_size = choose(max(1, min(size, 2 * size // length - 1)))
            if only_numbers:
                items.append(str(item_size))
            else:
                items.append(self._draw_text(item_size, choose, only_numbers))
        return "(" + " ".join(items) + ")"

    def size_of_text(self, text: str) -> int:
        stack: list[Datum] = list(read_data(text))
        size = 0
        while stack:
            match stack.pop():
                case List(items, tail):
                    parts = list(items) if tail is None else [*items, tail]
                    size += len(parts)
                    stack += parts
                case False:
                    size += 1
                case True | Symbol():
                    size += 2
                case int(number):
                    size += number if number >= 0 else 1 - number
                case _:
                    pass
        return size

    def mutated(self, value: Tree, other: Tree, mutator: Mutator) -> Tree:
        chance = mutator.chance
        if chance.one_in(12):
            return chance.pick([other, self._new(mutator), _pair(value, UNIT), _pair(value, other)])
        listed, tail = _items_and_tail(value)
        if not listed and tail:
            return self._mutated_atom(value, mutator)
        if listed and chance.one_in(2):
            index = chance.below(len(listed))
            listed = replaced(listed, index, self.mutated(listed[index], chance.pick(listed), mutator))
        else:
            other_items, _ = _items_and_tail(other)
            listed = mutator.sequence(listed, other_items, lambda: self._new_like(listed, mutator))
        for item in reversed(listed):
            tail = _pair(item, tail)
        return tail

    def _mutated_atom(self, atom: Tree, mutator: Mutator) -> Tree:
        text = "".join(piece or "" for piece in pieces(atom, self._symbols))
        if re.fullmatch("-?[0-9]{1,100}", text):
            return self._read(str(mutator.number(int(text))))
        return self._new(mutator)

    def _new_like(self, listed: list[Tree], mutator: Mutator) -> Tree:
        """Most programs want the items of a list to be of one kind."""
        if not listed or mutator.chance.one_in(4):
            return self._new(mutator)
        item = mutator.chance.pick(listed)
        is_atom = bool(item) and not item[0]
        return self._mutated_atom(item, mutator) if is_atom else item

    def _new(self, mutator: Mutator) -> Tree:
        if mutator.chance.one_in(2):
            return self._read(str(mutator.new_number()))
        return self._read(mutator.chance.pick(["()", "#f", "#t", "other", *self._quoted]))

    def smaller(self, value: Tree, depth: int = _DEEPEST_SHRINK) -> Iterator[Tree]:
        if not value or depth == 0:
            return
        head, rest = value
        if not head:  # The value is an atom.
            for number in range(_NUMBERS_FOR_AN_ATOM):
                yield self._read(str(number))
            return
        first = head[0]
        yield self._read("0")
        yield first
        yield rest
        for simpler in self.smaller(first, depth - 1):
            yield _pair(simpler, rest)
        for simpler in self.smaller(rest, depth - 1):
            yield head, simpler


def _items_and_tail(value: Tree) -> tuple[list[Tree], Tree]:
    """The tail of a proper list is the empty list. An atom has no items, and is its own tail."""
    listed: list[Tree] = []
    while value and value[0]:
        head, value = value
        listed.append(head[0])
    return listed, value


def _pair(first: Tree, rest: Tree) -> Tree:
    """The tree that stands for a pair of Scheme's."""
    return (first, UNIT), rest
