"""Sum up the code of a state as the ways in which it takes a step, each from a case to a tree.

A way counts only if it restores the invariant: the tree is in closed cells, the step holds no other
reference, and the pairs that the next state takes to be unshared are so.
"""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from ....models.recursion import unwind
from ....models.tree.normal_form.positions import ROOT
from ....translations.cells.positions import children
from ....translations.cells.sole_owners import Unshared
from ....translations.tree2ram.layout import TOP, TREE
from ..symbolic import Gap, Term
from .frame import Frame
from .memory import BETWEEN_STEPS, Memory
from .paths import Path, Paths
from .trees import Name, Trees
from .values import ANYTHING, Kind, number, tree


class Way(NamedTuple):
    """On each tree with these facts, the RAM can come to this place with the term in its heap.

    If the place is that of a HALT, the term has been written to the output.
    """

    facts: Mapping[Name, bool]
    place: int
    term: Term


class RamSteps:
    def __init__(
        self,
        frame: Frame,
        trees: Trees,
        unshared: Mapping[int, Unshared],
        allow_interruption: Callable[[], None],
    ) -> None:
        """`unshared` has each place at which a source step starts, with the positions claimed for it."""
        self._frame = frame
        self._trees = trees
        self._unshared = unshared
        self._paths = Paths(frame, trees.terms, frozenset([*unshared, *frame.output[:1]]), allow_interruption)

    def first_ways(self) -> list[Way]:
        """From the end of the input loop, where no pair of the tree is shared."""
        positions = frozenset[int]().union(*self._unshared.values())
        return self._ways(Path(self._frame.after_input, self._memory(positions), length=1))

    def ways_from(self, place: int) -> list[Way]:
        return self._ways(Path(place, self._memory(self._unshared[place])))

    def _memory(self, positions: Unshared) -> Memory:
        names: set[Name] = set()
        stack = [(ROOT, self._trees.root)]
        while stack:
            position, name = stack.pop()
            if position in positions:
                names.add(name)
                stack += zip(children(position), self._trees.halves(name), strict=True)
        return Memory(self._frame, self._trees, frozenset(names))

    def _ways(self, start: Path) -> list[Way]:
        ways: list[Way] = []
        for path in self._paths.follow(start):
            if path.place in self._unshared and path.length > 0:
                self._check_unshared(path.memory, self._unshared[path.place])
                ways.append(Way(path.memory.facts, path.place, self._result(path.memory)))
            elif path.place in self._frame.output[:1]:
                term = self._result(path.memory)
                ways.append(Way(path.memory.facts, self._halt_after_output(path.memory), term))
            elif self._frame.program.statements[path.place].mnemonic != "FAIL":
                raise Gap("it halts without writing the tree")
        return ways

    def _check_unshared(self, memory: Memory, positions: Unshared) -> None:
        layout = self._frame.layout
        one_reference = number(1 - layout.uncounted)
        stack = [(ROOT, memory.registers[TREE])]
        while stack:
            position, value = stack.pop()
            if position not in positions:
                continue
            if value.kind is Kind.TREE and memory.is_pair(value.name) is False:
                continue
            if value == number(layout.unit):
                continue
            if value.kind is Kind.OPEN_CELL and memory.cells[value.name][layout.count] == one_reference:
                halves = [memory.cells[value.name][layout.left], memory.cells[value.name][layout.right]]
            elif value.kind is Kind.TREE and value.name in memory.unshared:
                # It would have been opened if the step had looked into it, so its counts are as they were.
                halves = [tree(name) for name in self._trees.halves(value.name)]
            else:
                raise Gap("it may leave a pair shared that the next step takes to be unshared")
            stack += zip(children(position), halves, strict=True)

    def _result(self, memory: Memory) -> Term:
        name = unwind(memory.give(memory.registers[TREE]))
        still_held = [each for each in +memory.held if memory.is_pair(each) is not False]
        if memory.cells or still_held:
            raise Gap("it leaks a cell or a reference")
        for register, value in BETWEEN_STEPS.items():
            if memory.registers[register] != value:
                raise Gap(f"it leaves register {register} unfit for the next step")
        return self._trees.term(name)

    def _halt_after_output(self, memory: Memory) -> int:
        """Only plain numbers are carried past the output loop. They choose the HALT."""
        after = memory.copy()
        for register, value in memory.registers.items():
            if value.kind is not Kind.NUMBER or register in (0, TREE, TOP):
                after.registers[register] = ANYTHING
        first, *others = self._paths.follow(Path(self._frame.output.stop, after, length=1))
        if others or self._frame.program.statements[first.place].mnemonic != "HALT":
            raise Gap("it does not go on to one HALT after the output")
        return first.place
