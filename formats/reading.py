"""What a file cannot say for itself, and the warnings that reading it gives."""

import codecs
from dataclasses import dataclass, field

from ..models.errors import MachinesError, listing, quote, suggest

# Each assumption, with the formats that it is for.
ASSUMPTIONS = {
    "first-rule": ("jflap",),
    "any-rule": ("jflap", "morphett"),
    "undefined-halts": ("bb",),
    "lines-from-0": ("ram",),
    "lines-from-1": ("ram",),
    "div-rounds-down": ("ram",),
    "sub-stops-at-0": ("ram",),
}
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
        for name in self.assume:
            if name not in ASSUMPTIONS:
                remedy = suggest(name, ASSUMPTIONS, f"The assumptions are {listing(ASSUMPTIONS)}.")
                raise MachinesError(f"there is no assumption called {quote(name)}", remedy)
        for one, other in _OPPOSITES:
            if one in self.assume and other in self.assume:
                raise MachinesError(f"{one} and {other} contradict each other", "Assume one of them.")
        if self.blank is not None and len(self.blank) != 1:
            raise MachinesError(f"the blank {quote(self.blank)} is not one character", "Give one, such as #.")
        if self.start == "":
            raise MachinesError("the start state has no name", "Name a state of the file.")
        try:
            if self.encoding is not None:
                b"a a ".decode(codecs.lookup(self.encoding).name, "ignore")
        except (LookupError, ValueError):
            cause = f"there is no encoding called {quote(self.encoding or '')}"
            raise MachinesError(cause, "Name one such as utf-8, cp1250 or latin-1.") from None

    def idle_options(self, format: str) -> list[str]:
        """The options that were given, and that mean nothing for a format."""
        given = {
            "--start": self.start is not None and format != "morphett",
            "--accept-by-halting": self.accept_by_halting and format != "jflap",
            "--blank": self.blank is not None and format != "jflap",
            **{f"--assume {name}": format not in ASSUMPTIONS[name] for name in self.assume},
        }
        return [] if self.among_several else [option for option, idle in given.items() if idle]


@dataclass
class Source:
    """The text of a file, as a reader gets it."""

    text: str
    name: str = "machine"
    reading: Reading = field(default_factory=Reading)
    warnings: list[str] = field(default_factory=list[str])

    def warn(self, message: str, line: int | None = None) -> None:
        message = f"line {line}: {message}" if line else message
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
        return enumerate(self.text.split("\n"), 1)
