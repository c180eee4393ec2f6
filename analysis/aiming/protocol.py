"""What a model provides for aiming."""

from collections.abc import Iterable
from typing import Protocol, TypeVar

from ...models.eilenberg import Machine
from ...models.notation import Notation, Value
from ..spaces.chance import Chance
from ..spaces.pumping import Pump
from .hunt import Hunt

OwnMachine = TypeVar("OwnMachine", bound=Machine, contravariant=True)
OwnNotation = TypeVar("OwnNotation", bound=Notation, contravariant=True)


class Aiming(Protocol[OwnMachine, OwnNotation]):
    def search(self, machine: OwnMachine, notation: OwnNotation, hunt: Hunt) -> None:
        """Tell the hunt what it finds among the inputs that the notation's `input` allows."""
        ...

    def find_own_words(self, machine: OwnMachine, notation: OwnNotation, hunt: Hunt, chance: Chance) -> None:
        """Tell the hunt inputs that the machine accepts, and near misses, if its model can derive them."""
        return None

    def pumps(self, machine: OwnMachine, notation: OwnNotation, hunt: Hunt) -> Iterable[Pump]:
        """Ways to make accepted inputs of any length, if its model can derive them."""
        return ()

    def allows(self, notation: OwnNotation, value: Value, /) -> bool:
        """Whether the notation's `input` allows this one."""
        ...
