"""The instructions of Ψ, and how they move the zipper's focus.

A position names a subtree: 1 is the root, and 2p and 2p+1 are the children of p. So the binary digits of a
position, after the leading 1, spell the way down to it: 0 is left and 1 is right.
"""

from collections.abc import Sequence

from ...models.tree.normal_form.positions import ROOT, Position, common_ancestor

PSI = ("open", "left", "right", "up", "exit", "(1,1)", "(1,())", "(1,eps)", "(1,pi1)", "(1,pi2)", "(1,delta)")
CLOSED = 0  # This stands for the focus of a tree that is not a zipper.


def focus_after(focus: Position, instruction: str) -> Position:
    match instruction:
        case "left":
            return 2 * focus
        case "right":
            return 2 * focus + 1
        case "up":
            return focus // 2
        case "open":
            return ROOT
        case "exit":
            return CLOSED
        case _:  # (1,p) changes what is in the focus, and leaves the focus where it is.
            return focus


def moves_between(start: Position, end: Position) -> list[str]:
    """The shortest way: up to the common ancestor, and down from there."""
    ancestor_digits = common_ancestor(start, end).bit_length()
    way_up = ["up"] * (start.bit_length() - ancestor_digits)
    way_down = ["right" if digit == "1" else "left" for digit in f"{end:b}"[ancestor_digits:]]
    return way_up + way_down


def without_cancelling_moves(focus: Position, instructions: Sequence[str]) -> list[str]:
    """Leave out each two moves in a row that bring the focus back to where it was.

    Those are `left · up`, `right · up`, and an `up` followed by the way back down. A move down also tests
    for a pair, so this is right only in an action, whose guard is already known to hold.
    """
    kept: list[str] = []
    focuses = [focus]  # The focus at the start, and after each instruction that is kept.
    for instruction in instructions:
        after = focus_after(focuses[-1], instruction)
        is_move = after != focuses[-1]
        if is_move and kept and after == focuses[-2]:
            kept.pop()
            focuses.pop()
        else:
            kept.append(instruction)
            focuses.append(after)
    return kept
