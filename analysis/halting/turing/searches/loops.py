"""Find a loop: if the last steps of a run were also taken a little earlier, that distance may be a period."""

from copy import copy

from ...protocol import Invalid
from ..checkers.loops import Loop, endless_shifts
from ..checkers.steps import Run, Step


class TracedRun:
    """A run, and the steps that it has taken. Each kind of step is a character, so that `str` can search."""

    def __init__(self, run: Run) -> None:
        self.run = run
        self.trace = ""
        self._characters: dict[Step, str] = {}

    def advance(self, steps: int) -> None:
        self.note(self.run.advance(steps))

    def snapshot(self) -> Run:
        """A run that stays where this one is now."""
        run = copy(self.run)
        run.scanned = list(run.scanned)
        run.sides = [{move: list(side) for move, side in sides.items()} for sides in run.sides]
        return run

    def transitions(self) -> set[int]:
        """Those that were taken."""
        return {step.transition for step in self._characters}

    def note(self, taken: list[Step]) -> None:
        for step in dict.fromkeys(taken):
            self._characters.setdefault(step, chr(len(self._characters) % 0x110000))
        self.trace += "".join(map(self._characters.__getitem__, taken))
        self.run.budget.spend(5 + 0.1 * len(taken))


def guess_loop(traced: TracedRun) -> Loop | None:
    """It finds a loop that has filled the last quarter of the run, and one period before that."""
    trace = traced.trace
    last_steps = trace[-len(trace) // 4 :]
    earlier = trace.rfind(last_steps, 0, len(trace) - 1)
    if earlier < 0:
        return None
    period = len(trace) - len(last_steps) - earlier
    stretch = traced.run.advance(period)
    traced.note(stretch)
    try:
        shifts = endless_shifts(traced.run, stretch)
    except Invalid:
        return None
    return Loop(after=_start_of_period(traced.trace, period), period=period, shifts=shifts)


def _start_of_period(trace: str, period: int) -> int:
    """The first step from which the trace has this period, by bisection."""
    low, high = 0, len(trace) - period
    while low < high:
        middle = (low + high) // 2
        if trace[middle:-period] == trace[middle + period :]:
            high = middle
        else:
            low = middle + 1
    return low
