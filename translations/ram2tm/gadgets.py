"""The gadgets of `ram2tm`: signed binary numbers, and a list of registers, on Turing tapes.

A number is + or -, then its bits from the lowest, without a last 0. Zero is +. A tape that holds one
number has its head on the sign. The memory is a row of entries: #, the bits of an address, the number,
and dots where a longer number once stood.
"""

from itertools import product

from ..assemblers.turing import BLANK, ENTRY, EXIT, LEFT, RIGHT, Gadget, Op, Row, loop, step

TAPES = ("output", "input", "accumulator", "operand", "memory", "stack", "scratch")
OUTPUT, INPUT, ACCUMULATOR, OPERAND, MEMORY, STACK, SCRATCH = range(7)
BITS, SIGNS, KEY, PADDING = "01", "+-", "#", "."
ENTRY_BODY = BITS + SIGNS + PADDING
_AFTER_A_NUMBER = SIGNS + KEY + PADDING + BLANK
_DIGITS = (("0" + BLANK, 0), ("1", 1))  # Past its end, a number reads as zeros.


def copy_number(source: int, to: int) -> Gadget:
    """Both heads end just after it."""
    return Gadget(
        "copy", [*_copying(ENTRY, SIGNS, source, to, "bits"), *_copying_bits("bits", source, to, EXIT)]
    )


def _copying(state: str, symbols: str, source: int, to: int, then: str) -> list[Row]:
    return [(state, {source: Op(symbol, None, "R"), to: Op(None, symbol, "R")}, then) for symbol in symbols]


def _copying_bits(state: str, source: int, to: int, then: str) -> list[Row]:
    return [*_copying(state, BITS, source, to, state), (state, {source: Op(_AFTER_A_NUMBER)}, then)]


def rewind(tape: int, *others: int) -> Gadget:
    """Go left to the sign. Other heads go as far."""
    return loop(
        "rewind", [{tape: Op(BITS + BLANK, None, "L"), **dict.fromkeys(others, LEFT)}], {tape: Op(SIGNS)}
    )


def to_end(tape: int, *others: int) -> Gadget:
    return loop(
        "to-end", [{tape: Op(SIGNS + BITS, None, "R"), **dict.fromkeys(others, RIGHT)}], {tape: Op(BLANK)}
    )


def erase_rest(tape: int) -> Gadget:
    return loop("erase-rest", [{tape: Op(BITS, BLANK, "R")}], {tape: Op(BLANK)})


def erase_back(tape: int) -> Gadget:
    """From its end, erase a number and stop where its sign was."""
    return loop("erase", [{tape: Op(BITS + BLANK, BLANK, "L")}], {tape: Op(SIGNS, BLANK)})


def assign(to: int, source: int) -> list[Gadget]:
    """The source's head ends just after the number."""
    return [copy_number(source, to), erase_rest(to), rewind(to)]


def trim(tape: int) -> list[Gadget]:
    """From its end, take the last zeros off a number, and the minus off a zero."""
    zeros = loop("trim", [{tape: Op("0" + BLANK, BLANK, "L")}], {tape: Op("1")}, {tape: Op(SIGNS, "+")})
    return [zeros, rewind(tape)]


def combine(to: int, source: int, sign: int) -> Gadget:
    """Add or subtract the bits to the right of the heads. A borrow from beyond both leaves by `negative`."""
    rows: list[Row] = [(ENTRY, {to: RIGHT, source: RIGHT}, "0"), ("0", {source: Op(BLANK)}, EXIT)]
    for carry, (mine, x), (theirs, y) in product((0, 1), _DIGITS, _DIGITS):
        carried, bit = divmod(x + sign * (y + carry), 2)
        cases = [(mine, theirs if carry else theirs[0])]
        if carry and sign < 0 and x == y == 0:
            cases = [("0", theirs), (BLANK, "0")]
            rows.append(("1", {to: Op(BLANK), source: Op(BLANK)}, "negative"))
        rows += (
            (str(carry), {to: Op(a, str(bit), "R"), source: Op(b, None, "R")}, str(abs(carried)))
            for a, b in cases
        )
    return Gadget("add" if sign > 0 else "subtract", rows)


def complement(tape: int) -> Gadget:
    """Turn a two's complement into the magnitude, and change the sign. The head ends after it."""
    rows: list[Row] = [(ENTRY, {tape: Op(old, new, "R")}, "zeros") for old, new in ("+-", "-+")]
    rows += ("zeros", {tape: Op("0", None, "R")}, "zeros"), ("zeros", {tape: Op("1", None, "R")}, "flip")
    rows += (("flip", {tape: Op(old, new, "R")}, "flip") for old, new in ("01", "10"))
    return Gadget("complement", [*rows, ("flip", {tape: Op(BLANK)}, EXIT)])


