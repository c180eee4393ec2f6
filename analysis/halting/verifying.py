"""Check a certificate against a machine. Nothing here searches for a proof."""

from typing import NamedTuple

from ...engines.backends import backend_of
from ...engines.running import Prepared, Runner
from ...engines.watch import Progress
from ...models.eilenberg import Limits, Machine, TooLarge
from ...models.errors import MachinesError, quote
from ...models.notation import HeadNotation
from ...models.registry import MODELS
from ...translations.origin import encode
from ..effort import EFFORT_OF_A_SECOND
from .clock import DEFAULT_BUDGET, Deadline, within_memory
from .documents import Document, Start
from .protocol import Budget, Certificate, Invalid, OutOfEffort

_LEAST_EFFORT_OF_A_STEP = 0.25  # No checker takes a step for less.


class Verdict(NamedTuple):
    """The fields are those of `machines verify --json`."""

    valid: bool
    reason: str


def verify(
    machine: Machine,
    document: Document,
    source: Machine | None = None,
    budget: float = DEFAULT_BUDGET,
    progress: Progress | None = None,
) -> Verdict:
    """Raises MachinesError if the proof is too damaged to be read."""
    if backend_of(machine).decider() is not None:
        return Verdict(False, f"every run of a {MODELS[machine.model].title} ends")
    backstop = within_memory(Limits.memory, Deadline(budget, progress))
    try:
        certificate = document.certificate()
        prepared = _prepared(machine, document.run)
        if document.through_source:
            _check_through_source(certificate, document.model, prepared, source, budget, backstop)
        else:
            _check(certificate, document.model, prepared.machine, prepared, budget, backstop)
    except Invalid as invalid:
        return Verdict(False, str(invalid))
    except OutOfEffort:
        return Verdict(False, f"it cannot be checked within a --budget of {budget:g} s and 2 GiB")
    reason = certificate.reason()
    if document.through_source:
        reason = through_source(reason)
    return Verdict(True, f"on {document.run}, it never stops: {reason}")


def through_source(reason: str) -> str:
    return f"it is a proved translation, and as for its source, {reason}"


def _prepared(machine: Machine, start: Start) -> Prepared:
    if start.state is not None:
        if not isinstance(machine.notation, HeadNotation) or start.state not in machine.states:
            raise Invalid(f"this machine cannot start in the state {quote(start.state)}")
        machine = Runner(machine).starting_in(start.state).machine
    try:
        prepared = Runner(machine, head=start.head).prepare(start.input)
        prepared.raw_input()
    except MachinesError as error:
        raise Invalid(f"its input does not suit this machine: {error.cause}") from None
    if start.state is not None and prepared.start_state is not None:
        raise Invalid("it names a start state twice")
    return prepared


def _check_through_source(
    certificate: Certificate,
    model: str,
    prepared: Prepared,
    source: Machine | None,
    budget: float,
    progress: Progress,
) -> None:
    from .sources import check_route, check_translation

    if source is None:
        raise Invalid("it is about the source of this machine. Give that with --source")
    check_route(source, prepared.machine)
    _check(certificate, model, source, prepared, budget, progress)
    check_translation(source, prepared.machine, budget, progress)


def _check(
    certificate: Certificate, model: str, machine: Machine, run: Prepared, budget: float, progress: Progress
) -> None:
    """The machine is that of the run, or its source."""
    if model != machine.model:
        raise Invalid(f"it is about a {MODELS[model].title}, and this is a {MODELS[machine.model].title}")
    effort = budget * EFFORT_OF_A_SECOND
    if certificate.steps_to_replay() > effort / _LEAST_EFFORT_OF_A_STEP:
        raise OutOfEffort
    try:
        certificate.check(machine, encode(machine, run.value), Budget(effort, progress))
    except MachinesError as error:
        raise Invalid(f"a part of it does not suit this machine: {error.cause}") from None
    except (RecursionError, TooLarge):
        raise Invalid("a part of it is too large to check") from None
