"""The keys that the specs of finite and pushdown automata share."""

from typing import Annotated, TypeAlias

from pydantic import Field

from ..schema import Name, Strict, expecting
from ..spec import Arrow, Spec

Symbol: TypeAlias = Annotated[str, Field(min_length=1, max_length=1), expecting("one character in quotes")]


class AnyOf(Strict):
    words: list[Name] = Field(alias="in")


class ReadingArrow(Arrow):
    """A missing `read` is the empty word."""

    read: Annotated[str | AnyOf | None, expecting('a word in quotes, or {"in": [...]}')] = None

    @property
    def words(self) -> tuple[str, ...]:
        """The words of which it reads one."""
        if self.read is None or isinstance(self.read, str):
            return (self.read or "",)
        return tuple(dict.fromkeys(self.read.words))


class AutomatonSpec(Spec):
    input: str | None = Field(default=None, description="A regular expression for the intended inputs.")
    alphabet: list[Symbol] = Field(default=[], description="Symbols beyond those that transitions read.")
