"""The part of a RAM's run that is in WebAssembly. It stops at a long number or a far address."""

from array import array
from itertools import takewhile
from typing import TYPE_CHECKING, NamedTuple

from ...models.ram.notation import Numbers
from ...models.ram.semantics import Store
from ..protocols import Snapshot
from .graph import NODE
from .ram_code import RamCode
from .ram_memory import LOG_COST, READ_AT, READ_END, VALUES, WANTED, WINDOW_BYTES, WRITE_AT
from .ram_registers import Registers
from .stepping import NativeStepper

if TYPE_CHECKING:
    from wasmtime import Module


class Compiled(NamedTuple):
    code: RamCode
    module: "Module"
    rows: "array[int]"


class CompiledRun(NativeStepper):
    def __init__(self, compiled: Compiled, start: Snapshot, node: int, most_registers: int) -> None:
        code = compiled.code
        super().__init__(compiled.module, code.memory.layout, code.table, start, node)
        store: Store = start.data
        self._memory = memory = code.memory
        self.registers = Registers(self.instance, memory, code.least_capacity, most_registers)
        self.registers.assign(store.registers)
        self.instance.write(memory.rows, compiled.rows)

        self._input = store.input
        self._window = range(0)  # Which numbers of the input are in the window.
        self._fill_input_window(store.read)
        self.instance.set_word(WRITE_AT, memory.outputs)
        self._output: array[int] | list[int] = array("q")
        self.write(list(store.output))

    def _make_room(self, steps: int) -> int:
        return steps

    def _can_go_on(self) -> bool:
        """It can if the code stopped at a window or at the end of the array, and that can be mended."""
        word = self.instance.word
        if word(WRITE_AT) == self._memory.outputs + WINDOW_BYTES:
            self._empty_output_window()
            return True
        if self._window.stop < len(self._input) and word(READ_AT) == word(READ_END):
            self._fill_input_window(self._window.stop)
            if self._window:
                return True
        return self.registers.grow_to_hold(word(WANTED, "q"))

    def _fill_input_window(self, start: int) -> None:
        """The window ends before the first input that is too long."""
        places = range(start, min(start + WINDOW_BYTES // 8, len(self._input)))
        numbers = array("q", takewhile(VALUES.__contains__, map(self._input.__getitem__, places)))
        self._window = places[: len(numbers)]
        self.instance.write(self._memory.inputs, numbers)
        self.instance.set_word(READ_AT, self._memory.inputs)
        self.instance.set_word(READ_END, self._memory.inputs + 8 * len(numbers))

    def position(self) -> tuple[int, int]:
        """The number of the state, and how many inputs have been read."""
        word = self.instance.word
        return word(NODE), self._window.start + (word(READ_AT) - self._memory.inputs) // 8

    def move_to(self, state: int, read: int) -> None:
        self.instance.set_word(NODE, state)
        if read <= self._window.stop:
            self.instance.set_word(READ_AT, self._memory.inputs + 8 * (read - self._window.start))
        else:
            self._fill_input_window(read)

    def _empty_output_window(self) -> None:
        written = self.instance.memory[self._memory.outputs : self.instance.word(WRITE_AT)]
        if isinstance(self._output, array):
            self._output.frombytes(written)
        else:
            self._output.extend(written.cast("q"))
        self.instance.set_word(WRITE_AT, self._memory.outputs)

    def write(self, numbers: list[int]) -> None:
        """Add to the output. It is kept in an array for as long as all its numbers fit one."""
        self._empty_output_window()
        if isinstance(self._output, array):
            try:
                self._output.fromlist(numbers)
                return
            except OverflowError:
                self._output = self._output.tolist()
        self._output.extend(numbers)

    def output(self) -> Numbers:
        self._empty_output_window()
        return self._output

    def counts(self) -> list[int] | None:
        return self._counts()

    def log_cost(self) -> int:
        return self.instance.word(LOG_COST, "q")
