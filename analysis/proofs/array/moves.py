"""What each machine can do in one case, in a form in which the two can be compared."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from ....models.turing.machine import MOVES, TuringMachine
from ....models.turing.semantics import Operation, Operations
from ....translations.tm2array.encoding import Tm2Array
from ..blocks.work import Work
from ..symbolic import Gap
from .cases import Bounds, Case, Cell, Head, Number, lowest_code
from .paths import Path, Paths, position


class Change(NamedTuple):
    """Of one tape: the code that is left where the head stood, with 0 for a blank, and the new position."""

    code: Number
    position: Number


class Move(NamedTuple):
    """A step to a state, or a halt in it, which has no changes."""

    state: str
    changes: tuple[Change, ...] | None


def _change(case: Case, code: Number, new_position: Number) -> Change:
    highest = case.bounds(code.unknown)[1] if code.unknown else code.constant
    return Change(Number(0) if highest <= 0 else case.simplest(code), case.simplest(new_position))


def _old_code(tape: int) -> Number:
    return Number(0, 1, Cell(tape))


class SourceMoves:
    """This follows the definition of a Turing machine's step."""

    def __init__(self, source: TuringMachine, stage: Tm2Array, work: Work) -> None:
        self._source = source
        self._stage = stage
        self._work = work
        self._codes = {symbol: code for code, symbol in enumerate(stage.alphabet)}
        self._named_codes = cache(self._sorted_codes)
        self._by_first_code = cache(self._indexed_transitions)

    def _sorted_codes(self, symbols: tuple[str, ...]) -> list[int]:
        return sorted(self._codes[symbol] for symbol in symbols)

    def at_the_start(self, case: Case) -> Iterator[Move]:
        idle = (Operation((), True, None, "S"),) * self._stage.tapes
        return (Move(state, self._changes(idle, case)) for state in self._source.initial)

    def from_state(self, state: str, case: Case) -> Iterator[Move]:
        if state in self._source.final:
            yield Move(state, None)
        for index in self._candidates(state, case.bounds(Cell(1))):
            transition = self._source.transitions[index]
            self._work.spend(self._stage.tapes)
            if all(self._applies(each, tape, case) for tape, each in enumerate(transition.instruction, 1)):
                yield Move(transition.target, self._changes(transition.instruction, case))

    def _candidates(self, state: str, first_cell: Bounds) -> Sequence[int]:
        """Once the first head's symbol is known, the transitions that list only others need not be tried."""
        lowest, highest = first_cell
        if highest > max(lowest, 0):
            return self._source.outgoing[state]
        by_code = self._by_first_code(state)
        return by_code[max(int(highest), 0)] + by_code[None]

    def _indexed_transitions(self, state: str) -> defaultdict[int | None, list[int]]:
        """Each is under the codes that it accepts on tape 1, or under None if it reads `not` there."""
        by_code: defaultdict[int | None, list[int]] = defaultdict(list)
        for index in self._source.outgoing[state]:
            operation = self._source.transitions[index].instruction[0]
            for code in [None] if operation.negated else self._named_codes(operation.symbols):
                by_code[code].append(index)
        return by_code

    def _applies(self, operation: Operation, tape: int, case: Case) -> bool:
        if self._is_named(self._named_codes(operation.symbols), Cell(tape), case) == operation.negated:
            return False
        return not (self._source.left_end == "stuck" and self._leaves_the_tape(operation, tape, case))

    def _is_named(self, codes: list[int], cell: Cell, case: Case) -> bool:
        """Only the first of the codes that the cell may hold need be tried: if it may, the case is split."""
        index = bisect_left(codes, case.bounds(cell)[0])
        if index == len(codes) or case.is_above(cell, codes[index]):
            return False
        return codes[index] == 0 or case.is_above(cell, codes[index] - 1)

    def _leaves_the_tape(self, operation: Operation, tape: int, case: Case) -> bool:
        return operation.move == "L" and not case.is_above(Head(tape), 0)

    def _changes(self, instruction: Operations, case: Case) -> tuple[Change, ...]:
        changes: list[Change] = []
        for tape, operation in enumerate(instruction, 1):
            cells = MOVES[operation.move]
            if self._source.left_end == "stay" and self._leaves_the_tape(operation, tape, case):
                cells = 0
            code = _old_code(tape) if operation.write is None else Number(self._codes[operation.write])
            moved = position(self._stage, tape).plus(Number(cells * self._stage.stride))
            changes.append(_change(case, code, moved))
        return tuple(changes)


def changes_of(path: Path, paths: Paths, stage: Tm2Array, case: Case) -> tuple[Change, ...]:
    """What a path of the RAM has done to the tapes. Raises Gap unless it has restored the invariant."""
    changes: list[Change] = []
    for tape in range(1, stage.tapes + 1):
        code = path.written.get(tape, _old_code(tape))
        if code != _old_code(tape):
            code = case.simplest(code)
            if code.unknown or code.constant < lowest_code(stage, tape):
                raise Gap(f"it puts a number on tape {tape} that is not known to be a code")
        new_position = paths.contents(path, 0 if tape == 1 else stage.position_register(tape))
        if tape > 1:
            _check_address(path, paths, stage, case, tape)
        if stage.marks_blanks(tape):
            _check_no_gap(code, new_position, stage, case)
        changes.append(_change(case, code, new_position))
    return tuple(changes)


def _check_address(path: Path, paths: Paths, stage: Tm2Array, case: Case, tape: int) -> None:
    registers = (stage.position_register(tape), stage.address_register(tape))
    if any(register in path.registers for register in registers):
        new_position, address = (paths.contents(path, register) for register in registers)
        if case.simplest(address) != case.simplest(case.absolute(new_position)):
            raise Gap(f"the address of head {tape} is not that of its position")


def _check_no_gap(code: Number, new_position: Number, stage: Tm2Array, case: Case) -> None:
    """The head may leave a 0 only at an end of the used cells, and only by moving towards the others."""
    for direction in (-1, 1):
        moved = position(stage, 1).plus(Number(direction * stage.stride))
        leaves_zero = case.simplest(new_position) == case.simplest(moved) and case.is_zero(code)
        if leaves_zero and not case.is_zero(Number(0, 1, Cell(1, -direction))):
            raise Gap("it leaves a 0 among the used cells of tape 1, where the output would end")
