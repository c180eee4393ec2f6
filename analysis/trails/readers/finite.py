"""The paths of a finite automaton on one word."""

from collections.abc import Iterator

from ....engines.protocols import Configuration
from ....models.finite.semantics import Place
from .protocol import Reader, read_in


class FiniteReader(Reader):
    def start(self, state: str, data: Place) -> Configuration:
        return state, data.read

    def successors(self, configuration: Configuration) -> Iterator[tuple[int, Configuration]]:
        for index, (state, place) in self.machine.successors((configuration[0], self.data(configuration))):
            yield index, (state, place.read)

    def data(self, configuration: Configuration) -> Place:
        return Place(self.word, read_in(configuration))

    def symbols_read(self, data: Place) -> int:
        return data.read
