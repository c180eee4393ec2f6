"""A project saved by Automatarium: JSON with numbered states, and transitions between the numbers."""

from typing import Literal

from pydantic import BaseModel, Field, JsonValue, ValidationError

from ...models.eilenberg import Machine
from ...models.errors import MachinesError, located, quote
from ...models.names import Names
from ..reading import Source
from ..spec_reader import read_json
from ..start_state import start_from_option
from .automatarium_symbols import operation_reading
from .table import Table

_OTHER_PROJECTS = {"FSA": "a finite automaton", "PDA": "a pushdown automaton"}
_BLANKS = "_□␣"  # The file has no symbol for the blank, so the first of these that it does not use is taken.
_SAVE_AGAIN = "Correct it, or export the project from Automatarium again."


class _State(BaseModel):
    id: int
    name: str | None = None
    is_final: bool = Field(default=False, alias="isFinal")


class _Transition(BaseModel):
    source: int = Field(alias="from")
    target: int = Field(alias="to")
    read: str | None = None
    write: str | None = Field(default=None, max_length=1)
    direction: Literal["L", "R", "S", ""]


class _Meta(BaseModel):
    name: str | None = None


class _Config(BaseModel):
    state_prefix: str = Field(default="q", alias="statePrefix")


class _Tests(BaseModel):
    single: str | None = None  # What was last typed into the field for an input.


class _Project(BaseModel):
    states: list[_State]
    transitions: list[_Transition]
    initial: int | None = Field(default=None, alias="initialState")
    meta: _Meta = _Meta()
    config: _Config = _Config()
    tests: _Tests = _Tests()


def read(source: Source) -> Machine:
    return read_json(source.text, lambda document: _machine(_project(document), source))


def _project(document: JsonValue) -> _Project:
    if not isinstance(document, dict):
        raise MachinesError("this JSON is not an object", _SAVE_AGAIN, line=1)
    if "projects" in document:
        cause = "this is a module of Automatarium, which holds several projects"
        raise MachinesError(cause, "Open one of them there, and export it alone.").at("projects")
    kind = str(document.get("projectType"))
    if kind in _OTHER_PROJECTS:
        cause = f"this Automatarium project is {_OTHER_PROJECTS[kind]} ({kind}), and that is not read"
        raise MachinesError(cause, "Give a project of the type TM.").at("projectType")
    if kind != "TM":
        raise MachinesError('the project\'s type is not "TM"', _SAVE_AGAIN).at("projectType")
    try:
        return _Project.model_validate(document)
    except ValidationError as error:
        fault = error.errors()[0]
        expected = "it should be an object" if fault["type"] == "model_type" else fault["msg"]
        cause = f"this is not as Automatarium saves it: {expected[0].lower()}{expected[1:]}"
        raise MachinesError(cause, _SAVE_AGAIN).at(*fault["loc"]) from None


def _machine(project: _Project, source: Source) -> Machine:
    names = _state_names(project)
    table = Table(_start_state(project, names, source), blank=_blank(project))
    table.final = [names[state.id] for state in project.states if state.is_final]
    table.reject_by_name(source, "Automatarium")
    for index, transition in enumerate(project.transitions):
        if transition.source not in names or transition.target not in names:
            source.warn(f"transitions[{index}] is skipped, as in Automatarium: one of its states is missing")
            continue
        with located("transitions", index, "read"):
            matched = operation_reading(transition.read or "", table.blank)
        operation = matched._replace(write=transition.write or table.blank, move=transition.direction or "S")
        table.add(names[transition.source], (operation,), names[transition.target])
    table.stop_in_final_states(source)
    return table.machine(name=project.meta.name or source.name, default_input=project.tests.single or None)


def _state_names(project: _Project) -> dict[int, str]:
    """The name on each state's circle. Two circles may show the same, and then the second gets a number."""
    unique = Names()
    names: dict[int, str] = {}
    for index, state in enumerate(project.states):
        if state.id in names:
            raise MachinesError(f"two states have the id {state.id}", _SAVE_AGAIN).at("states", index, "id")
        names[state.id] = unique.fresh(state.name or f"{project.config.state_prefix}{state.id}")
    return names


def _start_state(project: _Project, names: dict[int, str], source: Source) -> str:
    if project.initial is not None and project.initial in names:
        return names[project.initial]
    unclear = MachinesError("no state is the initial one", "Mark one in Automatarium, or give --start.")
    return start_from_option(source, names.values(), unclear.at("initialState"))


def _blank(project: _Project) -> str:
    used = "".join(f"{each.read or ''}{each.write or ''}" for each in project.transitions)
    used += project.tests.single or ""
    for blank in _BLANKS:
        if blank not in used:
            return blank
    cause = f"each of {quote(_BLANKS)} is a symbol, so none is left for the blank"
    raise MachinesError(cause, "Rename one of them.").at("transitions")
