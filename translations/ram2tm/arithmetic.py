"""The gadgets of `ram2tm` that copy, erase, compare and add numbers.

A row of a gadget is (state, what it does on each tape, next state), and `Op` is (read, write, move).
Unless a gadget says otherwise, it starts with each head on a number's sign.
"""

from itertools import product

from ..assemblers.turing import BLANK, ENTRY, EXIT, LEFT, RIGHT, Gadget, Op, Row, loop
from .tapes import ACCUMULATOR, BITS, KEY, OPERAND, PADDING, SCRATCH, SIGNS

AFTER_A_NUMBER = SIGNS + KEY + PADDING + BLANK
_ZERO = "0" + BLANK  # Past its end, a number reads as zeros.


def copying(state: str, symbols: str, source: int, to: int, then: str) -> list[Row]:
    """The rows that copy one of these symbols, and move both heads on."""
    return [(state, {source: Op(symbol, None, "R"), to: Op(None, symbol, "R")}, then) for symbol in symbols]


def copying_bits(state: str, source: int, to: int, then: str) -> list[Row]:
    """The rows that copy bits until the source's number ends."""
    return [*copying(state, BITS, source, to, state), (state, {source: Op(AFTER_A_NUMBER)}, then)]


def copy_number(source: int, to: int) -> Gadget:
    """Both heads end just after the number."""
    rows = [*copying(ENTRY, SIGNS, source, to, "bits"), *copying_bits("bits", source, to, EXIT)]
    return Gadget("copy", rows)


def rewind(tape: int, *others: int) -> Gadget:
    """From anywhere after the sign, go left to it. The other heads go as far."""
    go_left = {tape: Op(BITS + BLANK, None, "L"), **dict.fromkeys(others, LEFT)}
    return loop("rewind", [go_left], {tape: Op(SIGNS)})


def to_end(tape: int, *others: int) -> Gadget:
    """Go right to the blank after the number. The other heads go as far."""
    go_right = {tape: Op(SIGNS + BITS, None, "R"), **dict.fromkeys(others, RIGHT)}
    return loop("to-end", [go_right], {tape: Op(BLANK)})


def erase_rest(tape: int) -> Gadget:
    """Erase the bits from the head onward."""
    return loop("erase-rest", [{tape: Op(BITS, BLANK, "R")}], {tape: Op(BLANK)})


def erase_back(tape: int) -> Gadget:
    """From its end, erase a number and stop where its sign was."""
    return loop("erase", [{tape: Op(BITS + BLANK, BLANK, "L")}], {tape: Op(SIGNS, BLANK)})


def assign(to: int, source: int) -> list[Gadget]:
    """Replace one number by another. The source's head ends just after its number."""
    return [copy_number(source, to), erase_rest(to), rewind(to)]


def trim(tape: int) -> list[Gadget]:
    """From its end, take the last zeros off a number, and the minus off a zero."""
    zeros = loop("trim", [{tape: Op(_ZERO, BLANK, "L")}], {tape: Op("1")}, {tape: Op(SIGNS, "+")})
    return [zeros, rewind(tape)]


def is_zero(tape: int, signs: str) -> Gadget:
    """Leave by `zero` or by the exit, with the head where it was. It is stuck on any other sign."""
    rows: list[Row] = [
        (ENTRY, {tape: Op(signs, None, "R")}, "bit"),
        ("bit", {tape: Op(BLANK, None, "L")}, "zero"),
        ("bit", {tape: Op(BITS, None, "L")}, EXIT),
    ]
    return Gadget("is-zero", rows)


def add_bits(to: int, source: int) -> Gadget:
    """Add the bits to the right of the source's head to those to the right of the other head."""
    columns = [
        # The carry, the bit of `to`, that of the source, the bit to write, and the next carry.
        ("0", _ZERO, "0", "0", "0"),
        ("0", _ZERO, "1", "1", "0"),
        ("0", "1", "0", "1", "0"),
        ("0", "1", "1", "0", "1"),
        ("1", _ZERO, _ZERO, "1", "0"),
        ("1", _ZERO, "1", "0", "1"),
        ("1", "1", _ZERO, "0", "1"),
        ("1", "1", "1", "1", "1"),
    ]
    return Gadget("add", [*_start_and_end(to, source), *_column_rows(columns, to, source)])


