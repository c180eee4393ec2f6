"""Write a decision diagram as RAM code. Each test reads the address of one subtree, and jumps if it is 0.

The address of each pair that is found goes to the register of its position.
"""

from collections.abc import Callable, Sequence

from ...models.recursion import Recursion, unwind
from ...models.tree.normal_form.decisions import Decision, Test
from ...models.tree.normal_form.positions import ROOT, Position, under
from ..cells.positions import children, parent
from .demands import with_demands_first
from .heap import Heap
from .registers import Registers


class GuardWriter:
    """Writes one diagram, for the subtree at `base`. For each rule, by its number, a function writes it."""

    def __init__(
        self,
        heap: Heap,
        registers: Registers,
        base: Position,
        rules: Sequence[Callable[[], None]],
        stuck: str,
    ) -> None:
        self._heap = heap
        self._registers = registers
        self._base = base
        self._rules = rules
        # The decision None says that no rule applies. Its code is at the label `stuck`.
        self._labels: dict[Decision, str] = {None: stuck}

    def write(self, diagram: Decision) -> None:
        unwind(self._write(with_demands_first(diagram)))

    def _write(self, decision: Decision) -> Recursion[None]:
        heap = self._heap
        if decision is None or decision in self._labels:
            heap.emit(f"JUMP {self._labels[decision]}")
            return
        self._labels[decision] = heap.local("case")
        heap.emit(f"{self._labels[decision]}:")
        if not isinstance(decision, Test):
            self._rules[decision]()
            return
        unit = heap.local("unit")
        if_unit = decision.if_unit
        if (
            decision.if_pair is None
            and isinstance(if_unit, Test)
            and _wants_the_other_half(decision, if_unit)
        ):
            self._test_both_halves(parent(decision.position), unit)
            if_unit = if_unit.if_unit
        else:
            self._test(decision.position, unit)
        yield self._write(decision.if_pair)
        heap.emit(f"{unit}:")
        yield self._write(if_unit)

    def _test_both_halves(self, position: Position, unit: str) -> None:
        """The sum of the two addresses is 0 only if both halves are the unit."""
        left, right = children(under(self._base, position))
        self._heap.emit(f"LOAD {self._registers.field(right)}")
        self._heap.emit(f"ADD {self._registers.field(left)}", f"JZERO {unit}")

    def _test(self, position: Position, unit: str) -> None:
        register = self._registers.of(under(self._base, position))
        if position == ROOT:
            self._heap.emit(f"LOAD {register}", f"JZERO {unit}")
        else:
            field = self._registers.field(under(self._base, position))
            self._heap.emit(f"LOAD {field}", f"JZERO {unit}", f"STORE {register}")


def _wants_the_other_half(first: Test, second: Test) -> bool:
    """Whether the second test asks that the first one's sibling be the unit."""
    return second.if_pair is None and parent(first.position) == parent(second.position)
