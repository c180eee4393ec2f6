"""An automaton's input along a trail, as the player's `automata.js` reads it."""

from typing import TypedDict

from ....analysis.trails import Trail
from ....analysis.trails.readers import Reader, read_in
from ...tables import visible

_MARGIN = 200  # A page may show so many symbols beyond those that are read on it.


class RecordedInput(TypedDict):
    symbols: list[str]
    cells: list[int]  # The input from `first` on, as indices into `symbols`.
    first: int
    length: int  # Of the whole input.
    read: int  # How many symbols are read at place 0.
    reads: list[int]  # How many each step reads.


def record_input(word: str, read: int, reads: list[int]) -> RecordedInput:
    first = max(0, read - _MARGIN)
    codes: dict[str, int] = {}
    cells = [codes.setdefault(symbol, len(codes)) for symbol in word[first : read + sum(reads) + _MARGIN]]
    symbols = [visible(symbol) for symbol in codes]
    return RecordedInput(symbols=symbols, cells=cells, first=first, length=len(word), read=read, reads=reads)


def input_along(trail: Trail) -> RecordedInput:
    reader = trail.explorer
    assert isinstance(reader, Reader)
    _, start = trail.path[0]
    return record_input(reader.word, read_in(start), [reader.change(*step) for step in trail.steps()])
