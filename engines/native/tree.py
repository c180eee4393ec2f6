"""Run a tree machine natively: move a tree into cells, and back.

The code checks no bounds: before each stretch, there is untouched memory for all that it could allocate.
"""

from array import array
from bisect import bisect_left
from functools import cache, partial
from typing import Any

from ...models.eilenberg import Limits
from ...models.tree.costs import TreeCosts
from ...models.tree.machine import TreeMachine
from ...models.tree.normal_form.clauses import ROOT, Position
from ...models.tree.normal_form.decisions import Decision, Test, decide
from ...models.tree.notations.printing import MAX_PRINTED
from ...models.tree.trees import UNIT, Tree
from ...translations.cells.updates import leaves
from ..protocols import Snapshot
from ..python.tree import PAIR_BYTES, PRINTING_BYTES, unread_tree
from .graph import NODE
from .runtime import compile_module
from .stepping import NativeStepper
from .tree_cells import CELL, IMMORTAL, SIDES
from .tree_code import FREE, LIVE, PEAK, SLOTS, TreeCode

_MOST_ROOM = 96 << 20


class NativeTree:
    microseconds = 0.012

    def __init__(self, machine: TreeMachine, _reference: object) -> None:
        self.machine = machine
        self.compiled = cache(partial(_compile, machine))
        self.decision = cache(partial(_decision, machine))

    def stepper(self, start: Snapshot, limits: Limits) -> "TreeStepper":
        return TreeStepper(
            self, *self.compiled(start.counts is not None, start.costs is not None), start, limits
        )


def _compile(machine: TreeMachine, profile: bool, costs: bool) -> tuple[TreeCode, Any]:
    code = TreeCode(machine, profile, costs)
    return code, compile_module(code.text)


def _decision(machine: TreeMachine, state: str) -> Decision:
    return decide([rule for _, rule in machine.rules_of(state)])


prepare = NativeTree


