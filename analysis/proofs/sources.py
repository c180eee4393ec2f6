"""One step of a source machine on a tree with unknown parts, as its translation must carry it out."""

from collections.abc import Callable, Hashable, Iterator
from functools import partial
from typing import Protocol, TypeAlias

from ...models.tree.expressions import Expression, Named, Union
from ...models.tree.machine import TreeMachine
from ...models.tree.trees import FIRST_SYMBOL, numeral
from ...models.turing.machine import Operation, TuringMachine
from ...translations.tm2tree import Tm2Tree
from .symbolic import UNIT, Term, Terms

Move: TypeAlias = Callable[[Term], list[Term]]


def arms(expression: Expression) -> Iterator[Expression]:
    """Instructions whose union this is. Taken one by one, their cases add up and do not multiply."""
    stack = [expression]
    while stack:
        match stack.pop():
            case Named(_, body):
                stack.append(body)
            case Union(parts):
                stack += parts
            case other:
                yield other


class Source(Protocol):
    start: Term  # Stands for all data.

    def cases(self, unknown: Term) -> list[Term]:
        """Everything that an unknown can be."""
        ...

    def moves(self, index: int) -> list[Move]:
        """The ways of taking a transition from `start`."""
        ...

    def meaning(self, term: Term) -> Hashable:
        """Equal for two terms only if they stand for the same data, whatever the unknowns are."""
        ...


class TreeSource:
    def __init__(self, machine: TreeMachine, terms: Terms) -> None:
        self._machine, self._terms = machine, terms
        self.start = terms.unknown()

    def cases(self, unknown: Term) -> list[Term]:
        return [UNIT, self._terms.pair(self._terms.unknown(), self._terms.unknown())]

    def moves(self, index: int) -> list[Move]:
        expression = self._machine.transitions[index].instruction.expression
        return [partial(self._terms.apply, arm) for arm in arms(expression)]

    def meaning(self, term: Term) -> Hashable:
        return self._terms.settled(term)


class TuringSource:
    """An unknown is a symbol, or the part of a tape to the left, or the part to the right."""

    def __init__(self, machine: TuringMachine, stage: Tm2Tree, terms: Terms) -> None:
        self._machine, self._terms = machine, terms
        self._kinds: dict[Term, str] = {}
        self._codes = {each: terms.number(numeral(n)) for n, each in enumerate(stage.alphabet, FIRST_SYMBOL)}
        self._symbols = {code: symbol for symbol, code in self._codes.items()}
        self._blank = self._codes[machine.blank]
        self._tapes = [(self._unknown("left"), self._unknown("right")) for _ in range(machine.tapes)]
        self.start = self._tuple(self._tapes)

    def _unknown(self, kind: str) -> Term:
        self._kinds[unknown := self._terms.unknown()] = kind
        return unknown

    def _tuple(self, tapes: list[tuple[Term, Term]]) -> Term:
        *others, whole = (self._terms.pair(*tape) for tape in tapes)
        for other in reversed(others):
            whole = self._terms.pair(other, whole)
        return whole

    def cases(self, unknown: Term) -> list[Term]:
        if (kind := self._kinds[unknown]) == "symbol":
            return list(self._symbols)
        rest, symbol = self._unknown(kind), self._unknown("symbol")
        return [UNIT, self._terms.pair(rest, symbol) if kind == "left" else self._terms.pair(symbol, rest)]

    def moves(self, index: int) -> list[Move]:
        return [lambda _start: self._step(index)]

    def _step(self, index: int) -> list[Term]:
        tapes = list(zip(self._machine.transitions[index].instruction, self._tapes, strict=True))
        if not all(self._accepts(operation, right) for operation, (_, right) in tapes):
            return []
        return [self._tuple([self._operate(operation, *tape) for operation, tape in tapes])]

    def _accepts(self, operation: Operation, right: Term) -> bool:
        if not operation.reads:
            return True
        scanned, _ = self._terms.halves(right) or (self._blank, UNIT)
        self._terms.halves(scanned)  # It must be known.
        return operation.accepts(self._symbols[self._terms.settled(scanned)])

    def _operate(self, operation: Operation, left: Term, right: Term) -> tuple[Term, Term]:
        terms = self._terms
        if operation.write is not None:
            right = terms.pair(self._codes[operation.write], (terms.halves(right) or (UNIT, UNIT))[1])
        if operation.move == "R":
            passed, right = terms.halves(right) or (self._blank, UNIT)
            left = terms.pair(left, passed)
        elif operation.move == "L":
            left, reached = terms.halves(left) or (UNIT, self._blank)
            right = terms.pair(reached, right)
        return left, right

    def meaning(self, term: Term) -> Hashable:
        """Each side of each tape, without its outer blanks. What is no tape is equal to no tape."""
        sides: list[tuple[Term, ...]] = []
        term = self._terms.settled(term)
        for tape in range(self._machine.tapes, 0, -1):
            own, term = (term, UNIT) if tape == 1 else self._terms.children[max(term, UNIT)]
            if own <= UNIT:
                return None
            left, right = self._terms.children[own]
            sides += tuple(self._cells(left, 0)), tuple(self._cells(right, 1))
        return tuple(sides)

    def _cells(self, side: Term, onward: int) -> Iterator[Term]:
        blanks = 0
        while side > 0:
            cell, side = self._terms.children[side][1 - onward], self._terms.children[side][onward]
            blanks += 1
            if cell != self._blank or side < 0:
                yield from (*[self._blank] * (blanks - 1), cell)
                blanks = 0
        yield side
