"""The registers of the RAM in the middle of a step, for all heaps at once.

Nothing here asks which names share a cell. Instead the step keeps account of the references that it holds.
Each cell is in one of three conditions:

- A closed cell holds a pair, and only its count may be written. So its tree stays what it is, whoever else
  sees it. The count is the number of references from closed and free cells, plus those that the step holds
  under any name, plus one for a constant. Its register holds that less the layout's `uncounted`.
- An open cell is known only to this step, which lists its four registers and may write anything there. A cell
  opens when all its references are seen to be the step's, and then the step holds those to its subtrees.
- A free cell is on the free list. Nothing refers to it, and it keeps its references to two subtrees.

Each method keeps this true, or raises Gap.
"""

from collections import Counter
from copy import copy
from itertools import count

from ....models.recursion import Recursion, unwind
from ....translations.tree2ram.layout import CELL, FREE, ORIGINAL, PAIR_TAG, TOP, TREE
from ..symbolic import Gap
from .frame import Frame
from .trees import Name, Trees
from .values import ANYTHING, FREE_LIST, HEAP_END, Kind, Value, number, tree

# Between two steps these registers hold these values. Apart from TREE, the others may hold anything.
BETWEEN_STEPS = {FREE: FREE_LIST, TOP: HEAP_END, ORIGINAL: number(0)}


