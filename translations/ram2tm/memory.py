"""The gadgets of `ram2tm` that find and change entries on the memory tape."""

from ..assemblers.turing import BLANK, ENTRY, EXIT, LEFT, RIGHT, Gadget, Op, Row, loop, step
from .arithmetic import AFTER_A_NUMBER, copying, copying_bits
from .tapes import BITS, KEY, MEMORY, OPERAND, PADDING, SCRATCH, SIGNS

_AFTER_THE_KEY = BITS + SIGNS + PADDING  # These are the symbols in the rest of an entry.
_IN_THE_MEMORY = _AFTER_THE_KEY + KEY


def seek() -> Gadget:
    """Find the entry whose address is the operand, and stop on its number and at the operand's end.

    If there is none, leave by `missing`, just after the memory and on the operand's sign.
    """
    rewinding = Op(BITS + BLANK, None, "L")
    skipping = Op(_AFTER_THE_KEY, None, "R")
    rows: list[Row] = [
        # Compare the entry's address with the operand, bit by bit. They are equal if they end together.
        ("address", {MEMORY: Op(SIGNS), OPERAND: Op(BLANK)}, EXIT),
        ("address", {MEMORY: Op(SIGNS), OPERAND: Op(BITS)}, ENTRY),
        ("address", {MEMORY: Op("0", None, "R"), OPERAND: Op("0", None, "R")}, "address"),
        ("address", {MEMORY: Op("1", None, "R"), OPERAND: Op("1", None, "R")}, "address"),
        ("address", {MEMORY: Op("0"), OPERAND: Op("1" + BLANK)}, ENTRY),
        ("address", {MEMORY: Op("1"), OPERAND: Op("0" + BLANK)}, ENTRY),
        # Skip to the next entry while the operand is rewound. The head that arrives first waits.
        (ENTRY, {MEMORY: skipping, OPERAND: rewinding}, ENTRY),
        (ENTRY, {MEMORY: skipping, OPERAND: Op("+")}, ENTRY),
        (ENTRY, {MEMORY: Op(KEY + BLANK), OPERAND: rewinding}, ENTRY),
        # Both have arrived.
        (ENTRY, {MEMORY: Op(KEY, None, "R"), OPERAND: Op("+", None, "R")}, "address"),
        (ENTRY, {MEMORY: Op(BLANK), OPERAND: Op("+")}, "missing"),
    ]
    return Gadget("seek", rows)


def new_entry() -> Gadget:
    """After `seek` has missed, write the key and the address."""
    rows: list[Row] = [
        (ENTRY, {MEMORY: Op(None, KEY, "R"), OPERAND: RIGHT}, "address"),
        *copying_bits("address", OPERAND, MEMORY, EXIT),
    ]
    return Gadget("new-entry", rows)


def put(source: int) -> Gadget:
    """Write the source's number over the one under the memory's head."""
    room = BITS + PADDING + BLANK
    rows: list[Row] = [
        *copying(ENTRY, SIGNS, source, MEMORY, "bits"),
        ("bits", {source: Op("0", None, "R"), MEMORY: Op(room, "0", "R")}, "bits"),
        ("bits", {source: Op("1", None, "R"), MEMORY: Op(room, "1", "R")}, "bits"),
        # The new number has ended. What is left of the old one becomes padding.
        ("bits", {source: Op(AFTER_A_NUMBER)}, "pad"),
        ("pad", {MEMORY: Op(BITS, PADDING, "R")}, "pad"),
        ("pad", {MEMORY: Op(PADDING + KEY + BLANK)}, EXIT),
        *_making_room(source),
    ]
    return Gadget("put", rows)


def _making_room(source: int) -> list[Row]:
    """The rows of `put` for a number that runs into the next entry. The later entries wait on scratch."""
    # Mark the place with a blank in the place of the key, and go to the end of the memory.
    rows: list[Row] = [
        ("bits", {source: Op(BITS), MEMORY: Op(KEY, BLANK, "R")}, "to-end"),
        ("to-end", {MEMORY: Op(_IN_THE_MEMORY, None, "R")}, "to-end"),
        ("to-end", {MEMORY: Op(BLANK, None, "L")}, "stash"),
    ]
    # Come back to the mark, and push each symbol on scratch, the key last.
    for symbol in _IN_THE_MEMORY:
        rows.append(("stash", {MEMORY: Op(symbol, BLANK, "L"), SCRATCH: Op(None, symbol, "R")}, "stash"))
    rows.append(("stash", {MEMORY: Op(BLANK), SCRATCH: Op(None, KEY)}, "rest"))
    # Write the rest of the number, and pop the symbols back after it.
    rows += copying_bits("rest", source, MEMORY, "restore")
    for symbol in _IN_THE_MEMORY:
        rows.append(("restore", {SCRATCH: Op(symbol, BLANK, "L"), MEMORY: Op(None, symbol, "R")}, "restore"))
    rows.append(("restore", {SCRATCH: Op(BLANK, None, "R")}, EXIT))
    return rows


def rewind_memory() -> list[Gadget]:
    """Go to the memory's first cell, from anywhere in it or from just after it."""
    return [
        step("step-back", {MEMORY: LEFT}),
        loop("rewind-memory", [{MEMORY: Op(_IN_THE_MEMORY, None, "L")}], {MEMORY: Op(BLANK, None, "R")}),
    ]
