"""The steps by which a Turing machine writes known symbols into known cells."""

from collections.abc import Mapping
from itertools import zip_longest
from typing import TypeAlias

from .assemblers.turing import Op

Step: TypeAlias = tuple[tuple[int, Op], ...]  # What one transition does, for each tape that it uses.


def walk(start: int, writes: Mapping[int, str], end: int) -> list[Op]:
    """Take a head from one cell to another, and on the way write into the cells that `writes` lists.

    If none of those cells is to the left of the end, no move to the right follows a move to the left.
    """
    turns: list[int] = []
    if writes and end > max(writes):
        turns = [min(start, *writes)]
    elif writes:
        turns = [max(start, *writes), min(writes)]
    unwritten = dict(writes)
    cell = start
    ops: list[Op] = []
    for goal in [*turns, end]:
        while cell != goal:
            ops.append(Op(write=unwritten.pop(cell, None), move="R" if cell < goal else "L"))
            cell += 1 if cell < goal else -1
    if unwritten:
        ops.append(Op(write=unwritten[cell]))
    return ops


def side_by_side(walks: Mapping[int, list[Op]]) -> list[Step]:
    """The steps in which each of these tapes takes its walk, all at the same time."""
    return [
        tuple((tape, op) for tape, op in zip(walks, ops, strict=True) if op is not None)
        for ops in zip_longest(*walks.values())
    ]
