"""What a model provides for aiming."""

from typing import Protocol, TypeVar

from ...models.eilenberg import Machine
from ...models.notation import Notation, Value
from .hunt import Hunt

OwnMachine = TypeVar("OwnMachine", bound=Machine, contravariant=True)
OwnNotation = TypeVar("OwnNotation", bound=Notation, contravariant=True)


class Aiming(Protocol[OwnMachine, OwnNotation]):
    def search(self, machine: OwnMachine, notation: OwnNotation, hunt: Hunt) -> None:
        """Tell the hunt what it finds among the inputs that the notation's `input` allows."""
        ...

    def allows(self, notation: OwnNotation, value: Value, /) -> bool:
        """Whether the notation's `input` allows this one."""
        ...
