"""What a format declares about itself: what it holds, and how it is recognised, read and written."""

from abc import ABC, abstractmethod
from enum import IntEnum, auto
from typing import ClassVar, NamedTuple

from ..models.eilenberg import Machine
from .reading import Source
from .sample import Sample


class Claim(IntEnum):
    """Why a text may be in a format, from the weakest reason to the strongest."""

    NONE = auto()
    COMMON_KEY = auto()  # It has a key of the format, which is also an ordinary word.
    BRACKET = auto()  # It opens with the format's kind of bracket.
    BRACKET_AND_WORD = auto()  # It also has a word that sets it apart from others with that bracket.
    XML_TAG = auto()  # It opens with a tag.
    OWN_KEY = auto()  # It has a key that no other format has.
    MOSTLY_RULES = auto()  # Most lines are rules, and the format skips whatever else there is.
    OWN_RULES = (
        auto()
    )  # Most lines are rules, with signs that they are not those of a format that looks alike.


class Written(NamedTuple):
    text: str
    notes: list[str]  # They tell the user what had to be rewritten.


class Format(ABC):
    """A format imports its reader and its writer when they are called, so that the command starts fast."""

    name: ClassVar[str]  # As --from and --to take it.
    title: ClassVar[str]  # What a message calls it.
    models: ClassVar[tuple[str, ...] | None]  # The models of its machines, or None if it holds any.
    options: ClassVar[tuple[str, ...]] = ()  # Its own options for reading, beyond those of its model.

    # A lenient reader skips what it does not understand, or takes it for a new state. Damage gives no error.
    is_lenient: ClassVar[bool] = False
    line_ends_matter: ClassVar[bool] = True

    def claim(self, sample: Sample) -> Claim:
        return Claim.NONE

    def is_whole_machine(self, argument: str) -> bool:
        """Whether this is the text of a machine, given on the command line in place of a file's name."""
        return False

    @abstractmethod
    def read(self, source: Source) -> Machine: ...


class WritableFormat(Format):
    last_translations: ClassVar[tuple[str, ...]] = ()  # They fit any machine of its model to its limits.

    @abstractmethod
    def write(self, machine: Machine, given: str | None) -> Written:
        """`given` is an input to put in the file, in place of the machine's default input."""


class LineFormat(Format):
    """A format that is recognised by how many lines of a text fit it."""

    # Of formats that fit equally well, the strictest is taken. If no line fits, the loosest is the nearest.
    strictness: ClassVar[int]

    @abstractmethod
    def fits(self, line: str) -> bool | None:
        """Whether the format could have this line. None means that it is a comment."""


class BundledFormat(Format):
    """A format in which machines come with the package."""

    suffix: ClassVar[str]

    @abstractmethod
    def summary(self, text: str) -> dict[str, str]:
        """The "model" and the "description" of a bundled machine, without the work of building it."""
