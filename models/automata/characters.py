"""Sets of characters, such as `[a-z_]` and `\\d`. They are the letters of a word pattern."""

import re
from collections.abc import Set
from dataclasses import dataclass

_MAX_NAMED_SPAN = 100


@dataclass(frozen=True)
class Range:
    first: str
    last: str

    def __contains__(self, character: str) -> bool:
        return self.first <= character <= self.last

    @property
    def codes(self) -> range:
        return range(ord(self.first), ord(self.last) + 1)

    @property
    def named(self) -> str:
        """A long range names only its start."""
        first = ord(self.first)
        last = min(ord(self.last), first + _MAX_NAMED_SPAN)
        return "".join(map(chr, range(first, last + 1)))


def only(character: str) -> Range:
    return Range(character, character)


@dataclass(frozen=True)
class Category:
    escape: str
    named: str = ""
    flags: re.RegexFlag = re.UNICODE

    def __contains__(self, character: str) -> bool:
        return re.fullmatch(self.escape, character, self.flags) is not None


CATEGORIES = {
    r"\d": Category(r"\d", named="0123456789"),
    r"\D": Category(r"\D"),
    r"\s": Category(r"\s", named=" "),
    r"\S": Category(r"\S"),
    r"\w": Category(r"\w"),
    r"\W": Category(r"\W"),
}


@dataclass(frozen=True)
class Characters:
    """The characters in any of the members, or all others if it is `negated`."""

    members: tuple[Range | Category, ...]
    negated: bool = False

    def __contains__(self, character: str) -> bool:
        listed = any(character in member for member in self.members)
        return not listed if self.negated else listed

    @property
    def is_open(self) -> bool:
        """Whether it holds characters that it does not list."""
        return self.negated or any(isinstance(member, Category) for member in self.members)

    def among(self, characters: Set[str]) -> list[str]:
        """Those of the characters that it holds, in alphabetical order."""
        listed: set[str] = set()
        for member in self.members:
            if isinstance(member, Range) and len(member.codes) < len(characters):
                listed.update(map(chr, member.codes))
            else:
                listed.update(character for character in characters if character in member)
        return sorted(characters - listed if self.negated else characters & listed)

    @property
    def named(self) -> str:
        """The characters that it spells out. Generated inputs use them, beside the machine's own."""
        if self.negated:
            return ""
        return "".join(member.named for member in self.members)
