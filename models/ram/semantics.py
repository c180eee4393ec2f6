"""The reference semantics of random-access machines.

The data is the registers, the input that is left, and the output so far. Register 0 is the accumulator.
A step changes at most one register, reads at most one number and writes at most one.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from ..eilenberg import TooLarge
from ..integers import divide, multiply
from .notation import Numbers, show_number
from .program import CONSTANT, INDIRECT, Statement

Contents: TypeAlias = Callable[[int], int]


class Instruction(NamedTuple):
    """A statement that may jump is two transitions, one of which `jumps`."""

    statement: Statement
    jumps: bool = False


@dataclass(frozen=True)
class Store:
    registers: Mapping[int, int]  # Those that do not hold 0.
    input: Numbers
    read: int = 0
    output: Numbers = ()

    def __hash__(self) -> int:
        return hash((frozenset(self.registers.items()), self.read, self.output))

    def contents(self, address: int) -> int:
        return self.registers.get(address, 0)

    @property
    def incoming(self) -> int | None:
        return self.input[self.read] if self.read < len(self.input) else None


class Effect(NamedTuple):
    """`value` goes to a register, or to the output."""

    register: int | None = None
    value: int = 0
    reads: bool = False
    writes: bool = False


def addresses(statement: Statement, c: Contents) -> tuple[int, ...]:
    """The registers that an operand goes through. It stands for the last."""
    if statement.mode == CONSTANT:
        return ()
    return (statement.number, c(statement.number)) if statement.mode == INDIRECT else (statement.number,)


def fault(statement: Statement, c: Contents, incoming: int | None) -> str | None:
    """Why a statement cannot be carried out."""
    if statement.mnemonic == "FAIL":
        return "the program gave up"
    for address in addresses(statement, c):
        if address < 0:
            return f"the address {show_number(address, 60)} is negative"
    if statement.mnemonic == "READ" and incoming is None:
        return "it reads past the end of the input"
    if statement.mnemonic == "DIV" and _operand(statement, c) == 0:
        return "division by zero"
    return None


def applies(instruction: Instruction, c: Contents, incoming: int | None) -> bool:
    match instruction.statement.mnemonic:
        case "JGTZ":
            return (c(0) > 0) == instruction.jumps
        case "JZERO":
            return (c(0) == 0) == instruction.jumps
        case _:
            return fault(instruction.statement, c, incoming) is None


def effect(statement: Statement, c: Contents, incoming: int | None, most_bits: int = 0) -> Effect:
    """What a statement that applies does. Raises TooLarge before it makes a number beyond `most_bits`."""
    match statement.mnemonic:
        case "LOAD":
            return Effect(0, _operand(statement, c))
        case "STORE":
            return Effect(addresses(statement, c)[-1], c(0))
        case "READ":
            return Effect(addresses(statement, c)[-1], incoming or 0, reads=True)
        case "WRITE":
            return Effect(None, _operand(statement, c), writes=True)
        case "ADD" | "SUB" | "MULT" | "DIV":
            return Effect(0, _calculate(statement.mnemonic, c(0), _operand(statement, c), most_bits))
        case _:
            return Effect()


def after(store: Store, change: Effect) -> Store:
    registers = store.registers
    if change.register is not None:
        registers = {at: value for at, value in {**registers, change.register: change.value}.items() if value}
    output = (*store.output, change.value) if change.writes else store.output
    return Store(registers, store.input, store.read + change.reads, output)


def _operand(statement: Statement, c: Contents) -> int:
    return statement.number if statement.mode == CONSTANT else c(addresses(statement, c)[-1])


def _calculate(mnemonic: str, left: int, right: int, most_bits: int) -> int:
    if mnemonic == "DIV":
        return divide(left, right)
    lengths = left.bit_length(), right.bit_length()
    if most_bits and (sum(lengths) if mnemonic == "MULT" else max(lengths) + 1) > most_bits:
        raise TooLarge
    return (
        multiply(left, right) if mnemonic == "MULT" else left + right if mnemonic == "ADD" else left - right
    )
