"""The answer of `machines halts`, in the user's terms."""

from dataclasses import dataclass
from typing import Any

from ...engines.execution import Ending
from ...engines.running import json_fields
from ...models.errors import count
from ...models.integers import show_integer
from ...models.schema import Outcome
from .deciding import Decision
from .documents import Start, document_of
from .protocol import Stop
from .verifying import through_source

DIGITS_SPELLED_OUT = 30
_BLANK_TAPE = Start()


@dataclass(frozen=True, kw_only=True)
class Answer:
    """Whether a run stops. The fields are those of `machines halts --json`."""

    halts: bool | None
    method: str | None = None
    outcome: Outcome | None = None
    state: str | None = None
    steps: str | None = None
    nonblank: str | None = None
    reason: str
    certificate: dict[str, Any] | None = None

    def to_json(self) -> dict[str, Any]:
        if self.halts:
            return json_fields(self, "state")
        return json_fields(self, "halts", "method")


def answer_of(decision: Decision, start: Start = _BLANK_TAPE, of_source: bool = False) -> Answer:
    """With `of_source`, it is the source of a proved translation that was found to be endless."""
    if decision.stop:
        return _stopping(decision.stop)
    if decision.certificate:
        document = document_of(decision.certificate, decision.model, start, of_source)
        reason = decision.certificate.reason()
        if of_source:
            reason = through_source(reason)
        return Answer(halts=False, method=decision.certificate.name, reason=reason, certificate=document)
    return Answer(halts=None, reason=_what_was_tried(decision.stepped))


def _what_was_tried(stepped: Ending | None) -> str:
    steps = count(stepped.steps if stepped else 0, "step")
    if stepped and stepped.configurations is not None:
        tried = f"a search of {count(stepped.configurations, 'configuration')}, {steps} deep, did not end"
    else:
        tried = f"it was followed for {steps} and goes on"
    return f"{tried}. No proof that it is endless was found, and no short cut to an end"


def _stopping(stop: Stop) -> Answer:
    where = "" if stop.state is None else f" in state {stop.state}"
    reason = f"{stop.outcome}{where} after {_amount(stop.steps, 'step')}"
    if stop.nonblank is not None:
        reason += f", with {_amount(stop.nonblank, 'nonblank cell')}"
    if stop.cause is not None:
        reason += f", since {stop.cause}"
    return Answer(
        halts=True,
        method=stop.method,
        outcome=stop.outcome,
        state=stop.state,
        steps=show_integer(stop.steps),
        nonblank=None if stop.nonblank is None else show_integer(stop.nonblank),
        reason=reason,
    )


def _amount(number: int, noun: str) -> str:
    if number < 10**DIGITS_SPELLED_OUT:
        return count(number, noun)
    digits = show_integer(number)
    return f"about {digits[0]}.{digits[1:4]} × 10^{len(digits) - 1} {noun}s"
