"""Cut the transitions of a pushdown automaton into moves that each do one thing.

The moves lead from *point* to point. Each state is a point, and the others lie inside transitions. The
transition `ab, X → YZ` from p to q becomes:

    p --pop X--> . --read a--> . --read b--> . --count the step--> . --push Z--> . --push Y--> q

Transitions that start alike or end alike share those points, so that the shared work is done once.
"""

from dataclasses import dataclass, field

from ...models.pushdown.machine import PushdownMachine
from .paths import Step


@dataclass(slots=True, eq=False)
class Point:
    state: str | None = None
    pops: dict[str, "Point"] = field(default_factory=dict[str, "Point"])
    reads: dict[str, "Point"] = field(default_factory=dict[str, "Point"])
    steps: list[tuple[Step, "Point"]] = field(default_factory=list[tuple[Step, "Point"]])
    push: tuple[str, "Point"] | None = None  # A point that pushes does nothing else.


def starting_points(machine: PushdownMachine) -> list[Point]:
    """A run starts at these with an empty stack. They push the initial stack."""
    states = {state: Point(state) for state in machine.states}
    pushers: dict[tuple[str, Point], Point] = {}

    def pushing(symbols: str, point: Point) -> Point:
        """The point that pushes the symbols, and so comes to the given one."""
        for symbol in symbols:
            point = pushers.setdefault((symbol, point), Point(push=(symbol, point)))
        return point

    for index, transition in enumerate(machine.transitions):
        words, pop, push = transition.instruction
        popped = states[transition.source]
        for symbol in pop:
            popped = popped.pops.setdefault(symbol, Point())
        rest = pushing(push, states[transition.target])
        for word in words:
            point = popped
            for symbol in word:
                point = point.reads.setdefault(symbol, Point())
            point.steps.append((Step(index, word, len(push) - len(pop)), rest))
    return [pushing(machine.stack, states[state]) for state in machine.initial]
