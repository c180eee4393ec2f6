"""The checker for a closed set: a shape for some states, such that the run enters them and cannot leave.

From every tree of a state's shape there must be a step, to a tree that has the shape of the next state.
The checker steps an unknown of that shape. Where the step looks into an unknown, it tries each of its forms.
"""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from pydantic import NonNegativeInt

from ....models.notation import Value
from ....models.tree.machine import TreeMachine
from ...proofs.symbolic import Case, Undecided
from ..protocol import Budget, Certificate, Invalid
from .running import Arm, PaidTerms, arms_from, run_for, start_of
from .shapes import Shape, Shapes


class ClosedSet(Certificate):
    """`shapes` has the forms of each shape: `[]` for the unit, or the indices of two shapes for a pair."""

    method: Literal["shapes"] = "shapes"
    after: NonNegativeInt
    shapes: list[list[tuple[()] | tuple[NonNegativeInt, NonNegativeInt]]]
    states: dict[str, NonNegativeInt]

    def check(self, machine: TreeMachine, value: Value, budget: Budget) -> None:
        if not machine.deterministic:
            raise Invalid("a search of this nondeterministic machine may run out of configurations")
        terms = PaidTerms(budget)
        shapes = self._read_shapes(terms)

        def check_inside(state: str, shape: Shape) -> None:
            if state not in self.states or not shapes.includes(self.states[state], shape):
                raise Invalid("the run may be outside the set")

        first = run_for(self.after, machine, start_of(machine, value, terms), terms)
        check_inside(first.state, shapes.shape_of(first.term))
        for state, shape in self.states.items():
            if state not in machine.outgoing:
                raise Invalid("the set has a state that the machine does not have")
            # In a deterministic machine no transition leaves a final state, so that counts as stuck.
            for arm, after in outcomes(arms_from(machine, state), shape, shapes):
                check_inside(arm.target, after)

    def _read_shapes(self, terms: PaidTerms) -> Shapes:
        shapes = Shapes(terms)
        named = list(self.states.values())
        for forms in self.shapes:
            terms.spend(1 + len(forms))
            shapes.add(forms)
            named += [shape for form in forms for shape in form]
        if any(shape >= len(self.shapes) for shape in named):
            raise Invalid("a shape is named that is not listed")
        return shapes

    def reason(self) -> str:
        return f"from step {self.after} its tree keeps to shapes with which it cannot stop"


class Outcome(NamedTuple):
    arm: Arm
    shape: Shape


def outcomes(arms: list[Arm], shape: Shape, shapes: Shapes) -> Iterator[Outcome]:
    """What a deterministic step makes of the trees of a shape. Raises Invalid if it may be stuck on one."""
    terms = shapes.terms
    tree = shapes.unknown(shape)
    # Each case comes with the number of arms that are known not to apply in it.
    cases: list[tuple[Case, int]] = [({}, 0)]
    while cases:
        case, failed = cases.pop()
        if failed == len(arms):
            raise Invalid("the run may stop")
        terms.case = case
        try:
            results = terms.apply(arms[failed].expression, tree)
        except Undecided as question:
            terms.case = {}
            for form in shapes.forms[shapes.shape_of(question.unknown)]:
                terms.spend(2 + len(case) // 100)
                cases.append(({**case, question.unknown: shapes.term(form)}, failed))
            continue
        if results:
            yield Outcome(arms[failed], shapes.shape_of(results[0]))
        else:
            cases.append((case, failed + 1))
