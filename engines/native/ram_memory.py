"""Where a native RAM keeps things, and the pieces of code that its compiler and its interpreter share.

Values are kept within 63 bits, so that a sum cannot wrap before it is checked. Each piece of code jumps to
the label `give_up` when it meets anything unusual, and has then changed nothing.

A register whose number does not fit holds the word LONG, and Python keeps the number.
"""

from ...models.eilenberg import Limits
from ...models.ram.machine import RamMachine
from .layout import VARIABLES, Layout
from .wat import Operand, i32, i64, jump, load, put, store

# CAPACITY is the number of registers, and WANTED the last address that lay outside the array. Inputs and
# outputs pass through a window each: READ_AT and READ_END bound the inputs that wait there, and WRITE_AT is
# the next output's place.
_END = VARIABLES + 56
CAPACITY, WANTED, LOG_COST, SPACE, READ_AT, READ_END, WRITE_AT = range(VARIABLES, _END, 8)
WINDOW_BYTES = 8 << 12
VALUES = range(-(2**62), 2**62)
LONG = -(2**63)  # Added to a value or taken from one, it never gives a value. Nor is it an address.
ROW_BYTES = 32  # For each state, in the interpreter's table.
USED_MARK = 8  # When costs are wanted, each register has a second word at this offset that says it was used.
_LEAST_ARRAY_BYTES = 1 << 20
_MOST_ARRAY_BYTES = 2 << 30


def register_bytes(costs: bool) -> int:
    return 16 if costs else 8


def most_registers(limits: Limits, costs: bool) -> int:
    """The array may take half of the limit on memory."""
    array_bytes = _MOST_ARRAY_BYTES
    if limits.memory:
        array_bytes = max(_LEAST_ARRAY_BYTES, min(_MOST_ARRAY_BYTES, limits.memory // 2))
    return array_bytes // register_bytes(costs)


class RamMemory:
    """The addresses of the interpreter's rows, the two windows and the registers, which come last to grow."""

    def __init__(self, machine: RamMachine, costs: bool) -> None:
        self.layout = Layout.of(_END - VARIABLES, len(machine.transitions), len(machine.states))
        self.rows = self.layout.end
        self.inputs = self.rows + ROW_BYTES * len(machine.states)
        self.outputs = self.inputs + WINDOW_BYTES
        self.registers = self.outputs + WINDOW_BYTES
        self.register_bytes = register_bytes(costs)

    def register(self, number: int) -> int:
        return self.registers + self.register_bytes * number


def load_value(address: Operand, offset: int = 0) -> str:
    return load(address, offset, "i64")


def refuse_long(word: Operand, give_up: str) -> str:
    return jump(give_up, i64("eq", word, LONG), rare=True)


def read_input(give_up: str) -> str:
    """Put the next input in `$result`."""
    check = jump(give_up, i32("eq", load(READ_AT), load(READ_END)), rare=True)
    return check + put("$result", load_value(load(READ_AT))) + store(READ_AT, i32("add", load(READ_AT), 8))


def write_output(memory: RamMemory, number: Operand, give_up: str) -> str:
    check = jump(give_up, i32("eq", load(WRITE_AT), memory.outputs + WINDOW_BYTES), rare=True)
    return check + store(load(WRITE_AT), number, kind="i64") + store(WRITE_AT, i32("add", load(WRITE_AT), 8))


def calculate(mnemonic: str, left: Operand, right: Operand, give_up: str) -> str:
    """Put the result of ADD, SUB, MULT or DIV in `$result`. For ADD and SUB, `right` may be LONG."""
    if mnemonic == "MULT":
        # A product could wrap, so it is first estimated in floating point. The bound is just below 2^62.
        factors = " ".join(f"(f64.convert_i64_s {i64('add', each, 0)})" for each in (left, right))
        too_large = f"(f64.gt (f64.abs (f64.mul {factors})) (f64.const 4.6e18))"
        return jump(give_up, too_large, rare=True) + put("$result", i64("mul", left, right))
    if mnemonic == "DIV":
        code = jump(give_up, i64("eqz", right), rare=True) + put("$result", i64("div_s", left, right))
    else:
        code = put("$result", i64(mnemonic.lower(), left, right))
    return code + jump(give_up, _is_too_large(mnemonic, right), rare=True)


def _is_too_large(mnemonic: str, right: Operand) -> str:
    """Adding or subtracting a constant can pass only one end of the values."""
    if mnemonic == "DIV" or not isinstance(right, int):
        return i64("lt_s", i64("sub", "$result", VALUES.start), 0)  # At the upper end, this wraps.
    change = right if mnemonic == "ADD" else -right
    if change > 0:
        return i64("ge_s", "$result", VALUES.stop)
    return i64("lt_s", "$result", VALUES.start)
