"""What a trail needs to know of an automaton."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable

from ....engines.protocols import Configuration, Path
from ....models.eilenberg import Data, Machine


class Reader(ABC):
    """An explorer for one word. A configuration starts with the state and the number of symbols read."""

    extra_effort: float = 0

    def __init__(self, machine: Machine, word: str) -> None:
        self.machine = machine
        self.word = word

    @abstractmethod
    def start(self, state: str, data: Data) -> Configuration: ...

    @abstractmethod
    def successors(self, configuration: Configuration) -> Iterable[tuple[int, Configuration]]: ...

    @abstractmethod
    def data(self, configuration: Configuration) -> Data: ...

    @abstractmethod
    def symbols_read(self, data: Data) -> int: ...

    def output_key(self, configuration: Configuration) -> Hashable:
        return ""

    def count(self, path: Path, costs: object) -> None:
        raise NotImplementedError("the costs of an automaton come from its run, and not from a trail")

    def change(self, before: Configuration, index: int, after: Configuration) -> int:
        """How many symbols a step read."""
        return read_in(after) - read_in(before)


def read_in(configuration: Configuration) -> int:
    return configuration[1]
