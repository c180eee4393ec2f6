"""Which statements of a translated RAM stand for states of its source. A place is a statement's index."""

from collections.abc import Mapping
from typing import NamedTuple

from ...models.eilenberg import Machine
from ...models.ram.machine import RamMachine


class Places(NamedTuple):
    """The source state of each place that starts a step, and of each HALT."""

    starts: dict[int, str]
    halts: dict[int, str]


def labelled_places(source: Machine, target: RamMachine, stands_for: Mapping[str, str]) -> Places:
    places = Places({}, {})
    for place, statement in enumerate(target.statements):
        state = target.places[place]
        if statement.mnemonic == "HALT":
            places.halts[place] = stands_for[target.transitions[target.outgoing[state][0]].target]
        elif stands_for.get(state) in source.outgoing:
            places.starts[place] = stands_for[state]
    return places
