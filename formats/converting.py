"""Write a machine in any format."""

import os
import warnings
from importlib import import_module

from ..models.eilenberg import Machine
from ..models.errors import MachinesError, listing, quote, suggest
from ..models.turing.machine import TuringMachine
from ..translations.origin import build_with_origin
from .spec_writer import spec_text
from .writing import write_text

_WRITERS = {
    "jflap": "turing.jflap_writer",
    "yaml": "turing.yaml_writer",
    "morphett": "turing.morphett",
    "ugarte": "turing.ugarte",
    "bb": "turing.busy_beaver",
    "ram": "ram.writer",
}
TARGETS = ("json", *_WRITERS)


def dump(machine: Machine, path: str | os.PathLike[str] | None = None, *, to: str = "json") -> str:
    """The text of the machine's file. It is also written to `path`, if one is given.

    What had to be rewritten for another simulator's format is told in a UserWarning.
    """
    text, notes = convert(machine, to)
    for note in notes if to != "json" else ():  # A spec loses nothing.
        warnings.warn(note, stacklevel=2)
    if path is not None:
        write_text(path, text)
    return text


def convert(machine: Machine, to: str, given: str | None = None, symbols: str = "") -> tuple[str, list[str]]:
    """The text, and what was rewritten. `given` is a default input, and `symbols` join an alphabet."""
    if to not in TARGETS:
        remedy = suggest(to, TARGETS, f"The formats to write are {listing(TARGETS)}.")
        raise MachinesError(f"there is no format called {quote(to)}", remedy)
    notes: list[str] = []
    if isinstance(machine, TuringMachine):
        words = machine.words
        more = [each for each in symbols if each not in (*words.alphabet, *words.separators)]
        if more and not machine.spec.origin and not words.closed_alphabet:
            machine = _with(machine, alphabet=[*words.alphabet[1:], *more])
        if words.closed_alphabet:
            held = listing(map(repr, words.alphabet), 40)
            notes.append(f"its variables were written out, and hold only {held}. For more, give --symbols")
    if to == "json":
        return spec_text(machine if given is None else _with(machine, default_input=given)), notes
    text, rewrites = import_module(f".{_WRITERS[to]}", __package__).write(machine, given)
    return text, notes + rewrites


def _with(machine: Machine, **keys: object) -> Machine:
    return build_with_origin(machine.spec.document() | keys)
