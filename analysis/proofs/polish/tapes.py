"""Tapes with unknown parts, and what one transition does to them. This is trusted.

A tape is two stacks of items, with blanks for ever beyond both. An item is a symbol, or an unknown that
stands for some cells. The head is between the stacks and faces one of them, and it scans the nearest cell
of that one. So it can be on the first or on the last letter of a word whose length is unknown.
"""

from collections.abc import Mapping
from enum import IntEnum, auto
from typing import NamedTuple, TypeAlias

from ....models.turing.semantics import Operation

BLANK = "_"


class Kind(IntEnum):
    WORD = auto()  # The Polish word of a tree.
    UNIT = auto()  # The word of a tree that is known to be the unit. It is a `u` that keeps the tree's name.
    MARK = auto()  # The last cell of a context: `l`, `r`, or a blank if the context is empty.
    OUTER = auto()  # All the cells before that one.
    REST = auto()  # Anything at all, up to the end of the tape.


class Unknown(NamedTuple):
    kind: Kind
    name: str


Item: TypeAlias = str | Unknown
Stack: TypeAlias = tuple[Item, ...]  # The item that is nearest to the head comes first.
Values: TypeAlias = Mapping[Unknown, Stack]  # The items that replace each unknown, from left to right.

_POSSIBLE_SYMBOLS = {Kind.WORD: ("p", "u"), Kind.UNIT: ("u",), Kind.MARK: ("l", "r", BLANK)}


class MustLook(Exception):
    """What happens next depends on an unknown."""

    def __init__(self, unknown: Unknown) -> None:
        self.unknown = unknown


class Tape(NamedTuple):
    left: Stack
    right: Stack
    facing: str  # "L" or "R"

    @staticmethod
    def of(left: Stack, right: Stack, facing: str) -> "Tape":
        return Tape(_without_far_blanks(left), _without_far_blanks(right), facing)

    @property
    def scanned(self) -> Item:
        ahead = self.right if self.facing == "R" else self.left
        return ahead[0] if ahead else BLANK

    def turned(self, facing: str) -> "Tape":
        """The same tape with the head facing that way, if it is on an item of one cell. Otherwise itself."""
        if facing == self.facing or not _is_one_cell(self.scanned):
            return self
        return self._with_scanned_passed(facing)

    def _with_scanned_passed(self, facing: str) -> "Tape":
        if self.facing == "R":
            return Tape.of((self.scanned, *self.left), self.right[1:], facing)
        return Tape.of(self.left[1:], (self.scanned, *self.right), facing)

    def may_accept(self, operation: Operation) -> bool:
        """False only if the operation applies for no values of the unknowns."""
        symbols = self._possible_symbols()
        return symbols is None or any(map(operation.accepts, symbols))

    def _must_accept(self, operation: Operation) -> bool:
        symbols = self._possible_symbols()
        if symbols is None:
            return not operation.reads
        return all(map(operation.accepts, symbols))

    def _possible_symbols(self) -> tuple[str, ...] | None:
        """None if the head may be on any symbol."""
        scanned = self.scanned
        if isinstance(scanned, str):
            return (scanned,)
        return _POSSIBLE_SYMBOLS.get(scanned.kind)

    def after(self, operation: Operation) -> "Tape":
        """The tape after an operation that it may accept. Raises MustLook if the unknowns matter."""
        scanned = self.scanned
        if isinstance(scanned, Unknown):
            changes_tape = operation.write is not None or operation.move != "S"
            if not self._must_accept(operation) or (changes_tape and not _is_one_cell(scanned)):
                raise MustLook(scanned)
        tape = self
        if operation.write is not None:
            tape = tape.turned("R")
            tape = Tape.of(tape.left, (operation.write, *tape.right[1:]), "R")
        if operation.move != "S":
            tape = tape.turned(operation.move)._with_scanned_passed(operation.move)
        return tape

    def replaced(self, values: Values) -> "Tape":
        left: list[Item] = []
        right: list[Item] = []
        for item in self.left:
            left += reversed(_value_of(item, values))
        for item in self.right:
            right += _value_of(item, values)
        return Tape.of(tuple(left), tuple(right), self.facing)

    def __str__(self) -> str:
        """Such as `p [<x>] <y>`, where the brackets are the head."""
        left = [_show(item) for item in self.left]
        right = [_show(item) for item in self.right]
        ahead = right if self.facing == "R" else left
        ahead[:1] = [f"[{_show(self.scanned)}]"]
        return " ".join([*reversed(left), *right])


EMPTY = Tape((), (), "R")


def word_of(name: str) -> Unknown:
    return Unknown(Kind.WORD, name)


def cases_of_word(word: Unknown) -> list[Values]:
    """A tree x is the unit, or a pair of trees x0 and x1."""
    return [{word: ("u",)}, {word: ("p", word_of(f"{word.name}0"), word_of(f"{word.name}1"))}]


def _is_one_cell(item: Item) -> bool:
    return isinstance(item, str) or item.kind in (Kind.MARK, Kind.UNIT)


def _without_far_blanks(stack: Stack) -> Stack:
    while stack and stack[-1] == BLANK:
        stack = stack[:-1]
    return stack


def _value_of(item: Item, values: Values) -> Stack:
    if isinstance(item, Unknown) and item in values:
        return values[item]
    return (item,)


def _show(item: Item) -> str:
    if isinstance(item, str):
        return item
    if item.kind is Kind.UNIT:
        return "u"
    if item.kind is Kind.MARK:
        return "<mark>"
    return f"<{item.name}>" if item.kind is Kind.WORD else "…"
