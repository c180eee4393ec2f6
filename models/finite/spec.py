"""The spec file of a finite automaton."""

from typing import Literal

from pydantic import Field

from ..automata.keys import AutomatonSpec, ReadingArrow
from ..schema import States


class FiniteSpec(AutomatonSpec):
    """A finite automaton. It has either `regex`, or `initial`, `final` and `transitions`."""

    model: Literal["finite"]
    regex: str | None = Field(default=None, description="A regular expression for the words that it accepts.")
    initial: States | None = None
    final: States | None = None
    transitions: list[ReadingArrow] | None = None
