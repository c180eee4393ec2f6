"""The facts that `info` gives."""

from typing import Any

from ..models.eilenberg import Machine
from ..models.ram.machine import RamMachine
from ..models.tree.notations.notation import TreeNotation
from ..models.turing.machine import TuringMachine
from ..translations.origin import origin_of, source_notation


def describe(machine: Machine) -> dict[str, Any]:
    facts: dict[str, Any] = {
        "name": machine.spec.name,
        "description": machine.spec.description,
        "model": machine.model,
        "states": len(machine.states),
        "transitions": len(machine.transitions),
        "deterministic": machine.deterministic,
        "reason": machine.nondeterminism,
        "initial": list(machine.initial),
        "final": list(machine.final),
        "reject": list(machine.reject),
    }
    if isinstance(machine, TuringMachine):
        facts |= {"tapes": machine.tapes, "blank": machine.blank, "alphabet": machine.alphabet}
    if isinstance(machine, RamMachine):
        facts["instructions"] = len(machine.statements)
        facts |= {
            key: [name for state in facts[key] if (name := machine.name_of(state))]
            for key in ("initial", "final", "reject")
        }
    notation = source_notation(machine)
    facts |= {"input": notation.input, "default_input": machine.spec.default_input}
    if isinstance(notation, TreeNotation):
        facts |= {"output": notation.output, "symbols": notation.symbols}
    if origin := origin_of(machine):
        facts |= {
            "source": "scheme" if notation.input == "scheme" else notation.model,
            "route": [stage.translation for stage in origin.route],
        }
    facts["examples"] = len(machine.spec.examples)
    return {key: value for key, value in facts.items() if value is not None}
