"""The definition of random-access machines.

A configuration is a place in the program and a store: the registers, the input that is left, and the
output so far. A register holds any integer and starts at 0. Register 0 is the accumulator.

A step carries out one statement, unless it has a `fault`. It changes at most one register, reads at most
one number and writes at most one. Below, c(i) is the contents of register i, as in the textbook.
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
    read: int = 0  # How many numbers of the input have been read.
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


def apply(instruction: Instruction, store: Store) -> list[Store]:
    """The store after a step, or nothing if the instruction does not apply."""
    if not applies(instruction, store.contents, store.incoming):
        return []
    return [after(store, effect(instruction.statement, store.contents, store.incoming))]


def addresses(statement: Statement, c: Contents) -> tuple[int, ...]:
    """The registers that an operand goes through. It stands for the last."""
    if statement.mode == CONSTANT:
        return ()
    if statement.mode == INDIRECT:
        return (statement.number, c(statement.number))
    return (statement.number,)


def fault(statement: Statement, c: Contents, incoming: int | None) -> str | None:
    """Why a statement cannot be carried out."""
    if statement.mnemonic == "FAIL":
        return "the program gave up"
    for address in addresses(statement, c):
        if address < 0:
            return f"the address {show_number(address, 60)} is negative"
    if statement.mnemonic == "READ" and incoming is None:
        return "it reads past the end of the input"
    if statement.mnemonic == "DIV" and operand(statement, c) == 0:
        return "division by zero"
    return None


def applies(instruction: Instruction, c: Contents, incoming: int | None) -> bool:
    """Of the two transitions of a conditional jump, the one that jumps applies if the condition holds."""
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
        case "LOAD":  # c(0) ← operand
            return Effect(0, operand(statement, c))
        case "STORE":  # c(address) ← c(0)
            return Effect(addresses(statement, c)[-1], c(0))
        case "READ":  # c(address) ← the next input
            return Effect(addresses(statement, c)[-1], incoming or 0, reads=True)
        case "WRITE":  # the next output ← operand
            return Effect(None, operand(statement, c), writes=True)
        case "ADD" | "SUB" | "MULT" | "DIV":  # c(0) ← c(0) + operand, and so on
            return Effect(0, _calculate(statement.mnemonic, c(0), operand(statement, c), most_bits))
        case _:  # A jump or a HALT changes only the place in the program.
            return Effect()


def after(store: Store, change: Effect) -> Store:
    registers = store.registers
    if change.register is not None:
        registers = {**registers, change.register: change.value}
        if change.value == 0:
            del registers[change.register]
    read = store.read + 1 if change.reads else store.read
    output = (*store.output, change.value) if change.writes else store.output
    return Store(registers, store.input, read, output)


def operand(statement: Statement, c: Contents) -> int:
    """`=i` is i, `i` is c(i), and `*i` is c(c(i))."""
    if statement.mode == CONSTANT:
        return statement.number
    return c(addresses(statement, c)[-1])


def _calculate(mnemonic: str, left: int, right: int, most_bits: int) -> int:
    if mnemonic == "DIV":
        return divide(left, right)
    if mnemonic == "MULT":
        _check_length(left.bit_length() + right.bit_length(), most_bits)
        return multiply(left, right)
    _check_length(max(left.bit_length(), right.bit_length()) + 1, most_bits)
    return left + right if mnemonic == "ADD" else left - right


def _check_length(bits: int, most_bits: int) -> None:
    if most_bits and bits > most_bits:
        raise TooLarge
