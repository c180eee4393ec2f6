"""Runs, comparisons and descriptions in words."""

from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, TypeAlias, TypeGuard

from ..engines.running import Run
from ..models.eilenberg import Data, Machine
from ..models.errors import clip, count, listing
from .tables import printable

if TYPE_CHECKING:
    from ..analysis.coverage import Untested
    from ..analysis.differential import Report
    from ..analysis.proofs.equality import Equality

_LONGEST_TEXT = 2000
_MOST_OUTPUTS = 20
_MOST_CONFIGURATIONS = 5
_MOST_LISTED = 40
_MOST_NAMED = 6
_LONGEST_NAME = 40
_NEEDS_MORE_WORK = ("only one side ended", "no input was decided", "too few inputs were decided")
_LEFT = "left: "
_RIGHT = "right:"

# The states and the data that a machine can have after some steps. Data that does not decode is None.
_Configurations: TypeAlias = Sequence[tuple[str, Data]]


def summary(run: Run) -> str:
    """How a run ended, or why it never does, in one sentence."""
    if run.endless:
        return f"never ends: {printable(run.why_endless or '')}"
    return _where_it_stopped(run)


def run_lines(run: Run) -> Iterator[str]:
    """Where the user's own run stopped, and whether it is worth running for longer."""
    yield _where_it_stopped(run)
    if run.endless:
        yield f"It never ends, so more steps would not help: {printable(run.why_endless or '')}."


def _where_it_stopped(run: Run) -> str:
    text = _outcome_word(run)
    if run.state is not None:
        text += f" in state {printable(run.state)}"
    text += f" after {count(run.steps, 'step')}"
    if run.configurations is not None:
        text += f" ({count(run.configurations, 'configuration')} searched)"
    if run.space is not None:
        text += f", with space {run.space:,}"
    if run.log_cost is not None:
        text += f" and logarithmic cost {run.log_cost:,}"
    if run.reason:
        text += f": {run.reason}"
    if run.decoded is False and run.output:
        text += ". The output is raw, as it stands for no configuration of the source"
    return text


def _outcome_word(run: Run) -> str:
    if run.endless:
        return "still running"
    if run.outcome == "limit":
        return "undecided"
    if run.outcome == "stuck":
        return "stuck"
    return "halted" if run.accepted else "rejected"


def profile_lines(profile: dict[str, int]) -> Iterator[str]:
    width = len(f"{max(profile.values(), default=0):,}")
    return (f"{taken:>{width},}  {printable(name)}" for name, taken in profile.items())


def equality_lines(found: "Equality") -> Iterator[str]:
    yield "equal" if found.equal else f"not equal: a smallest tree on which they differ is {found.witness}"
    for side, results in (("I", found.left), ("J", found.right)):
        if results is not None:
            shown = " and ".join(clip(result, _LONGEST_TEXT) for result in results[:_MOST_OUTPUTS])
            yield f"  {side} gives {shown or 'nothing'}"


def diff_lines(
    report: "Report", parting: tuple[Machine, Sequence[_Configurations]] | None = None
) -> Iterator[str]:
    """`parting` has the source, and the configurations of both sides at the step where they part."""
    tally = f"{count(report.tried, 'input')} tried, {report.undecided:,} undecided"
    if report.reason:
        yield f"{report.verdict}: {report.reason} ({tally})"
    else:
        yield f"{report.verdict}: {tally}"
    if report.proof:
        yield f"  {report.proof}"
    if report.in_step is not None:
        followed = count(report.in_step, "source step")
        yield f"  The runs that did not end were in step for at least {followed}, and compared no further."
    if report.input is not None:
        yield f"  input: {_shown(report.input)}"
    if report.step is not None:
        yield f"  they part at source step {report.step:,}"
    if parting:
        source, (left, right) = parting
        yield from _parting_lines(source, left, right)
    else:
        yield from _side_lines(_LEFT, report.left, with_output=not report.only_acceptance)
        yield from _side_lines(_RIGHT, report.right, with_output=not report.only_acceptance)
    for key, (on_left, on_right) in (report.conventions or {}).items():
        values = f"{on_left or 'not set'} on the left and {on_right or 'not set'} on the right"
        yield f'  The two follow different conventions: "{key}" is {values}.'
    if report.untested and report.input is None and not report.proved:
        yield from _untested_lines(_LEFT, report.untested["left"])
        yield from _untested_lines(_RIGHT, report.untested["right"])
    if report.left_out and report.input is None:
        symbols = listing(map(printable, report.left_out))
        yield f"  No generated input holds {symbols}, which may be blanks or marks of one machine."
    if report.reason in _NEEDS_MORE_WORK and report.in_step is None:
        yield "  A larger --budget lets each run go on for longer."