def compare(tape: int, other: int) -> Gadget:
    """Leave by `less` if the bits to the right of the first head are less than the other's."""

    def both(mine: str, theirs: str) -> dict[int, Op]:
        return {tape: Op(mine, None, "R"), other: Op(theirs, None, "R")}

    rows: list[Row] = [(ENTRY, {tape: RIGHT, other: RIGHT}, "at-least")]
    for state, leave in (("at-least", EXIT), ("below", "less")):
        rows += ((state, both(*equal), state) for equal in (("0", "0" + BLANK), (BLANK, "0"), ("1", "1")))
        rows += (state, both("1", "0" + BLANK), "at-least"), (state, both("0" + BLANK, "1"), "below")
        rows.append((state, {tape: Op(BLANK), other: Op(BLANK)}, leave))
    return Gadget("compare", rows)


def product_sign() -> Gadget:
    """Start a number on scratch, with the sign of accumulator times operand."""
    return Gadget(
        "sign",
        [
            (ENTRY, {ACCUMULATOR: Op(a), OPERAND: Op(b), SCRATCH: Op(None, SIGNS[a != b])}, EXIT)
            for a, b in product(SIGNS, SIGNS)
        ],
    )


def is_zero(tape: int, signs: str) -> Gadget:
    """Leave by `zero` or by the exit. It is stuck on another sign."""
    rows: list[Row] = [
        ("bit", {tape: Op(BLANK, None, "L")}, "zero"),
        ("bit", {tape: Op(BITS, None, "L")}, EXIT),
    ]
    return Gadget("is-zero", [(ENTRY, {tape: Op(signs, None, "R")}, "bit"), *rows])


def seek() -> Gadget:
    """Find the entry whose address is the operand, and stop on its number. The operand's head is left
    at its end. Or else leave by `missing`, just after the memory and on the operand's sign.
    """
    back, home, ended = Op(BITS + BLANK, None, "L"), Op("+"), Op(KEY + BLANK)
    rows: list[Row] = [
        ("address", {MEMORY: Op(SIGNS), OPERAND: Op(BLANK)}, EXIT),
        ("address", {MEMORY: Op(SIGNS), OPERAND: Op(BITS)}, ENTRY),
        *(("address", {MEMORY: Op(bit, None, "R"), OPERAND: Op(bit, None, "R")}, "address") for bit in BITS),
        *(("address", {MEMORY: Op(bit), OPERAND: Op(other + BLANK)}, ENTRY) for bit, other in ("01", "10")),
        *((ENTRY, {MEMORY: Op(ENTRY_BODY, None, "R"), OPERAND: op}, ENTRY) for op in (back, home)),
        (ENTRY, {MEMORY: ended, OPERAND: back}, ENTRY),
        (ENTRY, {MEMORY: Op(KEY, None, "R"), OPERAND: Op("+", None, "R")}, "address"),
        (ENTRY, {MEMORY: Op(BLANK), OPERAND: home}, "missing"),
    ]
    return Gadget("seek", rows)


def new_entry() -> Gadget:
    """After `seek` has missed, write the address."""
    opening: Row = (ENTRY, {MEMORY: Op(None, KEY, "R"), OPERAND: RIGHT}, "address")
    return Gadget("new-entry", [opening, *_copying_bits("address", OPERAND, MEMORY, EXIT)])


def put(source: int) -> Gadget:
    """Write a number over the one under the memory's head. If it is longer, the entries after it wait on
    scratch meanwhile.
    """
    room, later = BITS + PADDING + BLANK, ENTRY_BODY + KEY
    rows: list[Row] = [
        *_copying(ENTRY, SIGNS, source, MEMORY, "bits"),
        *(("bits", {source: Op(bit, None, "R"), MEMORY: Op(room, bit, "R")}, "bits") for bit in BITS),
        ("bits", {source: Op(_AFTER_A_NUMBER)}, "pad"),
        ("pad", {MEMORY: Op(BITS, PADDING, "R")}, "pad"),
        ("pad", {MEMORY: Op(PADDING + KEY + BLANK)}, EXIT),
        ("bits", {source: Op(BITS), MEMORY: Op(KEY, BLANK, "R")}, "to-end"),
        ("to-end", {MEMORY: Op(later, None, "R")}, "to-end"),
        ("to-end", {MEMORY: Op(BLANK, None, "L")}, "stash"),
        *(("stash", {MEMORY: Op(each, BLANK, "L"), SCRATCH: Op(None, each, "R")}, "stash") for each in later),
        ("stash", {MEMORY: Op(BLANK), SCRATCH: Op(None, KEY)}, "rest"),
        *_copying_bits("rest", source, MEMORY, "restore"),
        *(
            ("restore", {SCRATCH: Op(each, BLANK, "L"), MEMORY: Op(None, each, "R")}, "restore")
            for each in later
        ),
        ("restore", {SCRATCH: Op(BLANK, None, "R")}, EXIT),
    ]
    return Gadget("put", rows)


def rewind_memory() -> list[Gadget]:
    """From anywhere in it, or from just after it."""
    going = loop("rewind-memory", [{MEMORY: Op(ENTRY_BODY + KEY, None, "L")}], {MEMORY: Op(BLANK, None, "R")})
    return [step("step-back", {MEMORY: LEFT}), going]
