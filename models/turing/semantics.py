"""The definition of Turing machines.

A configuration is a state and one or more tapes. A tape is infinite both ways, holds the blank in all but
finitely many cells, and has a head on one cell.

A step takes a transition, whose instruction has one operation for each tape. It applies if every
operation accepts the symbol under its head. Then each operation writes, and then it moves its head.
"""

from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from .notation import Layout, Word, strip_blanks


@dataclass(frozen=True, eq=False)
class Tape:
    """`cells` starts at position `first` and neither starts nor ends with a blank. The head starts at 0."""

    cells: Word
    first: int
    head: int

    @staticmethod
    def of(cells: Word, first: int, head: int, blank: str) -> "Tape":
        """A tape from cells that may have blanks at their ends."""
        stripped = strip_blanks(cells, blank)
        if not stripped:
            return Tape(stripped, 0, head)
        leading_blanks = cells.index(stripped[0])
        return Tape(stripped, first + leading_blanks, head)

    def at(self, position: int, blank: str) -> str:
        index = position - self.first
        return self.cells[index] if 0 <= index < len(self.cells) else blank

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Tape) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def _key(self) -> tuple[tuple[str, ...], int, int]:
        return tuple(self.cells), self.first, self.head  # A str and a list can be the same word.


class Operation(NamedTuple):
    """Reads one of `symbols`, or anything else if `negated`. A `write` of None keeps the symbol."""

    symbols: tuple[str, ...]
    negated: bool
    write: str | None
    move: str

    def accepts(self, symbol: str) -> bool:
        if self.negated:
            return symbol not in self.symbols
        return symbol in self.symbols

    @property
    def reads(self) -> bool:
        """Whether the symbol matters."""
        return bool(self.symbols) or not self.negated

    def __str__(self) -> str:
        """Such as `not {a,b}: write c, R`."""
        effects: list[str] = []
        if self.write is not None:
            effects.append(f"write {self.write}")
        if self.move != "S":
            effects.append(self.move)
        if not effects:
            return self._show_read()
        return f"{self._show_read()}: {', '.join(effects)}"

    def _show_read(self) -> str:
        if not self.reads:
            return "any"
        listed = ",".join(self.symbols)
        if len(self.symbols) != 1:
            listed = "{" + listed + "}"
        return f"not {listed}" if self.negated else listed


Tapes: TypeAlias = tuple[Tape, ...]
Operations: TypeAlias = tuple[Operation, ...]


def start(layout: Layout, blank: str) -> Tapes:
    """Each word lies from its head rightwards, unless the layout puts the first head inside its word."""
    first_word, *other_words = layout.words
    first_tape = Tape.of(first_word, -layout.head, 0, blank)
    other_tapes = [Tape.of(word, 0, 0, blank) for word in other_words]
    return (first_tape, *other_tapes)


def apply(instruction: Operations, tapes: Tapes, blank: str) -> list[Tapes]:
    """The tapes after a step, or nothing if the instruction does not apply."""
    after: list[Tape] = []
    for operation, tape in zip(instruction, tapes, strict=True):
        if not operation.accepts(tape.at(tape.head, blank)):
            return []
        if operation.write is not None:
            tape = _write(tape, operation.write, blank)
        after.append(_move(tape, operation.move))
    return [tuple(after)]


def _write(tape: Tape, symbol: str, blank: str) -> Tape:
    first = min(tape.first, tape.head)
    end = max(tape.first + len(tape.cells), tape.head + 1)
    cells = [tape.at(position, blank) for position in range(first, end)]
    cells[tape.head - first] = symbol
    return Tape.of(tuple(cells), first, tape.head, blank)


def _move(tape: Tape, move: str) -> Tape:
    head = tape.head
    if move == "L":
        head -= 1
    elif move == "R":
        head += 1
    return Tape(tuple(tape.cells), tape.first, head)
