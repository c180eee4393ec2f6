"""Step a RAM in Python. The loop does the usual steps, and leaves faults and long numbers to the model."""

import sys
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from ...models.eilenberg import Limits
from ...models.ram import semantics
from ...models.ram.costs import RamCosts
from ...models.ram.machine import RamMachine
from ...models.ram.notation import MAX_PRINTED_NUMBERS
from ...models.ram.program import CONSTANT, INDIRECT
from ...models.ram.semantics import Contents, Store
from ..glimpses import Glimpsing
from ..names import PYTHON
from ..protocols import Snapshot
from .ram_glimpses import RamGlimpses
from .ram_search import RamExplorer

# The loop below and the native interpreter rely on this order. The codes before _STORE take a value, and
# those up to _READ have an operand. _GO is any statement that only goes on, and _STOP is left to the model.
_MNEMONICS = ("LOAD", "ADD", "SUB", "MULT", "DIV", "WRITE", "STORE", "READ", "JGTZ", "JZERO")
_LOAD, _ADD, _SUB, _MULT, _DIV, _WRITE, _STORE, _READ, _JGTZ, _JZERO, _GO, _STOP = range(12)
_SHORT_BITS = 4096
_BITS_BETWEEN_CHECKS = 1 << 16


class Row(NamedTuple):
    """The statement at one state. States are given by their numbers."""

    code: int
    lookups: int = 0  # How many registers the operand goes through: 0 for =i, 1 for i, and 2 for *i.
    number: int = 0
    transition: int = 0
    target: int = 0
    jump_transition: int = 0  # This and the next hold when the test of a JGTZ or JZERO succeeds.
    jump_target: int = 0


_NOT_MADE = tuple(Row(_STOP))


class RamProgram:
    engine = PYTHON

    def __init__(self, machine: RamMachine) -> None:
        self.machine = machine
        self.numbers = {state: number for number, state in enumerate(machine.states)}
        self.rows = [_NOT_MADE] * len(machine.states)  # A short run of a long program needs few of them.

    def make_row(self, number: int) -> bool:
        """Gives whether the state with this number had none yet."""
        if self.rows[number] is not _NOT_MADE:
            return False
        # Python unpacks a plain tuple faster than a Row.
        self.rows[number] = tuple(self.row(self.machine.states[number]))
        return True

    def row(self, state: str) -> Row:
        leaving = self.machine.outgoing[state]
        if not leaving:
            return Row(_STOP)
        # A statement that may jump has two transitions, and the one that jumps comes first.
        jump, go_on = self.machine.transitions[leaving[0]], self.machine.transitions[leaving[-1]]
        statement = jump.instruction.statement
        if statement.mode != CONSTANT and statement.number < 0:
            code = _STOP
        elif statement.mnemonic in _MNEMONICS:
            code = _MNEMONICS.index(statement.mnemonic)
        else:
            code = _GO
        if statement.mode == CONSTANT or code > _READ:
            lookups = 0
        elif statement.mode == INDIRECT:
            lookups = 2
        else:
            lookups = 1
        transition = leaving[0] if code == _GO else leaving[-1]
        target, jump_target = self.numbers[go_on.target], self.numbers[jump.target]
        return Row(code, lookups, statement.number, transition, target, leaving[0], jump_target)

    def stepper(self, start: Snapshot, limits: Limits) -> "RamStepper":
        return RamStepper(self, start, limits.number_bits)

    def explorer(self, limits: Limits) -> RamExplorer:
        return RamExplorer(self.machine, limits.number_bits)

    def microseconds(self, searching: bool) -> float:
        return 4 if searching else 0.15


class _Registers(dict[int, int]):
    """They are read from those that the run started with, as they are needed. Those may be millions."""

    def __init__(self, earlier: Mapping[int, int], look_up: Contents) -> None:
        self.earlier = earlier
        self._look_up = look_up

    def __missing__(self, address: int) -> int:
        value = self._look_up(address)
        if value:
            self[address] = value
        return value


class _NonZeroRegisters(Mapping[int, int]):
    """The registers at one moment, as the model wants them: only those that do not hold 0."""

    def __init__(self, registers: _Registers) -> None:
        self._changed = dict(registers)
        self._earlier = registers.earlier

    def __getitem__(self, address: int) -> int:
        value = self._changed[address] if address in self._changed else self._earlier[address]
        if value == 0:
            raise KeyError(address)
        return value

    def __iter__(self) -> Iterator[int]:
        yield from (address for address, value in self._changed.items() if value)
        yield from (address for address in self._earlier if address not in self._changed)

    def __len__(self) -> int:
        return sum(1 for _ in self)


class OutputSize:
    """The memory that it takes to print an output. Each number is looked at once, as the output grows."""

    def __init__(self) -> None:
        self._numbers = self._bits = 0

    def report_bytes(self, output: Sequence[int]) -> int:
        if len(output) > MAX_PRINTED_NUMBERS:
            return 0  # It is summarised.
        self._bits += sum(map(int.bit_length, islice(output, self._numbers, None)))
        self._numbers = len(output)
        characters = self._bits // 3 + 2 * self._numbers
        return 2 * characters + 8 * self._numbers  # The text is made in pieces, and those are joined.


