"""Write the plan for one clause as RAM code. `cells.updates` makes the plan and says why it is right."""

from collections import Counter
from dataclasses import dataclass

from ...models.tree.normal_form.clauses import Facts
from ...models.tree.normal_form.positions import ROOT, Position, under
from ..cells.updates import Source, Update
from .constants import Constants
from .heap import COUNT, LEFT, RIGHT, Heap, Operand
from .registers import Registers


@dataclass(frozen=True)
class ActionWriter:
    heap: Heap
    registers: Registers
    constants: Constants
    update: Update
    facts: Facts  # The guard has tested these positions, and has left the addresses that the plan needs.
    base: Position  # The plan counts its positions from this one.

    def write(self) -> None:
        self._fetch_variables()
        for position in self.update.owned:
            self.heap.own(self._register_at(position))
        self._write_cells()
        self._add_references()
        for position in self.update.dropped:
            self.heap.release(self._register_at(position), is_pair=position in self.facts)
        self._hold_result()

    def _fetch_variables(self) -> None:
        for position in self.update.positions():
            if position != ROOT and position not in self.facts:
                self.registers.fetch(under(self.base, position))

    def _write_cells(self) -> None:
        for number, cell in enumerate(self.update.cells):
            register = self._register(Source("cell", number))
            if cell.reuses is None:
                self.heap.allocate(register)
            for field, source in zip((LEFT, RIGHT), cell.fields, strict=True):
                if source is not None:
                    self.heap.store_field(register, field, self._operand(source))

    def _add_references(self) -> None:
        added = Counter(self.update.added)
        for kept_inside in self.update.dropped.values():
            added.update(Source("kept", position) for position in kept_inside)
        for source, times in added.items():
            if source.kind == "constant":
                count = self.constants.address(source.number) + COUNT
                self.heap.emit(f"LOAD {count}", f"ADD ={times}", f"STORE {count}")
            else:
                is_pair = source.kind == "cell" or source.number in self.facts
                self.heap.retain(self._register(source), times, is_pair=is_pair)

    def _hold_result(self) -> None:
        result = self._operand(self.update.results[0])
        root = self._register_at(ROOT)
        if result != root:
            self.heap.emit(f"LOAD {result}", f"STORE {root}")

    def _operand(self, source: Source) -> Operand:
        """The operand whose value is the source's address."""
        if source.kind == "constant":
            return f"={self.constants.address(source.number)}"
        return self._register(source)

    def _register(self, source: Source) -> int:
        """The register for a kept subtree or for a cell."""
        if source.kind == "kept":
            return self._register_at(source.number)
        home = self.update.cells[source.number].reuses
        return self.registers.of(source) if home is None else self._register_at(home)

    def _register_at(self, position: Position) -> int:
        return self.registers.of(under(self.base, position))