class TreeStepper(NativeStepper):
    def __init__(
        self, program: NativeTree, code: TreeCode, module: Any, start: Snapshot, limits: Limits
    ) -> None:
        node = program.machine.states.index(start.state) if start.steps else len(code.steps) - 1
        super().__init__(module, code.plan, code.table, start, node)
        self._program, self._code, self._limits = program, code, limits
        self._costs: TreeCosts | None = start.costs
        self.step_bytes = CELL * code.most_cells
        subtrees: dict[Position, Tree] = {ROOT: self._costs.tree if self._costs else start.data}
        for position in sorted(code.steps[node].unboxed):
            subtrees.update(enumerate(subtrees[position], 2 * position))
        roots, words = self._as_cells([subtrees[position] for position in leaves(code.steps[node].unboxed)])
        self._used = code.plan.end + 4 * len(words)  # Memory from here on was never written.
        self.instance.reserve(self._used + CELL)
        self.instance.write(code.plan.end, words)
        self._constants = words[: 3 * len(code.constants.children)]
        self.instance.write(SLOTS, array("I", roots))
        self.instance.set_word(FREE, self._used)
        self.instance.set_word(LIVE, (self._used - code.heap) // CELL)
        self.instance.set_word(PEAK, self._costs.peak if self._costs else 0)

    def _as_cells(self, trees: list[Tree]) -> "tuple[list[int], array[int]]":
        """Their addresses, and the constants and the heap. A subtree that equals a constant becomes it."""
        code = self._code
        base, heap = code.plan.end, code.heap
        fields = [(code.address(left), code.address(right)) for left, right in code.constants.children]
        constants = {pair: code.address(number) for number, pair in enumerate(fields) if number}
        words = array("I", [word for pair in fields for word in (IMMORTAL, *pair)])
        addresses = {id(UNIT): 0}
        known = addresses.get

        def refer(address: int) -> int:
            if address >= heap:
                words[(address - base) >> 2] += 1
            return address

        stack = [tree for tree in trees if tree]
        while stack:
            node = stack[-1]
            if (left := known(id(node[0]))) is None:
                stack.append(node[0])
            elif (right := known(id(node[1]))) is None:
                stack.append(node[1])
            elif id(stack.pop()) not in addresses:
                address = constants.get((left, right)) if left < heap > right else None
                addresses[id(node)] = address or base + 4 * len(words)
                if not address:
                    words.extend((0, refer(left), refer(right)))
        return [refer(addresses[id(tree)]) for tree in trees], words

    def _find_used(self) -> None:
        untouched = range(self._used, len(self.instance.memory) - CELL, CELL)
        self._used += CELL * bisect_left(untouched, True, key=lambda cell: not self.instance.word(cell))

    def _make_room(self, steps: int) -> int:
        step_bytes = self.step_bytes
        steps = min(steps, _MOST_ROOM // step_bytes + 1)
        self.instance.write(self._code.plan.end, self._constants)
        self.instance.set_word(0, IMMORTAL)
        self._find_used()
        needed = self._used + steps * step_bytes + 2 * CELL
        if needed > len(self.instance.memory):
            self.instance.reserve(needed + self._used // 8)
        return steps

    def _slots(self) -> dict[Position, int]:
        unboxed = self._code.steps[self.instance.word(NODE)].unboxed
        return {at: self.instance.word(SLOTS + 4 * slot) for slot, at in enumerate(leaves(unboxed))}

    def next_transition(self) -> int | None:
        step = self._code.steps[self.instance.word(NODE)]
        found = self._slots() | dict.fromkeys(step.unboxed, 1)
        decision: Decision = self._program.decision(step.state)
        while isinstance(decision, Test):
            if (at := decision.position) not in found:
                found[at] = self.instance.word(found[at // 2] + SIDES[at % 2])
            decision = decision.if_pair if found[at] else decision.if_unit
        return None if decision is None else step.cases[decision].transition

    def report_bytes(self) -> int:
        """A tree that is too large to print is summarised, so it needs no room."""
        return 0

    def snapshot(self, data: bool = True, spare: int | None = None) -> Snapshot:
        step = self._code.steps[self.instance.word(NODE)]
        most = self._most_pairs(step.state in self._program.machine.final, spare)
        tree = self._read_out(step.unboxed, most) if data else None
        costs = self._costs and TreeCosts(tree or UNIT, self.instance.word(PEAK))
        read = unread_tree(most) if tree is None else tree
        return Snapshot(step.state or "", read, self.steps, self._counts(), costs)

    def _most_pairs(self, halted: bool, spare: int | None) -> int:
        """More would not fit in memory, or are no result and would be too large to print."""
        most = (self._limits.memory or 1 << 60) // PAIR_BYTES
        most = max(10**6, most if halted else min(most, MAX_PRINTED // len("(,())")))
        return most if spare is None else min(most, spare // (PAIR_BYTES + PRINTING_BYTES))

    def _read_out(self, unboxed: frozenset[Position], most: int) -> Tree | None:
        """None if it has more pairs than `most`."""
        self._find_used()
        cells = (self._used - self._code.heap) // CELL
        if cells > most and cells - self.instance.call("free_cells") > most:
            return None
        slots = self._slots()
        built = dict(zip(slots, self._as_trees(list(slots.values())), strict=True))
        for position in sorted(unboxed, reverse=True):
            built[position] = (built[2 * position], built[2 * position + 1])
        return built[ROOT]

    def _as_trees(self, roots: list[int]) -> list[Tree]:
        words = self.instance.memory.cast("I")
        shared: dict[int, Tree] = {0: UNIT}
        built: list[Tree] = []
        stack = roots[::-1]  # A negative address says that the subtrees of its cell have been built.
        while stack:
            address = stack.pop()
            if address < 0:
                right = built.pop()
                built[-1] = (built[-1], right)
                if words[-address >> 2] != 1:
                    shared[-address] = built[-1]
            elif address in shared:
                built.append(shared[address])
            else:
                stack += -address, words[(address >> 2) + 2], words[(address >> 2) + 1]
        return built
