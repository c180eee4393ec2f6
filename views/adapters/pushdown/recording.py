"""A pushdown automaton's input and stacks along a trail, as the player's `automata.js` reads them."""

from itertools import takewhile

from ....analysis.trails import Trail
from ....analysis.trails.readers.pushdown import EMPTY_STACK, PushdownReader, top_in
from ....models.pushdown.machine import PushdownMachine
from ...player.layout import ModelData
from ...tables import visible
from ..automata.recording import RecordedInput, input_along


class RecordedStacks(ModelData):
    """The stacks share their cells. Cell 0 is the empty stack."""

    input: RecordedInput
    legend: str
    symbols: list[str]
    contents: list[int]  # For each cell, an index into `symbols`.
    under: list[int]  # For each cell, the one under it, which has a smaller number.
    tops: list[int]  # The top cell at each place.
    pushed: list[int]  # For each step, how many symbols it pushed.


def record_stacks(machine: PushdownMachine, trail: Trail, legend: str) -> RecordedStacks:
    reader = trail.explorer
    assert isinstance(reader, PushdownReader)
    tops = [top_in(configuration) for configuration in trail.configurations()]
    # The reader also has the cells of other paths and of skipped steps.
    number = {EMPTY_STACK: 0}
    for top in tops:
        new_cells = list(takewhile(lambda cell: cell not in number, reader.cells_from(top)))
        for cell in reversed(new_cells):
            number[cell] = len(number)
    codes: dict[str, int] = {}
    contents = [codes.setdefault(reader.symbols[cell], len(codes)) for cell in number]
    return RecordedStacks(
        kind="stack",
        input=input_along(trail),
        legend=legend,
        symbols=[visible(symbol) for symbol in codes],
        contents=contents,
        under=[number[reader.under[cell]] for cell in number],
        tops=[number[top] for top in tops],
        pushed=[len(machine.transitions[step.transition].instruction.push) for step in trail.steps()],
    )