def _untested_lines(side: str, untested: "Untested") -> Iterator[str]:
    total = untested.transitions
    taken = total - len(untested.unreachable) - len(untested.not_reached)
    if taken == total:
        yield f"  {side} took every transition"
        return
    at_least = "" if untested.is_exact else "at least "
    yield f"  {side} took {at_least}{taken:,} of {count(total, 'transition')} ({100 * taken // total}%)"
    for kind, names in (("not reached", untested.not_reached), ("unreachable", untested.unreachable)):
        if names:
            yield f"         {kind}: {_first_of(names)}"


def _first_of(names: Sequence[str]) -> str:
    text = ", ".join(printable(clip(name, _LONGEST_NAME)) for name in names[:_MOST_NAMED])
    if len(names) > _MOST_NAMED:
        text += f" and {len(names) - _MOST_NAMED:,} more"
    return text


def _parting_lines(source: Machine, left: _Configurations, right: _Configurations) -> Iterator[str]:
    """A sketch does not show where the data lies. So that is added if the sides would look the same."""
    look_the_same = set(_sketches(source, left)) == set(_sketches(source, right))
    for side, configurations in ((_LEFT, left), (_RIGHT, right)):
        if not configurations:
            yield f"  {side} is stuck, and does not take this step"
        for sketch in _sketches(source, configurations, with_position=look_the_same):
            yield f"  {side} {sketch}"


def _sketches(source: Machine, configurations: _Configurations, with_position: bool = False) -> Iterator[str]:
    from .adapters.registry import view_of  # A plain run imports this module, and needs no adapter.

    view = view_of(source)
    for state, data in configurations[:_MOST_CONFIGURATIONS]:
        if data is None:
            yield f"is in state {state} with data that does not decode"
            continue
        text = f"is in state {state} with {view.sketcher(data)(state, data)}"
        if with_position and (position := view.position(data)):
            text += f" and {position}"
        yield text


def _side_lines(side: str, run: Run | None, with_output: bool) -> Iterator[str]:
    if run is None:
        return
    if not with_output and run.outcome != "limit":
        yield f"  {side} {'accepts' if run.accepted else 'rejects'}: {summary(run)}"
        return
    yield f"  {side} {summary(run)}"
    for output in _outputs(run)[:_MOST_OUTPUTS]:
        yield f"         output {_shown(output)}"


def _outputs(run: Run) -> list[str]:
    if run.results:
        return run.results
    if run.output is None or run.outcome == "limit":
        return []
    return [run.output]


def _shown(text: str) -> str:
    return clip(text, _LONGEST_TEXT) or "(empty)"


def description_lines(facts: Mapping[str, object]) -> Iterator[str]:
    for key, value in facts.items():
        if key == "reason":  # It goes on the line of "deterministic".
            continue
        if key == "deterministic":
            text = "yes" if value else f"no: {facts['reason']}"
        elif _is_list(value):
            text = listing(map(str, value), _MOST_LISTED)
        else:
            text = str(value)
        if text:
            yield f"{key:<13} {text}"


def _is_list(value: object) -> TypeGuard[list[object]]:
    return isinstance(value, list)
