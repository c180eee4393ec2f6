"""Turing machines on the engines."""

from ...models.eilenberg import Machine
from ...models.turing.costs import TuringCosts
from ...models.turing.machine import TuringMachine
from ...models.turing.notation import Layout, Word
from ...models.turing.semantics import Tape, Tapes
from ..names import DEFINITION
from ..protocols import NativeProgram, NativeSearch
from ..python.turing import TuringProgram
from ..python.turing_tables import Effects, first_position
from .backend import Backend, KeyOf, RunFields

_CELLS_FOR_AN_ITEM = 20  # Cells are moved in bulk.
_DEFINITION_CELL_BYTES = 48  # A step holds several copies of the tape.
_SEARCH_CELL_BYTES = 256


class TuringBackend(Backend):
    compile_microseconds = 200

    def __init__(self, machine: Machine) -> None:
        assert isinstance(machine, TuringMachine)
        super().__init__(machine)
        self._turing = machine
        self._effects = Effects(machine)

    def run_fields(self, data: Tapes, spare_bytes: int) -> RunFields:
        return {
            "tapes": [self._turing.words.show(tape.cells) for tape in data],
            "heads": [tape.head for tape in data],
            "nonblank": _count_nonblank(data[0].cells, self._turing.blank),
        }

    def bytes_to_start(self, value: Word | Layout, engine: str) -> int:
        """An engine holds the blank cells between the input and a head that starts far from it."""
        if not isinstance(value, Layout) or value.head == 0:
            return 0
        tape = self._turing.start(value)[0]
        if engine == DEFINITION:
            return _DEFINITION_CELL_BYTES * (_cells_copied(tape) - len(tape.cells))
        blanks = _cells_held(tape) - len(tape.cells)
        if not self._turing.deterministic:
            return _SEARCH_CELL_BYTES * blanks
        codes = self._effects.codes
        return 2 * (codes.cell_bytes + codes.most_report_bytes()) * blanks  # A hand-over copies them.

    def python_program(self) -> TuringProgram:
        return TuringProgram(self._effects)

    def native_program(self) -> NativeProgram:
        from ..native.turing import NativeTuring

        return NativeTuring(self._effects)

    def native_search(self, start: Tapes) -> NativeSearch:
        from ..native.turing_search import NativeTuringSearch

        return NativeTuringSearch(self._effects, start)

    def items_to_move(self, data: Tapes) -> int:
        return _cells_held(data[0]) // _CELLS_FOR_AN_ITEM

    def output_key(self, data: Tapes, key_of: KeyOf) -> tuple[str, ...]:
        return tuple(self._turing.output(data))  # A str and a tuple can be the same word.

    def charge(self, costs: object, transition: int, before: Tapes, after: Tapes) -> None:
        assert isinstance(costs, TuringCosts)
        costs.count(tape.head for tape in after)

    def definition_microseconds(self, state: str, data: Tapes) -> float:
        return 2 * len(self._turing.outgoing[state]) + sum(4 + 0.2 * _cells_copied(tape) for tape in data)


def _count_nonblank(cells: Word, blank: str) -> int:
    if isinstance(cells, str) and len(blank) > 1:  # Such a word cannot hold this blank.
        return len(cells)
    return len(cells) - cells.count(blank)


def _cells_held(tape: Tape) -> int:
    """By a fast engine, which holds the written cells and the blanks between them and the head."""
    first = first_position(tape)
    return max(first + len(tape.cells), tape.head) - min(first, tape.head)


def _cells_copied(tape: Tape) -> int:
    """A step of the definition copies the tape, with the blanks between it and the head."""
    return max(tape.first + len(tape.cells), tape.head + 1) - min(tape.first, tape.head)
