"""Guess which loops of the file are scans. Nothing here is trusted: a wrong guess makes the proof fail."""

from ..claim import Claim
from .scans import Scan


def propose_scans(claim: Claim) -> list[Scan]:
    """A scan for each state that loops to the left, and leads on the fence to one that stops at a mark."""
    scans: list[Scan] = []
    for state in claim.target.reachable():
        if state in claim.stands_for or not _loops_to_the_left(claim, state):
            continue
        going_right = _next_state(claim, state)
        if going_right is not None:
            scans.append(Scan(state, going_right, _tape_looked_for(claim, going_right)))
    return scans


def _loops_to_the_left(claim: Claim, state: str) -> bool:
    return any(
        each.target == state and each.instruction.move == "L" for each in claim.transitions_from(state)
    )


def _next_state(claim: Claim, state: str) -> str | None:
    return next((each.target for each in claim.transitions_from(state) if each.target != state), None)


def _tape_looked_for(claim: Claim, going_right: str) -> int:
    """The first tape whose mark ends the loop. If none does, any guess will let the checker say so."""
    loops = [each.instruction for each in claim.transitions_from(going_right) if each.target == going_right]
    for tape, mark in enumerate(claim.head_marks):
        if not any(loop.accepts(mark) for loop in loops):
            return tape
    return 0
