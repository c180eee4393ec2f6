"""The checker for a loop in which every number drifts: each turn adds the same amount to it.

In turn t = 0, 1, 2 and so on, such a number is `first + gain * t`. Addresses are numbers too, so a loop may
move through the memory. The certificate makes a claim about the memory at the start of turn t. The checker
sees that it is true for t = 0. Then it carries out one turn for every t at once, and sees that the claim is
true for t + 1. An exact cycle is the case in which every gain is 0.
"""

from itertools import pairwise
from typing import Literal, NamedTuple

from pydantic import NonNegativeInt, PositiveInt

from ....models.errors import count
from ....models.integers import divide
from ....models.notation import Value
from ....models.ram.machine import RamMachine
from ....models.ram.program import ARITHMETIC, CONSTANT, INDIRECT, Statement
from ..protocol import Budget, Certificate, Invalid, Repetition, every
from .running import MOST_BITS, Run, run_for

_EFFORT_OF_A_STEP = 5
_EFFORT_OF_A_REGISTER = 0.1
_BIT_PRODUCTS_FOR_A_MICROSECOND = 400_000


class Line(NamedTuple):
    """The number that is `first + gain * t` in turn t."""

    first: int
    gain: int = 0

    def next_turn(self) -> "Line":
        return Line(self.first + self.gain, self.gain)

    def bits(self) -> int:
        return max(self.first.bit_length(), self.gain.bit_length())

    def is_never_below(self, other: "Line") -> bool:
        return self.first >= other.first and self.gain >= other.gain


ZERO = Line(0)
ACCUMULATOR = Line(0)


class Cell(NamedTuple):
    address: Line
    value: Line


class Drift(Certificate):
    """Turn t starts after `after + period * t` steps, with these `cells` and 0 from `unused` upwards."""

    method: Literal["drift"] = "drift"
    after: NonNegativeInt
    period: PositiveInt
    cells: list[Cell]
    unused: Line

    def check(self, machine: RamMachine, value: Value, budget: Budget) -> None:
        run = run_for(self.after, machine, value, budget)
        self.check_from(run, budget)

    def check_from(self, run: Run, budget: Budget) -> None:
        budget.spend(_EFFORT_OF_A_STEP * len(self.cells) + _EFFORT_OF_A_REGISTER * len(run.registers))
        if any(line.bits() > MOST_BITS for cell in [*self.cells, [self.unused]] for line in cell):
            raise Invalid(f"a number has more than {MOST_BITS} bits")
        if len({cell.address for cell in self.cells}) < len(self.cells):
            raise Invalid("a register is listed twice")
        if any(run.contents(cell.address.first) != cell.value.first for cell in self.cells):
            raise Invalid("a register does not hold what the certificate says")
        if any(number and address >= self.unused.first for address, number in run.registers.items()):
            raise Invalid("a register is in use that the certificate calls unused")

        turn = _Turn(run.machine, run.state, self, budget)
        for _ in range(self.period):
            budget.spend(_EFFORT_OF_A_STEP)
            turn.step()
        if turn.state != run.state:
            raise Invalid("the turn does not end where it began")
        if any(turn.read(cell.address.next_turn()) != cell.value.next_turn() for cell in self.cells):
            raise Invalid("the next turn does not start as the certificate says")
        # The turn took different addresses to be different registers. That must be so for every t.
        for lower, higher in pairwise(sorted(turn.memory)):
            if lower.first == higher.first or lower.gain > higher.gain:
                raise Invalid("two addresses may meet")
        last_used = Line(self.unused.next_turn().first - 1, self.unused.gain)
        if self.unused.gain < 0 or not all(map(last_used.is_never_below, turn.stored)):
            raise Invalid("the turn stores in a register that the certificate calls unused")
        if not run.machine.deterministic and not (turn.writes or self._counts()):
            raise Invalid("a search of this nondeterministic machine may run out of configurations")

    def _counts(self) -> bool:
        """Whether some register holds a new number in every turn."""
        return any(cell.value.gain and not cell.address.gain for cell in self.cells)

    def repetition(self) -> Repetition:
        return Repetition(self.after, self.period)

    def reason(self) -> str:
        repeats = f"from step {self.after:,} it repeats {every(self.period)}"
        if self.unused.gain:
            return f"{repeats}, {count(self.unused.gain, 'register')} further on"
        if any(cell.value.gain for cell in self.cells):
            return f"{repeats}, with numbers that change steadily but never make a jump go the other way"
        return repeats


