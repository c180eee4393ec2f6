"""Write the plan for one clause as RAM code. `cells.updates` makes the plan and says why it is right.

A variable goes straight from its old field to its new one. It is put in a register only if its field has to
be overwritten first.
"""

from collections import Counter

from ...models.tree.normal_form.clauses import Facts
from ...models.tree.normal_form.positions import ROOT, Position, under
from ..cells.positions import children, parent
from ..cells.sole_owners import Unshared
from ..cells.updates import UNIT, Source, Update
from .constants import Constants
from .heap import Heap
from .layout import COUNT, LEFT, NEW, RIGHT
from .registers import Registers


class ActionWriter:
    def __init__(
        self,
        heap: Heap,
        registers: Registers,
        constants: Constants,
        update: Update,
        facts: Facts,
        base: Position,
        unshared: Unshared,
    ) -> None:
        """The guard has found the `facts`. Those and the plan count their positions from `base`."""
        self._heap = heap
        self._registers = registers
        self._constants = constants
        self._update = update
        self._facts = facts
        self._base = base
        self._unshared = unshared
        self._in_registers = {ROOT, *facts}
        self._new_cells = [number for number, cell in enumerate(update.cells) if cell.reuses is None]

    def write(self) -> None:
        for position in self._update.owned:
            self._heap.own(self._register_at(position))
        for number in self._new_cells:
            self._write_new_cell(number)
        self._add_references()
        self._overwrite_fields()
        self._drop_and_hold()

    def _write_new_cell(self, number: int) -> None:
        self._heap.emit("ALLOCATE")
        for side, source in zip((LEFT, RIGHT), self._update.pairs[number], strict=True):
            self._move(source, self._heap.field(NEW, side))
        self._move_register(NEW, self._register_of_cell(number))

    def _is_unshared(self, position: Position) -> bool:
        return under(self._base, position) in self._unshared

    def _kept_inside_dropped(self) -> list[Position]:
        return [position for kept_inside in self._update.dropped.values() for position in kept_inside]

    def _add_references(self) -> None:
        added = Counter(self._update.added)
        for position in self._kept_inside_dropped():
            if not self._is_unshared(parent(position)):
                added[Source("kept", position)] += 1
        for source, times in added.items():
            if source.kind == "constant":
                count = self._constants.address(source.number) + COUNT
                self._heap.emit(f"LOAD {count}", f"ADD ={times}", f"STORE {count}")
            else:
                self._load(source)
                self._heap.retain(times, is_pair=source.kind == "cell" or source.number in self._facts)

    def _new_contents(self) -> dict[Position, Source]:
        """What to write in the old cells, by the position of the subtree that is overwritten."""
        contents: dict[Position, Source] = {}
        for cell in self._update.cells:
            if cell.reuses is not None:
                fields = zip(children(cell.reuses), cell.fields, strict=True)
                contents.update((position, source) for position, source in fields if source is not None)
        for position in self._kept_inside_dropped():
            # Nothing else sees the dropped pair above it. So the step takes that reference, and counts none.
            if self._is_unshared(parent(position)):
                contents[position] = UNIT
        return contents

    def _overwrite_fields(self) -> None:
        """The fields whose old subtrees are no longer needed come first."""
        contents = self._new_contents()
        still_needed = Counter([*contents.values(), *self._update.results])
        still_needed.update(Source("kept", position) for position in self._update.dropped)

        def must_be_saved(position: Position) -> bool:
            return position not in self._in_registers and still_needed[Source("kept", position)] > 0

        while contents:
            unneeded = (position for position in contents if not must_be_saved(position))
            position = next(unneeded, next(iter(contents)))
            if must_be_saved(position):
                self._save(position)
            source = contents.pop(position)
            still_needed[source] -= 1
            self._move(source, self._registers.field(under(self._base, position)))

    def _drop_and_hold(self) -> None:
        result = self._update.results[0]
        if result.kind == "kept" and self._update.dropped:
            self._save(result.number)  # The cell that holds it may be freed.
        for position in self._update.dropped:
            self._load(Source("kept", position))
            if position in self._facts and self._is_unshared(position):
                self._heap.free()
            else:
                self._heap.release(is_pair=position in self._facts)
        if result.kind == "cell":
            self._move_register(self._register_of_cell(result.number), self._register_at(ROOT))
        elif result != Source("kept", ROOT):
            self._move(result, str(self._register_at(ROOT)))

    def _save(self, position: Position) -> None:
        if position not in self._in_registers:
            self._registers.fetch(under(self._base, position))
            self._in_registers.add(position)

    def _move(self, source: Source, operand: str) -> None:
        self._load(source)
        self._heap.emit(f"STORE {operand}")

    def _move_register(self, old: int, new: int) -> None:
        if old != new:
            self._heap.emit(f"LOAD {old}", f"STORE {new}")

    def _load(self, source: Source) -> None:
        """The accumulator gets the source's address."""
        if source.kind == "constant":
            self._heap.emit(f"LOAD ={self._constants.address(source.number)}")
        elif source.kind == "cell":
            self._heap.emit(f"LOAD {self._register_of_cell(source.number)}")
        elif source.number in self._in_registers:
            self._heap.emit(f"LOAD {self._register_at(source.number)}")
        else:
            self._heap.emit(f"LOAD {self._registers.field(under(self._base, source.number))}")

    def _register_of_cell(self, number: int) -> int:
        home = self._update.cells[number].reuses
        if home is not None:
            return self._register_at(home)
        if number == self._new_cells[-1]:
            return NEW
        return self._registers.of(Source("cell", number))

    def _register_at(self, position: Position) -> int:
        return self._registers.of(under(self._base, position))
