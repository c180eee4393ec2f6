"""Write one symbol for another in a word, or in a pattern for words."""

import re
from typing import NamedTuple

from ..models.automata.characters import Category, Characters, Range
from ..models.automata.word_patterns import parse_word_pattern


class Respelling(NamedTuple):
    old: str
    new: str
    spaced: bool = False  # Whether white space separates the symbols of a word.

    def symbol(self, symbol: str) -> str:
        return self.new if symbol == self.old else symbol

    def text(self, text: str) -> str:
        if self.spaced:
            return re.sub(r"\S+", lambda word: self.symbol(word[0]), text)
        return text.replace(self.old, self.new)

    def pattern(self, pattern: str) -> str:
        if self.spaced:  # The old symbol may also be a part of a longer one, which is left alone.
            alone = rf"(?<![\w\\]){re.escape(re.escape(self.old))}(?!\w)"
            return re.sub(alone, lambda _: f"(?:{re.escape(self.new)})", pattern)
        pieces: list[str] = []
        copied = 0
        for start, end, characters in parse_word_pattern(pattern).sets:
            if any(self.old in member.named for member in characters.members):
                pieces += [pattern[copied:start], self._respelt(characters)]
                copied = end
        return "".join(pieces) + pattern[copied:]

    def _respelt(self, characters: Characters) -> str:
        others = "".join(self._without_old(member) for member in characters.members)
        if characters.negated:
            return f"[^{others}{re.escape(self.new)}]"
        return f"[{others}{re.escape(self.new)}]" if others else re.escape(self.new)

    def _without_old(self, member: Range | Category) -> str:
        """A member of a class, as it is written between the brackets."""
        if isinstance(member, Category):
            if self.old not in member.named:
                return member.escape
            return re.escape(member.named.replace(self.old, ""))
        first, last, old = ord(member.first), ord(member.last), ord(self.old)
        return _span(first, min(last, old - 1)) + _span(max(first, old + 1), last)


def _span(first: int, last: int) -> str:
    if first > last:
        return ""
    if first == last:
        return re.escape(chr(first))
    return f"{re.escape(chr(first))}-{re.escape(chr(last))}"
