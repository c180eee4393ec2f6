"""Run a tree machine natively: move a tree into cells, and leave the last one to `held_tree`.

The code checks no bounds: before each stretch, there is untouched memory for all that it could allocate.
"""

from array import array
from bisect import bisect_left
from functools import cache
from typing import TYPE_CHECKING

from ...models.eilenberg import Limits
from ...models.tree.costs import TreeCosts
from ...models.tree.machine import TreeMachine
from ...models.tree.normal_form.decisions import Decision, Test, decide
from ...models.tree.normal_form.positions import ROOT, Position
from ...models.tree.notations.printing import MAX_PRINTED
from ...models.tree.trees import UNIT, Tree
from ...translations.cells.updates import leaves
from ..protocols import Snapshot
from ..python.tree_sizes import PAIR_BYTES, PRINTING_BYTES, unread_tree
from .held_tree import HeldTree
from .runtime import compile_module
from .stepping import NativeStepper
from .tree_cells import CELL, FREE, IMMORTAL, LIVE, PEAK, SIDES, SLOTS
from .tree_code import TreeCode
from .tree_reading import reading_functions
from .tree_steps import Step
from .tree_writing import CellWriter

if TYPE_CHECKING:
    from wasmtime import Module

_MOST_ROOM = 96 << 20
_UNIT_ADDRESS = 0
_WORDS_IN_A_CELL = CELL // 4


class NativeTree:
    microseconds = 0.012

    def __init__(self, machine: TreeMachine) -> None:
        self.machine = machine
        self.decision = cache(self._decide)
        self._compiled = cache(self._compile)

    def _decide(self, state: str) -> Decision:
        return decide([rule for _, rule in self.machine.rules_of(state)])

    def _compile(self, profile: bool, costs: bool) -> "tuple[TreeCode, Module]":
        code = TreeCode(self.machine, profile, costs)
        return code, compile_module(code.text + reading_functions())

    def stepper(self, start: Snapshot, limits: Limits) -> "TreeStepper":
        code, module = self._compiled(start.counts is not None, start.costs is not None)
        return TreeStepper(self, code, module, start, limits)


class TreeStepper(NativeStepper):
    def __init__(
        self, program: NativeTree, code: TreeCode, module: "Module", start: Snapshot, limits: Limits
    ) -> None:
        assert start.costs is None or isinstance(start.costs, TreeCosts)
        # Nothing is known of the input, so a run at its very start has a node of its own.
        node = program.machine.states.index(start.state) if start.steps else len(code.steps) - 1
        super().__init__(module, code.layout, code.table, start, node)
        self._program = program
        self._code = code
        self._limits = limits
        self._counts_costs = start.costs is not None
        self._held: HeldTree | None = None
        self.step_bytes = CELL * code.most_cells

        unboxed = code.steps[node].unboxed
        subtrees: dict[Position, Tree] = {ROOT: start.costs.tree if start.costs else start.data}
        for position in sorted(unboxed):
            subtrees[2 * position], subtrees[2 * position + 1] = subtrees[position]
        cells = CellWriter(code)
        slots = [cells.add(subtrees[position]) for position in leaves(unboxed)]
        words = cells.words
        self._constants = words[: _WORDS_IN_A_CELL * len(code.constants.children)]
        self._used = code.layout.end + 4 * len(words)  # Memory from here on was never written.
        self.instance.reserve(self._used + CELL)
        self.instance.write(code.layout.end, words)
        self.instance.write(SLOTS, array("I", slots))
        self.instance.set_word(FREE, self._used)
        self.instance.set_word(LIVE, (self._used - code.heap) // CELL)
        self.instance.set_word(PEAK, start.costs.peak if start.costs else 0)

    def _find_used(self) -> None:
        """The first cell with a count of 0 is the first that was never used."""
        cells = range(self._used, len(self.instance.memory) - CELL, CELL)
        self._used += CELL * bisect_left(cells, True, key=lambda cell: self.instance.word(cell) == 0)

    def _make_room(self, steps: int) -> int:
        assert self._held is None or not self._held.was_used, "reading the tree has overwritten its counts"
        steps = min(steps, _MOST_ROOM // self.step_bytes + 1)
        # The counts of the constants and of the unit drift, so they are set again.
        self.instance.write(self._layout.end, self._constants)
        self.instance.set_word(_UNIT_ADDRESS, IMMORTAL)
        self._find_used()
        needed = self._used + steps * self.step_bytes + 2 * CELL
        if needed > len(self.instance.memory):
            self.instance.reserve(needed + self._used // 8)
        return steps

    def _step(self) -> Step:
        return self._code.steps[self._node()]

    def _slots(self) -> dict[Position, int]:
        """The address of each subtree that hangs from the unboxed pairs."""
        positions = leaves(self._step().unboxed)
        return {position: self.instance.word(SLOTS + 4 * slot) for slot, position in enumerate(positions)}

    def next_transition(self) -> int | None:
        step = self._step()
        assert step.state is not None, "the code never pauses within a step of the machine"
        addresses = self._slots()
        decision = self._program.decision(step.state)
        while isinstance(decision, Test):
            position = decision.position
            if position in step.unboxed:
                is_pair = True
            else:
                if position not in addresses:
                    addresses[position] = self.instance.word(addresses[position // 2] + SIDES[position % 2])
                is_pair = addresses[position] != _UNIT_ADDRESS
            decision = decision.if_pair if is_pair else decision.if_unit
        return None if decision is None else step.cases[decision].transition

    def report_bytes(self) -> int:
        """A tree that is too large to print is summarised, so it needs no room."""
        return 0

    def snapshot(self, data: bool = True, spare: int | None = None) -> Snapshot:
        step = self._step()
        most_pairs = self._most_pairs(step.state in self._program.machine.final, spare)
        self._held = self._hold(most_pairs) if data else None
        costs = None
        if self._counts_costs:  # No engine takes a run over from this one, so only the peak is of use.
            costs = TreeCosts(UNIT, self.instance.word(PEAK))
        tree = self._held or unread_tree(most_pairs)
        return Snapshot(step.state or "", tree, self.steps, self._counts(), costs)

    def _most_pairs(self, halted: bool, spare: int | None) -> int:
        """The size of the largest tree that is worth taking out of the cells."""
        most = (self._limits.memory or 1 << 60) // PAIR_BYTES
        if not halted:
            # The tree is no result, so it is of use only if it can be printed.
            most = min(most, MAX_PRINTED // len("(,())"))
        most = max(10**6, most)
        if spare is not None:
            most = min(most, spare // (PAIR_BYTES + PRINTING_BYTES))
        return most

    def _hold(self, most: int) -> HeldTree | None:
        """None if the tree has more pairs than `most`."""
        self._find_used()
        cells = (self._used - self._code.heap) // CELL
        if cells > most:
            cells -= self.instance.call("free_cells")
        if cells > most:
            return None
        constants = range(self._layout.end, self._code.heap, CELL)
        unboxed = self._step().unboxed
        return HeldTree(self.instance, unboxed, self._slots(), constants, self._used, cells + len(constants))
