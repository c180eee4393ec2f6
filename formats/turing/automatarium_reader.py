"""Automatarium's Turing machines."""

from typing import Literal

from pydantic import Field, JsonValue

from ...models.eilenberg import Machine
from ...models.errors import MachinesError, located, quote
from ...models.turing.semantics import Operation
from ..automatarium.labels import parse_label
from ..automatarium.project import Arrow, Project, parsed
from ..reading import Source
from .overlaps import ANYTHING, on_symbol
from .table import Table

_BLANKS = "_□␣"  # The file has no symbol for the blank, so the first of these that it does not use is taken.


class _TapeArrow(Arrow):
    write: str | None = Field(default=None, max_length=1)
    direction: Literal["L", "R", "S", ""]


def read(document: JsonValue, source: Source) -> Machine:
    project = parsed(Project[_TapeArrow], document)
    names = project.state_names()
    table = Table(project.start_state(names, source), blank=_blank(project))
    table.final = [names[state.id] for state in project.states if state.is_final]
    table.positions = project.positions(names)
    table.reject_by_name(source, "Automatarium")
    lines = project.note_lines(names, source)
    for index, transition in project.joined_transitions(names, source):
        with located("transitions", index, "read"):
            matched = _operation_reading(transition.read or "", table.blank)
        operation = matched._replace(write=transition.write or table.blank, move=transition.direction or "S")
        table.add(names[transition.source], (operation,), names[transition.target], lines[index])
    table.stop_in_final_states(source)
    table.note_lines(source)
    return table.machine(name=project.meta.name or source.name, default_input=project.tests.single or None)


def _operation_reading(text: str, blank: str) -> Operation:
    label = parse_label(text)
    if not label.symbols and not label.negated:
        return on_symbol(blank)
    return ANYTHING._replace(symbols=label.symbols, negated=label.negated)


def _blank(project: Project[_TapeArrow]) -> str:
    used = "".join(f"{each.read or ''}{each.write or ''}" for each in project.transitions)
    used += project.tests.single or ""
    for blank in _BLANKS:
        if blank not in used:
            return blank
    cause = f"each of {quote(_BLANKS)} is a symbol, so none is left for the blank"
    raise MachinesError(cause, "Rename one of them.").at("transitions")
