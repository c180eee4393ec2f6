"""The instructions of Ψ on Polish words, for a source of `tree2tm` that is in Ψ (section 4.3).

Worked step. `left` on the tree ((),((),())), whose word is pupuu:

    after           focus   context   counter   scratch
    (the start)     pupuu
    enter-pair      upuu              #
    move-subtree    puu                         u
    move-rest               puul                u
    prepend-scratch u       puul

Between instructions:
- focus holds the focused subtree, with the head on its first letter. Its last letter never moves, so a
  tree has one place on the tape and a search recognises a configuration that it has seen.
- context holds, for each step down, the sibling left behind and then `l` or `r` for the side taken.
  Its head is on the last of those marks.
- counter and scratch are blank, with their heads at home.

`Op(read, write, move)` is what a transition does on one tape.
"""

from ..assemblers.turing import BLANK, LEFT, RIGHT, Gadget, Op, Ops, loop, step
from .copying import append, crossing_a_subtree
from .tapes import CONTEXT, COUNTER, FOCUS, HOME, LETTERS, MARKS, SCRATCH, TAPES


def enter_pair(also: Ops) -> Gadget:
    """Erase a leading `p`, or be stuck, and mark the counter's home for `move_subtree`.

    `also` is done on other tapes in the same step.
    """
    return step("enter-pair", {FOCUS: Op("p", BLANK, "R"), COUNTER: Op(write=HOME), **also})


def move_subtree(to: int | None) -> Gadget:
    """Erase the first subtree of focus and append it to a tape, if one is given."""
    repeat, finish = crossing_a_subtree(BLANK, to, left_at_home=BLANK)
    return loop("drop-subtree" if to is None else "move-subtree", repeat, finish)


def move_rest(to: int | None, then: Ops, *, keep: bool = False) -> Gadget:
    """Erase the rest of focus, or keep it, and append it to a tape, if one is given.

    The head of focus ends on the place of the last letter. `then` is done on other tapes in that last step.
    """
    if keep:
        name = "copy-rest"
    elif to is None:
        name = "drop-rest"
    else:
        name = "move-rest"
    left_behind = None if keep else BLANK
    take_letter = [{FOCUS: Op(letter, left_behind, "R"), **append(to, letter)} for letter in LETTERS]
    finish = {FOCUS: Op(read=BLANK, move="L"), **then}
    return loop(name, take_letter, finish)


def rewind() -> Gadget:
    """Go left to the blank before focus."""
    return loop("rewind", [{FOCUS: Op(read=LETTERS, move="L")}], {FOCUS: Op(read=BLANK)})


def prepend(source: int, then: Op) -> Gadget:
    """Move the word that ends under the source's head in front of focus, from its last letter back.

    `then` is done on focus, in the cell before that word.
    """
    take_letter = [{source: Op(letter, BLANK, "L"), FOCUS: Op(write=letter, move="L")} for letter in LETTERS]
    # The head of scratch goes back home. That of context stays on the mark of the step before, if any.
    at_start = Op(read=BLANK, move="R") if source == SCRATCH else Op(read=[BLANK, *MARKS.values()])
    return loop(f"prepend-{TAPES[source]}", take_letter, {source: at_start, FOCUS: then})


_WRITE_PAIR = Op(write="p")
_TO_LAST_OF_SCRATCH = {SCRATCH: LEFT}  # After appending, the head is one cell past the word.
_DO_NOTHING = step("begin", {})  # It also goes before a loop, which must not start in a state of Ψ.

# The comments show the context and the focus, before and after. `up` is two instructions here, because the
# side that it comes up from is known when translating.
INSTRUCTIONS: dict[str, list[Gadget]] = {
    "open": [_DO_NOTHING],
    "exit": [_DO_NOTHING],
    "(1,1)": [_DO_NOTHING],
    "(1,())": [step("is-unit", {FOCUS: Op(read="u")})],
    # c | x  ⇒  c | u
    "(1,eps)": [_DO_NOTHING, move_rest(to=None, then={}), step("write-unit", {FOCUS: Op(write="u")})],
    # c | p x y  ⇒  c | x
    "(1,pi1)": [
        enter_pair(also={}),
        move_subtree(to=SCRATCH),
        move_rest(to=None, then=_TO_LAST_OF_SCRATCH),
        prepend(SCRATCH, then=RIGHT),
    ],
    # c | p x y  ⇒  c | y
    "(1,pi2)": [enter_pair(also={}), move_subtree(to=None)],
    # c | x  ⇒  c | p x x
    "(1,delta)": [
        _DO_NOTHING,
        move_rest(to=SCRATCH, then=_TO_LAST_OF_SCRATCH, keep=True),
        rewind(),
        prepend(SCRATCH, then=_WRITE_PAIR),
    ],
    # c | p x y  ⇒  c y l | x
    "left": [
        enter_pair(also={CONTEXT: RIGHT}),
        move_subtree(to=SCRATCH),
        move_rest(to=CONTEXT, then={CONTEXT: Op(write=MARKS["left"]), **_TO_LAST_OF_SCRATCH}),
        prepend(SCRATCH, then=RIGHT),
    ],
    # c | p x y  ⇒  c x r | y
    "right": [
        enter_pair(also={CONTEXT: RIGHT}),
        move_subtree(to=CONTEXT),
        step("mark", {CONTEXT: Op(write=MARKS["right"])}),
    ],
    # c y l | x  ⇒  c | p x y
    "up-from-left": [
        step("unmark", {CONTEXT: Op(MARKS["left"], BLANK, "L")}),
        move_rest(to=SCRATCH, then=_TO_LAST_OF_SCRATCH),
        prepend(CONTEXT, then=Op()),
        prepend(SCRATCH, then=_WRITE_PAIR),
    ],
    # c x r | y  ⇒  c | p x y
    "up-from-right": [
        step("unmark", {CONTEXT: Op(MARKS["right"], BLANK, "L"), FOCUS: LEFT}),
        prepend(CONTEXT, then=_WRITE_PAIR),
    ],
}
