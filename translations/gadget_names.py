"""Read from a translated machine's state names which gadget each state belongs to.

A gadget is a group of states with one job, such as copying a subtree. Pictures draw each as a box.
A state's path lists the boxes that it lies in, from the outside in:

    the state  shift/copy.2/3   has the path  (shift, copy)
    the label  shift_release_2  has the path  (shift, release)
"""

import re
from collections.abc import Callable, Container
from typing import TypeAlias

from ..models.adapters import Adapters
from ..models.eilenberg import Machine
from ..models.ram.machine import RamMachine
from ..models.turing.machine import TuringMachine
from .origin import construction_of, origin_of, stages_of

Path: TypeAlias = tuple[str, ...]

_NUMBER = re.compile(r"\.[0-9]+$")


def tape_names(machine: Machine) -> tuple[str, ...]:
    """Empty unless a translation gave each tape a job."""
    for stage in reversed(stages_of(machine)):
        construction = construction_of(stage)
        if not construction.keeps_tapes:
            return tuple(construction.tape_names)
    return ()


def tape_titles(machine: TuringMachine) -> tuple[str, ...]:
    """Each tape's job, or else its number where there are several."""
    names = tape_names(machine)
    if len(names) == machine.tapes:  # A file that was edited may have other tapes than its `origin` says.
        return names
    if machine.tapes == 1:
        return ("",)
    return tuple(f"tape {number}" for number in range(1, machine.tapes + 1))


def gadgets(machine: Machine) -> dict[str, Path]:
    """For each state, the source state or the routine that it serves, and then the gadgets inside that."""
    origin = origin_of(machine)
    between_steps = origin.states if origin else {}
    return _PATHS[machine.model](machine, between_steps)


def _paths_from_state_names(machine: Machine, between_steps: Container[str]) -> dict[str, Path]:
    return {state: _state_path(state, between_steps) for state in machine.states}


def _state_path(state: str, between_steps: Container[str]) -> Path:
    if state in between_steps:
        return (state,)
    owner, *inner = state.split("/")
    while owner not in between_steps and _NUMBER.search(owner):
        owner = _NUMBER.sub("", owner)
    if owner.startswith("#") and owner not in between_steps:
        owner = "program"  # It is an unlabelled instruction of a RAM that was made on the way.
    return (owner, *(_NUMBER.sub("", part) for part in inner if not part.isdigit()))


def _paths_from_labels(machine: Machine, between_steps: Container[str]) -> dict[str, Path]:
    """An instruction belongs to the last label at or before it."""
    assert isinstance(machine, RamMachine)
    by_place: dict[str, Path] = {}
    path: Path = ("constants",)  # What comes before the first label sets up constants.
    for place in machine.places:
        if label := machine.name_of(place):
            path = _label_path(label, between_steps)
        by_place[place] = path
    paths: dict[str, Path] = {}
    for state in machine.states:
        # The state after a HALT is called "place/halted", and goes with that place.
        place = state if state in by_place else state.rpartition("/")[0]
        paths[state] = by_place.get(place, (state,))
    return paths


def _label_path(label: str, between_steps: Container[str]) -> Path:
    """A source state may have underscores too, so the owner is the longest start of the label that is one."""
    words = label.split("_")
    length = len(words)
    while length > 1 and "_".join(words[:length]) not in between_steps:
        length -= 1
    owner = "_".join(words[:length])
    return (owner, *(word for word in words[length:] if not word.isdigit()))


_PATHS: Adapters[Callable[[Machine, Container[str]], dict[str, Path]]] = Adapters(
    "divided into gadgets",
    turing=lambda: _paths_from_state_names,
    tree=lambda: _paths_from_state_names,
    ram=lambda: _paths_from_labels,
)
