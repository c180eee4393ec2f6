"""Whether a state is plain, final or rejecting, as the pages draw it."""

from typing import Literal, TypeAlias

from ..models.eilenberg import Machine

StateKind: TypeAlias = Literal["plain", "final", "reject"]


def kinds_of_states(machine: Machine) -> dict[str, StateKind]:
    """The plain ones are left out."""
    kinds: dict[str, StateKind] = dict.fromkeys(machine.final, "final")
    for state in machine.reject:
        kinds[state] = "reject"
    return kinds
