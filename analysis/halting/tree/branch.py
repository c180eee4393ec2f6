"""The checker for a nondeterministic run with many paths.

Its search ends if a path reaches a final state, or if there are only finitely many configurations. A closed
set rules out the first. One path on which the tree grows for ever rules out the second.
"""

from typing import Annotated, Literal

from pydantic import Field, NonNegativeInt

from ....models.notation import Value
from ....models.schema import Strict
from ....models.tree.machine import TreeMachine
from ...proofs.symbolic import Term, Undecided
from ..protocol import Budget, Certificate, Invalid, every
from .closed_set import ClosedSet
from .running import Configuration, PaidTerms, arms_from
from .stretch import PolishPattern, fill, grows, read_pattern


class Choice(Strict):
    """One of the arms that leave the present state, and one of its results. Both count from 0."""

    arm: NonNegativeInt
    result: NonNegativeInt = 0


class GrowingPath(Strict):
    """The `lead` comes to a tree of the pattern. The `turn` makes a larger one of any such tree."""

    start: str
    lead: list[Choice]
    turn: Annotated[list[Choice], Field(min_length=1)]
    pattern: PolishPattern

    def check(self, machine: TreeMachine, value: Value, budget: Budget) -> None:
        if self.start not in machine.initial:
            raise Invalid("the path does not start in an initial state")
        terms = PaidTerms(budget)
        pattern = read_pattern(self.pattern, terms)
        first = _follow(self.lead, machine, self.start, terms.number(value), terms)
        fill(pattern, first.term, terms)
        try:
            last = _follow(self.turn, machine, first.state, pattern, terms)
        except Undecided:
            raise Invalid("the turn looks into an unknown part") from None
        if last.state != first.state:
            raise Invalid("the turn does not end in the state in which it began")
        if not grows(fill(pattern, last.term, terms), terms):
            raise Invalid("the turn may not make the tree larger")


def _follow(
    path: list[Choice], machine: TreeMachine, state: str, term: Term, terms: PaidTerms
) -> Configuration:
    for choice in path:
        arms = arms_from(machine, state)
        terms.spend(len(arms))
        if choice.arm >= len(arms):
            raise Invalid("the path takes an arm that the machine does not have")
        results = terms.apply(arms[choice.arm].expression, term)
        if choice.result >= len(results):
            raise Invalid("the path takes a step that does not apply")
        state, term = arms[choice.arm].target, results[choice.result]
    return Configuration(state, term)


class Branch(Certificate):
    method: Literal["branch"] = "branch"
    path: GrowingPath
    closed_set: ClosedSet

    def check(self, machine: TreeMachine, value: Value, budget: Budget) -> None:
        self.path.check(machine, value, budget)
        self.closed_set.check_closed(machine, value, budget)

    def steps_to_replay(self) -> int:
        return self.closed_set.after

    def reason(self) -> str:
        grows = f"from step {len(self.path.lead)} the tree grows {every(len(self.path.turn))}"
        return f"no path can reach a final state, and on one of them, {grows}"
