"""Run a RAM on known numbers, and keep with each value its slopes: how it changes with the input.

After `READ 1; LOAD 1; MULT =3; ADD =7` the accumulator has the slope 3 for the first number. A quotient
has no slope of its own, so it becomes a new variable: the remainder x - 37 * (x / 37) has the slope 1 for
x and -37 for the quotient. The slopes of a product hold only near the present input.
"""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import islice
from random import Random
from typing import NamedTuple, TypeAlias

from ....models.integers import divide
from ....models.ram.machine import RamMachine
from ....models.ram.program import CONSTANT, INDIRECT, Statement
from ..hunt import Hunt

# A variable is the place of a number in the input, or ~i for the quotient with the index i.
Slopes: TypeAlias = Mapping[int, int]
_MOST_BITS = 512
_MOST_SLOPES = 64
_MOST_NUMBERS = 2000
_MOST_ADDRESSES = 12
_MOST_STATEMENTS = 200
_EFFORT_OF_A_STEP = 2.5
_STEPS_BETWEEN_CHARGES = 500


class Traced(NamedTuple):
    number: int
    slopes: Slopes


_ZERO = Traced(0, {})


class Comparison(NamedTuple):
    """A jump compares the accumulator with 0, a division its divisor, and a pointer less an address."""

    site: str  # The state, or for a pointer the statement and the address.
    turn: int  # How often the run had made this comparison before.
    value: Traced
    is_equality: bool  # Otherwise it asks whether the value is positive.


class Quotient(NamedTuple):
    dividend: Traced
    divisor: int


class Trial(NamedTuple):
    numbers: tuple[int, ...]
    seed: int  # It decides the guesses, so that a changed input can follow the same path.
    fillers: int = 1  # Past the end of the input a run reads so many small numbers, and then zeros.


@dataclass
class Trace:
    numbers: list[int]  # The input, with the numbers that were added because the run asked for more.
    seed: int
    comparisons: list[Comparison] = field(default_factory=list[Comparison])
    quotients: list[Quotient] = field(default_factory=list[Quotient])
    taken: set[int] = field(default_factory=set[int])
    read: int = 0
    is_cut_short: bool = False


class _Stop(Exception):
    """The run is stuck, or its numbers have grown too large to follow."""


def combined(left: Slopes, left_factor: int, right: Slopes, right_factor: int) -> Slopes:
    if not right and left_factor == 1:
        return left
    slopes = {variable: slope * left_factor for variable, slope in left.items()}
    for variable, slope in right.items():
        slopes[variable] = slopes.get(variable, 0) + slope * right_factor
    return {variable: slope for variable, slope in slopes.items() if slope}


