"""The two spellings of regular expressions: Python's, which specs use, and JFLAP's, which books use."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from enum import IntEnum, auto
from itertools import groupby
from typing import NamedTuple

from ..invisible import INVISIBLE
from .word_patterns import MAX_REPEAT

JFLAP_EMPTY_WORDS = "!λ"
JFLAP_OPERATORS = "+*()"
_SHORTEST_RANGE = 4


class Binding(IntEnum):
    """How tightly a text holds together."""

    CHOICE = auto()
    SEQUENCE = auto()
    REPETITION = auto()
    ATOM = auto()


class Printed(NamedTuple):
    text: str
    binding: Binding

    def within(self, binding: Binding) -> str:
        """The text for a place that binds so tightly."""
        return self.text if self.binding >= binding else f"({self.text})"


class Syntax(ABC):
    empty_word: Printed

    @abstractmethod
    def symbols(self, symbols: list[str]) -> Printed:
        """Any one of them. They are in alphabetical order."""

    @abstractmethod
    def choice(self, parts: list[Printed]) -> Printed: ...

    @abstractmethod
    def optional(self, body: Printed) -> Printed: ...

    @abstractmethod
    def plus(self, body: Printed) -> Printed: ...

    def star(self, body: Printed) -> Printed:
        return Printed(f"{body.within(Binding.ATOM)}*", Binding.REPETITION)

    def sequence(self, parts: list[Printed]) -> Printed:
        return Printed("".join(part.within(Binding.SEQUENCE) for part in parts), Binding.SEQUENCE)


class PythonSyntax(Syntax):
    empty_word = Printed("()", Binding.ATOM)

    def symbols(self, symbols: list[str]) -> Printed:
        if len(symbols) == 1:
            return Printed(python_letter(symbols[0]), Binding.ATOM)
        return Printed(f"[{''.join(_members_of_class(symbols))}]", Binding.ATOM)

    def choice(self, parts: list[Printed]) -> Printed:
        return Printed("|".join(part.text for part in parts), Binding.CHOICE)

    def optional(self, body: Printed) -> Printed:
        return Printed(f"{body.within(Binding.ATOM)}?", Binding.REPETITION)

    def plus(self, body: Printed) -> Printed:
        return Printed(f"{body.within(Binding.ATOM)}+", Binding.REPETITION)

    def sequence(self, parts: list[Printed]) -> Printed:
        """A part that comes many times in a row is written with a count."""
        shortened: list[Printed] = []
        for part, run in groupby(parts):
            times = len(list(run))
            counted = f"{part.within(Binding.ATOM)}{{{times}}}"
            if 2 < times <= MAX_REPEAT and len(counted) < times * len(part.text):
                shortened.append(Printed(counted, Binding.REPETITION))
            else:
                shortened += [part] * times
        return super().sequence(shortened)


class JflapSyntax(Syntax):
    """It has no escapes, so its own signs cannot be symbols."""

    empty_word = Printed("!", Binding.CHOICE)  # JFLAP refuses a ! that is joined to anything.

    def symbols(self, symbols: list[str]) -> Printed:
        if len(symbols) == 1:
            return Printed(symbols[0], Binding.ATOM)
        return Printed("+".join(symbols), Binding.CHOICE)

    def choice(self, parts: list[Printed]) -> Printed:
        return Printed("+".join(part.text for part in parts), Binding.CHOICE)

    def optional(self, body: Printed) -> Printed:
        return self.choice([body, self.empty_word])

    def plus(self, body: Printed) -> Printed:
        return self.sequence([body, self.star(body)])


def python_letter(symbol: str) -> str:
    """A space is put in brackets, so that it is seen at the end of a line."""
    if symbol == " ":
        return "[ ]"
    return _escaped(symbol, special=r"\.^$*+?{}[]|()`~")


def _members_of_class(symbols: list[str]) -> Iterator[str]:
    """Symbols with consecutive codes form a range. Python warns of &, | and ~ where they are doubled."""
    for _, run in groupby(enumerate(symbols), key=lambda each: ord(each[1]) - each[0]):
        members = [_escaped(symbol, special=r"\^-[]&|~") for _, symbol in run]
        if len(members) >= _SHORTEST_RANGE:
            yield f"{members[0]}-{members[-1]}"
        else:
            yield from members


def _escaped(symbol: str, special: str) -> str:
    if symbol in special:
        return f"\\{symbol}"
    if not symbol.isprintable() or INVISIBLE.match(symbol):
        return symbol.encode("unicode_escape").decode()
    return symbol
