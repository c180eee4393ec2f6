"""The seven tapes of `ram2tm`, and how numbers and registers are written on them.

A number is + or -, and then its bits from the lowest, without a last 0. So 6 is +011, and zero is +.
A tape that holds one number has its head on the sign.

The memory is a row of entries. Each is #, the bits of an address, the number, and dots where a longer
number once stood. So #01-1.. says that register 2 holds -1. A register without an entry holds 0.
"""

TAPES = ("output", "input", "accumulator", "operand", "memory", "stack", "scratch")
OUTPUT = 0  # The input at the start, and from then on the output so far.
INPUT = 1  # The input, with the head on the next number to read.
ACCUMULATOR = 2  # Register 0.
OPERAND = 3  # The number or the address that a routine works on.
MEMORY = 4  # All other registers.
STACK = 5  # The return address, and a letter for each routine that is still to run.
SCRATCH = 6  # A product, a quotient, or the end of the memory while a number grows.

BITS = "01"
SIGNS = "+-"
KEY = "#"
PADDING = "."


def number_text(number: int) -> str:
    sign = "-" if number < 0 else "+"
    return sign + _bits(number)


def entry_text(address: int, number: int) -> str:
    return KEY + _bits(address) + number_text(number)


def _bits(number: int) -> str:
    return f"{abs(number):b}"[::-1] if number else ""
