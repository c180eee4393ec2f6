"""Replace stretches of a text, all by their places in the original."""

from typing import NamedTuple


class CannotPatch(Exception):
    """The format, or the way that this text uses it, has no small change for an edit."""


class Patched(NamedTuple):
    text: str
    losses: list[str]


class Splices:
    def __init__(self, text: str) -> None:
        self.text = text
        self._splices: list[tuple[int, int, str]] = []

    def replace(self, start: int, end: int, new: str) -> None:
        self._splices.append((start, end, new))

    def insert(self, place: int, new: str) -> None:
        """Insertions at one place keep their order."""
        self.replace(place, place, new)

    def line_start(self, place: int) -> int:
        return self.text.rfind("\n", 0, place) + 1

    def line_end(self, place: int) -> int:
        end = self.text.find("\n", place)
        return len(self.text) if end < 0 else end

    def starts_line(self, place: int) -> bool:
        return not self.text[self.line_start(place) : place].strip()

    def remove_lines(self, start: int, end: int) -> None:
        """Each goes with the line end before it, so that text can be inserted at the end of any other."""
        self.replace(max(self.line_start(start) - 1, 0), self.line_end(end), "")

    def result(self) -> str:
        pieces: list[str] = []
        done = 0
        for start, end, new in sorted(self._splices, key=lambda splice: splice[:2]):
            if start < done:
                raise CannotPatch
            pieces += [self.text[done:start], new]
            done = end
        return "".join(pieces) + self.text[done:]
