"""The trail of an automaton. Its run is decided first, and that says which path to follow:

it accepts                        A shortest accepting path.
it rejects, and is deterministic  Its only path, until it is stuck or has read all that it ever will.
it rejects, and has choices       A path that reads furthest.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from ...engines.execution import Options
from ...engines.protocols import Path
from ...models.eilenberg import Data, TooLarge
from ...models.errors import MachinesError
from .readers import Reader, read_in
from .trail import Configuration, Cut, Start, Trail, Window, too_short

_MOST_STEPS_FOLLOWED = 10**7

_Steps = Iterator[tuple[int | None, Configuration]]


class _Move(NamedTuple):
    """A step of a path. The start has no transition."""

    transition: int | None
    state: str
    read: int  # How many symbols are read after it.


def decided_trail(start: Start, window: Window, options: Options) -> Trail:
    if window.skip > _MOST_STEPS_FOLLOWED:
        raise MachinesError(
            f"--skip is {window.skip:,}",
            f"This path is followed from its start, so skip at most {_MOST_STEPS_FOLLOWED:,} steps.",
        )
    trail = start.empty_trail()
    reader = trail.explorer
    assert isinstance(reader, Reader)
    moves: list[_Move] = []

    def collect(step: int, transition: int | None, state: str, data: Data) -> bool:
        moves.append(_Move(transition, state, reader.symbols_read(data)))
        return step <= window.end  # One more step shows whether the window cuts the path.

    # A tracer is given a copy of the whole stack at each step, so it is only used where there is a choice.
    tracer = None if start.machine.deterministic else collect
    ending = start.runner.executor.execute(start.value, replace(options, trace=tracer))
    if ending.outcome == "limit":
        raise MachinesError(f"no path to show was found: {ending.reason}", "Give a shorter input.")

    if start.machine.deterministic:
        steps = _only_path(reader, reader.start(start.machine.initial[0], trail.data), ending.steps)
    else:
        steps = _replayed(reader, reader.start(moves[0].state, trail.data), moves[1:])
    trail.reads_furthest = ending.outcome != "halted"
    trail.path, trail.cut = _within(window, steps)
    trail.first = window.skip
    trail.data = reader.data(trail.path[0][1])
    return trail


def _only_path(reader: Reader, configuration: Configuration, steps: int) -> _Steps:
    yield None, configuration
    for _ in range(steps):
        transition, configuration = next(iter(reader.successors(configuration)))
        yield transition, configuration


def _replayed(reader: Reader, configuration: Configuration, moves: Iterable[_Move]) -> _Steps:
    yield None, configuration
    for move in moves:
        configuration = next(
            after
            for transition, after in reader.successors(configuration)
            if transition == move.transition and read_in(after) == move.read
        )
        yield move.transition, configuration


def _within(window: Window, steps: _Steps) -> tuple[Path, Cut]:
    path: Path = []
    place = 0
    try:
        for place, step in enumerate(steps):
            if place > window.end:
                return path, "window"
            if place >= window.skip:
                path.append(step)
    except TooLarge:
        if not path:
            raise MachinesError(
                "by then its data is too large for a page", "Give a smaller --skip."
            ) from None
        return path, "size"
    if not path:
        raise too_short(place)
    return path, ""
