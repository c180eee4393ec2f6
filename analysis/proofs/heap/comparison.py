"""Show that whatever one side can do in a step, the other can do too, on every tree.

The trees are split into cases only as far as the one move and those that might follow it ask.
"""

from collections.abc import Callable
from typing import NamedTuple

from ....models.errors import quote
from ....models.tree.notations.notation import TreeNotation
from ....models.tree.notations.printing import show_tree
from ..symbolic import UNIT, Case, Gap, Term, Undecided
from .trees import Trees

_LONGEST_EXAMPLE = 300
_FEW_FOLLOWERS = 16  # It does not pay to thin out so few at each split.


class Move(NamedTuple):
    """A way to go to a source state, or to halt in it."""

    state: str
    halts: bool
    results: Callable[[], list[Term]]  # In the present case. It raises Undecided if that says too little.


class Comparison:
    def __init__(self, trees: Trees, notation: TreeNotation, allow_interruption: Callable[[], None]) -> None:
        self._trees = trees
        self._terms = trees.terms
        self._notation = notation
        self._allow_interruption = allow_interruption
        self.cases = 0

    def check(self, move: Move, mover: str, followers: list[Move]) -> None:
        """Raises Gap unless, on each tree, each result of the move is a result of some follower."""
        alike = [each for each in followers if (each.state, each.halts) == (move.state, move.halts)]
        stack: list[tuple[Case, list[Move]]] = [({}, alike)]
        while stack:
            case, candidates = stack.pop()
            self._terms.case = case
            try:
                results = move.results()
            except Undecided as question:
                if len(candidates) > _FEW_FOLLOWERS:
                    candidates = _try(candidates).possible
                stack += ((narrower, candidates) for narrower in self._split(case, question.unknown))
                continue
            for result in results:
                if not self._is_followed(case, result, candidates):
                    action = "halt in" if move.halts else "go to"
                    raise Gap(
                        f"{mover} can {action} {quote(move.state)} in a way that the other cannot, "
                        f"on trees like {self._example()}"
                    )

    def _is_followed(self, case: Case, result: Term, followers: list[Move]) -> bool:
        """If it is not, the terms are left in a case that shows this."""
        terms = self._terms
        stack = [(case, followers)]
        while stack:
            self._allow_interruption()
            self.cases += 1
            terms.case, candidates = stack.pop()
            tried = _try(candidates)
            if terms.settled(result) in map(terms.settled, tried.results):
                continue
            if not tried.unknowns:
                return False
            stack += ((narrower, tried.possible) for narrower in self._split(terms.case, tried.unknowns[0]))
        return True

    def _split(self, case: Case, unknown: Term) -> list[Case]:
        self._terms.spend()
        pair = self._terms.pair(*self._trees.halves(unknown))
        return [{**case, unknown: pair}, {**case, unknown: UNIT}]

    def _example(self) -> str:
        tree = self._terms.tree(self._terms.settled(self._trees.root, rest=UNIT))
        return show_tree(tree, "tree", self._notation.table, _LONGEST_EXAMPLE)


class _Tried(NamedTuple):
    """What some moves do in the present case."""

    results: list[Term]
    unknowns: list[Term]  # What the undecided moves ask about.
    possible: list[Move]  # The moves that the case does not rule out.


def _try(moves: list[Move]) -> _Tried:
    tried = _Tried([], [], [])
    for move in moves:
        try:
            results = move.results()
        except Undecided as question:
            tried.unknowns.append(question.unknown)
            tried.possible.append(move)
            continue
        if results:
            tried.results.extend(results)
            tried.possible.append(move)
    return tried
