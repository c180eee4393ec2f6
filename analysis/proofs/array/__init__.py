"""Prove that a result of `tm2array` simulates its source, on every input.

Invariant: at a label that stands for a source state, each cell holds a code and the heads are in their
registers. If blanks are marked, the cells of tape 1 that are not 0 form one row with the head's. The routine
that reads the input sets this up (`frame`). From each such label the file's instructions are run on unknown
heads and cells (`paths`), which are split into `cases` wherever either machine looks. In each case the RAM
must restore the invariant, and have just the source's `moves`. By induction the two have the same results,
and get stuck or go on for ever together.

`origin` proposes the codes, and which labels stand for which states. A wrong proposal makes the proof fail.
"""

from collections.abc import Callable, Iterable, Mapping
from functools import partial

from ....engines.watch import Progress
from ....models.eilenberg import Machine
from ....models.errors import count, listing, quote
from ....models.ram.machine import RamMachine
from ....models.turing.machine import TuringMachine
from ....translations.correspondence import correspondence
from ....translations.tm2array.encoding import Tm2Array
from ..blocks.work import Work
from ..places import labelled_places
from ..premises import check_ram_premises
from ..symbolic import Gap
from .cases import Case, Undecided
from .frame import frame_of
from .moves import Move, SourceMoves, changes_of
from .paths import Path, Paths


def prove(source: Machine, target: Machine, most_work: int, progress: Progress | None = None) -> str:
    """It says what was proved, or raises Gap or OutOfWork."""
    found = correspondence(source, target)
    if found is None or found.route != ["tm2array"]:
        raise Gap("it does not say that tm2array made it from this source")
    stage = found.stages[0]
    assert isinstance(source, TuringMachine) and isinstance(target, RamMachine), "the route says so"
    assert isinstance(stage, Tm2Array)
    _check_encoding(source, stage)
    check_ram_premises(source, target, found.states)
    return _Prover(source, target, stage, found.states, Work(most_work, progress)).prove()


def _check_encoding(source: TuringMachine, stage: Tm2Array) -> None:
    if (stage.tapes, stage.left_end, stage.output) != (source.tapes, source.left_end, source.output_from):
        raise Gap('it was made for other values of "tapes", "left_end" or "output"')
    symbols = set(stage.alphabet)
    if stage.alphabet[0] != source.blank or len(symbols) < len(stage.alphabet):
        raise Gap("its alphabet does not start with the source's blank, or repeats a symbol")
    if not symbols.issuperset(source.alphabet):
        raise Gap("its alphabet lacks symbols of the source")


class _Prover:
    def __init__(
        self,
        source: TuringMachine,
        target: RamMachine,
        stage: Tm2Array,
        stands_for: Mapping[str, str],
        work: Work,
    ) -> None:
        self._stage = stage
        self._work = work
        self._frame = frame_of(target, stage)
        self._source_moves = SourceMoves(source, stage, work)
        self._cases = 0
        self._starts, self._halts = labelled_places(source, target, stands_for)

    def prove(self) -> str:
        try:
            pending = self._compare(self._frame.reading.stop, self._source_moves.at_the_start, is_first=True)
        except Gap as gap:
            raise Gap(f"at the start, {gap}") from None
        proved: set[int] = set()
        while pending:
            place = pending.pop()
            if place in proved:
                continue
            proved.add(place)
            state = self._starts[place]
            try:
                pending += self._compare(place, partial(self._source_moves.from_state, state), is_first=False)
            except Gap as gap:
                raise Gap(f"from the state {quote(state)}, {gap}") from None
        extent = f"in {count(self._cases, 'case')} from {count(len(proved), 'state')}"
        return f"proved for all inputs over {listing(self._stage.alphabet)}, {extent}"

    def _compare(
        self, place: int, source_moves: Callable[[Case], Iterable[Move]], is_first: bool
    ) -> list[int]:
        """It gives the places at which the next step may start."""
        reached: set[int] = set()
        cases = [Case(self._stage, {})]
        while cases:
            case = cases.pop()
            paths = Paths(self._frame, self._stage, case, self._work)
            try:
                ends = list(paths.ends(place, self._starts, may_stop_at_once=is_first))
                found = {self._move(path, paths, case) for path in ends}
                wanted = set(source_moves(case))
            except Undecided as undecided:
                cases += undecided.cases
                continue
            self._cases += 1
            _check_among(wanted, "the source", found)
            _check_among(found, "the translation", wanted)
            reached.update(path.place for path in ends if path.place in self._starts)
        return sorted(reached)

    def _move(self, path: Path, paths: Paths, case: Case) -> Move:
        self._work.spend(2 * self._stage.tapes)
        if path.has_output != (path.place in self._halts):
            raise Gap("it does not write the output just before it halts")
        if path.has_output:
            return Move(self._halts[path.place], None)
        return Move(self._starts[path.place], changes_of(path, paths, self._stage, case))


def _check_among(moves: set[Move], mover: str, others: set[Move]) -> None:
    if unmatched := moves - others:
        move = min(unmatched, key=lambda each: (each.state, each.changes is None))
        deed = "halt in" if move.changes is None else "take a step to"
        raise Gap(f"{mover} can {deed} {quote(move.state)} in a way that the other cannot")
