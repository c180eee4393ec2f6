"""What an adapter says of a translated RAM."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ...models.ram.machine import RamMachine


class RamReading(NamedTuple):
    sentences: Mapping[str, str]
    # What the construction's own view needs. By its key "kind", the page finds that view.
    view: Mapping[str, object] | None


def labels_of(machine: RamMachine) -> list[str]:
    """For each line, its label or nothing."""
    return [machine.name_of(place) or "" for place in machine.places[:-1]]


def by_state(machine: RamMachine, by_line: Sequence[str], halted: str) -> dict[str, str]:
    """The sentences of all states, from those of the lines and one for the states after a HALT."""
    return dict.fromkeys(machine.states, halted) | dict(zip(machine.places, by_line, strict=False))
