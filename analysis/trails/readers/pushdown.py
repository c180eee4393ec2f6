"""The paths of a pushdown automaton on one word. Its stacks share their cells, so a step copies none."""

from collections.abc import Iterator

from ....engines.protocols import Configuration
from ....models.eilenberg import TooLarge
from ....models.finite.semantics import Place
from ....models.pushdown.machine import PushdownMachine
from ....models.pushdown.semantics import Store
from .protocol import Reader, read_in

EMPTY_STACK = 0
_MOST_CELLS = 2 * 10**6


class PushdownReader(Reader):
    """A configuration ends with the number of its stack's top cell."""

    machine: PushdownMachine

    def __init__(self, machine: PushdownMachine, word: str) -> None:
        super().__init__(machine, word)
        self.symbols = [""]  # By the number of their cell.
        self.under = [EMPTY_STACK]
        self._cells: dict[tuple[str, int], int] = {}
        self._longest_pop = max((len(each.instruction.pop) for each in machine.transitions), default=0)

    def start(self, state: str, data: Store) -> Configuration:
        return state, data.place.read, self._pushed(data.stack, EMPTY_STACK)

    def successors(self, configuration: Configuration) -> Iterator[tuple[int, Configuration]]:
        """The definition takes the step, on as much of the stack as a transition can see."""
        if len(self.symbols) > _MOST_CELLS:
            raise TooLarge
        state, read, rest = configuration[0], read_in(configuration), top_in(configuration)
        seen = ""
        while rest != EMPTY_STACK and len(seen) < self._longest_pop:
            seen += self.symbols[rest]
            rest = self.under[rest]
        for index, (target, store) in self.machine.successors((state, Store(Place(self.word, read), seen))):
            yield index, (target, store.place.read, self._pushed(store.stack, rest))

    def data(self, configuration: Configuration) -> Store:
        stack = "".join(self.symbols[cell] for cell in self.cells_from(top_in(configuration)))
        return Store(Place(self.word, read_in(configuration)), stack)

    def symbols_read(self, data: Store) -> int:
        return data.place.read

    def cells_from(self, cell: int) -> Iterator[int]:
        while cell != EMPTY_STACK:
            yield cell
            cell = self.under[cell]

    def _pushed(self, symbols: str, cell: int) -> int:
        for symbol in reversed(symbols):
            if (symbol, cell) not in self._cells:
                self._cells[symbol, cell] = len(self.symbols)
                self.symbols.append(symbol)
                self.under.append(cell)
            cell = self._cells[symbol, cell]
        return cell


def top_in(configuration: Configuration) -> int:
    return configuration[2]
