"""JFLAP's files do not say how a pushdown automaton accepts. A student's may show it all the same."""

from dataclasses import replace

from ...models.eilenberg import Machine
from ...models.pushdown.machine import PushdownMachine
from ..assumptions import FOR_PUSHDOWN_AUTOMATA
from ..findings import Findings


def infer_acceptance(machine: Machine, findings: Findings) -> None:
    assert isinstance(machine, PushdownMachine), "the registry gives this only pushdown automata"
    reading = findings.reading
    is_given = any(name in reading.assume for name in FOR_PUSHDOWN_AUTOMATA)
    if is_given or machine.final or "accept" in machine.spec.model_fields_set:
        return
    with_option = replace(reading, assume=(*reading.assume, "empty-stack"))
    findings.assume("it accepts by empty stack, since no state is final", with_option)
