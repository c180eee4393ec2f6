"""The lemma for the two states that look for a head.

Lemma. From either state, on any tape in order, the machine arrives in one of them on the sign that says
"here" for the scan's tape, and has changed nothing.

Proof. Each state passes every symbol but the tape's signs and the end that lies ahead. So it comes to one of
those. From an end it turns round, and comes to a sign. From a sign that does not say "here", it goes the way
that the sign points, and comes to the tape's next sign, which is one block nearer to the head. By induction
on that distance it arrives. The steps of induction are finite statements, which are checked for each symbol.
"""

from typing import NamedTuple

from .....models.errors import quote
from .....translations.tm2single.blocks import HERE, OPPOSITE
from ...symbolic import Gap
from .table import Step, Steps, Table


class Scan(NamedTuple):
    tape: int  # Tapes are counted from 0.
    arrival: Steps  # What both states do on each sign that says "here".


def check_scan(table: Table, state: str) -> Scan:
    """The state must be one of the two of a scan. The other is the one in which it turns at the end."""
    blocks = table.blocks
    ahead = table.direction(state)
    going = {ahead: state, OPPOSITE[ahead]: table.only_step(state, blocks.ends[ahead]).target}
    tape = _tape_looked_for(table, state, ahead)
    job = f"is part of a scan for head {tape + 1}"
    here = blocks.signs(tape, HERE)
    arrival = table.row(state)[here[0]]
    for direction, each in going.items():
        back = OPPOSITE[direction]
        turning = (*blocks.signs(tape, back), blocks.ends[direction])
        table.check_passes(each, direction, (*here, *turning), job)
        table.check_step(each, turning, Step(None, back, going[back]), job)
        for sign in here:
            steps = table.row(each)[sign]
            if steps != arrival or any(step.write is not None for step in steps):
                raise Gap(f"the state {quote(each)} {job}, so it must keep its signs, and treat them alike")
    return Scan(tape, arrival)


def _tape_looked_for(table: Table, state: str, direction: str) -> int:
    """The first tape whose head the state does not pass. A wrong guess makes the lemma fail."""
    row = table.row(state)
    passing = Step(None, direction, state)
    for tape in range(table.blocks.tapes):
        if not any(passing in row[sign] for sign in table.blocks.signs(tape, HERE)):
            return tape
    raise Gap(f"the state {quote(state)} must look for a head, but can pass each of them")