class Tracer:
    """It makes one run."""

    def __init__(self, machine: RamMachine, trial: Trial, hunt: Hunt) -> None:
        self._machine = machine
        self._random = Random(trial.seed)
        self._hunt = hunt
        self._zeros_from = len(trial.numbers) + trial.fillers
        self._trace = Trace(list(trial.numbers), trial.seed)
        self._registers: dict[int, Traced] = {}
        self._turns = Counter[str]()

    def run(self, most_steps: int) -> Trace:
        machine = self._machine
        state = machine.initial[0]
        steps = 0
        try:
            while machine.outgoing[state] and steps < most_steps:
                index = self._step(state)
                self._trace.taken.add(index)
                state = machine.transitions[index].target
                steps += 1
                if steps % _STEPS_BETWEEN_CHARGES == 0:
                    self._hunt.spend(_STEPS_BETWEEN_CHARGES * _EFFORT_OF_A_STEP)
        except _Stop:
            pass
        self._hunt.spend(30 + steps % _STEPS_BETWEEN_CHARGES * _EFFORT_OF_A_STEP)
        if steps == most_steps:
            self._trace.is_cut_short = True
        return self._trace

    def _step(self, state: str) -> int:
        """The transition that it takes. Of a statement's two, the one that jumps comes first."""
        leaving = self._machine.outgoing[state]
        statement = self._machine.transitions[leaving[0]].instruction.statement
        accumulator = self._registers.get(0, _ZERO)
        jumps = True
        match statement.mnemonic:
            case "LOAD":
                self._registers[0] = self._operand(statement)
            case "STORE":
                self._registers[self._address(statement)] = accumulator
            case "JGTZ":
                self._compare(state, accumulator, is_equality=False)
                jumps = accumulator.number > 0
            case "JZERO":
                self._compare(state, accumulator, is_equality=True)
                jumps = accumulator.number == 0
            case "ADD" | "SUB" | "MULT":
                self._registers[0] = self._calculated(
                    statement.mnemonic, accumulator, self._operand(statement)
                )
            case "DIV":
                self._registers[0] = self._quotient(state, accumulator, self._operand(statement))
            case "READ":
                self._registers[self._address(statement)] = self._next_number()
            case "WRITE":
                self._operand(statement)
            case "GUESS":
                jumps = self._random.random() < 0.5
            case _:
                pass
        return leaving[0] if jumps else leaving[1]

    def _address(self, statement: Statement) -> int:
        address = statement.number
        if statement.mode == INDIRECT and address >= 0:
            pointer = self._registers.get(address, _ZERO)
            address = pointer.number
            if pointer.slopes:
                self._compare_with_addresses(statement, pointer)
        if address < 0:
            raise _Stop
        return address

    def _compare_with_addresses(self, statement: Statement, pointer: Traced) -> None:
        """It matters whether a pointer from the input meets a register that is in use, or will be."""
        name = str(statement)
        self._turns[name] += 1
        if self._turns[name] == 1:
            written = islice(reversed(self._registers), _MOST_ADDRESSES)
            statements = self._machine.statements[:_MOST_STATEMENTS]
            named = dict.fromkeys(each.number for each in statements if each.mode != CONSTANT)
            for address in dict.fromkeys([*written, *islice(named, _MOST_ADDRESSES)]):
                distance = Traced(pointer.number - address, pointer.slopes)
                self._compare(f"{name} {address}", distance, is_equality=True)

    def _operand(self, statement: Statement) -> Traced:
        if statement.mode == CONSTANT:
            return Traced(statement.number, {})
        return self._registers.get(self._address(statement), _ZERO)

    def _next_number(self) -> Traced:
        trace = self._trace
        place = trace.read
        if place == len(trace.numbers):
            if place >= _MOST_NUMBERS:
                trace.is_cut_short = True
                raise _Stop
            trace.numbers.append(1 + (2 + 4 * place) % 9 if place < self._zeros_from else 0)
        trace.read += 1
        return Traced(trace.numbers[place], {place: 1})

    def _compare(self, site: str, value: Traced, is_equality: bool) -> None:
        self._trace.comparisons.append(Comparison(site, self._turns[site], value, is_equality))
        self._turns[site] += 1

    def _calculated(self, mnemonic: str, left: Traced, right: Traced) -> Traced:
        if left.number.bit_length() + right.number.bit_length() > _MOST_BITS:
            raise _Stop
        if mnemonic == "MULT":
            number = left.number * right.number
            slopes = combined(left.slopes, right.number, right.slopes, left.number)
        else:
            sign = 1 if mnemonic == "ADD" else -1
            number = left.number + sign * right.number
            slopes = combined(left.slopes, 1, right.slopes, sign)
        if slopes is not left.slopes:
            self._hunt.spend(1 + len(slopes) / 5)
            if len(slopes) > _MOST_SLOPES:  # The latest numbers are enough to steer a long sum.
                slopes = dict(list(slopes.items())[-_MOST_SLOPES // 2 :])
        return Traced(number, slopes)

    def _quotient(self, state: str, dividend: Traced, divisor: Traced) -> Traced:
        if divisor.slopes:
            self._compare(state, divisor, is_equality=True)
        if divisor.number == 0:
            raise _Stop
        number = divide(dividend.number, divisor.number)
        if not dividend.slopes:
            return Traced(number, {})
        variable = ~len(self._trace.quotients)
        self._trace.quotients.append(Quotient(dividend, divisor.number))
        return Traced(number, {variable: 1})
