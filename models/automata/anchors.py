"""Find an anchor in a regular expression that may change which whole words match.

`^` changes nothing if no character can come before it, and `$` if none can come after it.
"""

from collections.abc import Iterable
from typing import NamedTuple


class Behind(NamedTuple):
    """What a match may have passed on its way to a place in the expression."""

    character: bool = False
    end_anchor: int | None = None  # Its offset.


class Anchors:
    """The reader of an expression tells it what it reads, from left to right."""

    def __init__(self) -> None:
        self.misplaced: list[int] = []  # The offsets of the anchors that may change something.
        self.behind = Behind()
        self._last_anchor = -1
        self._last_character = -1

    def character(self, offset: int) -> None:
        if self.behind.end_anchor is not None:
            self.misplaced.append(self.behind.end_anchor)
        self.behind = Behind(character=True)
        self._last_character = offset

    def start_anchor(self, offset: int) -> None:
        if self.behind.character:
            self.misplaced.append(offset)
        self._last_anchor = offset

    def end_anchor(self, offset: int) -> None:
        self.behind = self.behind._replace(end_anchor=offset)
        self._last_anchor = offset

    def join(self, branches: Iterable[Behind]) -> None:
        """A match may come from the end of any of the branches."""
        character, end_anchor = False, None
        for branch in branches:
            character = character or branch.character
            if branch.end_anchor is not None:
                end_anchor = branch.end_anchor
        self.behind = Behind(character, end_anchor)

    def repeat(self, offset: int) -> None:
        """What was read since the offset may follow itself, so its characters are on both sides."""
        if self._last_anchor >= offset and self._last_character >= offset:
            self.misplaced.append(self._last_anchor)
