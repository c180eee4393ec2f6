"""Rule out transitions of a RAM, by following every run with an input of which nothing is known.

A register holds a known number, or else the signs that its number may have. A jump on an unknown number
goes each way that those signs allow. If that leads to finitely many configurations, every transition
that they do not take is unreachable. A counter leads to ever new ones, so there is also a coarser
version, which remembers only the accumulator and does no arithmetic.
"""

from typing import NamedTuple, TypeAlias

from ....models.integers import divide
from ....models.ram.machine import RamMachine
from ....models.ram.program import ARITHMETIC, CONSTANT, INDIRECT, Statement
from ....models.ram.semantics import Instruction
from ..hunt import Hunt

Content: TypeAlias = int | frozenset[int]
_ANY = frozenset([-1, 0, 1])
_MOST_BITS = 256


class _Registers(NamedTuple):
    listed: frozenset[tuple[int, Content]]
    others: Content

    def content(self, address: int) -> Content:
        return dict(self.listed).get(address, self.others)

    def changed(self, address: int, content: Content) -> "_Registers":
        listed = dict(self.listed)
        listed[address] = content
        if content == self.others:
            del listed[address]
        return _Registers(frozenset(listed.items()), self.others)


_NOTHING_KNOWN = _Registers(frozenset(), _ANY)


def possible_transitions(machine: RamMachine, remembers_registers: bool, hunt: Hunt) -> set[int]:
    possible: set[int] = set()
    pending = [(state, _Registers(frozenset(), 0)) for state in machine.initial]
    seen = set(pending)
    while pending:
        state, registers = pending.pop()
        for index in machine.outgoing[state]:
            hunt.spend(7 + len(registers.listed) / 2)
            transition = machine.transitions[index]
            after = _after(transition.instruction, registers)
            if after is None:
                continue
            possible.add(index)
            if not remembers_registers:
                is_calculated = transition.instruction.statement.mnemonic in ARITHMETIC
                after = _NOTHING_KNOWN.changed(0, _ANY if is_calculated else after.content(0))
            if (transition.target, after) not in seen:
                seen.add((transition.target, after))
                pending.append((transition.target, after))
    return possible


def _after(instruction: Instruction, registers: _Registers) -> _Registers | None:
    """None if the instruction certainly does not apply."""
    statement = instruction.statement
    if statement.mnemonic in ("JGTZ", "JZERO"):
        return _after_test(instruction, registers)
    if statement.mnemonic in ("JUMP", "GUESS", "HALT"):
        return registers
    address = _address(statement, registers)
    operand: Content = _ANY
    if statement.mode == CONSTANT:
        operand = statement.number
    elif statement.number < 0 or (address is not None and address < 0):
        return None
    elif address is not None:
        operand = registers.content(address)

    match statement.mnemonic:
        case "WRITE":
            return registers
        case "LOAD":
            return registers.changed(0, operand)
        case "STORE" | "READ" if address is None:
            return _NOTHING_KNOWN
        case "STORE" if address is not None:
            return registers.changed(address, registers.content(0))
        case "READ" if address is not None:
            return registers.changed(address, _ANY)
        case "DIV" if operand == 0:
            return None
        case _:
            return registers.changed(0, _calculated(statement.mnemonic, registers.content(0), operand))


def _address(statement: Statement, registers: _Registers) -> int | None:
    if statement.mode != INDIRECT:
        return statement.number
    pointer = registers.content(statement.number)
    return pointer if isinstance(pointer, int) else None


def _after_test(instruction: Instruction, registers: _Registers) -> _Registers | None:
    jumping = frozenset([1 if instruction.statement.mnemonic == "JGTZ" else 0])
    allowed = jumping if instruction.jumps else _ANY - jumping
    accumulator = registers.content(0)
    if isinstance(accumulator, int):
        sign = max(-1, min(1, accumulator))
        return registers if sign in allowed else None
    signs = accumulator & allowed
    if not signs:
        return None
    return registers.changed(0, 0 if signs == frozenset([0]) else signs)


def _calculated(mnemonic: str, left: Content, right: Content) -> Content:
    if not isinstance(left, int) or not isinstance(right, int):
        return _ANY
    if left.bit_length() + right.bit_length() > _MOST_BITS:
        return _ANY
    match mnemonic:
        case "ADD":
            return left + right
        case "SUB":
            return left - right
        case "MULT":
            return left * right
        case _:
            return divide(left, right)
