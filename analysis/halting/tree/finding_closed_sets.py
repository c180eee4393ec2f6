"""Grow shapes around the trees that the run has lately had, until it cannot leave them or may stop."""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple, cast

from ....models.tree.expressions import Both, Composition, Expression, Named, Pattern, Rewrite, Union
from ....models.tree.machine import TreeMachine
from ....models.tree.trees import fold
from ...proofs.symbolic import Term
from ..protocol import Invalid
from .closed_set import ClosedSet, alternatives, outcomes
from .history import History
from .running import Arm
from .shapes import Form, Shape, Shapes
from .widening import Widening

_MOST_EFFORT = 100_000  # Shapes that are still growing then seldom close.
_MOST_SAMPLES = 12  # For each place.


class Precision(NamedTuple):
    by_arm: bool  # Whether a state has a shape for each arm that leads to it.
    memory: int  # How many items the shape of a list remembers.


PRECISIONS = [Precision(by_arm=False, memory=1), Precision(by_arm=True, memory=2)]


class _Place(NamedTuple):
    state: str
    way_in: Arm | None


class ClosedSetSearch:
    def __init__(self, history: History) -> None:
        self._history = history
        self._shapes = Shapes(history.terms)
        constants = _constants(history.machine, self._shapes)
        self._widenings = {each: Widening(self._shapes, constants, each.memory) for each in PRECISIONS}

    def guesses(self) -> Iterator[ClosedSet]:
        terms = self._history.terms
        for precision in PRECISIONS:
            try:
                effort = min(terms.budget.left / 3, _MOST_EFFORT + terms.budget.spent / 10)
                closed_set = self._grow(precision, stop_at=terms.budget.spent + effort)
            except Invalid:
                closed_set = None
            terms.case = {}
            if closed_set:
                yield closed_set

    def _grow(self, precision: Precision, stop_at: float) -> ClosedSet | None:
        history, shapes, widening = self._history, self._shapes, self._widenings[precision]
        after = max(1, history.steps // 2)
        found = {place: widening.join(samples) for place, samples in self._samples(after, precision).items()}
        waiting = dict.fromkeys(found)
        while waiting:
            origin = next(iter(waiting))
            if origin.state in history.machine.final:
                return None
            del waiting[origin]
            arriving: dict[_Place, list[Shape]] = {}
            for arms in alternatives(history.machine, history.arms_from(origin.state)):
                for arm, term in outcomes(
                    arms, found[origin], shapes, must_step=history.machine.deterministic
                ):
                    if history.terms.budget.spent > stop_at:
                        return None
                    arriving.setdefault(_place(arm, precision), []).append(shapes.shape_of(term))
            for place, new in arriving.items():
                if place in found:
                    new = [shape for shape in new if not shapes.includes(found[place], shape)]
                    if not new:
                        continue
                    new.append(found[place])
                found[place] = widening.join(new)
                waiting[place] = None
        return self._certificate(after, found)

    def _samples(self, after: int, precision: Precision) -> dict[_Place, list[Shape]]:
        """Some of the trees from this step on, with the first for each place among them."""
        history = self._history
        history.terms.budget.spend(sum(map(len, history.levels[after:])))
        trees: dict[_Place, list[Term]] = {}
        for step in range(after, history.steps + 1):
            for arm, (_, term) in zip(history.taken[step - 1], history.levels[step], strict=True):
                trees.setdefault(_place(arm, precision), []).append(term)
        samples: dict[_Place, list[Shape]] = {}
        for place, terms in trees.items():
            spacing = len(terms) // _MOST_SAMPLES + 1
            samples[place] = [self._shapes.shape_of(term) for term in terms[::spacing]]
        # Every path must start inside the set.
        if not history.machine.deterministic:
            for arm, (_, term) in zip(history.taken[after - 1], history.levels[after], strict=True):
                samples[_place(arm, precision)].append(self._shapes.shape_of(term))
        return samples

    def _certificate(self, after: int, found: dict[_Place, Shape]) -> ClosedSet:
        shapes = self._shapes
        forms_of_state: dict[str, set[Form]] = {}
        for place, shape in found.items():
            forms_of_state.setdefault(place.state, set()).update(shapes.forms[shape])
        return certificate(after, forms_of_state, shapes.forms)


def certificate(after: int, states: dict[str, set[Form]], forms: Sequence[Collection[Form]]) -> ClosedSet:
    """Each state gets a shape with its forms. Of the other shapes, only those in use are listed."""
    listed = [sorted(each) for each in states.values()]
    index: dict[Shape, int] = {}
    for each in listed:
        for half in (half for form in each for half in form):
            if half not in index:
                index[half] = len(listed)
                listed.append(sorted(forms[half]))

    def renumbered(form: Form) -> tuple[()] | tuple[int, int]:
        return (index[form[0]], index[form[1]]) if form else ()

    return ClosedSet(
        after=after,
        shapes=[[renumbered(form) for form in each] for each in listed],
        states={state: position for position, state in enumerate(states)},
    )


def _place(arm: Arm, precision: Precision) -> _Place:
    return _Place(arm.target, arm if precision.by_arm else None)


def _constants(machine: TreeMachine, shapes: Shapes) -> set[Form]:
    """The parts without variables of the machine's patterns, and the two bits."""
    unit = shapes.with_forms(())
    constants: set[Form] = {(), (unit, unit)}
    shapes.with_forms((unit, unit))

    def leaf(pattern: Pattern) -> Shape | None:
        return None if isinstance(pattern, str) else unit

    def pair(left: Shape | None, right: Shape | None) -> Shape | None:
        if left is None or right is None:
            return None
        constants.add((left, right))
        return shapes.with_forms((left, right))

    done: dict[int, Shape | None] = {}
    for rewrite in rewrites(machine):
        pairs_before = len(done)
        fold(rewrite.guard, leaf, pair, done)
        fold(rewrite.action, leaf, pair, done)
        shapes.terms.spend(1 + (len(done) - pairs_before) // 2)
    return constants


def rewrites(machine: TreeMachine) -> list[Rewrite]:
    """Each search asks again, and its budget does not pay for a walk through a large machine."""
    if rewrites not in machine.kept:
        machine.kept[rewrites] = list(_find_rewrites(machine))
    return cast("list[Rewrite]", machine.kept[rewrites])


def _find_rewrites(machine: TreeMachine) -> Iterator[Rewrite]:
    waiting = [transition.instruction.expression for transition in machine.transitions]
    seen = set[Expression]()
    while waiting:
        expression = waiting.pop()
        if expression in seen:
            continue
        seen.add(expression)
        match expression:
            case Rewrite():
                yield expression
            case Both(left, right):
                waiting += left, right
            case Composition(parts) | Union(parts):
                waiting += parts
            case Named(_, body):
                waiting.append(body)
            case _:
                pass
