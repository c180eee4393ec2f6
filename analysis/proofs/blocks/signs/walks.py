"""The lemma for the state that moves a head.

Lemma. From the head's sign, on any tape in order, the state moves that head by one block and changes nothing
else. It enters the walk's target, with the tape in order. At a left end it does what the source does.

Proof. It turns the sign in its direction, and passes every symbol but the tape's signs and the end ahead. The
tape's next sign points back, and is turned to "here". One step from a sign is still on the row. If the end
comes first, the machine replaces it by an empty block and a new end, and the walk goes on in that block.
At a left end, the path ends ("stuck"), or a walk to the right takes over ("stay"). The first of the tape's
signs that this one meets is the one just turned, which it turns back.
"""

from typing import NamedTuple

from .....models.errors import quote
from .....translations.tm2single.blocks import HERE, OPPOSITE
from ...symbolic import Gap
from .table import Step, Table


class Walk(NamedTuple):
    direction: str
    target: str


def check_walk(table: Table, state: str, tape: int) -> Walk:
    blocks = table.blocks
    direction = table.direction(state)
    job = f"moves head {tape + 1}"
    leaving = blocks.turned(tape, HERE, direction)
    arriving = blocks.turned(tape, OPPOSITE[direction], HERE)
    table.check_passes(state, direction, (*leaving, *arriving, blocks.ends[direction]), job)
    for sign, turned in leaving.items():
        table.check_step(state, [sign], Step(turned, direction, state), job)
    last_step = table.only_step(state, next(iter(arriving)))
    for sign, turned in arriving.items():
        table.check_step(state, [sign], last_step._replace(write=turned), job)
    walk = Walk(direction, last_step.target)
    if direction == "L" and table.claim.source.left_end is not None:
        _check_left_end(table, state, tape, walk.target)
    else:
        _check_growth(table, state, direction)
    return walk


def _check_left_end(table: Table, state: str, tape: int, target: str) -> None:
    left_end = table.claim.source.left_end
    end = table.blocks.ends["L"]
    if left_end == "stuck":
        is_right = not table.row(state)[end]
    else:
        step = table.only_step(state, end)
        turns_round = step.write is None and step.move == "R" and table.direction(step.target) == "R"
        is_right = turns_round and check_walk(table, step.target, tape).target == target
    if not is_right:
        raise Gap(
            f'what the state {quote(state)} does at the left end is not what "left_end": "{left_end}" says'
        )


def _check_growth(table: Table, walking: str, side: str) -> None:
    """Run the machine from the end until it is back in the walk. All cells from there outwards are known."""
    blank = table.claim.blank
    outwards = {side: 1, "S": 0, OPPOSITE[side]: -1}
    fault = f"the state {quote(walking)} must add an empty block at the end {quote(table.blocks.ends[side])}"
    cells = {0: table.blocks.ends[side]}
    place = 0
    state = walking
    seen: set[str] = set()
    while state not in seen:
        table.work.spend(1)
        seen.add(state)
        step = table.only_step(state, cells.get(place, blank))
        if step.write is not None:
            if step.write not in table.row(state):
                raise Gap(f"{fault}, but {quote(state)} writes the unknown symbol {quote(step.write)}")
            cells[place] = step.write
        place += outwards[step.move]
        if place < 0:
            raise Gap(f"{fault}, but {quote(state)} goes back into the row")
        state = step.target
    if state != walking or place != 0:
        raise Gap(f"{fault}, and come back to itself there")
    if _without_blanks(cells, blank) != _without_blanks(dict(enumerate(table.blocks.growth(side))), blank):
        raise Gap(f"{fault}, but leaves other symbols there")


def _without_blanks(cells: dict[int, str], blank: str) -> dict[int, str]:
    return {place: symbol for place, symbol in cells.items() if symbol != blank}
