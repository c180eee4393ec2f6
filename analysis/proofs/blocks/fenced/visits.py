"""Follow the file from the mark of one head to the next scan, or to the end of the source step.

Lemma. On any tape in order, the paths from the mark are exactly the links that `visit` gives, and each leaves
the tape in order.

Proof. Follow every path, knowing of each cell only the set of symbols that a tape in order may hold there.
A path may tell apart the symbols under the visited head, and no others. So it does not matter where the other
heads are. The fence is in the mark's block or further left, and both cases must give the same links.
If the source has a left end, the fence's block is cell 0. There the links must do what the source's
operations do: in place of a move to the left the head stays, or the path ends.
"""

from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

from .....models.errors import quote
from .....models.turing.machine import MOVES
from .....translations.tm2single.fenced import block_length, mark_cell, start_cell, symbol_cell
from ...symbolic import Gap
from ..claim import Claim
from ..effects import Effect, Link, on_cell_0
from ..work import Work
from .scans import Scan


class Borders(NamedTuple):
    """The states at which a visit ends, and those that it may not enter, as they loop outside their lemma."""

    ends: Collection[str]
    forbidden: Collection[str]


class _Path(NamedTuple):
    """Cells are counted from the first of the block in which the visit found the mark."""

    state: str
    cell: int
    scanned: frozenset[str]  # The path is taken if the visited head was on one of these symbols.
    written: Mapping[int, str]


def visit(claim: Claim, scan: Scan, borders: Borders, work: Work) -> list[Link]:
    beside_fence = _Visit(claim, scan, borders, work, fence_in_block=True).effects_by_end()
    elsewhere = _Visit(claim, scan, borders, work, fence_in_block=False).effects_by_end()
    left_end = claim.source.left_end
    for end in beside_fence.keys() | elsewhere.keys():
        if beside_fence.get(end, set()) != on_cell_0(elsewhere.get(end, ()), left_end):
            fault = "depends on whether its head is in the fence's block"
            if left_end is not None:
                fault = f'at its left end is not what "left_end": "{left_end}" says'
            raise Gap(
                f"after the state {quote(scan.going_right)}, what happens to tape {scan.tape + 1} {fault}"
            )
    return [Link(scan.tape, frozenset(effects), end) for end, effects in elsewhere.items()]


class _Visit:
    def __init__(self, claim: Claim, scan: Scan, borders: Borders, work: Work, fence_in_block: bool) -> None:
        self._claim = claim
        self._scan = scan
        self._borders = borders
        self._work = work
        self._fence_in_block = fence_in_block
        self._alphabet = frozenset(claim.alphabet)
        self._block_length = block_length(claim.source.tapes, claim.start_mark)
        self._mark = claim.head_marks[scan.tape]
        self._mark_cell = mark_cell(scan.tape)
        self._symbol_cell = symbol_cell(scan.tape)

    def effects_by_end(self) -> dict[str, set[Effect]]:
        """For each state in which the visit can end, what it may have done to the visited tape."""
        effects: dict[str, set[Effect]] = {}
        paths = [_Path(self._scan.going_right, self._mark_cell, self._alphabet, {})]
        while paths:
            path = paths.pop()
            for longer in self._one_step_on(path):
                if longer.state in self._borders.forbidden:
                    raise Gap(f"the state {quote(path.state)} leads into the middle of a scan")
                if longer.state in self._borders.ends:
                    effects.setdefault(longer.state, set()).update(self._effects(longer, path.state))
                else:
                    paths.append(longer)
        return effects

    def _one_step_on(self, path: _Path) -> Iterator[_Path]:
        reads_the_source = path.cell == self._symbol_cell and path.cell not in path.written
        if reads_the_source:
            possible = path.scanned
        elif path.cell in path.written:
            possible = frozenset([path.written[path.cell]])
        else:
            possible = self._before_the_visit(path.cell)
        is_stuck = True
        for transition in self._claim.transitions_from(path.state):
            self._work.spend(2, len(possible))
            operation = transition.instruction
            accepted = frozenset(filter(operation.accepts, possible))
            if not accepted:
                continue
            if accepted != possible and not reads_the_source:
                raise self._gap(path.state, "depends on a cell that is not under that head")
            is_stuck = False
            scanned = accepted if reads_the_source else path.scanned
            written = path.written
            if operation.write is not None:
                written = {**written, path.cell: operation.write}
            yield _Path(transition.target, path.cell + MOVES[operation.move], scanned, written)
        is_on_fence = self._fence_in_block and path.cell == 0
        is_at_left_end = is_on_fence and self._claim.source.left_end is not None
        if is_stuck and not reads_the_source and not is_at_left_end:
            raise self._gap(path.state, f"is stuck on {quote(min(possible))}, which is not under that head")

    def _before_the_visit(self, cell: int) -> frozenset[str]:
        """Every symbol that a tape in order may hold in this cell."""
        claim = self._claim
        block, place = divmod(cell, self._block_length)
        if block < 0 and self._fence_in_block:
            return frozenset([claim.blank])
        if place == 0:
            if block < 0:
                return frozenset([claim.blank, claim.fence])
            if block == 0 and self._fence_in_block:
                return frozenset([claim.fence])
            return frozenset([claim.blank])
        if place == self._mark_cell:
            return frozenset([self._mark if block == 0 else claim.blank])
        if claim.start_mark is not None and place == start_cell(claim.source.tapes):
            return frozenset([claim.blank, claim.start_mark])
        tape = (place - 1) // 2
        if place == mark_cell(tape):
            return frozenset([claim.blank, claim.head_marks[tape]])
        return self._alphabet

    def _effects(self, path: _Path, last_state: str) -> list[Effect]:
        """Check that a finished path leaves the tape in order, and say what it did to the visited tape."""
        self._work.spend(4, len(path.scanned))
        move = self._move_made(path)
        if move is None:
            raise self._gap(last_state, "ends a path that leaves a mark, the fence or another symbol wrong")
        # This is the fence's cell, or else the nearest cell in which the fence can be.
        fence_cell = 0 if self._fence_in_block and move != "L" else -self._block_length
        if path.cell < fence_cell:
            raise self._gap(last_state, "ends a path that may stop to the left of the fence")
        written = path.written.get(self._symbol_cell)
        if written is not None and written not in self._alphabet:
            raise self._gap(last_state, f"ends a path that leaves {quote(written)} in the cell for a symbol")
        return [Effect(symbol, written or symbol, move) for symbol in path.scanned]

    def _move_made(self, path: _Path) -> str | None:
        """The move of the head that accounts for all changes outside the cell under it, if there is one."""
        changes = {
            cell: symbol
            for cell, symbol in path.written.items()
            if cell != self._symbol_cell and self._before_the_visit(cell) != frozenset([symbol])
        }
        return next((move for move in MOVES if changes == self._changes_for(move)), None)

    def _changes_for(self, move: str) -> dict[int, str]:
        if move == "S":
            return {}
        distance = MOVES[move] * self._block_length
        changes = {self._mark_cell: self._claim.blank, self._mark_cell + distance: self._mark}
        if move == "L" and self._fence_in_block:
            changes |= {0: self._claim.blank, distance: self._claim.fence}
        return changes

    def _gap(self, state: str, fault: str) -> Gap:
        return Gap(f"in a visit to head {self._scan.tape + 1}, the state {quote(state)} {fault}")
