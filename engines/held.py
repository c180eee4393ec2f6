"""Data that a run has left in an engine's own form, from which it is quicker to print than to take out."""

from abc import ABC, abstractmethod
from collections.abc import Sequence

from ..models.eilenberg import Data
from ..models.notation import Notation


class Held(ABC):
    """Stands in place of data that is its own output. Once it has been used, its run cannot go on."""

    @abstractmethod
    def take_out(self) -> Data:
        """The data in the model's terms."""

    @abstractmethod
    def show(self, notation: Notation, names: Sequence[str], memory: int) -> str:
        """What `notation.show` gives for that data."""


def taken_out(data: Data) -> Data:
    return data.take_out() if isinstance(data, Held) else data
