"""What a file cannot say for itself, and the warnings that reading it gives."""

import codecs
from dataclasses import dataclass, field

from ..models.errors import MachinesError, listing, quote, suggest

# What --assume takes. Each format lists those that mean something for it among its `options`.
ASSUMPTIONS = (
    "first-rule",
    "any-rule",
    "undefined-halts",
    "lines-from-0",
    "lines-from-1",
    "div-rounds-down",
    "sub-stops-at-0",
)
_OPPOSITES = (("first-rule", "any-rule"), ("lines-from-0", "lines-from-1"))
_MOST_WARNINGS = 20


@dataclass(frozen=True)
class Reading:
    """The options for reading a file."""

    format: str | None = None
    start: str | None = None
    accept_by_halting: bool = False
    blank: str | None = None
    symbols: str = ""
    assume: tuple[str, ...] = ()
    encoding: str | None = None
    among_several: bool = False  # Then an option may be meant for another file.

    def __post_init__(self) -> None:
        _check_assumptions(self.assume)
        if self.blank is not None and len(self.blank) != 1:
            raise MachinesError(f"the blank {quote(self.blank)} is not one character", "Give one, such as #.")
        if self.start == "":
            raise MachinesError("the start state has no name", "Name a state of the file.")
        if self.encoding is not None:
            _check_encoding(self.encoding)

    def given_options(self) -> list[str]:
        """The options that were given, among those that only some formats have."""
        given: list[str] = []
        if self.start is not None:
            given.append("--start")
        if self.accept_by_halting:
            given.append("--accept-by-halting")
        if self.blank is not None:
            given.append("--blank")
        return given + [f"--assume {name}" for name in dict.fromkeys(self.assume)]


def _check_assumptions(names: tuple[str, ...]) -> None:
    for name in names:
        if name not in ASSUMPTIONS:
            remedy = suggest(name, ASSUMPTIONS, f"The assumptions are {listing(ASSUMPTIONS)}.")
            raise MachinesError(f"there is no assumption called {quote(name)}", remedy)
    for one, other in _OPPOSITES:
        if one in names and other in names:
            raise MachinesError(f"{one} and {other} contradict each other", "Assume one of them.")


def _check_encoding(name: str) -> None:
    try:
        # Python also has codecs that are not for text, such as zlib. Only trying one shows which it is.
        b"a a ".decode(codecs.lookup(name).name, "ignore")
    except (LookupError, ValueError):
        cause = f"there is no encoding called {quote(name)}"
        raise MachinesError(cause, "Name one such as utf-8, cp1250 or latin-1.") from None


@dataclass
class Source:
    """The text of a file, as a reader gets it."""

    text: str
    name: str = "machine"
    reading: Reading = field(default_factory=Reading)
    warnings: list[str] = field(default_factory=list[str])

    def warn(self, message: str, line: int | None = None) -> None:
        if line:
            message = f"line {line}: {message}"
        if len(self.warnings) == _MOST_WARNINGS:
            self.warnings.append("there are more warnings, which are not shown")
        elif len(self.warnings) < _MOST_WARNINGS and message not in self.warnings:
            self.warnings.append(message)

    @property
    def is_full(self) -> bool:
        """Whether further warnings would not be shown."""
        return len(self.warnings) > _MOST_WARNINGS

    def assumes(self, name: str) -> bool:
        return name in self.reading.assume

    def lines(self) -> "enumerate[str]":
        """Each line with its number."""
        return enumerate(self.text.split("\n"), 1)
