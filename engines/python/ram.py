"""RAMs in plain Python. The loop does the usual steps, and leaves faults and long numbers to the model."""

import sys
from collections import ChainMap
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice, pairwise
from typing import Any, TypeAlias, cast

from ...models.eilenberg import Limits
from ...models.ram import semantics
from ...models.ram.costs import RamCosts
from ...models.ram.machine import RamMachine
from ...models.ram.notation import MAX_PRINTED_NUMBERS, Numbers
from ...models.ram.program import CONSTANT, INDIRECT
from ...models.ram.semantics import Store
from ..protocols import Path, Snapshot

_CODES = ("LOAD", "ADD", "SUB", "MULT", "DIV", "WRITE", "STORE", "READ", "JGTZ", "JZERO")
_LOAD, _ADD, _SUB, _MULT, _DIV, _WRITE, _STORE, _READ, _JGTZ, _JZERO, _GO, _STOP = range(12)
_SHORT_BITS = 4096
# The code, the number of registers that the operand goes through, its number, then the
# transition and the next row for going on, and the same for jumping.
_Row: TypeAlias = tuple[int, int, int, int, int, int, int]


class RamProgram:
    def __init__(self, machine: RamMachine) -> None:
        self.machine = machine
        self.numbers = {state: number for number, state in enumerate(machine.states)}
        self.rows = list(map(self._row, machine.states))

    def _row(self, state: str) -> _Row:
        leaving = self.machine.outgoing[state]
        if not leaving:
            return (_STOP, 0, 0, 0, 0, 0, 0)
        jump, go_on = self.machine.transitions[leaving[0]], self.machine.transitions[leaving[-1]]
        statement = jump.instruction.statement
        code = _CODES.index(statement.mnemonic) if statement.mnemonic in _CODES else _GO
        if statement.mode != CONSTANT and statement.number < 0:
            code = _STOP
        depth = 0 if statement.mode == CONSTANT or code > _READ else 2 if statement.mode == INDIRECT else 1
        onward = leaving[0] if code == _GO else leaving[-1]
        targets = self.numbers[go_on.target], self.numbers[jump.target]
        return (code, depth, statement.number, onward, targets[0], leaving[0], targets[1])

    def stepper(self, start: Snapshot, limits: Limits) -> "RamStepper":
        return RamStepper(self, start, limits.number_bits)

    def explorer(self, limits: Limits) -> "RamExplorer":
        return RamExplorer(self.machine, limits.number_bits)

    def breadth(self, data: Store) -> int:
        return len(data.input) // 10

    def microseconds(self, searching: bool) -> float:
        return 4 if searching else 0.15


prepare = RamProgram


class _Registers(dict[int, int]):
    """They are read from those that the run started with, as they are needed. Those may be millions."""

    def __init__(self, earlier: Mapping[int, int]) -> None:
        self.earlier = earlier

    def __missing__(self, address: int) -> int:
        if value := self.earlier.get(address, 0):
            self[address] = value
        return value


class _NonZero(Mapping[int, int]):
    def __init__(self, registers: Mapping[int, int]) -> None:
        self._registers = registers

    def __getitem__(self, address: int) -> int:
        if value := self._registers[address]:
            return value
        raise KeyError(address)

    def __iter__(self) -> Iterator[int]:
        return (address for address, value in self._registers.items() if value)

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


