"""The adapters of the translations that make a tree machine."""

from collections.abc import Callable
from weakref import WeakKeyDictionary

from ...models.tree.machine import TreeMachine
from ...translations.origin import stages_of
from .forms import GUESS, RAW, Form, Reading

# A search records each of its branches, and a program's text is slow to read.
_READINGS: WeakKeyDictionary[TreeMachine, Reading] = WeakKeyDictionary()


def reading_of(machine: TreeMachine) -> Reading:
    if machine not in _READINGS:
        _READINGS[machine] = _read(machine)
    return _READINGS[machine]


def _read(machine: TreeMachine) -> Reading:
    """Looks are a guide only in data that a person laid out. What a translation made is never guessed at."""
    names = [stage.translation for stage in stages_of(machine)]
    if not names:
        from .lambda_terms import read_lambda_terms

        return read_lambda_terms(machine) or Reading(others=GUESS)
    keeps_the_authors_tree = all(name == "tree2phi" for name in names[:-1])
    adapter = _adapter(names[-1])
    reading = adapter(machine, GUESS if keeps_the_authors_tree else RAW) if adapter else None
    return reading or Reading()


def _adapter(translation: str) -> Callable[[TreeMachine, Form], Reading | None] | None:
    """It is given the form of the source's tree, if that has one. It gives None for a machine it cannot read.

    They are imported here, so that a trace loads only the one that it needs.
    """
    match translation:
        case "ram2tree":
            from .ram2tree import read_ram2tree

            return read_ram2tree
        case "scheme2tree":
            from .scheme2tree import read_scheme2tree

            return read_scheme2tree
        case "tm2tree":
            from .tm2tree import read_tm2tree

            return read_tm2tree
        case "fa2tree" | "pda2tree":
            from .automata2tree import read_automata2tree

            return read_automata2tree
        case "tree2phi":
            return lambda _machine, source: Reading(others=source)
        case "phi2psi":
            from .phi2psi import read_phi2psi

            return read_phi2psi
        case "determinise":
            from .determinise_tree import read_queue

            return read_queue
        case _:
            return None
