"""One step of a tree machine on a tree with unknown parts."""

from collections.abc import Hashable
from functools import partial

from ...models.tree.machine import TreeMachine
from .symbolic import UNIT, Move, Term, Terms, arms


class TreeSource:
    inputs = "inputs"

    def __init__(self, machine: TreeMachine, terms: Terms) -> None:
        self._machine = machine
        self._terms = terms
        self.start = terms.unknown()

    def cases(self, unknown: Term) -> list[Term]:
        return [UNIT, self._terms.pair(self._terms.unknown(), self._terms.unknown())]

    def moves(self, index: int) -> list[Move]:
        return tree_moves(self._machine, index, self._terms)

    def meaning(self, term: Term) -> Hashable:
        return self._terms.settled(term)


def tree_moves(machine: TreeMachine, index: int, terms: Terms) -> list[Move]:
    """One for each arm of a transition. Taken one by one, their cases add up and do not multiply."""
    expression = machine.transitions[index].instruction.expression
    return [partial(terms.apply, arm) for arm in arms(expression)]
