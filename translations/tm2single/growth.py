"""Add a block to the row, when a head walks into one of its ends.

All walks to one side share the states that write the block. To find its way back, a walk first writes its own
number, with marks as digits. With two digits, and the right end:

    at the end                 … [>]
    write the number           … 7 2 [_]
    write the outer cells      … 7 [2] _ _ m _ >
    read the number back       … [_] a _ _ m _ >
"""

from collections.abc import Sequence

from ..assemblers.turing import Assembler, Op
from .blocks import OPPOSITE, Blocks


def add_growth(assembler: Assembler, blocks: Blocks, side: str, walks: Sequence[str]) -> None:
    """On the end at this side, each of the walks comes back to itself on the first cell of a new block."""
    if not walks:
        return
    stem = "grow-left" if side == "L" else "grow-right"
    numbers = _numbers(len(walks), blocks.marks)
    width = len(numbers[0])
    cells = blocks.growth(side)
    cells += [blocks.blank] * (width + 1 - len(cells))  # There must be a cell beyond the number.

    reader = _read_number(assembler, dict(zip(numbers, walks, strict=True)), cells, side, f"{stem}/return")
    *on_the_way, outermost = cells[width:]
    outwards = [Op(write=cell, move=side) for cell in on_the_way]
    inwards = [Op(move=OPPOSITE[side])] * len(on_the_way)
    outer_cells = [*outwards, Op(write=outermost, move=OPPOSITE[side]), *inwards]
    after_number = assembler.path([{0: op} for op in outer_cells], reader, stem)

    for (first, *others), walk in zip(numbers, walks, strict=True):
        writing = [{0: Op(write=digit, move=side)} for digit in others]
        after_first = assembler.path(writing, after_number, f"{stem}/call")
        assembler.add(walk, {0: Op((blocks.ends[side],), first, side)}, after_first)


def _numbers(how_many: int, digits: Sequence[str]) -> list[tuple[str, ...]]:
    """Numbers of equal length. The lowest digit is the first, so neighbours end alike and share states."""
    numbers = [(digit,) for digit in digits]
    while len(numbers) < how_many:
        numbers = [(digit, *higher) for higher in numbers for digit in digits]
    return numbers[:how_many]


def _read_number(
    assembler: Assembler, walks: dict[tuple[str, ...], str], cells: Sequence[str], side: str, stem: str
) -> str:
    """The state that reads a number from its last digit, leaves `cells` in its place, and enters its walk."""
    state_after = walks  # By the digits that have been read.
    width = len(next(iter(walks)))
    for place in range(width):
        move = OPPOSITE[side] if place > 0 else "S"
        state_before: dict[tuple[str, ...], str] = {}
        for digits, target in state_after.items():
            if digits[1:] not in state_before:
                state_before[digits[1:]] = assembler.names.numbered(stem)
            assembler.add(state_before[digits[1:]], {0: Op(digits[:1], cells[place], move)}, target)
        state_after = state_before
    return state_after[()]
