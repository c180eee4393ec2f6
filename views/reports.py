"""Runs, comparisons and descriptions in words."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from ..engines.running import Run
from ..models.eilenberg import Machine
from ..models.errors import clip, count, listing
from .configurations import Sketcher
from .tables import printable

if TYPE_CHECKING:
    from ..analysis.differential import Report
    from ..analysis.proofs.equality import Equality


def summary(run: Run) -> str:
    """How a run ended, in one sentence."""
    verb = {"halted": "halted" if run.accepted else "rejected", "stuck": "stuck", "limit": "undecided"}[
        run.outcome
    ]
    state = "" if run.state is None else f" in state {printable(run.state)}"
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
    return (f"{taken:>{width},}  {printable(name)}" for name, taken in profile.items())


def equality_lines(found: "Equality") -> Iterator[str]:
    yield "equal" if found.equal else f"not equal: a smallest tree on which they differ is {found.witness}"
    for side, results in (("I", found.left), ("J", found.right)):
        if results is not None:
            yield f"  {side} gives {' and '.join(clip(each, 2000) for each in results[:20]) or 'nothing'}"


def _parting_lines(source: Machine, sides: tuple[list[tuple[str, Any]], ...]) -> Iterator[str]:
    for side, configurations in zip(("left: ", "right:"), sides, strict=True):
        if not configurations:
            yield f"  {side} is stuck, and does not take this step"
        for state, data in configurations[:5]:
            shown = (
                "data that does not decode" if data is None else Sketcher(source, data).sketch(state, data)
            )
            yield f"  {side} is in state {state} with {shown}"


def diff_lines(
    report: "Report", parting: tuple[Machine, tuple[list[tuple[str, Any]], ...]] | None = None
) -> Iterator[str]:
    tally = f"{count(report.tried, 'input')} tried, {report.undecided:,} undecided"
    yield f"{report.verdict}: " + (f"{report.reason} ({tally})" if report.reason else tally)
    if report.proof:
        yield f"  {report.proof}"
    if report.in_step is not None:
        followed = count(report.in_step, "source step")
        yield f"  The runs that did not end were in step for at least {followed}, and compared no further."
    if report.input is not None:
        yield f"  input: {clip(report.input, 2000) or '(empty)'}"
    if report.step is not None:
        yield f"  they part at source step {report.step:,}"
    if parting:
        yield from _parting_lines(*parting)
    for side, run in (("left: ", report.left), ("right:", report.right)):
        if run and not parting:
            outputs = run.results or ([] if run.output is None or run.outcome == "limit" else [run.output])
            yield f"  {side} {summary(run)}"
            yield from (f"         output {clip(output, 2000) or '(empty)'}" for output in outputs[:20])
    if report.reason in ("only one side ended", "no input was decided") and report.in_step is None:
        yield "  A larger --budget lets each run go on for longer."


def description_lines(facts: dict[str, Any]) -> Iterator[str]:
    for key, value in facts.items():
        if key == "deterministic":
            value = "yes" if value else f"no: {facts['reason']}"
        elif isinstance(value, list):
            value = listing(facts[key], 40)
        if key != "reason" and value != "":
            yield f"{key:<14}{value}"
