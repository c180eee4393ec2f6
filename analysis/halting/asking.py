"""Decide a run as its user gave it: within a time, and perhaps through the source of a translation."""

from collections.abc import Callable, Sequence

from ...engines.backends import backend_of
from ...engines.running import Prepared, Runner
from ...engines.watch import Progress
from ...models import arguments
from ...models.eilenberg import Machine
from ...models.notation import HeadNotation
from ...models.registry import MODELS
from ...translations.origin import encode
from ..effort import EFFORT_OF_A_SECOND
from .answers import Answer, answer_of
from .clock import DEFAULT_BUDGET, Deadline, check_budget
from .deciding import Decision, decide
from .documents import Start
from .protocol import Invalid, OutOfEffort

# These are shares of the budget. A certificate of the machine itself needs no source, so it is tried first.
_PLANNED = 0.92  # The rest is for starting and for the report.
_FIRST_TRY = 0.03
_FOR_THE_SOURCE = 0.25


@arguments.checked(
    machine=arguments.MACHINE,
    input=arguments.TEXTS.or_none(),
    head=arguments.INTEGER.or_none(),
    budget=arguments.BUDGET,
)
def halts(
    machine: Machine,
    input: str | Sequence[str] | None = None,
    *,
    head: int | None = None,
    budget: float = DEFAULT_BUDGET,
) -> Answer:
    """Say whether a run ever stops. `input` and `head` are as for `run`, and `budget` is in seconds."""
    check_budget(budget)
    runner = Runner(machine, head=head)
    prepared = runner.prepare(runner.text_of(input))
    return answer_for(prepared, start_of(prepared, head), budget, Deadline(budget))


def start_of(prepared: Prepared, head: int | None, state_was_chosen: bool = False) -> Start:
    """What a certificate must say of this run. A machine's own initial state is left to the machine."""
    machine = prepared.machine
    if not isinstance(machine.notation, HeadNotation):
        return Start(prepared.text, head)
    if prepared.start_state is not None:
        text, head = machine.notation.show_at(prepared.value)
        return Start(text, head, prepared.start_state)
    return Start(prepared.text, head, machine.initial[0] if state_was_chosen else None)


def answer_for(prepared: Prepared, start: Start, budget: float, progress: Progress) -> Answer:
    effort = _PLANNED * budget * EFFORT_OF_A_SECOND
    decision = decide(prepared.machine, prepared.raw_input(), effort, progress)
    return answer_of(_in_source_terms(decision, prepared.runner), start)


def answer_with_source(
    prepared: Prepared,
    source: Machine,
    start: Start,
    budget: float,
    progress: Progress,
    warn: Callable[[str], None],
) -> Answer:
    """`warn` is told why the source is of no use, if it is not."""
    from .sources import check_route, check_translation

    if backend_of(source).decider() is not None:
        title = MODELS[source.model].title
        warn(f"every run of a {title} ends, but its translation may run for ever where it is stuck")
        return answer_for(prepared, start, budget, progress)
    first_answer = answer_for(prepared, start, _FIRST_TRY * budget, progress)
    if first_answer.halts is not None:
        return first_answer
    try:
        check_route(source, prepared.machine)
        effort = _FOR_THE_SOURCE * budget * EFFORT_OF_A_SECOND
        decision = decide(source, encode(source, prepared.value), effort, progress)
        if decision.certificate:
            check_translation(source, prepared.machine, budget, progress)
            return answer_of(decision, start, of_source=True)
        if decision.stop:
            warn("the source stops, which does not tell the steps of its translation")
    except Invalid as invalid:
        warn(str(invalid))
    except OutOfEffort:
        return first_answer
    if progress(0, "steps"):
        return first_answer
    return answer_for(prepared, start, (1 - _FIRST_TRY) * budget, progress)


def _in_source_terms(decision: Decision, runner: Runner) -> Decision:
    """As in `run`, a translation that stops between two steps of its source gives the source's state."""
    stop, ending = decision.stop, decision.stepped
    if runner.origin is None or stop is None or stop.state is None:
        return decision
    if ending and ending.outcome != "limit" and ending.state is not None:
        view = runner.source_view(ending.state, ending.data)
        state = stop.state if view is None else view[0]
    else:  # Long strides leave no data to decode.
        state = runner.origin.states.get(stop.state, stop.state)
    return decision._replace(stop=stop._replace(state=state))
