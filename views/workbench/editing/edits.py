"""The edits that the page sends. page/edits.d.ts has the same types."""

from collections.abc import Mapping
from typing import Annotated, Literal, TypeAlias

from pydantic import BaseModel, Field, TypeAdapter, ValidationError

from ....models.errors import MachinesError
from ....models.spec import FARTHEST
from ...state_kinds import StateKind

_Coordinate: TypeAlias = Annotated[float, Field(ge=-FARTHEST, le=FARTHEST)]
Point: TypeAlias = tuple[_Coordinate, _Coordinate]


class AddState(BaseModel):
    do: Literal["add-state"]
    position: Point | None
    pin: dict[str, Point] = {}


class MoveStates(BaseModel):
    do: Literal["move-states"]
    positions: dict[str, Point]
    pin: dict[str, Point] = {}


class ForgetPositions(BaseModel):
    do: Literal["forget-positions"]


class RenameState(BaseModel):
    do: Literal["rename-state"]
    state: str
    name: str


class MarkState(BaseModel):
    do: Literal["mark-state"]
    state: str
    initial: bool
    kind: StateKind


class RemoveState(BaseModel):
    do: Literal["remove-state"]
    state: str
    heir: str | None = None  # The state that gets its place.


class AddTransition(BaseModel):
    do: Literal["add-transition"]
    source: str = Field(alias="from")
    to: str
    label: str


class Relabel(BaseModel):
    do: Literal["relabel"]
    transition: int
    label: str


class RemoveTransition(BaseModel):
    do: Literal["remove-transition"]
    transition: int


class SetTests(BaseModel):
    do: Literal["set-tests"]
    tests: list[dict[str, object]]


Gesture: TypeAlias = (
    AddState
    | MoveStates
    | ForgetPositions
    | RenameState
    | MarkState
    | RemoveState
    | AddTransition
    | Relabel
    | RemoveTransition
)
Edit: TypeAlias = Gesture | SetTests
_EDIT = TypeAdapter[Edit](Annotated[Edit, Field(discriminator="do")])


def edit_of(fields: Mapping[str, object]) -> Edit:
    try:
        return _EDIT.validate_python(fields)
    except ValidationError as error:
        fault = error.errors()[0]
        place = ".".join(map(str, fault["loc"])) or "do"
        raise MachinesError(f"this is no edit: {place}: {fault['msg']}", "Reload the page.") from None
