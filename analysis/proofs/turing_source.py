"""One step of a Turing machine on tapes with unknown parts.

A tape is a pair of lists (left,right). The right one starts under the head, and is (symbol,rest). The left
one is (rest,symbol). An empty list reads as the blank. Several tapes are a tuple of tapes.
"""

from collections.abc import Hashable, Iterator, Sequence
from typing import Literal, NamedTuple, TypeAlias

from ...models.errors import listing
from ...models.tree.trees import FIRST_SYMBOL, numeral
from ...models.turing.machine import TuringMachine
from ...models.turing.semantics import Operation
from .symbolic import UNIT, Gap, Move, Term, Terms, is_pair, is_unknown

_Side: TypeAlias = Literal["left", "right"]


class _Tape(NamedTuple):
    left: Term
    right: Term


class TuringSource:
    """An unknown is a symbol, or the part of a tape to the left, or the part to the right."""

    def __init__(self, machine: TuringMachine, tapes: int, alphabet: Sequence[str], terms: Terms) -> None:
        """`tapes` and `alphabet` are those that the translation says it encodes."""
        _check_encoding(machine, tapes, alphabet)
        self.inputs = f"inputs over {listing(alphabet)}"
        self._machine = machine
        self._terms = terms
        self._kinds: dict[Term, _Side | Literal["symbol"]] = {}
        self._codes = {symbol: terms.number(numeral(n)) for n, symbol in enumerate(alphabet, FIRST_SYMBOL)}
        self._symbols = {code: symbol for symbol, code in self._codes.items()}
        self._blank = self._codes[machine.blank]
        self._tapes = [_Tape(self._unknown("left"), self._unknown("right")) for _ in range(tapes)]
        self.start = self._tuple(self._tapes)

    def _unknown(self, kind: _Side | Literal["symbol"]) -> Term:
        unknown = self._terms.unknown()
        self._kinds[unknown] = kind
        return unknown

    def _tuple(self, tapes: list[_Tape]) -> Term:
        *others, whole = (self._terms.pair(tape.left, tape.right) for tape in tapes)
        for other in reversed(others):
            whole = self._terms.pair(other, whole)
        return whole

    def cases(self, unknown: Term) -> list[Term]:
        kind = self._kinds[unknown]
        if kind == "symbol":
            return list(self._symbols)
        rest = self._unknown(kind)
        symbol = self._unknown("symbol")
        if kind == "left":
            return [UNIT, self._terms.pair(rest, symbol)]
        return [UNIT, self._terms.pair(symbol, rest)]

    def moves(self, index: int) -> list[Move]:
        return [lambda _start: self._step(index)]

    def _step(self, index: int) -> list[Term]:
        operations = list(zip(self._machine.transitions[index].instruction, self._tapes, strict=True))
        if not all(self._accepts(operation, tape) for operation, tape in operations):
            return []
        return [self._tuple([self._operate(operation, tape) for operation, tape in operations])]

    def _accepts(self, operation: Operation, tape: _Tape) -> bool:
        if not operation.reads:
            return True
        scanned, _ = self._split_right(tape.right)
        return operation.accepts(self._symbols[self._terms.settled(self._terms.known(scanned))])

    def _operate(self, operation: Operation, tape: _Tape) -> _Tape:
        left, right = tape
        if operation.write is not None:
            _, rest = self._split_right(right)
            right = self._terms.pair(self._codes[operation.write], rest)
        if operation.move == "R":
            passed, right = self._split_right(right)
            left = self._terms.pair(left, passed)
        elif operation.move == "L":
            left, reached = self._terms.halves(left) or (UNIT, self._blank)
            right = self._terms.pair(reached, right)
        return _Tape(left, right)

    def _split_right(self, right: Term) -> tuple[Term, Term]:
        """The symbol under the head, and the rest."""
        return self._terms.halves(right) or (self._blank, UNIT)

    def meaning(self, term: Term) -> Hashable:
        """Each side of each tape, without its outer blanks. None for a term that is no tuple of tapes."""
        children = self._terms.children
        rest = self._terms.settled(term)
        tapes: list[Term] = []
        for _ in range(self._machine.tapes - 1):
            if not is_pair(rest):
                return None
            tape, rest = children[rest]
            tapes.append(tape)
        tapes.append(rest)
        sides: list[tuple[Term, ...]] = []
        for tape in tapes:
            if not is_pair(tape):
                return None
            left, right = children[tape]
            sides += tuple(self._cells(left, "left")), tuple(self._cells(right, "right"))
        return tuple(sides)

    def _cells(self, cells: Term, side: _Side) -> Iterator[Term]:
        """The cells from the head outwards, and then the end of the list: the unit or an unknown."""
        blanks: list[Term] = []  # They count only if something other than blanks may follow.
        while is_pair(cells):
            if side == "left":
                cells, cell = self._terms.children[cells]
            else:
                cell, cells = self._terms.children[cells]
            if cell == self._blank and not is_unknown(cells):
                blanks.append(cell)
            else:
                yield from blanks
                yield cell
                blanks = []
        yield cells


def _check_encoding(machine: TuringMachine, tapes: int, alphabet: Sequence[str]) -> None:
    needed = {*machine.alphabet, *machine.symbols_in_inputs()}
    if tapes != machine.tapes or alphabet[0] != machine.blank or not needed <= set(alphabet):
        raise Gap('its "origin" encodes other tapes or symbols than the source has')
    if len(set(alphabet)) < len(alphabet):
        raise Gap('its "origin" lists a symbol twice')