def subtract_bits(to: int, source: int) -> Gadget:
    """The same for a difference. If that is below zero, leave by `negative` with its two's complement."""
    without_borrow = [
        # The borrow, the bit of `to`, that of the source, the bit to write, and the next borrow.
        ("0", _ZERO, "0", "0", "0"),
        ("0", _ZERO, "1", "1", "1"),
        ("0", "1", "0", "1", "0"),
        ("0", "1", "1", "0", "0"),
    ]
    with_borrow = [
        ("1", "0", _ZERO, "1", "1"),
        ("1", BLANK, "0", "1", "1"),
        ("1", _ZERO, "1", "0", "1"),
        ("1", "1", _ZERO, "0", "0"),
        ("1", "1", "1", "1", "1"),
    ]
    rows: list[Row] = [
        *_start_and_end(to, source),
        *_column_rows(without_borrow, to, source),
        ("1", {to: Op(BLANK), source: Op(BLANK)}, "negative"),
        *_column_rows(with_borrow, to, source),
    ]
    return Gadget("subtract", rows)


def _start_and_end(to: int, source: int) -> list[Row]:
    """The state is the carry. It starts as 0, and the work is done when it is 0 at the source's end."""
    return [(ENTRY, {to: RIGHT, source: RIGHT}, "0"), ("0", {source: Op(BLANK)}, EXIT)]


def _column_rows(columns: list[tuple[str, str, str, str, str]], to: int, source: int) -> list[Row]:
    return [
        (carry, {to: Op(old_bit, new_bit, "R"), source: Op(source_bit, None, "R")}, next_carry)
        for carry, old_bit, source_bit, new_bit, next_carry in columns
    ]


def complement(tape: int) -> Gadget:
    """Turn a two's complement into the magnitude, and change the sign. The head ends after the number."""
    rows: list[Row] = [
        (ENTRY, {tape: Op("+", "-", "R")}, "zeros"),
        (ENTRY, {tape: Op("-", "+", "R")}, "zeros"),
        # The bits up to the first 1 stay, and all later ones are flipped.
        ("zeros", {tape: Op("0", None, "R")}, "zeros"),
        ("zeros", {tape: Op("1", None, "R")}, "flip"),
        ("flip", {tape: Op("0", "1", "R")}, "flip"),
        ("flip", {tape: Op("1", "0", "R")}, "flip"),
        ("flip", {tape: Op(BLANK)}, EXIT),
    ]
    return Gadget("complement", rows)


def compare(tape: int, other: int) -> Gadget:
    """Leave by `less` if the bits to the right of the first head are less than the other's.

    The state is the answer for the bits so far. A higher bit that differs overrules it.
    """

    def reading(bit: str, other_bit: str) -> dict[int, Op]:
        return {tape: Op(bit, None, "R"), other: Op(other_bit, None, "R")}

    rows: list[Row] = [(ENTRY, {tape: RIGHT, other: RIGHT}, "at-least")]
    for state, leave in (("at-least", EXIT), ("below", "less")):
        rows += [
            (state, reading("0", _ZERO), state),
            (state, reading(BLANK, "0"), state),
            (state, reading("1", "1"), state),
            (state, reading("1", _ZERO), "at-least"),
            (state, reading(_ZERO, "1"), "below"),
            (state, {tape: Op(BLANK), other: Op(BLANK)}, leave),
        ]
    return Gadget("compare", rows)


def product_sign() -> Gadget:
    """Start a number on scratch, with the sign of the accumulator times the operand."""
    rows: list[Row] = []
    for first, second in product(SIGNS, SIGNS):
        sign = "+" if first == second else "-"
        rows.append((ENTRY, {ACCUMULATOR: Op(first), OPERAND: Op(second), SCRATCH: Op(None, sign)}, EXIT))
    return Gadget("sign", rows)
