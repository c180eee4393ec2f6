"""The gadgets with which `tree2tm` rewrites a Polish word. Each is one step, or one state with a loop.

Between gadgets:
- focus holds a row of subtrees. The head is on the first letter of one, or before them all while writing.
- context and scratch are the stores. Each holds words with one blank between them. The head is on a blank.
- counter holds a `#`, with the head on it.

`Op(read, write, move)` is what a transition does on one tape.
"""

from collections.abc import Iterable
from functools import cache
from typing import NamedTuple, TypeAlias

from ..assemblers.turing import BLANK, LEFT, RIGHT, Op, Ops
from .copying import append, crossing_a_subtree
from .tapes import COUNTER, FOCUS, HOME, LETTERS, TAPES

Step: TypeAlias = tuple[Op, ...]  # One for each tape.


class Gadget(NamedTuple):
    """It does any of `repeat` until `leave` applies. Its name is that of its state."""

    name: str
    repeat: tuple[Step, ...]
    leave: Step


def _gadget(name: str, leave: Ops, repeat: Iterable[Ops] = ()) -> Gadget:
    def on_each_tape(ops: Ops) -> Step:
        return tuple(ops.get(tape, Op()) for tape in range(len(TAPES)))

    return Gadget(name, tuple(map(on_each_tape, repeat)), on_each_tape(leave))


def _over_subtree(name: str, left_behind: str | None, to: int | None) -> Gadget:
    """Go right over one subtree of focus."""
    repeat, leave = crossing_a_subtree(left_behind, to, left_at_home=None)
    return _gadget(name, leave, repeat)


def _over_word(name: str, tape: int, move: str, left_behind: str | None = None) -> Gadget:
    """Go over letters, up to a blank."""
    return _gadget(name, {tape: Op(read=BLANK)}, repeat=[{tape: Op(LETTERS, left_behind, move)}])


NOTHING = _gadget("choose", {})
BEGIN = _gadget("begin", {COUNTER: Op(write=HOME)})
END = _gadget("end", {COUNTER: Op(write=BLANK)})

# Matching a guard. These change nothing.

LOOK = {letter: _gadget("match/look", {FOCUS: Op(read=letter)}) for letter in LETTERS}
PASS = {letter: _gadget("match/pass", {FOCUS: Op(read=letter, move="R")}) for letter in LETTERS}
SKIP_SUBTREE = _over_subtree("match/skip-subtree", left_behind=None, to=None)
STEP_BACK = _gadget("match/step-back", {FOCUS: LEFT})
REWIND = (_over_word("match/rewind", FOCUS, "L"), _gadget("match/rewind", {FOCUS: RIGHT}))

# Taking the front of focus apart. These erase what they read.

DROP_SUBTREE = _over_subtree("take/drop-subtree", left_behind=BLANK, to=None)


@cache
def take_letter(letter: str, to: int | None = None) -> Gadget:
    """The machine is stuck if focus starts with the other letter."""
    return _gadget("take/letter", {FOCUS: Op(letter, BLANK, "R"), **append(to, letter)})


@cache
def new_word(store: int) -> Gadget:
    """Leave a blank after the store's last word."""
    return _gadget("take/new-word", {store: RIGHT})


@cache
def move_subtree(store: int) -> Gadget:
    return _over_subtree(f"take/move-to-{TAPES[store]}", left_behind=BLANK, to=store)


# Writing in front of focus, from right to left.

START_WRITING = _gadget("write/start", {FOCUS: LEFT})
STOP_WRITING = _gadget("write/stop", {FOCUS: RIGHT})
WRITE = {letter: _gadget("write/letter", {FOCUS: Op(write=letter, move="L")}) for letter in LETTERS}


@cache
def fetch(store: int, *, erase: bool) -> tuple[Gadget, Gadget]:
    """Write the word that lies before the store's head."""
    name = f"write/{'move' if erase else 'copy'}-from-{TAPES[store]}"
    left_behind = BLANK if erase else None
    repeat = [{store: Op(letter, left_behind, "L"), FOCUS: Op(write=letter, move="L")} for letter in LETTERS]
    return _gadget(name, {store: LEFT}), _gadget(name, {store: Op(read=BLANK)}, repeat)


@cache
def pass_word(store: int, move: str, *, erase: bool = False) -> tuple[Gadget, Gadget]:
    """Go to the store's next blank on one side."""
    name = f"write/{'clear' if erase else 'seek-in'}-{TAPES[store]}"
    return _gadget(name, {store: Op(move=move)}), _over_word(name, store, move, BLANK if erase else None)