class RamStepper(Glimpsing):
    engine = PYTHON
    step_bytes = 128
    extra_effort = 0.0

    def __init__(
        self, program: RamProgram, start: Snapshot, most_bits: int, look_up: Contents | None = None
    ) -> None:
        """`look_up` is a quicker way to the registers of the start, if there is one."""
        assert start.costs is None or isinstance(start.costs, RamCosts)
        store: Store = start.data
        self._program = program
        self._most_bits = most_bits
        # No sum or product of two short numbers can pass the limit.
        self._short_bits = min(_SHORT_BITS, most_bits // 2 - 1) if most_bits else _SHORT_BITS
        self.state = program.numbers[start.state]
        self._counts = start.counts
        self._costs = start.costs
        self.registers = _Registers(store.registers, look_up or store.contents)
        self._input = store.input
        self.read = store.read
        self.output = list(store.output)
        self._output_size = OutputSize()
        self._glimpses = RamGlimpses(self.registers)
        self.steps = start.steps

    def on_the_side(self, look_up: Contents) -> "RamStepper":
        """A run that starts where this one stands, and leaves it as it is."""
        start = Snapshot(self._program.machine.states[self.state], Store({}, self._input, self.read))
        return RamStepper(self._program, start, most_bits=0, look_up=look_up)

    def advance(self, steps: int) -> None:
        """It returns early after steps on long numbers, as those may take much time and memory."""
        goal = self.steps + steps
        long_bits = 0
        while long_bits < _BITS_BETWEEN_CHECKS:
            if self._costs is None:
                self.steps += self._usual_steps(goal - self.steps)
            if self.steps == goal:
                return
            if self._program.make_row(self.state):
                continue
            transition = self.next_transition()
            if transition is None:
                return
            bits_before = self.registers[0].bit_length()
            value = self._step_by_the_model(transition)
            bits = max(bits_before, value.bit_length())
            if bits > _SHORT_BITS:
                long_bits += bits

    def _usual_steps(self, steps: int) -> int:
        """Take at most so many steps, and stop before an unusual one. Gives the number taken.

        It is all in one loop because a call would take as long as a step. For the same reason it
        compares codes by their order, which is explained where they are defined.
        """
        rows = self._program.rows
        registers = self.registers
        counts = self._counts
        short_bits = self._short_bits
        state = self.state
        for taken in range(steps):  # noqa: B007 (it is the result)
            code, lookups, operand, transition, target, jump_transition, jump_target = rows[state]
            # The operand becomes a value, or for STORE and READ the address of a register.
            if lookups:
                if lookups == 2:
                    operand = registers[operand]
                    if operand < 0:
                        break
                if code < _STORE:
                    operand = registers[operand]

            if code == _LOAD:
                registers[0] = operand
            elif code == _STORE:
                registers[operand] = registers[0]
            elif code >= _JGTZ:
                if code == _STOP:
                    break
                if (code == _JGTZ and registers[0] > 0) or (code == _JZERO and not registers[0]):
                    transition, target = jump_transition, jump_target
            elif code <= _DIV:
                accumulator = registers[0]
                if accumulator.bit_length() > short_bits or operand.bit_length() > short_bits:
                    break
                if code == _ADD:
                    registers[0] = accumulator + operand
                elif code == _SUB:
                    registers[0] = accumulator - operand
                elif code == _MULT:
                    registers[0] = accumulator * operand
                elif accumulator >= 0 and operand > 0:  # Only then does Python round as DIV does.
                    registers[0] = accumulator // operand
                else:
                    break
            elif code == _WRITE:
                self.output.append(operand)
            elif self.read < len(self._input):  # The code is _READ.
                registers[operand] = self._input[self.read]
                self.read += 1
            else:
                break

            state = target
            if counts:
                counts[transition] += 1
        else:
            taken = steps
        self.state = state
        return taken

    def _step_by_the_model(self, index: int) -> int:
        """Take one transition. Gives the value that it made."""
        transition = self._program.machine.transitions[index]
        statement = transition.instruction.statement
        contents = self.registers.__getitem__
        change = semantics.effect(statement, contents, self._incoming(), self._most_bits)
        if self._costs:
            self._costs.count(statement, contents, self._incoming())
        if change.register is not None:
            self.registers[change.register] = change.value
        if change.writes:
            self.output.append(change.value)
        if change.reads:
            self.read += 1
        if self._counts:
            self._counts[index] += 1
        self.state = self._program.numbers[transition.target]
        self.steps += 1
        return change.value

    def _incoming(self) -> int | None:
        return self._input[self.read] if self.read < len(self._input) else None

    def next_transition(self) -> int | None:
        machine = self._program.machine
        for index in machine.outgoing[machine.states[self.state]]:
            instruction = machine.transitions[index].instruction
            if semantics.applies(instruction, self.registers.__getitem__, self._incoming()):
                return index
        return None

    def report_bytes(self) -> int:
        """The table of registers is copied for a snapshot, and also whenever it grows."""
        return 2 * sys.getsizeof(self.registers) + self._output_size.report_bytes(self.output)

    def glimpse(self) -> Snapshot:
        store = self._glimpses.store(self._input, self.read, self.output)
        return Snapshot(self._program.machine.states[self.state], store, self.steps)

    def snapshot(self, data: bool = True, spare: int | None = None) -> Snapshot:
        store = Store(_NonZeroRegisters(self.registers), self._input, self.read, tuple(self.output))
        state = self._program.machine.states[self.state]
        return Snapshot(state, store, self.steps, self._counts, self._costs)
