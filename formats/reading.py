"""What a file cannot say for itself, and the warnings that reading it gives."""

import codecs
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

from ..models.errors import MachinesError, listing, quote, suggest
from .assumptions import ALTERNATIVES, ASSUMPTIONS, FOR_ANY_FORMAT
from .source_lines import SourceLines

if TYPE_CHECKING:
    from .respelling import Respelling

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
    reject: tuple[str, ...] = ()
    # The rest is not given by the user, and tells of the command.
    among_several: bool = False  # Then an option may be meant for another file.
    converting: bool = False  # Then --symbols is for the writer too.
    input_symbols: str = ""  # JFLAP's variables must be able to hold these too.
    accept: tuple[str, ...] = ()  # The states that were inferred to accept.
    with_lines: bool = False  # Whether the lines of states and transitions are wanted, as in an editor.

    def __post_init__(self) -> None:
        _check_assumptions(self.assume)
        if self.blank == "":
            raise MachinesError("the blank is empty", "Give a symbol, such as #. Put a space in quotes.")
        if self.start == "":
            raise MachinesError("the start state has no name", "Name a state of the file.")
        if "" in self.reject:
            raise MachinesError("a rejecting state has no name", "Name a state of the file.")
        if self.encoding is not None:
            _check_encoding(self.encoding)

    def adjustments(self) -> list[str]:
        """The options that were given, among those that change a machine once it is read."""
        given: list[str] = []
        if self.start is not None:
            given.append(f"--start {self.start}")
        given += (f"--reject {state}" for state in self.reject)
        if self.blank is not None:
            given.append("--blank")
        if self.accept_by_halting:
            given.append("--accept-by-halting")
        return given + [f"--assume {name}" for name in self.assume if name in FOR_ANY_FORMAT]

    def given_options(self) -> list[str]:
        """Every option that was given, as a warning names it."""
        given = self.adjustments() + [f"--assume {name}" for name in self.assume]
        if self.symbols:
            given.append("--symbols")
        if self.encoding is not None:
            given.append("--encoding")
        if self.format:
            given.append("--from")
        return list(dict.fromkeys(given))


def symbols_in(inputs: Iterable[str | None]) -> str:
    """The `input_symbols` of a reading for these inputs."""
    symbols = {symbol for text in inputs for symbol in set(text or "")} - {"\n"}
    return "".join(sorted(symbols))


def _check_assumptions(names: tuple[str, ...]) -> None:
    for name in names:
        if name not in ASSUMPTIONS:
            remedy = suggest(name, ASSUMPTIONS, f"The assumptions are {listing(ASSUMPTIONS)}.")
            raise MachinesError(f"there is no assumption called {quote(name)}", remedy)
    for alternatives in ALTERNATIVES:
        given = [name for name in alternatives if name in names]
        if len(given) > 1:
            raise MachinesError(f"{given[0]} and {given[1]} contradict each other", "Assume one of them.")


def _check_encoding(name: str) -> None:
    try:
        # Python also has codecs that are not for text, such as zlib. Only trying one shows which it is.
        b"a a ".decode(codecs.lookup(name).name, "ignore")
    except (LookupError, ValueError):
        cause = f"there is no encoding called {quote(name)}"
        raise MachinesError(cause, "Name one such as utf-8, cp1250 or latin-1.") from None


@dataclass
class Clues:
    """What a file shows of its author's conventions, beyond what goes into the machine."""

    # A spec says which states reject. JFLAP only marks those that accept, and turingmachine.io not even that.
    final_states: Literal["declared", "accepting", "halting"] = "declared"
    rejecting_by_name: dict[str, str] = field(default_factory=dict[str, str])  # Each with its warning.
    labels: dict[str, str] = field(default_factory=dict[str, str])
    final_with_rules: list[str] = field(default_factory=list[str])  # The reader dropped those rules.
    start_is_default: bool = False  # The format chose the start state, and the file has no rule for it.
    depends_on_inputs: bool = False  # With other `input_symbols`, it might be read as another machine.


@dataclass
class Source:
    """The text of a file, as a reader gets it, and what is found out while it is read."""

    text: str
    name: str = "machine"
    reading: Reading = field(default_factory=Reading)
    warnings: list[str] = field(default_factory=list[str])
    used: set[str] = field(default_factory=set[str])  # The options that apply to this file.
    skipped: dict[str, str] = field(default_factory=dict[str, str])  # Why some of the others do not.
    # A reader that makes several states of one lists them under its name. A run enters by the first.
    parts_of_states: dict[str, list[str]] = field(default_factory=dict[str, list[str]])
    simulator_accepts_on_stop: bool = False  # A reader sets it in place of rewriting the rules itself.
    respelling: "Respelling | None" = None  # What --blank did to the file, and is to do to inputs.
    clues: Clues = field(default_factory=Clues)
    told_slips: list[str] = field(default_factory=list[str])  # Those of the machine that a warning has named.
    places: SourceLines = field(default_factory=SourceLines)  # It is whole only if read `with_lines`.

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

    @property
    def accepts_on_stop(self) -> bool:
        """Whether a run goes on in a final state. Then a reader must keep the rules that leave one."""
        return self.simulator_accepts_on_stop or self.assumes("accept-on-stop")

    def skip(self, option: str, reason: str) -> None:
        """Say that an option does nothing here. The reason goes on from the words "does nothing"."""
        self.used.discard(option)
        self.skipped[option] = reason

    def lines(self) -> "enumerate[str]":
        """Each line with its number."""
        return enumerate(self.text.split("\n"), 1)
