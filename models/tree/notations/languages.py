"""A language that is compiled to tree machines brings a shape of its own, for its values."""

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, NamedTuple, NewType

if TYPE_CHECKING:
    from ..trees import Tree
    from .symbols import Symbols

LanguageName = NewType("LanguageName", str)


class Language(NamedTuple):
    read: Callable[[str, "Symbols"], "Tree"]
    # The text of a value piece by piece, with None as soon as the tree turns out to be no value.
    pieces: Callable[["Tree", "Symbols"], Iterable[str | None]]
    comment_mark: str


# The package `translations` enters its languages here.
LANGUAGES: dict[str, Language] = {}
