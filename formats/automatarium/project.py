"""A project saved by Automatarium: JSON with numbered states, and transitions between the numbers."""

from collections.abc import Iterator
from typing import Generic, TypeVar

from pydantic import BaseModel, Field, JsonValue, ValidationError

from ...models.errors import MachinesError
from ...models.names import Names
from ..positions import Positions, position_of
from ..reading import Source
from ..start_state import start_from_option

SAVE_AGAIN = "Correct it, or export the project from Automatarium again."


class _State(BaseModel):
    id: int
    name: str | None = None
    is_final: bool = Field(default=False, alias="isFinal")
    x: JsonValue = None
    y: JsonValue = None


class Arrow(BaseModel):
    source: int = Field(alias="from")
    target: int = Field(alias="to")
    read: str | None = None


_OwnArrow = TypeVar("_OwnArrow", bound=Arrow)
_Model = TypeVar("_Model", bound=BaseModel)


class _Meta(BaseModel):
    name: str | None = None


class _Config(BaseModel):
    state_prefix: str = Field(default="q", alias="statePrefix")


class _Tests(BaseModel):
    single: str | None = None  # What was last typed into the field for an input.


class Project(BaseModel, Generic[_OwnArrow]):
    states: list[_State]
    transitions: list[_OwnArrow]
    initial: int | None = Field(default=None, alias="initialState")
    meta: _Meta = _Meta()
    config: _Config = _Config()
    tests: _Tests = _Tests()

    def state_names(self) -> dict[int, str]:
        """Two circles may show the same name, and then the second gets a number."""
        unique = Names()
        names: dict[int, str] = {}
        for index, state in enumerate(self.states):
            if state.id in names:
                raise MachinesError(f"two states have the id {state.id}", SAVE_AGAIN).at(
                    "states", index, "id"
                )
            names[state.id] = unique.fresh(state.name or f"{self.config.state_prefix}{state.id}")
        return names

    def positions(self, names: dict[int, str]) -> Positions:
        return {names[state.id]: position_of(state.x, state.y) for state in self.states}

    def note_lines(self, names: dict[int, str], source: Source) -> list[int | None]:
        """Tell the source where the states stand, and give the line of each transition."""
        if not source.reading.with_lines:
            return [None] * len(self.transitions)
        from ..spec_lines import json_lines

        lines = json_lines(source.text)
        for index, state in enumerate(self.states):
            source.places.add_state(names[state.id], lines.get(("states", index)))
        return [lines.get(("transitions", index)) for index in range(len(self.transitions))]

    def start_state(self, names: dict[int, str], source: Source) -> str:
        if self.initial is not None and self.initial in names:
            return names[self.initial]
        unclear = MachinesError("no state is the initial one", "Mark one in Automatarium, or give --start.")
        return start_from_option(source, names.values(), unclear.at("initialState"))

    def joined_transitions(self, names: dict[int, str], source: Source) -> Iterator[tuple[int, _OwnArrow]]:
        """Each transition that has both of its states, with its index."""
        for index, transition in enumerate(self.transitions):
            if transition.source in names and transition.target in names:
                yield index, transition
            else:
                source.warn(
                    f"transitions[{index}] is skipped, as in Automatarium: one of its states is missing"
                )


def parsed(model: type[_Model], document: JsonValue) -> _Model:
    try:
        return model.model_validate(document)
    except ValidationError as error:
        fault = error.errors()[0]
        expected = "it should be an object" if fault["type"] == "model_type" else fault["msg"]
        cause = f"this is not as Automatarium saves it: {expected[0].lower()}{expected[1:]}"
        raise MachinesError(cause, SAVE_AGAIN).at(*fault["loc"]) from None
