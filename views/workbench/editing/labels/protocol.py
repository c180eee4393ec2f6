"""What drawing needs to know of a model."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import Generic

from .....models.eilenberg import Instruction


class Labels(ABC, Generic[Instruction]):
    """The labels of one machine. `parse(text(instruction))` is that very instruction."""

    has_rejecting_states = False

    @abstractmethod
    def help(self) -> str:
        """A sentence or two on how a label is typed."""

    @abstractmethod
    def text(self, instruction: Instruction) -> str: ...

    @abstractmethod
    def parse(self, label: str) -> Instruction: ...

    @abstractmethod
    def keys(self, instruction: Instruction) -> dict[str, object]:
        """The instruction as a transition of a spec has it."""

    @abstractmethod
    def cases(self, instruction: Instruction) -> Iterable[Instruction]:
        """Instructions that together do the same, each for one thing to read. Formats group them freely."""
