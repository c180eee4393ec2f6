"""`determinise` for Turing machines: a breadth-first search with a queue of configurations.

The result has a work tape for each tape of the source (see `work_tapes`), and a few for the queue (see
`queue`). An entry of the queue is a copy of the work tapes with the number of a task. A task is what a
transition does once it has read: it writes, moves and enters a state.

Rules.

    1. start    The choices are the tasks that only enter an initial state. Share them out.
    2. share    For each choice, add the work tapes and its number to the queue. Then erase the work tapes.
                If there is one choice and the queue is empty, do that task at once, and copy nothing.
    3. next     Move the first entry's tapes onto the work tapes, and do its task. If the queue is empty,
                report the entry that was kept. If there is none, be stuck.
    4. enter    In an accepting state, leave the output on tape 1 and halt. In any other state, the choices
                are the tasks of the transitions that apply. Share them out.
    5. reject   In a rejecting state, first keep an entry whose task is to halt in that state, unless one is
                kept already. If the source has no accepting state, halt at once instead.

Invariant. The queue holds the next step of each path that has not ended, the shorter paths first, and paths
of one length in the order of their transitions. That is the order in which `run` searches.

Worked step. `contains-pair` is in `skip` on [a]b. The tasks 3 (move right) and 2 (write X, move right and
enter `second-a`) apply:

                 work tape    choices    queue
    enter        [a]b         11#10#
    share                                ^ab#11#^ab#10#
    next         [a]b                    11#^ab#10#
    task 3       a[b]                    ^ab#10#

Cost. For each step of each path, linear in the space that the path uses.
"""

from collections.abc import Sequence

from ...models.errors import MachinesError
from ...models.turing.machine import TuringMachine
from ...models.turing.notation import Layout, Word
from ...models.turing.spec import MAX_TAPES
from ..assemblers.turing import Assembler, Ops
from ..declaration import Target, Translation
from ..parts import state_keys
from ..size import SizeLimit
from .encoding import TapeQueue
from .search import SearchWriter, tapes_needed
from .sentences import AT_THE_END, SENTENCES

# A transition has entries for all tapes. Against the limit, it counts once more for each so many of them.
_TAPES_IN_A_TRANSITION = 16
_MOST_STEPS_ON_AN_EXAMPLE = 1000  # On all its paths together.


def build(machine: TuringMachine, symbols: Sequence[str]) -> Target:
    alphabet = list(dict.fromkeys((*machine.alphabet, *symbols)))
    tapes = tapes_needed(machine)
    if tapes > MAX_TAPES:
        cause = f"the translation would have {tapes:,} tapes, and a machine may have {MAX_TAPES:,}"
        raise MachinesError(cause, "Use fewer tapes.")
    # The first pass only counts, so that a result that would be too large is refused early.
    SearchWriter(machine, alphabet, _CountingAssembler(machine)).write()
    assembler = Assembler(tapes, reserved=machine.final)
    search = SearchWriter(machine, alphabet, assembler)
    search.write()
    keys = {
        "tapes": tapes,
        "blank": machine.blank,
        **state_keys(machine),
        "initial": search.start,
        "transitions": assembler.transitions,
    }
    encoding: dict[str, object] = {"alphabet": alphabet, "used_blank": search.marks.used_blank}
    if search.work.has_start_mark:
        encoding["start_mark"] = search.marks.start
    return Target(keys, {state: state for state in machine.final}, encoding)


def all_paths_end_soon(machine: TuringMachine, value: Word | Layout) -> bool:
    """Like the result, this follows each path by itself, even where two meet or one goes round."""
    tapes = machine.start(value)
    pending = [(state, tapes) for state in machine.initial]
    steps = 0
    while pending and steps <= _MOST_STEPS_ON_AN_EXAMPLE:
        for _, successor in machine.successors(pending.pop()):
            pending.append(successor)
            steps += 1
    return not pending


class _CountingAssembler(Assembler):
    """Refuses a result that would be too large, and writes nothing."""

    def __init__(self, machine: TuringMachine) -> None:
        super().__init__(tapes_needed(machine), reserved=machine.final)
        self._weight = 1 + self.tapes // _TAPES_IN_A_TRANSITION
        counted = "transitions"
        if self._weight > 1:
            counted += f", if each on {self.tapes:,} tapes counts as {self._weight}"
        remedy = "Use fewer tapes or fewer symbols: each symbol is copied to and from each tape."
        self._limit = SizeLimit(machine, counted, remedy)

    def add(self, source: str, ops: Ops, target: str) -> None:
        self._limit.add(self._weight)


DETERMINISE_TURING = Translation(
    name="determinise",
    source="turing",
    target="turing",
    makes="a deterministic Turing machine, with a queue of configurations",
    cost="linear in the space used, for each step of each path",
    build=build,
    stage=TapeQueue,
    sentences=SENTENCES,
    at_the_end=AT_THE_END,
    stops_at_every_state=False,
    searches=True,
    surely_ends=all_paths_end_soon,
)
