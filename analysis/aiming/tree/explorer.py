"""Run a tree machine on an input that starts as one unknown, and is decided by the guards that it passes."""

from collections.abc import Collection, Hashable, Iterator
from dataclasses import dataclass
from random import Random

from ....models.tree.machine import TreeMachine
from ....models.tree.normal_form.clauses import Product
from ....models.tree.notations.notation import TreeNotation
from ....models.tree.trees import Tree
from ..hunt import Hunt
from ..search import Explorer, Goal
from .grammar import Decided, Grammar, Term, Unknown, lists_every_input
from .matching import Matcher

_STEPS_IN_A_TURN = 50
_LARGEST_KEY = 60
_RANDOM_LEVELS = 3  # More would make numbers so large that a right program takes long on them.


@dataclass(slots=True)
class TreeBranch:
    state: str
    term: Term
    decided: Decided
    place: Hashable  # The rule that led here.
    met: list[Goal]
    is_odd: bool = False

    @property
    def size(self) -> int:
        return len(self.decided)


class TreeExplorer(Explorer[TreeBranch]):
    def __init__(
        self, machine: TreeMachine, notation: TreeNotation, possible: Collection[int], hunt: Hunt
    ) -> None:
        self._machine = machine
        self._hunt = hunt
        self._grammar = Grammar(notation)
        self._matcher = Matcher(self._grammar, hunt)
        self._input = Unknown(notation.input_shape)
        self._random = Random(0)
        self.covers_all_inputs = lists_every_input(notation.input_shape)
        self.goals = set()
        for index in possible:
            clauses = list(self._clauses_of(index))
            hunt.spend(1 + len(clauses))
            # That a transition was taken does not say which of its clauses were.
            if index in hunt.wanted or len(clauses) > 1:
                self.goals.update(clauses)

    def _clauses_of(self, index: int) -> Iterator[Goal]:
        for number, rule in enumerate(self._machine.transitions[index].instruction.rules):
            if isinstance(rule, Product):
                for part, clauses in enumerate(rule.parts):
                    yield from (Goal(index, (number, part, clause)) for clause in range(len(clauses)))
            else:
                yield Goal(index, (number,))

    def starts(self) -> list[TreeBranch]:
        return self._starts_with({})

    def _starts_with(self, decided: Decided) -> list[TreeBranch]:
        return [TreeBranch(state, self._input, decided, state, met=[]) for state in self._machine.initial]

    def variants(self, branch: TreeBranch) -> Iterator[list[TreeBranch]]:
        """A decided part is forgotten, or moved under a new pair, as a list is by a new first item."""
        for unknown, old_form in branch.decided.items():
            self._hunt.spend(5 + len(branch.decided) / 10)
            for form in self._grammar.forms(unknown.sort):
                for half in form:
                    if isinstance(half, Unknown) and half.sort == unknown.sort:
                        yield self._starts_with({**branch.decided, unknown: form, half: old_form})
            yield self._starts_with(
                {each: form for each, form in branch.decided.items() if each is not unknown}
            )

    def advance(self, branch: TreeBranch) -> list[TreeBranch]:
        for _ in range(_STEPS_IN_A_TURN):
            following = list(self._step(branch))
            if len(following) != 1:
                return following
            branch = following[0]
            if branch.met or not self._machine.outgoing[branch.state]:
                break
        return [branch]

    def _step(self, branch: TreeBranch) -> Iterator[TreeBranch]:
        for index in self._machine.outgoing[branch.state]:
            transition = self._machine.transitions[index]
            for number, rule in enumerate(transition.instruction.rules):
                for outcome in self._matcher.outcomes(rule, branch.term, branch.decided):
                    self._hunt.spend(6)
                    used = [Goal(index, (number, *choice)) for choice in enumerate(outcome.clauses)]
                    met = [goal for goal in used or [Goal(index, (number,))] if goal in self.goals]
                    place = (index, number, outcome.clauses)
                    yield TreeBranch(transition.target, outcome.term, outcome.decided, place, met)

    def key(self, branch: TreeBranch) -> Hashable | None:
        """The term in prefix order, with its unknowns numbered as they appear."""
        numbers: dict[Unknown, int] = {}
        parts: list[Hashable] = []
        stack = [branch.term]
        while stack and len(parts) < _LARGEST_KEY:
            term = stack.pop()
            if isinstance(term, Unknown):
                term = branch.decided.get(term, term)
            if isinstance(term, Unknown):
                parts.append((numbers.setdefault(term, len(numbers)), term.sort))
            else:
                parts.append(len(term))
                stack += reversed(term)
        self._hunt.spend(2 + len(parts) / 2.5)
        return None if stack else (branch.state, tuple(parts))

    def inputs(self, branch: TreeBranch) -> list[Tree]:
        """The simplest input, and one whose free parts differ, which shows it if a clause mixes them up."""
        self._hunt.spend(200 + 25 * len(branch.decided))
        trees = [
            self._grammar.filled(self._input, branch.decided, self._random, levels)
            for levels in (0, _RANDOM_LEVELS)
        ]
        return [tree for tree in trees if tree is not None]
