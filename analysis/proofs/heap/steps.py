"""Sum up the code of a state as the ways in which it takes a step, each from a case to a tree.

A way counts only if it restores the invariant: the tree is in closed cells, the step holds no other
reference, and the pairs that the next state takes to be unshared are so.
"""

from collections.abc import Callable, Mapping
from itertools import islice
from typing import NamedTuple

from ....models.recursion import unwind
from ....models.tree.normal_form.positions import ROOT, Position
from ....translations.cells.positions import children
from ....translations.cells.sole_owners import Unshared
from ....translations.cells.unshared_lists import ListPath, Lists
from ....translations.tree2ram.layout import TOP, TREE
from ....translations.tree2ram.plans import Claims
from ..symbolic import Gap, Term
from .frame import Frame
from .memory import BETWEEN_STEPS, Memory
from .paths import Path, Paths
from .trees import Name, Trees
from .values import ANYTHING, Kind, Value, number, tree

_MAY_BE_SHARED = "it may leave a pair shared that the next step takes to be unshared"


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
        unshared: Mapping[int, Claims],
        allow_interruption: Callable[[], None],
    ) -> None:
        """`unshared` has each place at which a source step starts, with what is claimed for it."""
        self._frame = frame
        self._trees = trees
        self._unshared = unshared
        self._paths = Paths(frame, trees.terms, frozenset([*unshared, *frame.output[:1]]), allow_interruption)

    def first_ways(self) -> list[Way]:
        """From the end of the input loop, where no pair of the tree is shared."""
        claims = self._unshared.values()
        positions = frozenset[Position]().union(*(each.within_reach() for each in claims))
        lists = frozenset[ListPath]().union(*(each.lists for each in claims))
        return self._ways(self._frame.after_input, positions, lists, length=1)

    def ways_from(self, place: int) -> list[Way]:
        claims = self._unshared[place]
        return self._ways(place, claims.within_reach(), claims.lists, length=0)

    def _named(self, positions: Unshared) -> dict[Name, Position]:
        names: dict[Name, Position] = {}
        stack = [(ROOT, self._trees.root)]
        while stack:
            position, name = stack.pop()
            if position in positions:
                names[name] = position
                stack += zip(children(position), self._trees.halves(name), strict=True)
        return names

    def _ways(self, place: int, positions: Unshared, lists: Lists, length: int) -> list[Way]:
        names = self._named(positions)
        start = Path(place, Memory(self._frame, self._trees, frozenset(names)), length)
        ways: list[Way] = []
        for path in self._paths.follow(start):
            if path.place in self._unshared and path.length > 0:
                claims = self._unshared[path.place]
                self._check_unshared(path.memory, claims.positions)
                for claimed in claims.lists:
                    self._check_list(path.memory, claimed, names, lists)
                ways.append(Way(path.memory.facts, path.place, self._result(path.memory)))
            elif path.place in self._frame.output[:1]:
                term = self._result(path.memory)
                ways.append(Way(path.memory.facts, self._halt_after_output(path.memory), term))
            elif self._frame.program.statements[path.place].mnemonic != "FAIL":
                raise Gap("it halts without writing the tree")
        return ways

    def _check_unshared(self, memory: Memory, positions: Unshared) -> None:
        stack = [(ROOT, memory.registers[TREE])]
        while stack:
            position, value = stack.pop()
            if position in positions and not self._is_unit(memory, value):
                stack += zip(children(position), self._unshared_halves(memory, value), strict=True)

    def _check_list(
        self, memory: Memory, claimed: ListPath, names: Mapping[Name, Position], before: Lists
    ) -> None:
        """Follow the path through open cells, to the unit or to an untouched part of a list in `before`."""
        position, value = ROOT, memory.registers[TREE]
        # A path that meets more open cells than there are is in a cycle.
        for side in islice(claimed.turns(), len(memory.cells) + 1):
            if self._is_unit(memory, value):
                return
            halves = self._unshared_halves(memory, value)
            if value.kind is Kind.TREE and claimed.moved(position, names[value.name]) in before:
                return
            position, value = children(position)[side], halves[side]
        raise Gap(_MAY_BE_SHARED)

    def _is_unit(self, memory: Memory, value: Value) -> bool:
        if value.kind is Kind.TREE:
            return memory.is_pair(value.name) is False
        return value == number(self._frame.layout.unit)

    def _unshared_halves(self, memory: Memory, value: Value) -> list[Value]:
        """The subtrees of a pair that must have one reference."""
        layout = self._frame.layout
        if value.kind is Kind.OPEN_CELL:
            fields = memory.cells[value.name]
            if fields[layout.count] == number(1 - layout.uncounted):
                return [fields[layout.left], fields[layout.right]]
        if value.kind is Kind.TREE and value.name in memory.unshared:
            # It would have been opened if the step had looked into it, so its counts are as they were.
            return [tree(name) for name in self._trees.halves(value.name)]
        raise Gap(_MAY_BE_SHARED)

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
