"""The keys that the specs of all models have."""

from typing import Annotated, Any, Literal, TypeAlias

from pydantic import Field

from .errors import MachinesError, quote, suggest
from .schema import Name, Outcome, Strict, as_list, expecting

FORMAT = 1
FARTHEST = 10**7

_WITHIN_REACH = Field(ge=-FARTHEST, le=FARTHEST)
_Coordinate: TypeAlias = Annotated[int, _WITHIN_REACH] | Annotated[float, _WITHIN_REACH]
_Position: TypeAlias = Annotated[
    Annotated[list[_Coordinate], Field(min_length=2, max_length=2)] | None,
    expecting(f"two numbers as in [120, 80], neither beyond {FARTHEST:,}, or null"),
]


class Example(Strict):
    """An input, and what a run on it must give."""

    input: str
    outcome: Outcome | None = None
    accepted: bool | None = None
    state: str | None = None
    output: str | None = None
    steps: int | None = Field(default=None, ge=0)
    results: list[str] | None = Field(default=None, description="All distinct outputs, in any order.")


class Spec(Strict):
    schema_url: str | None = Field(default=None, alias="$schema")
    format: Literal[1] = FORMAT
    name: str | None = None
    description: str | None = None
    default_input: str | None = Field(default=None, description="The input of a run that is given none.")
    origin: dict[str, object] | None = None  # The translations define what it holds.
    examples: list[Example] = []
    positions: dict[Name, _Position] = Field(
        default={}, description="Where each state is drawn, as [x, y]. It changes no run."
    )

    def document(self) -> dict[str, Any]:
        """The plain data that this was made from."""
        return self.model_dump(by_alias=True, exclude_unset=True)


class Arrow(Strict):
    """The keys that the transitions of all models have."""

    source: Name = Field(alias="from")
    to: Name
    name: Name | None = None


def check_states(initial: str | list[str], final: str | list[str], reject: str | list[str] | None) -> None:
    if not initial:
        raise MachinesError("there is no initial state", "Name at least one.").at("initial")
    finals = set(as_list(final))
    for state in as_list(reject):
        if state not in finals:
            remedy = suggest(state, finals, 'A rejecting state is a final one: list it in "final" too.')
            raise MachinesError(f"{quote(state)} is not a final state", remedy).at("reject")
