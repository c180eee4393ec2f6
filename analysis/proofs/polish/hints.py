"""The search: guess where the tapes hold a zipper, and what each loop does. Nothing here is trusted.

The guesses come from the transitions alone, so neither the names of states nor the order in the file matter.
A wrong guess makes the proof fail.
"""

from collections.abc import Iterator, Sequence
from functools import cache

from ....models.turing.machine import TuringMachine
from ....models.turing.semantics import Operation, Operations
from .lemmas import REST, TREE, Change, Lemma, Row
from .tapes import BLANK, MustLook, Stack, Tape

# The counter of a loop over one subtree. Away from home, passing a subtree takes the head one cell back.
_COUNT_DOWN = Change(Tape((BLANK, REST), (), "L"), Tape((REST,), (), "L"))
_AT_HOME = Tape(("#",), (), "L")
_ON_A_BLANK = Tape((REST,), (BLANK, REST), "R")


def inner_states(machine: TuringMachine) -> set[str]:
    """The states inside an instruction of Ψ. They loop over a word, or write its last symbol unseen."""
    moves_a_head = cache(_moves_a_head)
    writes_unseen = cache(_writes_unseen)
    inner = set[str]()
    for transition in machine.transitions:
        if transition.source == transition.target:
            is_inner = moves_a_head(transition.instruction)
        else:
            is_inner = writes_unseen(transition.instruction)
        if is_inner:
            inner.add(transition.source)
    return inner


def _moves_a_head(instruction: Operations) -> bool:
    return any(operation.move != "S" for operation in instruction)


def _writes_unseen(instruction: Operations) -> bool:
    writes = any(operation.write is not None for operation in instruction)
    return writes and not any(operation.reads for operation in instruction)


def lemmas_for(rows: Sequence[Row]) -> Iterator[Lemma]:
    """A loop is taken to treat a whole word as it treats the letter `p`."""
    for row in rows:
        if row.source == row.target and any(map(_reads_pair, row.instruction)):
            yield from _lemmas_for_loop(row, rows)


def _reads_pair(operation: Operation) -> bool:
    return operation.reads and operation.accepts("p")


def _lemmas_for_loop(on_pair: Row, rows: Sequence[Row]) -> Iterator[Lemma]:
    state = on_pair.source
    changes: dict[int, Change] = {}
    counter = None
    for tape, operation in enumerate(on_pair.instruction):
        if operation.move == "S":
            continue
        if _reads_pair(operation) or operation.write == "p":
            changes[tape] = _passing_a_word(operation)
        else:
            counter = tape
    if counter is None:
        yield Lemma(state, state, changes)
        return
    yield Lemma(state, state, {**changes, counter: _COUNT_DOWN})
    for row in rows:
        if row.source == state and row.target != state:
            try:
                yield Lemma(state, row.target, _leaving_by(row, changes, counter))
            except MustLook:
                continue


def _leaving_by(row: Row, passing: dict[int, Change], counter: int) -> dict[int, Change]:
    """The step on a subtree's last letter may stop short, and may do more than the loop does."""
    changes: dict[int, Change] = {}
    for tape, operation in enumerate(row.instruction):
        if tape == counter:
            changes[tape] = Change(_AT_HOME, _AT_HOME.after(operation))
        elif tape not in passing:
            if operation.move != "S":
                changes[tape] = Change(_ON_A_BLANK, _ON_A_BLANK.after(operation))
        else:
            before, after = passing[tape]
            if TREE not in after.left:  # The word is erased.
                after = before.replaced({TREE: ("u",)}).after(operation)
            elif operation.move == "S":
                after = after._replace(facing="L")
            changes[tape] = Change(before, after)
    return changes


def _passing_a_word(operation: Operation) -> Change:
    """The head passes the word of the tree. It writes it on blanks, erases it, or leaves it as it is."""

    def tape(behind: Stack, ahead: Stack) -> Tape:
        if operation.move == "R":
            return Tape(behind, ahead, "R")
        return Tape(ahead, behind, "L")

    if not _reads_pair(operation):
        return Change(tape(behind=(REST,), ahead=()), tape(behind=(TREE, REST), ahead=()))
    if operation.write == BLANK:
        return Change(tape(behind=(), ahead=(TREE, REST)), tape(behind=(), ahead=(REST,)))
    return Change(tape(behind=(REST,), ahead=(TREE, REST)), tape(behind=(TREE, REST), ahead=(REST,)))
