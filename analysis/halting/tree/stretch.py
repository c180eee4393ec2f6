"""The checker for a stretch of run that repeats on a tree with unknown parts.

The run comes to a tree that fits a pattern. Without looking into the unknown parts, some more steps lead to
the same state, and to a tree that fits the pattern again. So the same steps follow for ever.
"""

from typing import Annotated, Literal

from pydantic import Field, NonNegativeInt, PositiveInt

from ....models.notation import Value
from ....models.tree.machine import TreeMachine
from ...proofs.symbolic import UNIT, Term, Terms, Undecided, is_pair, is_unknown
from ..protocol import Budget, Certificate, Invalid, Repetition, every
from .running import Configuration, PaidTerms, run_for, start_of

PolishPattern = Annotated[str, Field(pattern=r"^[pu?]+$")]


class Stretch(Certificate):
    """The pattern is a Polish word: `p` is a pair, `u` is the unit, and each `?` is an unknown of its own."""

    method: Literal["stretch"] = "stretch"
    after: NonNegativeInt
    period: PositiveInt
    pattern: PolishPattern

    def check(self, machine: TreeMachine, value: Value, budget: Budget) -> None:
        terms = PaidTerms(budget)
        pattern = read_pattern(self.pattern, terms)
        first = run_for(self.after, machine, start_of(machine, value, terms), terms)
        fill(pattern, first.term, terms)
        try:
            last = run_for(self.period, machine, [Configuration(first.state, pattern)], terms)
        except Undecided:
            raise Invalid("the stretch looks into an unknown part") from None
        if last.state != first.state:
            raise Invalid("the stretch does not end in the state in which it began")
        filling = fill(pattern, last.term, terms)
        if not machine.deterministic and not grows(filling, terms):
            raise Invalid("a search of this nondeterministic machine may run out of configurations")

    def repetition(self) -> Repetition:
        return Repetition(self.after, self.period)

    def reason(self) -> str:
        return f"from step {self.after:,} it repeats {every(self.period)}, on a tree of the same pattern"


def read_pattern(word: str, terms: Terms) -> Term:
    stack: list[Term] = []
    for letter in reversed(word):
        terms.spend()
        if letter == "u":
            stack.append(UNIT)
        elif letter == "?":
            stack.append(terms.unknown())
        elif len(stack) >= 2:
            left, right = stack.pop(), stack.pop()
            stack.append(terms.pair(left, right))
        else:
            raise Invalid("the pattern is no Polish word")
    if len(stack) != 1:
        raise Invalid("the pattern is no Polish word")
    return stack[0]


def fill(pattern: Term, term: Term, terms: Terms) -> dict[Term, Term]:
    """What each unknown of the pattern must be to make the term."""
    filling: dict[Term, Term] = {}
    stack = [(pattern, term)]
    while stack:
        wanted, found = stack.pop()
        if is_unknown(wanted):
            filling[wanted] = found
        elif is_pair(wanted) and is_pair(found):
            stack += zip(terms.children[wanted], terms.children[found], strict=True)
        elif wanted != UNIT or found != UNIT:
            raise Invalid("the tree does not fit the pattern")
    return filling


def grows(filling: dict[Term, Term], terms: Terms) -> bool:
    """Whether some unknown is filled with a larger tree that holds it. Then no turn starts like another."""
    for unknown, term in filling.items():
        settled = terms.settled(term)
        if is_pair(settled) and unknown in terms.unknowns_in(settled):
            return True
    return False
