"""The lemma for a loop, and the check that a source step has no other loops.

Lemma. From `going_left`, on any tape in order, every path of the machine arrives in `going_right` on the mark
of the scan's tape, and has changed nothing.

Proof. `going_left` passes every symbol but the fence and the mark. It starts on the fence or to its right, so
by induction on the distance to the fence it stops on one of the two. That is on the mark or to its left.
`going_right` passes every symbol but the mark, so by induction on the distance to the mark it arrives there.
The two steps of induction are finite statements, which `check_scan` checks for each symbol.
"""

from collections.abc import Sequence
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from .....models.errors import quote
from ...symbolic import Gap
from ..claim import Claim
from ..work import Work

_DIRECTIONS = {"L": "go left", "S": "stay", "R": "go right"}


class Scan(NamedTuple):
    """Two states that together look for the mark of a tape's head. Tapes are counted from 0."""

    going_left: str
    going_right: str
    tape: int


def check_scan(claim: Claim, scan: Scan, work: Work) -> None:
    for state in (scan.going_left, scan.going_right):
        if state in claim.stands_for:
            raise Gap(f"the state {quote(state)} is inside a scan, but stands for a state of the source")
    mark = claim.head_marks[scan.tape]
    for symbol in claim.symbols:
        work.spend(3)
        if symbol in (claim.fence, mark):
            _check_only_step(claim, scan.going_left, symbol, "S", scan.going_right)
        else:
            _check_only_step(claim, scan.going_left, symbol, "L", scan.going_left)
        if symbol != mark:
            _check_only_step(claim, scan.going_right, symbol, "R", scan.going_right)


def _check_only_step(claim: Claim, state: str, symbol: str, move: str, target: str) -> None:
    """On this symbol the state must keep the symbol, make the move and enter the target, with no choice."""
    steps = {
        (each.instruction.write or symbol, each.instruction.move, each.target)
        for each in claim.transitions_from(state)
        if each.instruction.accepts(symbol)
    }
    if steps != {(symbol, move, target)}:
        raise Gap(
            f"the state {quote(state)} is part of a scan for a head, so on {quote(symbol)} it must "
            f"keep the symbol, {_DIRECTIONS[move]} and enter {quote(target)}, and do nothing else"
        )


def check_no_other_loops(claim: Claim, scans: Sequence[Scan], work: Work) -> None:
    """Each source step must end. So apart from the scans, the states inside one may form no loop."""
    scanning = {scan.going_left for scan in scans} | {scan.going_right for scan in scans}
    successors: dict[str, list[str]] = {}
    for state in claim.target.reachable():
        work.spend(4)
        if state in claim.stands_for:
            continue
        successors[state] = [each.target for each in claim.transitions_from(state)]
        if state in scanning:
            successors[state] = [target for target in successors[state] if target != state]
    try:
        TopologicalSorter(successors).prepare()
    except CycleError as error:
        cycle = error.args[1]
        raise Gap(f"there is a loop inside a source step, at {quote(cycle[0])}, that is no scan") from None