class _Turn:
    """The steps of turn t, for every t at once. Whatever is not the same for all t raises Invalid."""

    def __init__(self, machine: RamMachine, state: str, claim: Drift, budget: Budget) -> None:
        self.state = state
        self.memory = {cell.address: cell.value for cell in claim.cells}
        self.stored = {ACCUMULATOR}
        self.writes = False
        self._machine = machine
        self._budget = budget
        self._unused = claim.unused

    def read(self, address: Line) -> Line:
        if address not in self.memory:
            if not address.is_never_below(self._unused):
                raise Invalid("the certificate says nothing of a register that is read")
            self.memory[address] = ZERO
        return self.memory[address]

    def step(self) -> None:
        leaving = [self._machine.transitions[index] for index in self._machine.outgoing[self.state]]
        if not leaving:
            raise Invalid("the run ends within a turn")
        statement = leaving[0].instruction.statement
        if statement.mnemonic in ("JGTZ", "JZERO"):
            tested = self.read(ACCUMULATOR)
            self._budget.spend(tested.bits() ** 2 // _BIT_PRODUCTS_FOR_A_MICROSECOND)
            jumps = _test(statement.mnemonic, tested)
            leaving = [each for each in leaving if each.instruction.jumps == jumps]
        if len({each.target for each in leaving}) > 1:
            raise Invalid("the run has a choice within a turn")
        self._carry_out(statement)
        self.state = leaving[0].target

    def _carry_out(self, statement: Statement) -> None:
        if statement.mnemonic == "READ":
            raise Invalid("a loop that reads comes to the end of the input")
        if statement.mnemonic == "LOAD":
            self.memory[ACCUMULATOR] = self._operand(statement)
        elif statement.mnemonic == "STORE":
            address = self._address(statement)
            self.memory[address] = self.read(ACCUMULATOR)
            self.stored.add(address)
        elif statement.mnemonic == "WRITE":
            self._operand(statement)
            self.writes = True
        elif statement.mnemonic in ARITHMETIC:
            left, right = self.read(ACCUMULATOR), self._operand(statement)
            self._budget.spend(left.bits() * right.bits() // _BIT_PRODUCTS_FOR_A_MICROSECOND)
            result = _calculate(statement.mnemonic, left, right)
            if result.bits() > MOST_BITS:
                raise Invalid(f"a number has more than {MOST_BITS} bits")
            self.memory[ACCUMULATOR] = result

    def _address(self, statement: Statement) -> Line:
        address = Line(statement.number)
        if statement.mode == INDIRECT and statement.number >= 0:
            address = self.read(address)
        if not address.is_never_below(ZERO):
            raise Invalid("an address becomes negative")
        return address

    def _operand(self, statement: Statement) -> Line:
        if statement.mode == CONSTANT:
            return Line(statement.number)
        return self.read(self._address(statement))


def _test(mnemonic: str, number: Line) -> bool:
    """Whether the jump is taken. That must be the same in every turn."""
    first, gain = number
    if mnemonic == "JGTZ":
        if (first > 0 and gain < 0) or (first <= 0 and gain > 0):
            raise Invalid("a number that is tested changes its sign")
        return first > 0
    if gain != 0 and first * gain <= 0 and first % gain == 0:
        raise Invalid("a number that is tested is 0 in one turn only")
    return first == 0


def _calculate(mnemonic: str, left: Line, right: Line) -> Line:
    if mnemonic == "ADD":
        return Line(left.first + right.first, left.gain + right.gain)
    if mnemonic == "SUB":
        return Line(left.first - right.first, left.gain - right.gain)
    if mnemonic == "MULT":
        if left.gain and right.gain:
            raise Invalid("a product does not drift evenly")
        return Line(left.first * right.first, left.first * right.gain + left.gain * right.first)
    if right.gain:
        return _steady_quotient(left, right)
    # Division rounds toward zero, so a dividend that changed its sign would be rounded in two ways.
    if right.first == 0 or left.gain % right.first or left.first * left.gain < 0:
        raise Invalid("a quotient does not drift evenly")
    return Line(divide(left.first, right.first), left.gain // right.first)


def _steady_quotient(dividend: Line, divisor: Line) -> Line:
    """A quotient by a growing divisor stays the same if the remainder stays from 0 to below the divisor."""
    if dividend.first < 0 or not divisor.is_never_below(Line(1)):
        raise Invalid("a quotient does not drift evenly")
    quotient, first_remainder = divmod(dividend.first, divisor.first)
    remainder = Line(first_remainder, dividend.gain - quotient * divisor.gain)
    if not (remainder.is_never_below(ZERO) and divisor.is_never_below(remainder)):
        raise Invalid("a quotient does not drift evenly")
    return Line(quotient)
