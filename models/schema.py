"""The base of every pydantic model in a spec, and the field types that they share."""

from typing import Annotated, Literal, TypeAlias

from pydantic import (
    BaseModel,
    ConfigDict,
    Field,
    ValidationError,
    ValidatorFunctionWrapHandler,
    WrapValidator,
)
from pydantic_core import PydanticCustomError


class Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, strict=True, defer_build=True)


def expecting(description: str) -> WrapValidator:
    """Report a value that fits no arm of a union once, in words, and not once for each arm."""

    def validate(value: object, handler: ValidatorFunctionWrapHandler) -> object:
        try:
            return handler(value)
        except ValidationError:
            raise PydanticCustomError("expecting", "{what}", {"what": description}) from None

    return WrapValidator(validate)


Outcome: TypeAlias = Literal["halted", "stuck", "limit"]
Name: TypeAlias = Annotated[str, Field(min_length=1)]
States: TypeAlias = Annotated[Name | list[Name], expecting("a state's name, or a list of names")]


def as_list(states: str | list[str] | None) -> list[str]:
    if states is None:
        return []
    if isinstance(states, str):
        return [states]
    return list(states)
