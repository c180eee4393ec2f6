"""The gadgets of `tree2tm`: the instructions of Ψ on Polish words, on four tapes.

Between instructions:
- focus holds the focused subtree, with the head on its first letter. Its last letter never moves, so a
  tree has one place on the tape and a search recognises a configuration that it has seen.
- context holds, for each step down, the sibling left behind and then `l` or `r` for the side taken.
  Its head is on the last of those marks.
- counter and scratch are blank, with their heads at home.
"""

from ..assemblers.turing import BLANK, LEFT, RIGHT, Gadget, Op, Ops, loop, step

TAPES = ("focus", "context", "counter", "scratch")
FOCUS, CONTEXT, COUNTER, SCRATCH = range(4)
LETTERS = "pu"
MARKS = {"left": "l", "right": "r"}
HOME = "#"
ALPHABET = [*LETTERS, *MARKS.values(), HOME]


def _append(tape: int | None, letter: str) -> Ops:
    return {} if tape is None else {tape: Op(None, letter, "R")}


def enter_pair(also: Ops) -> Gadget:
    """Erase a leading `p`, or be stuck. Mark the counter's home for `move_subtree`."""
    return step("enter-pair", {FOCUS: Op("p", BLANK, "R"), COUNTER: Op(None, HOME), **also})


def move_subtree(to: int | None) -> Gadget:
    """Erase the first subtree of focus and append it to a tape, if one is given.

    The counter's head stands as far from home as there are further subtrees to finish.
    """
    take_p = {FOCUS: Op("p", BLANK, "R"), **_append(to, "p")}
    take_u = {FOCUS: Op("u", BLANK, "R"), **_append(to, "u")}
    return loop(
        "drop-subtree" if to is None else "move-subtree",
        [{**take_p, COUNTER: RIGHT}, {**take_u, COUNTER: Op(BLANK, None, "L")}],
        {**take_u, COUNTER: Op(HOME, BLANK)},
    )


def move_rest(to: int | None, then: Ops, *, keep: bool = False) -> Gadget:
    """Erase the rest of focus, or keep it, and append it to a tape. End on the place of its last letter."""
    return loop(
        "copy-rest" if keep else "drop-rest" if to is None else "move-rest",
        [{FOCUS: Op(letter, None if keep else BLANK, "R"), **_append(to, letter)} for letter in LETTERS],
        {FOCUS: Op(BLANK, None, "L"), **then},
    )


def rewind() -> Gadget:
    """Go left to the blank before focus."""
    return loop("rewind", [{FOCUS: Op(LETTERS, None, "L")}], {FOCUS: Op(BLANK)})


def prepend(source: int, then: Op) -> Gadget:
    """Move the word that ends under the source's head in front of focus, from its last letter back."""
    stop = Op(BLANK, None, "R") if source == SCRATCH else Op([BLANK, *MARKS.values()])
    return loop(
        f"prepend-{TAPES[source]}",
        [{source: Op(letter, BLANK, "L"), FOCUS: Op(None, letter, "L")} for letter in LETTERS],
        {source: stop, FOCUS: then},
    )


_WRITE_PAIR = Op(None, "p")
_CLOSE_SCRATCH = {SCRATCH: LEFT}
_BEGIN = step("begin", {})  # A loop needs a state of its own.

# `up` is two instructions here, because the side that it comes up from is known when translating.
INSTRUCTIONS: dict[str, list[Gadget]] = {
    "open": [_BEGIN],
    "exit": [_BEGIN],
    "(1,1)": [_BEGIN],
    "(1,())": [step("is-unit", {FOCUS: Op("u")})],
    "(1,eps)": [_BEGIN, move_rest(None, {}), step("write-unit", {FOCUS: Op(None, "u")})],
    "(1,pi1)": [
        enter_pair({}),
        move_subtree(SCRATCH),
        move_rest(None, _CLOSE_SCRATCH),
        prepend(SCRATCH, RIGHT),
    ],
    "(1,pi2)": [enter_pair({}), move_subtree(None)],
    "(1,delta)": [
        _BEGIN,
        move_rest(SCRATCH, _CLOSE_SCRATCH, keep=True),
        rewind(),
        prepend(SCRATCH, _WRITE_PAIR),
    ],
    "left": [
        enter_pair({CONTEXT: RIGHT}),
        move_subtree(SCRATCH),
        move_rest(CONTEXT, {CONTEXT: Op(None, MARKS["left"]), **_CLOSE_SCRATCH}),
        prepend(SCRATCH, RIGHT),
    ],
    "right": [
        enter_pair({CONTEXT: RIGHT}),
        move_subtree(CONTEXT),
        step("mark", {CONTEXT: Op(None, MARKS["right"])}),
    ],
    "up-from-left": [
        step("unmark", {CONTEXT: Op(MARKS["left"], BLANK, "L")}),
        move_rest(SCRATCH, _CLOSE_SCRATCH),
        prepend(CONTEXT, Op()),
        prepend(SCRATCH, _WRITE_PAIR),
    ],
    "up-from-right": [
        step("unmark", {CONTEXT: Op(MARKS["right"], BLANK, "L"), FOCUS: LEFT}),
        prepend(CONTEXT, _WRITE_PAIR),
    ],
}