class Memory:
    def __init__(self, frame: Frame, trees: Trees, unshared: frozenset[Name]) -> None:
        """The memory at the start of a step. Each `unshared` pair, and all above it, has the count 1."""
        self._frame = frame
        self._layout = frame.layout
        self._fields = range(frame.layout.tag, frame.layout.tag + CELL)  # The tag comes first in a cell.
        self._trees = trees
        self.unshared = unshared
        self.facts: dict[Name, bool] = {}  # Whether each tested tree is a pair. Parents come first.
        self.registers = {**BETWEEN_STEPS, TREE: tree(trees.root)}
        self.cells: dict[int, dict[int, Value]] = {}  # The fields of the open ones.
        self.held = Counter([trees.root])
        # A pair whose count was seen to exceed the references held under this name, until either changes.
        self.seen_shared: Name | None = None

    def copy(self) -> "Memory":
        self._trees.terms.spend(self._size())
        other = copy(self)
        other.facts = dict(self.facts)
        other.registers = dict(self.registers)
        other.cells = {cell: dict(fields) for cell, fields in self.cells.items()}
        other.held = self.held.copy()
        return other

    def _size(self) -> int:
        return 1 + len(self.cells) + len(self.registers) // CELL

    def is_pair(self, name: Name) -> bool | None:
        """None if that is not known."""
        return self.facts.get(name, self._trees.is_pair.get(name))

    # Reading and writing.

    def read(self, address: Value) -> Value:
        kind, name, offset = self._located(address)
        if kind is Kind.NUMBER:
            return self.registers.get(offset, ANYTHING)
        if kind is Kind.OPEN_CELL:
            return self.cells[name][offset]
        if offset == self._layout.tag:
            return Value(Kind.TAG_OF, name)
        if offset == self._layout.count:
            return self._count_of(name)
        left, right = self._trees.halves(name)
        return tree(left if offset == self._layout.left else right)

    def _count_of(self, name: Name) -> Value:
        """What the register of its count holds."""
        return Value(Kind.COUNT_OF, name, -self._layout.uncounted)

    def write(self, address: Value, value: Value) -> bool:
        """It says whether the count of a closed cell may have fallen to 0. Then it must be tested next."""
        kind, name, offset = self._located(address)
        if kind is Kind.TREE:
            if offset != self._layout.count or (value.kind, value.name) != (Kind.COUNT_OF, name):
                raise Gap("it overwrites a cell that may be shared")
            change = value.offset + self._layout.uncounted
            stays_positive = change >= 0 or name == self.seen_shared
            self._change_count(name, change)
            return not stays_positive
        if kind is Kind.OPEN_CELL:
            self.cells[name][offset] = value
        elif offset == TOP and value == HEAP_END.plus(CELL):
            self._grow_heap()
        elif offset == FREE and value.kind is Kind.OPEN_CELL and value.offset == self._layout.link:
            self._free(value.name)
        else:
            self.registers[offset] = value
        return False

    def _located(self, address: Value) -> Value:
        """The address as a working register, or as a field of an open cell or of a tree that is alive."""
        if address.kind is Kind.NUMBER:
            if not 0 <= address.offset < self._frame.heap_start:
                raise Gap("it uses a fixed address that is negative or in the heap")
            address = self._in_constant(address.offset)
            if address.kind is Kind.NUMBER:
                return address
        if address.kind not in (Kind.TREE, Kind.OPEN_CELL) or address.offset not in self._fields:
            raise Gap("it uses an address that may lie in no cell")
        if address.kind is Kind.TREE:
            if not self._is_alive(address.name):
                raise Gap("it uses a cell that may have been freed")
            unit_has_it = address.offset == self._layout.tag and self._layout.unit != 0
            if not unit_has_it and not self.is_pair(address.name):
                raise Gap("it uses a field of a tree that may be the unit")
        return address

    def _in_constant(self, address: int) -> Value:
        unit = self._layout.unit
        if address == unit and unit != 0:
            return tree(self._trees.unit)
        for offset in self._fields:
            start = address - offset
            if start in self._frame.constants and start != unit:
                return tree(self._frame.constants[start]).plus(offset)
        return number(address)

    def _is_alive(self, name: Name) -> bool:
        """Whether it is the unit or a constant, or lies in a closed cell that the step holds."""
        if self.is_pair(name) is False or name in self._frame.constants.values():
            return True
        while self.held[name] == 0:
            if name not in self._trees.parent:
                return False
            name = self._trees.parent[name]
        return True

    def _change_count(self, name: Name, change: int) -> None:
        if self.held[name] + change < 0:
            raise Gap("it gives up a reference that it does not hold")
        self.held[name] += change
        # Any name may stand for this cell, so the counts that were read before say nothing any more.
        self._forget(Kind.COUNT_OF)
        self.seen_shared = None
        self.registers[0] = self._count_of(name)  # Only a STORE writes, so this is the value written.

    # What a test can show.

    def learn(self, name: Name, is_pair: bool) -> None:
        self.facts[name] = is_pair
        if is_pair and name in self.unshared:
            if self.held[name] != 1:
                raise Gap("it looks into an unshared tree that it does not hold")
            self.open(name)

    def open(self, name: Name) -> None:
        """The count of this pair is the number of references that the step holds under this name.

        So no closed cell points to it, and no other name that is alive stands for it.
        """
        left, right = self._trees.halves(name)
        self.held.update([left, right])
        counted = number(self.held.pop(name, 0) - self._layout.uncounted)
        cell = self._new_cell([number(PAIR_TAG), tree(left), tree(right), counted])
        self.seen_shared = None
        self._forget(Kind.COUNT_OF)
        self._replace(tree(name), cell)

    def open_first_free_cell(self) -> None:
        """The free list is not empty. Its rest, which is in the count's register, becomes the free list."""
        left, right = self._trees.terms.unknown(), self._trees.terms.unknown()
        self.held.update([left, right])
        cell = self._new_cell([number(PAIR_TAG), tree(left), tree(right), ANYTHING])
        self._replace(FREE_LIST, cell.plus(self._layout.link))
        self.cells[cell.name][self._layout.count] = FREE_LIST

    # Cells come and go.

    def _new_cell(self, fields: list[Value]) -> Value:
        """The fields are the tag, the two subtrees and the count."""
        cell = next(each for each in count() if each not in self.cells)
        self.cells[cell] = dict(zip(self._fields, fields, strict=True))
        return Value(Kind.OPEN_CELL, cell)

    def _grow_heap(self) -> None:
        """All registers above the heap hold 0, since no step can write there."""
        self._replace(HEAP_END, self._new_cell([number(0)] * CELL).plus(self._layout.tag))
        self.registers[TOP] = HEAP_END

    def _free(self, cell: int) -> None:
        if self.cells[cell][self._layout.count] != FREE_LIST:
            raise Gap("it frees a cell that does not lead on to the free list")
        unwind(self._seal(cell))
        self._replace(Value(Kind.OPEN_CELL, cell), ANYTHING)
        self._forget(Kind.FREE_LIST)
        self.registers[FREE] = FREE_LIST

    def give(self, reference: Value) -> Recursion[Name]:
        """Hand one of the step's references to a cell or to the next step. An open cell is closed for it."""
        if reference.kind is Kind.NUMBER and reference.offset in self._frame.constants:
            name = self._frame.constants[reference.offset]
        elif reference.kind is Kind.TREE and reference.offset == 0:
            name = reference.name
        elif reference.kind is Kind.OPEN_CELL and reference.offset == 0 and reference.name in self.cells:
            name = yield self._close(reference.name)
        else:
            raise Gap("it leaves something that may be no tree in the place of one")
        self._stop_trusting_counts(name)
        self.seen_shared = None
        if self.is_pair(name) is not False:
            if self.held[name] == 0:
                raise Gap("it leaves a reference that is not counted")
            self.held[name] -= 1
        return name

    def _stop_trusting_counts(self, name: Name) -> None:
        """A tree that is given away may be met again under another name, and be shared under that."""
        if name in self.unshared:
            self.unshared -= {name}
            for half in self._trees.halves(name):
                self._stop_trusting_counts(half)

    def _close(self, cell: int) -> Recursion[Name]:
        counted = self.cells[cell][self._layout.count].plus(self._layout.uncounted)
        if counted.kind is not Kind.NUMBER or counted.offset < 1:
            raise Gap("it leaves a cell without a count")
        left, right = yield self._seal(cell)
        name = self._trees.pair(left, right)
        self.held[name] = counted.offset
        self._replace(Value(Kind.OPEN_CELL, cell), tree(name))
        return name

    def _seal(self, cell: int) -> Recursion[tuple[Name, Name]]:
        """An open cell takes the references to its subtrees. A cycle would meet it again with no tag."""
        fields = self.cells[cell]
        if fields[self._layout.tag] != number(PAIR_TAG):
            raise Gap("it leaves a cell without the tag of a pair, or a cycle of cells")
        fields[self._layout.tag] = ANYTHING
        left = yield self.give(fields[self._layout.left])
        right = yield self.give(fields[self._layout.right])
        del self.cells[cell]
        return left, right

    def _replace(self, old: Value, new: Value) -> None:
        """Each value that is `old` plus an offset becomes `new` plus that offset."""
        self._trees.terms.spend(self._size())
        for register, value in self.registers.items():
            if value.kind is old.kind and value.name == old.name:
                self.registers[register] = new.plus(value.offset)
        for fields in self.cells.values():
            for field, value in fields.items():
                if value.kind is old.kind and value.name == old.name:
                    fields[field] = new.plus(value.offset)

    def _forget(self, kind: Kind) -> None:
        values = [
            *self.registers.values(),
            *(value for fields in self.cells.values() for value in fields.values()),
        ]
        for name in {value.name for value in values if value.kind is kind}:
            self._replace(Value(kind, name), ANYTHING)

    # Two paths meet.

    def joined(self, other: "Memory") -> "Memory | None":
        """What is true of both, if they have the same open cells and hold the same references.

        The unit has no count, so on a path where a name is the unit, any number of references suits it.
        """
        if self.cells.keys() != other.cells.keys():
            return None
        for name in self.held.keys() | other.held.keys():
            if self.held[name] != other.held[name] and other.is_pair(name) is not False:
                return None
        both = self.copy()
        both.seen_shared = None
        both.unshared &= other.unshared
        both.facts = {name: fact for name, fact in self.facts.items() if other.facts.get(name) == fact}
        for register, value in self.registers.items():
            both.registers[register] = _common(value, other.registers.get(register, ANYTHING))
        for cell, fields in self.cells.items():
            both.cells[cell] = {
                field: _common(value, other.cells[cell][field]) for field, value in fields.items()
            }
        return both


def _common(one: Value, other: Value) -> Value:
    return one if one == other else ANYTHING
