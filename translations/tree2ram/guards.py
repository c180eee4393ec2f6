"""Write a decision diagram as RAM code. Each test reads the tag of one subtree, and jumps on it."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ...models.recursion import Recursion, unwind
from ...models.tree.normal_form.decisions import Decision, Test
from ...models.tree.normal_form.positions import ROOT, Position, under
from ..cells.positions import parent
from .heap import Heap
from .registers import Registers


class Branch(NamedTuple):
    """What follows when the diagram has found a rule."""

    needs: frozenset[Position]  # The tested positions whose addresses it expects in their registers.
    write: Callable[[], None]


class GuardWriter:
    """Writes one diagram, for the subtree at `base`. There is a branch for each rule, by its number."""

    def __init__(
        self, heap: Heap, registers: Registers, base: Position, branches: Sequence[Branch], stuck: str
    ) -> None:
        self._heap = heap
        self._registers = registers
        self._base = base
        self._branches = branches
        # The decision None says that no rule applies. Its code is at the label `stuck`.
        self._labels: dict[Decision, str] = {None: stuck}
        self._needs: dict[Decision, frozenset[Position]] = {None: frozenset()}
        self._written: set[Decision] = {None}

    def write(self, diagram: Decision) -> None:
        unwind(self._survey(diagram))
        unwind(self._write(diagram))

    def _survey(self, decision: Decision) -> Recursion[None]:
        """Give each decision a label, and find the addresses that are needed from there on."""
        if decision is None or decision in self._labels:
            return
        if isinstance(decision, Test):
            yield self._survey(decision.if_unit)
            yield self._survey(decision.if_pair)
            # A test finds the address of its own position, and needs its parent's for that.
            needed_earlier = self._needs_after(decision) - {decision.position}
            self._needs[decision] = needed_earlier | {parent(decision.position)}
        else:
            self._needs[decision] = self._branches[decision].needs
        self._labels[decision] = self._heap.local("case")

    def _needs_after(self, test: Test) -> frozenset[Position]:
        return self._needs[test.if_unit] | self._needs[test.if_pair]

    def _write(self, decision: Decision) -> Recursion[None]:
        heap = self._heap
        if decision is None or decision in self._written:
            heap.emit(f"JUMP {self._labels[decision]}")
            return
        self._written.add(decision)
        heap.emit(f"{self._labels[decision]}:")
        if not isinstance(decision, Test):
            self._branches[decision].write()
            return
        self._load_tag(decision)
        if decision.if_pair in self._written:
            heap.emit(f"JGTZ {self._labels[decision.if_pair]}")
        else:
            heap.emit(f"JZERO {self._labels[decision.if_unit]}")
            yield self._write(decision.if_pair)
        yield self._write(decision.if_unit)

    def _load_tag(self, test: Test) -> None:
        """The accumulator gets 0 if the tested subtree is the unit, and 1 if it is a pair."""
        if test.position == ROOT:
            self._heap.emit(f"LOAD *{self._registers.of(self._base)}")
            return
        position = under(self._base, test.position)
        if test.position in self._needs_after(test):
            self._registers.fetch(position)
        else:
            self._registers.load(position)
        self._heap.emit("LOAD *0")
