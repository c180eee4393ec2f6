"""A position names a subtree: 1 is the root, and 2p and 2p+1 are the halves of p.

In binary, the digits after the leading 1 spell the path, with 0 for left and 1 for right.

            1
        2       3
      4   5   6   7
"""

from typing import TypeAlias

from ...errors import MachinesError

Position: TypeAlias = int

ROOT = 1
MAX_GUARD_DEPTH = 10**4


def _depth(position: Position) -> int:
    return position.bit_length() - 1


def under(base: Position, position: Position) -> Position:
    """A position counted from `base` and not from the root: `under(3, 2)` is 6."""
    depth = _depth(position)
    path = position - (1 << depth)
    return (base << depth) + path


def contains(ancestor: Position, position: Position) -> bool:
    """Whether the position is the ancestor or lies below it."""
    levels = position.bit_length() - ancestor.bit_length()
    return levels >= 0 and (position >> levels) == ancestor


def common_ancestor(one: Position, other: Position) -> Position:
    """The deepest position that contains both: for 4 and 11 it is 2."""
    depth = min(_depth(one), _depth(other))
    one >>= _depth(one) - depth
    other >>= _depth(other) - depth
    # Both are at the same depth, and their paths part at the highest bit in which they differ.
    levels = (one ^ other).bit_length()
    return one >> levels


def check_depth(position: Position) -> None:
    if position.bit_length() > MAX_GUARD_DEPTH:
        raise MachinesError(
            f"this step looks more than {MAX_GUARD_DEPTH:,} levels into the tree",
            "Spread the instruction over several transitions.",
        )