class RamStepper:
    engine = "reference"
    step_bytes = 128

    def __init__(self, program: RamProgram, start: Snapshot, most_bits: int) -> None:
        store: Store = start.data
        self._program = program
        self._most_bits = most_bits
        self._at = program.numbers[start.state]
        self._counts = start.counts
        self._costs: RamCosts | None = start.costs
        self._registers = _Registers(store.registers)
        self._input, self._read, self._output = store.input, store.read, list(store.output)
        self.steps = start.steps
        self._output_size = OutputSize()

    def advance(self, steps: int) -> None:
        """It returns after each step on a long number, as one may take much time and memory."""
        goal = self.steps + steps
        while True:
            if self._costs is None:
                self.steps += self._short_steps(goal - self.steps)
            if self.steps == goal or (index := self.next_transition()) is None:
                return
            if max(self._registers[0].bit_length(), self._take(index).bit_length()) > _SHORT_BITS:
                return

    def _short_steps(self, steps: int) -> int:
        rows, c, counts, at = self._program.rows, self._registers, self._counts, self._at
        short = min(_SHORT_BITS, self._most_bits // 2 - 1) if self._most_bits else _SHORT_BITS
        for taken in range(steps):  # noqa: B007 (it is the result)
            code, depth, x, index, following, jump_index, jump = rows[at]
            if depth:
                if depth == 2 and (x := c[x]) < 0:
                    break
                if code < _STORE:
                    x = c[x]
            if code == _LOAD:
                c[0] = x
            elif code == _STORE:
                c[x] = c[0]
            elif code >= _JGTZ:
                if code == _STOP:
                    break
                if code != _GO and (c[0] > 0 if code == _JGTZ else not c[0]):
                    index, following = jump_index, jump
            elif code <= _DIV:
                a = c[0]
                if a.bit_length() > short or x.bit_length() > short or (code == _DIV and (x <= 0 or a < 0)):
                    break
                c[0] = (
                    a + x if code == _ADD else a - x if code == _SUB else a * x if code == _MULT else a // x
                )
            elif code == _WRITE:
                self._output.append(x)
            elif self._read < len(self._input):
                c[x] = self._input[self._read]
                self._read += 1
            else:
                break
            at = following
            if counts:
                counts[index] += 1
        else:
            taken = steps
        self._at = at
        return taken

    def _take(self, index: int) -> int:
        """One step by the model's own rules. Gives the value that it made."""
        transition = self._program.machine.transitions[index]
        statement, c = transition.instruction.statement, self._registers.__getitem__
        change = semantics.effect(statement, c, self._incoming(), self._most_bits)
        if self._costs:
            self._costs.count(statement, c, self._incoming())
        if change.register is not None:
            self._registers[change.register] = change.value
        if change.writes:
            self._output.append(change.value)
        if self._counts:
            self._counts[index] += 1
        self._read += change.reads
        self._at, self.steps = self._program.numbers[transition.target], self.steps + 1
        return change.value

    def _incoming(self) -> int | None:
        return self._input[self._read] if self._read < len(self._input) else None

    def next_transition(self) -> int | None:
        machine = self._program.machine
        for index in machine.outgoing[machine.states[self._at]]:
            instruction = machine.transitions[index].instruction
            if semantics.applies(instruction, self._registers.__getitem__, self._incoming()):
                return index
        return None

    def report_bytes(self) -> int:
        """The table of registers is copied for a snapshot, and also whenever it grows."""
        return 2 * sys.getsizeof(self._registers) + self._output_size.report_bytes(self._output)

    def snapshot(self, data: bool = True, spare: int | None = None) -> Snapshot:
        registers = _NonZero(ChainMap(dict(self._registers), cast("Any", self._registers.earlier)))
        store = Store(registers, self._input, self._read, tuple(self._output))
        return Snapshot(self._program.machine.states[self._at], store, self.steps, self._counts, self._costs)


_Node: TypeAlias = tuple[int, ...]  # A value, then the numbers of four nodes.
_Configuration: TypeAlias = tuple[str, int, int, int, int]


class RamExplorer:
    """A configuration is a state, the accumulator, a numbered trie of the other registers, the count of
    inputs read and a numbered output. A register's place in the trie is fixed when it is first met.
    """

    def __init__(self, machine: RamMachine, most_bits: int) -> None:
        self._machine = machine
        self._most_bits = most_bits
        self._input: Numbers = ()
        self._nodes: list[_Node] = [(0, 0, 0, 0, 0)]
        self._numbers = {self._nodes[0]: 0}
        self._paths: dict[int, tuple[int, ...]] = {}

    def start(self, state: str, data: Store) -> _Configuration:
        self._input, trie, output = tuple(data.input), 0, 0
        for address, value in data.registers.items():
            trie = self._put(trie, address, value) if address else trie
        for value in data.output:
            output = self._number((value, output))
        return state, data.contents(0), trie, data.read, output

    def _number(self, node: _Node) -> int:
        number = self._numbers.setdefault(node, len(self._nodes))
        if number == len(self._nodes):
            self._nodes.append(node)
        return number

    def _get(self, trie: int, address: int) -> int:
        for branch in self._paths.get(address) or ():
            trie = self._nodes[trie][branch]
        return trie if address in self._paths else 0

    def _put(self, trie: int, address: int, value: int) -> int:
        if address not in self._paths:
            place, path = len(self._paths), list[int]()
            while place:
                place, branch = divmod(place - 1, 4)
                path.append(branch + 1)
            self._paths[address] = (*path, 0)
        above: list[tuple[_Node, int]] = []
        for branch in self._paths[address]:
            above.append((self._nodes[trie], branch))
            trie = above[-1][0][branch]
        for node, branch in reversed(above):
            value = self._number((*node[:branch], value, *node[branch + 1 :]))
        return value

    def _view(self, configuration: _Configuration) -> tuple[semantics.Contents, int | None]:
        _, accumulator, trie, read, _ = configuration
        incoming = self._input[read] if read < len(self._input) else None
        return (lambda address: self._get(trie, address) if address else accumulator), incoming

    def successors(self, configuration: _Configuration) -> Iterator[tuple[int, _Configuration]]:
        view = self._view(configuration)
        for index in self._machine.outgoing[configuration[0]]:
            transition = self._machine.transitions[index]
            if semantics.applies(transition.instruction, *view):
                _, accumulator, trie, read, output = configuration
                change = semantics.effect(transition.instruction.statement, *view, self._most_bits)
                if change.register == 0:
                    accumulator = change.value
                elif change.register is not None:
                    trie = self._put(trie, change.register, change.value)
                elif change.writes:
                    output = self._number((change.value, output))
                yield index, (transition.target, accumulator, trie, read + change.reads, output)

    def data(self, configuration: _Configuration) -> Store:
        c, output, written = self._view(configuration)[0], configuration[4], list[int]()
        while output:
            value, output = self._nodes[output]
            written.append(value)
        registers = {address: value for address in (0, *self._paths) if (value := c(address))}
        return Store(registers, self._input, configuration[3], tuple(reversed(written)))

    def output_key(self, configuration: _Configuration) -> int:
        return configuration[4]

    def change(self, before: _Configuration, index: int, after: _Configuration) -> semantics.Effect:
        return semantics.effect(self._machine.transitions[index].instruction.statement, *self._view(before))

    def count(self, path: Path, costs: RamCosts) -> None:
        for (_, before), (index, _) in pairwise(path):
            costs.count(self._machine.transitions[index or 0].instruction.statement, *self._view(before))
