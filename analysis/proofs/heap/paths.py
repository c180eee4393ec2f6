"""Run the RAM's instructions on a `Memory`, along every path, to where a source step ends.

A test for the unit splits the trees into two cases. A test of a count or of the free list asks what the
source cannot see. So its two branches must meet again with nothing to tell them apart, and go on as one path.
That also keeps the paths few: they do not multiply with each cell that is allocated or released.
"""

from collections.abc import Callable
from dataclasses import dataclass

from ....models.ram.program import CONSTANT, INDIRECT, Statement
from ....models.recursion import Recursion, unwind
from ..symbolic import Gap, Terms
from .frame import Frame
from .meetings import Meetings
from .memory import Memory
from .values import ANYTHING, FREE_LIST, Kind, Value, number

_ACCUMULATOR = 0
_WORK_OF_AN_INSTRUCTION = 2
# Only the allocator is run twice in a step. So a path with so many rounds of the program is in a loop.
_MOST_ROUNDS = 50


@dataclass
class Path:
    place: int  # The index of the next statement.
    memory: Memory
    length: int = 0

    def branch(self, place: int) -> "Path":
        return Path(place, self.memory.copy(), self.length)


class Paths:
    def __init__(
        self, frame: Frame, terms: Terms, ends: frozenset[int], allow_interruption: Callable[[], None]
    ) -> None:
        """Paths stop at the places in `ends`, and at each HALT and FAIL."""
        self._statements = frame.program.statements
        self._labels = frame.program.labels
        self._layout = frame.layout
        self._meetings = Meetings(frame.program, ends)
        self._terms = terms
        self._ends = ends
        self._allow_interruption = allow_interruption
        self._place = 0  # Of the instruction that is blamed for a gap.

    def follow(self, path: Path) -> list[Path]:
        """A path of length 0 does not stop where it starts."""
        try:
            return unwind(self._run(path, frozenset()))
        except Gap as gap:
            raise Gap(f"at instruction #{self._place + 1} {self._statements[self._place]}, {gap}") from None

    def _run(self, first: Path, meetings: frozenset[int]) -> Recursion[list[Path]]:
        """The paths also stop at the `meetings`, where the other branches of earlier tests wait."""
        stopped: list[Path] = []
        running = [first]
        while running:
            path = running.pop()
            if path.place == len(self._statements):
                raise Gap("it runs past its last instruction")
            statement = self._statements[path.place]
            is_at_an_end = path.place in self._ends and path.length > 0
            if is_at_an_end or path.place in meetings or statement.mnemonic in ("HALT", "FAIL"):
                stopped.append(path)
                continue
            self._place = path.place
            self._count_instruction(path)
            if statement.mnemonic in ("JZERO", "JGTZ"):
                self._allow_interruption()
                running += yield self._test(path, statement, meetings)
            else:
                running += self._carry_out(path, statement)
        return stopped

    def _count_instruction(self, path: Path) -> None:
        self._terms.spend(_WORK_OF_AN_INSTRUCTION)
        path.length += 1
        if path.length > _MOST_ROUNDS * len(self._statements):
            raise Gap("it may loop inside a source step")

    def _carry_out(self, path: Path, statement: Statement) -> list[Path]:
        memory = path.memory
        accumulator = memory.registers.get(_ACCUMULATOR, ANYTHING)
        path.place += 1
        match statement.mnemonic:
            case "LOAD":
                memory.registers[_ACCUMULATOR] = _operand(memory, statement)
            case "ADD" if statement.mode == CONSTANT:
                memory.registers[_ACCUMULATOR] = accumulator.plus(statement.number)
            case "ADD":
                return self._add_address(path, accumulator, _operand(memory, statement))
            case "SUB" if statement.mode == CONSTANT:
                memory.registers[_ACCUMULATOR] = accumulator.plus(-statement.number)
            case "STORE":
                may_be_unused = memory.write(_address(memory, statement), accumulator)
                if may_be_unused and not self._is_test_for_zero(path.place):
                    raise Gap("it lowers a count and does not ask whether that is 0")
            case "JUMP":
                path.place = self._labels[statement.label]
            case "GUESS":
                return [path, path.branch(self._labels[statement.label])]
            case _:
                raise Gap("it does what has no part in a step")
        return [path]

    def _add_address(self, path: Path, accumulator: Value, added: Value) -> list[Path]:
        """A guard may add the addresses of two trees, to see whether both are the unit."""
        if self._layout.unit != 0 or not (_is_address(accumulator) and _is_address(added)):
            raise Gap("it adds numbers that may not be the addresses of trees")
        known = added.kind is Kind.OPEN_CELL or path.memory.is_pair(added.name)
        paths: list[Path] = []
        for is_pair in (False, True) if known is None else (known,):
            branch = path.branch(path.place)
            if known is None:
                branch.memory.learn(added.name, is_pair)
            if is_pair:
                branch.memory.registers[_ACCUMULATOR] = Value(Kind.POSITIVE)
            paths.append(branch)
        return paths

    def _is_test_for_zero(self, place: int) -> bool:
        if place in self._ends or place == len(self._statements) or self._layout.uncounted != 0:
            return False
        return self._statements[place].mnemonic in ("JZERO", "JGTZ")

    def _test(self, path: Path, statement: Statement, meetings: frozenset[int]) -> Recursion[list[Path]]:
        memory = path.memory
        value = memory.registers.get(_ACCUMULATOR, ANYTHING)
        label = self._labels[statement.label]
        known = self._known_sign(memory, value)
        if known is not None:
            jumps = known == 0 if statement.mnemonic == "JZERO" else known > 0
            path.place = label if jumps else path.place + 1
            return [path]
        # Each of the three values below is either 0 or positive.
        zero, positive = path.branch(label), path.branch(path.place + 1)
        if statement.mnemonic == "JGTZ":
            zero.place, positive.place = positive.place, zero.place
        if self._is_zero_just_for_the_unit(value):
            zero.memory.learn(value.name, is_pair=False)
            positive.memory.learn(value.name, is_pair=True)
            return (yield self._split(zero, positive, meetings))
        if value.kind is Kind.COUNT_OF and memory.held[value.name] + value.offset == 0:
            zero.memory.open(value.name)
            positive.memory.seen_shared = value.name
            meeting = label  # Where a count is lowered before its test, one branch only skips the other.
            if self._layout.uncounted != 0:
                meeting = self._meetings.after_count(zero.place, positive.place)
            return [(yield self._rejoin(zero, positive, meeting, memory))]
        if value == FREE_LIST:
            positive.memory.open_first_free_cell()
            return [(yield self._rejoin(zero, positive, self._meetings.after_else(label), memory))]
        raise Gap("it tests a number of which too little is known")

    def _is_zero_just_for_the_unit(self, value: Value) -> bool:
        if value.offset != 0:
            return False
        return value.kind is Kind.TAG_OF or (value.kind is Kind.TREE and self._layout.unit == 0)

    def _known_sign(self, memory: Memory, value: Value) -> int | None:
        """A number with the same sign as the value, if that is known."""
        if value.kind is Kind.NUMBER:
            return value.offset
        if self._is_zero_just_for_the_unit(value):
            is_pair = memory.is_pair(value.name)
            return None if is_pair is None else int(is_pair)
        if value.kind in (Kind.TREE, Kind.OPEN_CELL, Kind.POSITIVE) and value.offset == 0:
            return 1
        return None

    def _split(self, unit: Path, pair: Path, meetings: frozenset[int]) -> Recursion[list[Path]]:
        """The two cases become one again if the code for the pair only changes its count."""
        unit.place = self._meetings.after_jumps(unit.place)
        pairs: list[Path] = yield self._run(pair, meetings | {unit.place})
        if len(pairs) == 1 and pairs[0].place == unit.place:
            both = pairs[0].memory.joined(unit.memory)
            if both is not None and self._has_lost_nothing(both, pairs[0]):
                return [Path(unit.place, both, pairs[0].length)]
        return [unit, *pairs]

    def _rejoin(self, zero: Path, positive: Path, meeting: int, before: Memory) -> Recursion[Path]:
        place_of_the_test = self._place
        arrived: list[Path] = []
        for branch in (zero, positive):
            arrived += yield self._run(branch, frozenset([meeting]))
        are_alike = all(path.place == meeting and path.memory.facts == before.facts for path in arrived)
        if len(arrived) == 2 and are_alike:
            one, other = arrived
            both = one.memory.joined(other.memory)
            if both is not None:
                return Path(meeting, both, max(one.length, other.length))
        self._place = place_of_the_test
        raise Gap("its two branches do not meet again with the same references")

    def _has_lost_nothing(self, joined: Memory, before: Path) -> bool:
        """To join paths is always sound, but to forget what the step still needs would lose the proof."""
        unneeded = {self._layout.pointer}
        if not self._reads_the_accumulator(before.place):
            unneeded.add(_ACCUMULATOR)
        return joined.cells == before.memory.cells and all(
            joined.registers[register] == value
            for register, value in before.memory.registers.items()
            if register not in unneeded
        )

    def _reads_the_accumulator(self, place: int) -> bool:
        if place in self._ends:
            return False
        statement = self._statements[place]
        if statement.mnemonic == "LOAD":
            return statement.mode != CONSTANT and statement.number == _ACCUMULATOR
        return statement.mnemonic not in ("GUESS", "FAIL")


def _is_address(value: Value) -> bool:
    return value.kind in (Kind.TREE, Kind.OPEN_CELL) and value.offset == 0


def _address(memory: Memory, statement: Statement) -> Value:
    address = number(statement.number)
    return memory.read(address) if statement.mode == INDIRECT else address


def _operand(memory: Memory, statement: Statement) -> Value:
    if statement.mode == CONSTANT:
        return number(statement.number)
    return memory.read(_address(memory, statement))
