"""The one error that bad input raises: where it is, what is wrong, and what to do."""

from collections.abc import Generator, Iterable
from contextlib import contextmanager
from difflib import get_close_matches
from typing import TypeAlias

from .invisible import INVISIBLE, ZERO_WIDTH, name_of

_EXCERPT_REACH = 50

# The keys and indices that lead to a place within a spec.
SpecPath: TypeAlias = tuple[str | int, ...]


class MachinesError(Exception):
    """A spec, an input or an argument is wrong. `str()` gives the whole message."""

    def __init__(self, cause: str, remedy: str, *, excerpt: str = "", line: int | None = None) -> None:
        super().__init__(cause, remedy)
        self.cause = cause
        self.remedy = remedy
        self.excerpt = excerpt
        self.file = ""
        self.line = line
        self.column: int | None = None
        self.path: SpecPath = ()

    def at(self, *path: str | int) -> "MachinesError":
        """Put keys and indices in front of the place within the spec."""
        self.path = (*path, *self.path)
        return self

    def __str__(self) -> str:
        place = self._place()
        lines = [f"{place}: {self.cause}" if place else self.cause]
        if self.excerpt:
            lines += self.excerpt.split("\n")
        lines.append(self.remedy)
        return "\n  ".join(lines)

    def placed_cause(self) -> str:
        """The cause after its place within the spec, for where the file and the line are shown apart."""
        return f"{self._keys()}: {self.cause}" if self.path else self.cause

    def _keys(self) -> str:
        keys = "".join(f"[{key}]" if isinstance(key, int) else f".{clip(key)}" for key in self.path)
        return keys.removeprefix(".")

    def _place(self) -> str:
        """Such as `add.json, line 7, transitions[2].read`."""
        line = f"line {self.line}" if self.line else ""
        column = f"column {self.column}" if self.line and self.column else ""
        parts = (self.file, line, column, self._keys())
        return ", ".join(part for part in parts if part)


@contextmanager
def located(*path: str | int, file: str = "") -> Generator[None]:
    """Add a place to any error raised inside."""
    try:
        yield
    except MachinesError as error:
        error.at(*path)
        error.file = error.file or file
        raise


def caret(text: str, offset: int) -> str:
    """The text around an offset, with a caret under it. An invisible character there is named."""
    start = max(text.rfind("\n", 0, offset) + 1, offset - _EXCERPT_REACH)
    line = text[start : offset + _EXCERPT_REACH].split("\n")[0]
    shown = "".join(letter if letter.isprintable() else " " for letter in line)
    hidden = INVISIBLE.match(text, offset) or ZERO_WIDTH.search(line)
    remark = f" (the text holds an invisible {name_of(hidden[0])})" if hidden else ""
    return f"  {shown}\n  {' ' * (offset - start)}^{remark}"


def clip(text: str, width: int = 60) -> str:
    return text if len(text) <= width else f"{text[: width - 1]}…"


def quote(text: str) -> str:
    return repr(clip(text))


def count(number: int, noun: str) -> str:
    return f"1 {noun}" if number == 1 else f"{number:,} {noun}s"


def listing(names: Iterable[str], most: int = 12) -> str:
    names = list(names)
    shown = ", ".join(map(clip, names[:most]))
    return f"{shown}, …" if len(names) > most else shown


def suggest(word: str, known: Iterable[str], otherwise: str) -> str:
    """A remedy that starts with the nearest known word, if one is near."""
    by_folded = {name.casefold(): name for name in known}
    near = get_close_matches(word[:100].casefold(), by_folded, n=1, cutoff=0.55)
    if not near:
        return otherwise
    return f"Did you mean {quote(by_folded[near[0]])}? {otherwise}"


def missing_extra(feature: str, extra: str) -> MachinesError:
    return MachinesError(
        f"{feature} needs the extra {extra}, which is not installed",
        f"Install it from a clone: pip install '.[{extra}]'",
    )
