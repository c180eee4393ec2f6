"""Record the run that a grade blames, and find the place at which the player should open."""

from dataclasses import replace

from ...analysis.halting.protocol import Repetition
from ...analysis.halting.proving import prove_endless
from ...analysis.trails import Start, Window, single_trail
from ...engines.execution import Options
from ...engines.running import Prepared, Run, Runner
from ...models.eilenberg import Limits, Machine
from ...models.errors import MachinesError, clip
from ..adapters.registry import view_of
from ..player.layout import LONGEST_TEXT, RecordedSearch, Recording, Side
from ..player.live_side import record_live_side
from ..player.search import FOR_FEEDBACK, record_search
from ..player.sides import WholeRun, record_side

_TITLE = "Your machine"  # The machine's own name may come from its path.
_MOST_STEPS = 1000
_MOST_STEPS_BEFORE_A_LOOP = 500
_MOST_CONFIGURATIONS = 20_000
_CONFIGURATIONS_OF_AN_ENDLESS_SEARCH = 1000
_EFFORT_OF_A_PROOF = 1_000_000


def record_failure(machine: Machine, text: str, run: Run, limits: Limits) -> Recording | None:
    """`run` is how the machine did on this input when it was graded. None if that cannot be shown."""
    if run.outcome != "limit" and (run.configurations or 0) > _MOST_CONFIGURATIONS:
        return None
    try:
        recorded = _record(machine, text, run, limits)
    except (MachinesError, MemoryError, RecursionError):
        return None
    if recorded is None:
        return None
    side, search = recorded
    opening, where = _opening(side, run)
    return Recording(
        title="Your run",
        input=clip(text, LONGEST_TEXT),
        sides=[side],
        marks=[],
        notice=f"{where} {_steps_held(side)}".strip(),
        resultKnown=True,
        opening=opening,
        search=search,
    )


def _record(
    machine: Machine, text: str, run: Run, limits: Limits
) -> tuple[Side, RecordedSearch | None] | None:
    runner = Runner(machine)
    value, free = runner.read(text)
    prepared = Prepared(runner, value, free, text)
    loop = None
    if run.outcome == "limit":
        limits = replace(limits, steps=0, configurations=_CONFIGURATIONS_OF_AN_ENDLESS_SEARCH)
        if run.endless and machine.deterministic:
            loop = _loop_of(prepared)
        skip = 0 if loop is None else max(0, loop.after - _MOST_STEPS_BEFORE_A_LOOP)
    else:
        steps = run.steps + 1 if machine.deterministic else 0
        limits = replace(limits, steps=steps, configurations=2 * _MOST_CONFIGURATIONS)
        # The grading may have respelled the input for this machine, and another run would mislead.
        again = prepared.run(Options(limits))
        if (again.outcome, again.accepted) != (run.outcome, run.accepted):
            return None
        if machine.deterministic and (again.steps, again.output) != (run.steps, run.output):
            return None
        run = again
        skip = max(0, run.steps - _MOST_STEPS)
    view = view_of(machine)
    if view.shows_all_paths:
        return record_live_side(_TITLE, prepared, Window(0, _MOST_STEPS), run), None
    start = Start(runner, prepared.raw_input(), view.crop)
    trail = single_trail(start, Window(skip, _MOST_STEPS), Options(limits))
    side = record_side(_TITLE, trail, WholeRun(run, loop))
    return side, record_search(prepared, trail, side, FOR_FEEDBACK)


def _loop_of(prepared: Prepared) -> Repetition | None:
    certificate = prove_endless(prepared.machine, prepared.raw_input(), _EFFORT_OF_A_PROOF).certificate
    return None if certificate is None else certificate.repetition()


def _opening(side: Side, run: Run) -> tuple[int, str]:
    """A place, and a sentence that says what it is."""
    last = len(side["path"])
    if side["loop"] is not None and side["loop"].after - side["first"] <= last:
        return side["loop"].after - side["first"], "The player opens at the start of the loop."
    if run.outcome == "limit" or side["cut"]:
        return 0, ""
    return last, "The player opens at the last step. Go back to see how the run got there."


def _steps_held(side: Side) -> str:
    first = side["first"]
    if not first and not side["cut"]:
        return ""
    return f"This page holds steps {first:,} to {first + len(side['path']):,} of the run."
