"""Give a project of Automatarium to the reader for its type."""

from collections.abc import Callable

from pydantic import JsonValue

from ...models.eilenberg import Machine
from ...models.errors import MachinesError, listing
from ..automata import automatarium_reader as automata
from ..reading import Source
from ..spec_reader import read_json
from ..turing import automatarium_reader as turing
from .project import SAVE_AGAIN

_READERS: dict[str, Callable[[JsonValue, Source], Machine]] = {
    "TM": turing.read,
    "FSA": automata.read_finite,
    "PDA": automata.read_pushdown,
}


def read(source: Source) -> Machine:
    return read_json(source.text, lambda document: _machine(document, source))


def _machine(document: JsonValue, source: Source) -> Machine:
    if not isinstance(document, dict):
        raise MachinesError("this JSON is not an object", SAVE_AGAIN, line=1)
    if "projects" in document:
        cause = "this is a module of Automatarium, which holds several projects"
        raise MachinesError(cause, "Open one of them there, and export it alone.").at("projects")
    kind = str(document.get("projectType"))
    if kind not in _READERS:
        raise MachinesError(f"the project's type is none of {listing(_READERS)}", SAVE_AGAIN).at(
            "projectType"
        )
    return _READERS[kind](document, source)
