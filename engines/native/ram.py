"""Run a RAM natively, with a *stay* in the Python engine wherever it touches a long number or a far address.

The Python engine fetches registers as it needs them, and only those are written back. So going there and
back costs the same however many registers are in use.
"""

import sys
from dataclasses import replace
from functools import cache

from ...models.eilenberg import Limits
from ...models.ram.costs import RamCosts
from ...models.ram.semantics import Store
from ..names import NATIVE, PYTHON
from ..protocols import Snapshot, Unread
from ..python import ram as python
from .ram_code import RamCode
from .ram_compiled import Compiled, CompiledRun
from .ram_interpreter import rows
from .ram_lookahead import fits_for_a_while
from .ram_memory import most_registers
from .ram_registers import UsedRegisters
from .runtime import compile_module

_LONGEST_COPIED_OUTPUT = 10**6
# These are in steps of the Python engine.
_SHORTEST_STAY = 8
_LONG_STAY = 2048  # It ends only once a look ahead has shown that the native engine can go on.
_GOING_THERE_AND_BACK = 50
_WRITING_A_REGISTER_BACK = 3
_WORK_BETWEEN_CHECKS = 4096


class NativeRam:
    microseconds = 0.002

    def __init__(self, program: python.RamProgram) -> None:
        self._program = program
        self._compiled = cache(self._compile)

    def _compile(self, profile: bool, costs: bool) -> Compiled:
        code = RamCode(self._program, profile, costs)
        return Compiled(code, compile_module(code.text), rows(self._program))

    def stepper(self, start: Snapshot, limits: Limits) -> "RamStepper":
        compiled = self._compiled(start.counts is not None, start.costs is not None)
        return RamStepper(self._program, compiled, start, limits)


class RamStepper:
    """Where it changes engine depends on the steps alone, and not on how they are cut into stretches."""

    def __init__(
        self, program: python.RamProgram, compiled: Compiled, start: Snapshot, limits: Limits
    ) -> None:
        store: Store = start.data
        self._program = program
        most = most_registers(limits, costs=start.costs is not None)
        # Both engines add to this list. It is a plain one, as the native engine notes no pairs.
        start = replace(start, counts=None if start.counts is None else list(start.counts))
        self._native = CompiledRun(compiled, start, program.numbers[start.state], most)
        registers = self._native.registers

        self._costs: RamCosts | None = None
        if isinstance(start.costs, RamCosts):
            self._costs = RamCosts(UsedRegisters(registers), start.costs.log_cost)
            self._costs.used.update(start.costs.used)
        shared = replace(start, data=Store(registers, store.input, store.read), costs=self._costs)
        self._python = python.RamStepper(program, shared, limits.number_bits, registers.contents)
        self._output_size = python.OutputSize()

        self.engine = NATIVE
        self.step_bytes = 32
        self.extra_effort = 0.0
        self._unchecked_work = 0
        self._stay = _SHORTEST_STAY
        self._stay_ends_at = 0
        self._pays_from = 0  # The step that the native engine must reach for the last change to be worth it.

    @property
    def steps(self) -> int:
        return self._native.steps if self.engine == NATIVE else self._python.steps

    def advance(self, steps: int) -> None:
        """It returns early after some work in Python, whose steps take far more time and memory."""
        native, python_engine = self._native, self._python
        goal = self.steps + steps
        while self._unchecked_work < _WORK_BETWEEN_CHECKS:
            if self.engine == NATIVE:
                native.advance(goal - native.steps)
                if native.steps == goal:
                    return
                self._begin_stay()

            before = python_engine.steps
            until_check = max(1, _WORK_BETWEEN_CHECKS - self._unchecked_work)
            wanted = min(goal - before, self._stay_ends_at - before, until_check)
            python_engine.advance(wanted)
            taken = python_engine.steps - before
            self._unchecked_work += taken
            if python_engine.steps == native.steps:  # No step applies, so the run has ended natively.
                self._end_stay()
            elif python_engine.steps == self._stay_ends_at:
                self._end_or_extend_stay()
            if taken < wanted or python_engine.steps == goal:
                break
        self._charge_for_work()

    def _charge_for_work(self) -> None:
        """Effort rises only where `advance` always returns, so a budget always ends at the same step."""
        if self._unchecked_work >= _WORK_BETWEEN_CHECKS:
            self.extra_effort += self._unchecked_work * self._program.microseconds(searching=False)
            self._unchecked_work = 0
            self.step_bytes = self._python.step_bytes

    def _begin_stay(self) -> None:
        """Stays grow while changing engine does not pay, so a run on long numbers alone seldom changes."""
        steps = self._native.steps
        if steps >= self._pays_from:
            self._stay = _SHORTEST_STAY
        else:
            self._stay *= 2
        self._stay_ends_at = steps + self._stay
        self._python.state, self._python.read = self._native.position()
        self._python.steps = steps
        self.engine = PYTHON

    def _end_or_extend_stay(self) -> None:
        if self._stay < _LONG_STAY or fits_for_a_while(self._python, self._native.registers.most):
            self._end_stay()
        else:
            # The length varies, so that a loop is not looked at in the same place each time.
            self._stay_ends_at += _LONG_STAY + (self._stay_ends_at - self._native.steps) // 16

    def _end_stay(self) -> None:
        native, python_engine = self._native, self._python
        work = _GOING_THERE_AND_BACK + _WRITING_A_REGISTER_BACK * len(python_engine.registers)
        self._unchecked_work += work
        self._pays_from = python_engine.steps + work
        native.registers.assign(python_engine.registers)
        python_engine.registers.clear()
        self._collect_output()
        native.move_to(python_engine.state, python_engine.read)
        native.steps = python_engine.steps
        self.engine = NATIVE

    def _collect_output(self) -> None:
        if self._python.output:
            self._native.write(self._python.output)
            self._python.output.clear()

    def next_transition(self) -> int | None:
        if self.engine == PYTHON:
            return self._python.next_transition()
        self._python.state, self._python.read = self._native.position()
        transition = self._python.next_transition()
        self._python.registers.clear()  # What it fetched is about to change.
        return transition

    def report_bytes(self) -> int:
        """The table of long numbers and far addresses is copied whenever it grows."""
        self._collect_output()
        tables = 2 * sys.getsizeof(self._native.registers.outside) + self._python.report_bytes()
        return tables + self._output_size.report_bytes(self._native.output())

    def snapshot(self, data: bool = True, spare: int | None = None) -> Snapshot:
        """It refers to this run's memory, as there may be millions of registers. So it is the last one."""
        native = self._native
        self._collect_output()
        if self.engine == NATIVE:
            self._python.state, self._python.read = native.position()
        last = self._python.snapshot()
        registers = native.registers if self.engine == NATIVE else last.data.registers
        output = native.output()
        if len(output) < _LONGEST_COPIED_OUTPUT or isinstance(output, list):
            output = tuple(output)
        store = replace(last.data, registers=registers, output=output) if data else Unread("the output")
        costs = None
        if self._costs is not None:
            costs = RamCosts(self._costs.used, self._costs.log_cost + native.log_cost())
        return Snapshot(last.state, store, self.steps, native.counts(), costs)
