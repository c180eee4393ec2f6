"""Labels as they are shown on the workbench's arrows, and typed there."""

from collections.abc import Callable
from typing import Any

from .....models.eilenberg import Machine
from .automata import FiniteLabels, PushdownLabels
from .protocol import Labels
from .turing import TuringLabels

_LABELS: dict[str, Callable[[Any], Labels[Any]]] = {
    "turing": TuringLabels,
    "finite": FiniteLabels,
    "pushdown": PushdownLabels,
}


def labels_of(machine: Machine) -> Labels[Any] | None:
    """None if the machine is not drawn by hand. A translated one is not: its `origin` would become untrue."""
    if machine.model not in _LABELS or machine.spec.origin is not None:
        return None
    return _LABELS[machine.model](machine)


def label_help(machine: Machine) -> str | None:
    labels = labels_of(machine)
    return labels.help() if labels else None


def typed_labels(machine: Machine) -> list[str] | None:
    labels = labels_of(machine)
    if labels is None:
        return None
    return [labels.text(transition.instruction) for transition in machine.transitions]
