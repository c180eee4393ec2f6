"""Run a RAM natively, for as long as its numbers fit a machine word and its registers one array."""

from array import array
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache, partial
from itertools import takewhile
from typing import Any

from ...models.eilenberg import Limits
from ...models.ram import semantics
from ...models.ram.costs import RamCosts
from ...models.ram.machine import RamMachine
from ...models.ram.semantics import Store
from ..protocols import Snapshot, Unread, Unsupported
from ..python.ram import OutputSize, RamProgram
from .graph import NODE
from .ram_code import CAPACITY, LOG_COST, READ_AT, READ_END, SPACE, WINDOW, WORD, WRITE_AT, RamCode
from .runtime import Instance, compile_module
from .stepping import NativeStepper

_MOST_BYTES = 2 << 30
_LONGEST_COPIED = 10**6
_LEAST_BYTES = 1 << 20


class NativeRam:
    microseconds = 0.002

    def __init__(self, machine: RamMachine, reference: RamProgram) -> None:
        self.machine = machine
        self.reference = reference
        self.compiled = cache(partial(_compile, machine, reference))

    def stepper(self, start: Snapshot, limits: Limits) -> "RamStepper":
        store: Store = start.data
        costs: RamCosts | None = start.costs
        most_bytes = max(_LEAST_BYTES, min(_MOST_BYTES, (limits.memory or _MOST_BYTES * 2) // 2))
        most = most_bytes // (16 if costs else 8)
        highest = max(*store.registers, *(costs.used if costs else ()), 0, 0)
        if highest >= most or not all(
            number in WORD for number in (*store.registers.values(), *store.output)
        ):
            raise Unsupported("a number or an address is too long")
        return RamStepper(
            self, *self.compiled(start.counts is not None, costs is not None), start, highest, most
        )


def _compile(
    machine: RamMachine, reference: RamProgram, profile: bool, costs: bool
) -> tuple[RamCode, Any, Any]:
    code = RamCode(machine, reference, profile, costs)
    return code, compile_module(code.text), code.rows()


prepare = NativeRam


class RamStepper(NativeStepper):
    step_bytes = 32

    def __init__(
        self,
        program: NativeRam,
        code: RamCode,
        module: Any,
        rows: Any,
        start: Snapshot,
        highest: int,
        most: int,
    ) -> None:
        super().__init__(module, code.plan, code.table, start, program.reference.numbers[start.state])
        store: Store = start.data
        self._machine, self._code, self._most = program.machine, code, most
        self._costs: RamCosts | None = start.costs
        self._input, self._output = store.input, array("q", store.output)
        self._output_size = OutputSize()
        self._window_start = store.read  # The number of the input with which the window starts.
        self._grow(max(code.capacity, highest + 1))
        self.instance.write(code.plan.end, rows)
        for variable, address in ((READ_AT, code.inputs), (READ_END, code.inputs), (WRITE_AT, code.outputs)):
            self.instance.set_word(variable, address)
        for address, number in store.registers.items():
            self.instance.set_word(code.registers + code.stride * address, number, "q")
        if self._costs:
            for address in self._costs.used:
                self.instance.set_word(code.registers + code.stride * address + 8, 1)
            self.instance.write(LOG_COST, array("q", [self._costs.log_cost, len(self._costs.used)]))

    def _grow(self, capacity: int) -> None:
        self.instance.reserve(self._code.registers + self._code.stride * capacity)
        self.instance.set_word(CAPACITY, capacity, "q")

    def _read(self) -> int:
        return self._window_start + (self.instance.word(READ_AT) - self._code.inputs) // 8

    def _take_output(self) -> None:
        self._output.frombytes(self.instance.memory[self._code.outputs : self.instance.word(WRITE_AT)])
        self.instance.set_word(WRITE_AT, self._code.outputs)

    def _make_room(self, steps: int) -> int:
        """Empty the output's window, fill the input's, and add the registers that the next step needs."""
        instance, code = self.instance, self._code
        self._take_output()
        if instance.word(READ_AT) == instance.word(READ_END):
            start = self._window_start = self._read()
            window = array("q", takewhile(WORD.__contains__, self._input[start : start + WINDOW // 8]))
            instance.write(code.inputs, window)
            instance.set_word(READ_AT, code.inputs)
            instance.set_word(READ_END, code.inputs + 8 * len(window))
        if (index := self.next_transition()) is not None:
            statement = self._machine.transitions[index].instruction.statement
            highest = max(semantics.addresses(statement, self._store().contents), default=0)
            if instance.word(CAPACITY) <= highest < self._most:
                try:
                    self._grow(min(self._most, highest * 3 // 2 + 4096))
                except MemoryError:
                    raise Unsupported("the registers do not fit one array") from None
        return steps

    def _can_go_on(self, taken: int) -> bool:
        if self.next_transition() is None:
            return False
        if not taken:
            raise Unsupported("a number or an address is too long")
        return True

    def _column(self, offset: int) -> "_Column":
        return _Column(
            self.instance, self._code.registers + offset, self._code.stride, self.instance.word(CAPACITY)
        )

    def _store(self, output: Sequence[int] = ()) -> Store:
        return Store(self._column(0), self._input, self._read(), output)

    def next_transition(self) -> int | None:
        machine, store = self._machine, self._store()
        for index in machine.outgoing[machine.states[self.instance.word(NODE)]]:
            if semantics.applies(machine.transitions[index].instruction, store.contents, store.incoming):
                return index
        return None

    def report_bytes(self) -> int:
        return self._output_size.report_bytes(self._output)

    def snapshot(self, data: bool = True, spare: int | None = None) -> Snapshot:
        """It refers to this run's memory, as there may be millions of registers. So it is the last one."""
        self._take_output()
        costs = self._costs and RamCosts(
            _Used(self._column(8), self.instance.word(SPACE, "q")), self.instance.word(LOG_COST, "q")
        )
        state = self._machine.states[self.instance.word(NODE)]
        output = tuple(self._output) if len(self._output) < _LONGEST_COPIED else self._output
        return Snapshot(
            state, self._store(output) if data else Unread("the output"), self.steps, self._counts(), costs
        )


class _Column(Mapping[int, int]):
    """One word of each register, where it is not 0."""

    def __init__(self, instance: Instance, start: int, stride: int, capacity: int) -> None:
        self._instance, self._start, self._stride, self._capacity = instance, start, stride, capacity

    def __getitem__(self, address: int) -> int:
        if 0 <= address < self._capacity and (
            word := self._instance.word(self._start + self._stride * address, "q")
        ):
            return word
        raise KeyError(address)

    def __iter__(self) -> Iterator[int]:
        return (address for address in range(self._capacity) if address in self)

    def __len__(self) -> int:
        return sum(1 for _ in self)


class _Used:
    """The registers that were used here, and those that the reference engine adds afterwards."""

    def __init__(self, marks: _Column, marked: int) -> None:
        self._marks, self._marked, self._later = marks, marked, set[int]()

    def update(self, addresses: Iterable[int], /) -> None:
        self._later.update(address for address in addresses if address not in self._marks)

    def __iter__(self) -> Iterator[int]:
        return iter([*self._marks, *self._later])

    def __len__(self) -> int:
        return self._marked + len(self._later)
