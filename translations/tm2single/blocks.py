"""How k tapes lie on one. Between two ends, < and >, each position of the tapes is a block:

    cell      0           1                2           3           4                5           …
    holds     symbol 1    sign of 1, 2     symbol 2    symbol 3    sign of 3, 4     symbol 4    …

A sign says for each of its two tapes which way the head is: to the left (L), in this block (S), or to the
right (R). So a pair of tapes has nine signs. A last tape without a partner has three.

An output that starts at cell 0 needs that cell to be known. If the tapes have a left end, it is in the first
block. Otherwise each block ends with one more cell, which holds the start mark in the block of cell 0.
"""

from collections.abc import Sequence
from itertools import chain, count, product
from string import ascii_lowercase, ascii_uppercase
from typing import NamedTuple

from ...models.turing.notation import Layout, Word, strip_blanks
from ...models.turing.semantics import Tape
from ..parts import undecodable

HERE = "S"
OPPOSITE = {"L": "R", "R": "L"}


class _Meaning(NamedTuple):
    """What a sign says: the way to the head of each tape of a pair."""

    pair: int
    ways: tuple[str, ...]


def _meanings(tapes: int) -> list[_Meaning]:
    """Of all signs, in the order in which a file lists them."""
    return [
        _Meaning(first // 2, ways)
        for first in range(0, tapes, 2)
        for ways in product("LSR", repeat=min(2, tapes - first))
    ]


def tapes_with(marks: Sequence[str]) -> int | None:
    """How many tapes have so many ends and signs, if any number does."""
    pairs, rest = divmod(len(marks) - 2, 9)
    if pairs < 1 or rest not in (0, 3):
        return None
    return 2 * pairs + rest // 3


def choose_marks(alphabet: Sequence[str], tapes: int) -> tuple[list[str], str]:
    """The two ends followed by the signs, and a start mark. A sign beside a head is a capital, at first."""
    taken = set(alphabet)
    further = (chr(code) for code in count(0x100) if chr(code).isalpha())
    capitals = (letter for letter in chain(ascii_uppercase, further) if letter not in taken)
    small_letters = (letter for letter in chain(ascii_lowercase, further) if letter not in taken)
    signs = [next(capitals if HERE in meaning.ways else small_letters) for meaning in _meanings(tapes)]
    left_end, right_end, start_mark = (next(small_letters) if mark in taken else mark for mark in "<>^")
    return [left_end, right_end, *signs], start_mark


def sign_cell(tape: int) -> int:
    """The place of a tape's sign in a block. Tapes are counted from 0."""
    return 3 * (tape // 2) + 1


def symbol_cell(tape: int) -> int:
    return 3 * (tape // 2) + 2 * (tape % 2)


def way(start: int, goal: int) -> str:
    """The move that leads from one place towards another."""
    if start == goal:
        return HERE
    return "R" if start < goal else "L"


class Blocks:
    def __init__(self, blank: str, marks: Sequence[str], start_mark: str | None) -> None:
        tapes = tapes_with(marks)
        assert tapes is not None, "the stage has checked this"
        self.tapes = tapes
        self.blank = blank
        self.marks = marks
        left_end, right_end, *signs = marks
        self.ends = {"L": left_end, "R": right_end}
        self._start_mark = start_mark
        self._start_cell = tapes + (tapes + 1) // 2
        self.length = self._start_cell if start_mark is None else self._start_cell + 1
        self._sign_with = dict(zip(_meanings(tapes), signs, strict=True))
        # The three lists of a tape go through its partner's ways in the same order.
        self._pointing: dict[tuple[int, str], list[str]] = {}
        for meaning, sign in self._sign_with.items():
            for tape, direction in enumerate(meaning.ways, start=2 * meaning.pair):
                self._pointing.setdefault((tape, direction), []).append(sign)

    def signs(self, tape: int, direction: str) -> tuple[str, ...]:
        """Those which say that the tape's head is in this direction."""
        return tuple(self._pointing[tape, direction])

    def turned(self, tape: int, before: str, after: str) -> dict[str, str]:
        """What each sign becomes when it is turned for this tape. It says the same of the other tape."""
        return dict(zip(self.signs(tape, before), self.signs(tape, after), strict=True))

    def growth(self, side: str) -> list[str]:
        """The cells that replace an end, from the inside outwards: an empty block, and the end again."""
        block = self._empty_block([OPPOSITE[side]] * self.tapes)
        if side == "L":
            block.reverse()
        return [*block, self.ends[side]]

    def _empty_block(self, ways: Sequence[str]) -> list[str]:
        """It has the way to each head."""
        cells = [self.blank] * self.length
        for first in range(0, self.tapes, 2):
            cells[sign_cell(first)] = self._sign_with[_Meaning(first // 2, tuple(ways[first : first + 2]))]
        return cells

    def encode(self, layout: Layout) -> Word:
        """The blocks reach from cell 0 to the cell after the longest word, and to the first head."""
        first_position = min(0, layout.head)
        last_position = max(layout.head, *map(len, layout.words))
        cells: list[str] = []
        for position in range(first_position, last_position + 1):
            other_ways = [way(position, 0)] * (self.tapes - 1)
            cells += self._empty_block([way(position, layout.head), *other_ways])
        start = -first_position * self.length
        for tape, word in enumerate(layout.words):
            first = start + symbol_cell(tape)
            cells[first : first + self.length * len(word) : self.length] = word
        if self._start_mark is not None:
            cells[start + self._start_cell] = self._start_mark
        return strip_blanks([self.ends["L"], *cells, self.ends["R"]], self.blank)

    def check_row(self, cells: Word) -> None:
        left_end, right_end = self.ends["L"], self.ends["R"]
        has_ends = len(cells) > 2 and cells[0] == left_end and cells[-1] == right_end
        if not has_ends or (len(cells) - 2) % self.length != 0:
            raise undecodable(f"a row of blocks of {self.length} cells between {left_end} and {right_end}")

    def symbols_of(self, cells: Word, tape: int) -> Word:
        return self._column(cells, symbol_cell(tape))

    def tape_of(self, cells: Word, tape: int) -> Tape:
        """One of the source's tapes. Its cell 0 is at the start mark, or else in the first block."""
        start = 0
        if self._start_mark is not None:
            start = _block_with([self._start_mark], self._column(cells, self._start_cell))
        head = _block_with(self.signs(tape, HERE), self._column(cells, sign_cell(tape)))
        return Tape.of(self.symbols_of(cells, tape), -start, head - start, self.blank)

    def _column(self, cells: Word, place: int) -> Word:
        """What each block holds in this place."""
        return cells[1 + place : -1 : self.length]


def _block_with(marks: Sequence[str], column: Word) -> int:
    """The number of the one block that has one of the marks."""
    blocks = [block for block, symbol in enumerate(column) if symbol in marks]
    if len(blocks) != 1:
        raise undecodable(f"a row of blocks with one mark {' or '.join(marks)}")
    return blocks[0]
