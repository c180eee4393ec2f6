"""Runs, comparisons and descriptions in words."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from ..engines.running import Run
from ..models.errors import clip, count, listing

if TYPE_CHECKING:
    from ..analysis.differential import Report


def summary(run: Run) -> str:
    """How a run ended, in one sentence."""
    verb = {"halted": "halted" if run.accepted else "rejected", "stuck": "stuck", "limit": "undecided"}[
        run.outcome
    ]
    state = "" if run.state is None else f" in state {run.state}"
    searched = (
        "" if run.configurations is None else f" ({count(run.configurations, 'configuration')} searched)"
    )
    reason = f": {run.reason}" if run.reason else ""
    raw = (
        ". The output is raw, as it stands for no configuration of the source" if run.decoded is False else ""
    )
    costs = "" if run.space is None else f", with space {run.space:,}"
    costs += "" if run.log_cost is None else f" and logarithmic cost {run.log_cost:,}"
    return f"{verb}{state} after {count(run.steps, 'step')}{searched}{costs}{reason}{raw}"


def profile_lines(profile: dict[str, int]) -> Iterator[str]:
    width = len(f"{max(profile.values(), default=0):,}")
    return (f"{taken:>{width},}  {name}" for name, taken in profile.items())


def diff_lines(report: "Report") -> Iterator[str]:
    tally = f"{count(report.tried, 'input')} tried, {report.undecided:,} undecided"
    yield f"{report.verdict}: " + (f"{report.reason} ({tally})" if report.reason else tally)
    if report.input is not None:
        yield f"  input: {clip(report.input, 2000) or '(empty)'}"
    for side, run in (("left: ", report.left), ("right:", report.right)):
        if run:
            outputs = run.results or ([] if run.output is None or run.outcome == "limit" else [run.output])
            yield f"  {side} {summary(run)}"
            yield from (f"         output {clip(output, 2000) or '(empty)'}" for output in outputs[:20])
    if report.reason in ("only one side ended", "no input was decided"):
        yield "  A larger --budget lets each run go on for longer."


def description_lines(facts: dict[str, Any]) -> Iterator[str]:
    for key, value in facts.items():
        if key == "deterministic":
            value = "yes" if value else f"no: {facts['reason']}"
        elif isinstance(value, list):
            value = listing(facts[key], 40)
        if key != "reason" and value != "":
            yield f"{key:<14}{value}"
