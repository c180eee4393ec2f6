"""Read from a translated machine's state names which gadget each state belongs to."""

import re
from collections.abc import Container

from ..models.eilenberg import Machine
from ..models.ram.machine import RamMachine
from ..models.turing.machine import TuringMachine
from .origin import construction_of, origin_of

_NUMBER = re.compile(r"\.[0-9]+$")


def tape_names(machine: Machine) -> tuple[str, ...]:
    """Empty unless a translation gave each tape a job."""
    origin = origin_of(machine)
    return tuple(construction_of(origin.route[-1]).tape_names) if origin else ()


def tape_titles(machine: TuringMachine) -> tuple[str, ...]:
    """Each tape's job, or else its number where there are several."""
    return tape_names(machine) or tuple(
        f"tape {n + 1}" if machine.tapes > 1 else "" for n in range(machine.tapes)
    )


def gadgets(machine: Machine) -> dict[str, tuple[str, ...]]:
    """For each state, the source state or the routine that it serves, and then the gadgets inside that."""
    origin = origin_of(machine)
    own = origin.states if origin else {}
    if not isinstance(machine, RamMachine):
        return {state: _path(state, own) for state in machine.states}
    paths: dict[str, tuple[str, ...]] = {}
    path = ("constants",)
    for place in machine.places:
        label = machine.name_of(place)
        path = paths[place] = _label_path(label, own) if label else path
    return {
        state: paths.get(state) or paths.get(state.rpartition("/")[0], (state,)) for state in machine.states
    }


def _path(state: str, own: Container[str]) -> tuple[str, ...]:
    if state in own:
        return (state,)
    owner, *inner = state.split("/")
    while owner not in own and _NUMBER.search(owner):
        owner = _NUMBER.sub("", owner)
    if owner.startswith("#") and owner not in own:  # An instruction of a RAM on the way.
        owner = "program"
    return (owner, *(_NUMBER.sub("", part) for part in inner if not part.isdigit()))


def _label_path(label: str, own: Container[str]) -> tuple[str, ...]:
    words = label.split("_")
    length = next((n for n in range(len(words), 0, -1) if "_".join(words[:n]) in own), 1)
    return ("_".join(words[:length]), *(word for word in words[length:] if not word.isdigit()))
