"""The sentences on the page: which steps it holds, and how the run ends."""

from ...analysis.trails import Cut, Trail, state_of
from ...engines.running import Run
from ...models.eilenberg import Machine
from ...models.errors import clip, count
from ..reports import summary
from .layout import Side

_LONGEST_OUTPUT = 80
_WHY_CUT: dict[Cut, str] = {
    "window": "It is cut at the limit of {steps:,} steps. To see others, give --skip and --steps.",
    "steps": "It is cut at the limit on the run's steps (--max-steps).",
    "search": "It is cut where the search met its limit (--max-configurations).",
    "size": "It is cut where the data grew too large for a page.",
}


def notice(side: Side) -> str:
    """Where the page starts. It is empty if that is the start of the run."""
    return f"This page starts at step {side['first']:,} of the run." if side["first"] else ""


def notice_at_the_end(side: Side) -> str:
    """Which steps the page holds. It is empty if the page holds them all."""
    first = side["first"]
    steps = len(side["path"])
    held = f"This page holds steps {first:,} to {first + steps:,} of the run."
    if side["cut"]:
        return f"{held} {_WHY_CUT[side['cut']].format(steps=steps)}"
    return held if first else ""


def outcome(trail: Trail, run: Run | None) -> str:
    """How the whole run ends, and which of its paths the trail is. Without a run, it follows its source's."""
    if run is None:
        return f"This path carries out the source's. {_end_of_trail(trail)}".strip()
    if trail.machine.deterministic:
        return _end_of_run(run, trail.machine)
    if trail.reads_furthest:
        return f"No path accepts. This one reads furthest. {_end_of_run(run, trail.machine)}"
    if run.outcome == "limit" or (trail.cut == "size" and trail.machine.results_end_paths):
        return f"This is one path of the search. {_end_of_run(run, trail.machine)}"
    if run.accepted:
        return f"This is a shortest accepting path. {_end_of_run(run, trail.machine)}"
    how_long = "longest" if trail.is_longest else "long"
    return f"No path accepts. This is a {how_long} one. {_end_of_trail(trail)}".strip()


def _end_of_run(run: Run, machine: Machine) -> str:
    text = f"this run {summary(run)}" if run.endless else summary(run)
    sentence = f"{text[0].upper()}{text[1:]}."
    if not machine.has_output and run.outcome != "limit":
        return f"{sentence} The input is {'accepted' if run.accepted else 'rejected'}."
    return f"{sentence} {what_it_gives(run)}".strip()


def what_it_gives(run: Run) -> str:
    """It is empty if the run has no output."""
    if run.outcome != "halted" or run.output is None:
        return ""
    return f"Output: {clip(run.output, _LONGEST_OUTPUT)}" if run.output else "The output is empty."


def _end_of_trail(trail: Trail) -> str:
    """It is empty if the trail is cut before the end of its path."""
    if trail.cut:
        return ""
    machine = trail.machine
    state = state_of(trail.last)
    after = f"After {count(trail.first + trail.length, 'step')}"
    if state in machine.reject:
        return f"{after} it rejects."
    if machine.is_result(state, trail.explorer.data(trail.last)):
        return f"{after} it halts."
    if any(True for _ in trail.explorer.successors(trail.last)):
        if trail.reads_furthest:
            return f"{after} it could go on, but would read no more."
        return f"{after} it can only go round a loop."
    return f"{after} it is stuck: {machine.why_stuck(state, trail.explorer.data(trail.last))}."
