"""The steps with which the gadgets of `tree2tm` copy letters and find the end of a subtree."""

from ..assemblers.turing import BLANK, RIGHT, Op, Ops
from .tapes import COUNTER, FOCUS, HOME


def append(tape: int | None, letter: str) -> Ops:
    """Write a letter on a tape and step past it. Without a tape, the letter is dropped."""
    if tape is None:
        return {}
    return {tape: Op(write=letter, move="R")}


def crossing_a_subtree(
    left_behind: str | None, to: int | None, left_at_home: str | None
) -> tuple[list[Ops], Ops]:
    """The steps to repeat, and the last one, to go right over a subtree of focus and append it to a tape.

    The counter's head stands as far from home as there are further subtrees to finish. A `p` adds one and
    a `u` takes one away, so the `u` that finds the head at home is the subtree's last letter.
    """
    take_p = {FOCUS: Op("p", left_behind, "R"), **append(to, "p")}
    take_u = {FOCUS: Op("u", left_behind, "R"), **append(to, "u")}
    count_up = {**take_p, COUNTER: RIGHT}
    count_down = {**take_u, COUNTER: Op(read=BLANK, move="L")}
    return [count_up, count_down], {**take_u, COUNTER: Op(read=HOME, write=left_at_home)}
