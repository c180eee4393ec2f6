"""A Turing machine with its symbols as numbers, as both fast engines use it."""

from array import array
from collections.abc import Sequence
from random import Random
from typing import NamedTuple, TypeAlias

from ...models.turing.machine import MOVES, TuringMachine
from ...models.turing.notation import Word
from ...models.turing.semantics import Tape

Cells: TypeAlias = "bytearray | array[int]"

_CELLS_SAMPLED = 200


class Codes:
    """Symbols as numbers, the blank as 0. A symbol outside the alphabet is numbered when first met."""

    def __init__(self, alphabet: Sequence[str]) -> None:
        self.symbols = list(alphabet)
        self.numbers = {symbol: number for number, symbol in enumerate(alphabet)}

    @property
    def cell_bytes(self) -> int:
        return 1 if len(self.symbols) <= 256 else 4

    def cells(self, word: Word) -> Cells:
        for symbol in dict.fromkeys(word):
            if symbol not in self.numbers:
                self.numbers[symbol] = len(self.symbols)
                self.symbols.append(symbol)
        numbers = map(self.numbers.__getitem__, word)
        return bytearray(numbers) if self.cell_bytes == 1 else array("I", numbers)

    def tape(self, cells: memoryview, first: int, head: int) -> Tape:
        """The cells from position `first` on, as the model's tape. Outer blanks are never copied."""
        span = written(cells)
        kept = cells[span.start : span.stop]
        word: Word
        if cells.itemsize == 1 and all(len(symbol) == 1 for symbol in self.symbols):
            word = str(kept, "latin-1").translate(self.symbols)
        else:
            word = [self.symbols[cell] for cell in kept]
        return Tape(word, first + span.start if word else 0, head)

    def most_report_bytes(self) -> int:
        """What a report needs for one cell, if that holds the longest symbol."""
        return self._report_bytes_of_a_cell(max(map(len, self.symbols)), texts=2)

    def report_bytes(self, tapes: Sequence[memoryview]) -> int:
        """What a report needs for these tapes. A sample of the cells shows how long their symbols are."""
        total = 0
        random = Random(0)
        for number, cells in enumerate(tapes):
            span = written(cells)
            if span:
                sample = random.sample(span, min(len(span), _CELLS_SAMPLED))
                length = sum(len(self.symbols[cells[index]]) for index in sample) / len(sample)
                # The first tape's text is made twice, as it is also the output.
                total += len(span) * self._report_bytes_of_a_cell(length, texts=2 if number == 0 else 1)
        return total

    def _report_bytes_of_a_cell(self, symbol_length: float, texts: int) -> int:
        """For the word that `tape` makes, and for its text."""
        character_bytes = 1 if all(symbol.isascii() for symbol in self.symbols) else 4
        if self.cell_bytes == 1 and all(len(symbol) == 1 for symbol in self.symbols):
            return 2 * character_bytes
        # A list has a pointer for each cell, and a space follows each symbol in the text.
        return 9 + round(texts * (symbol_length + 1) * character_bytes)


def written(cells: memoryview) -> range:
    """The indices of the cells, without the outer blanks. Those are skipped in ever smaller blocks."""
    start, end = 0, len(cells)
    for size in (1 << 16, 256, 1):
        if size > end - start:
            continue
        blanks = bytes(size * cells.itemsize)
        while end - start >= size and cells[start : start + size].tobytes() == blanks:
            start += size
        while end - start >= size and cells[end - size : end].tobytes() == blanks:
            end -= size
    return range(start, end)


class Effect(NamedTuple):
    """What a transition does when the heads scan certain symbols."""

    writes: tuple[int, ...]
    moves: tuple[int, ...]
    transition: int
    target: str


class Effects:
    """The effects for each state and scanned symbols. They are worked out when they are first needed."""

    def __init__(self, machine: TuringMachine) -> None:
        self.machine = machine
        self.codes = Codes(machine.alphabet)
        self._known: dict[tuple[str, tuple[int, ...]], list[Effect]] = {}

    def of(self, state: str, scanned: tuple[int, ...]) -> list[Effect]:
        effects = self._known.get((state, scanned))
        if effects is None:
            effects = self._known[state, scanned] = self._work_out(state, scanned)
        return effects

    def first_transition(self, state: str, scanned: tuple[int, ...]) -> int | None:
        effects = self.of(state, scanned)
        return effects[0].transition if effects else None

    def _work_out(self, state: str, scanned: tuple[int, ...]) -> list[Effect]:
        symbols, numbers = self.codes.symbols, self.codes.numbers
        effects: list[Effect] = []
        for index in self.machine.outgoing[state]:
            transition = self.machine.transitions[index]
            heads = list(zip(transition.instruction, scanned, strict=True))
            if all(operation.accepts(symbols[cell]) for operation, cell in heads):
                writes = tuple(
                    cell if operation.write is None else numbers[operation.write] for operation, cell in heads
                )
                moves = tuple(MOVES[operation.move] for operation in transition.instruction)
                effects.append(Effect(writes, moves, index, transition.target))
        return effects
