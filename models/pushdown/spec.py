"""The spec file of a pushdown automaton."""

from typing import Literal, TypeAlias

from pydantic import Field

from ..automata.keys import AutomatonSpec, ReadingArrow
from ..schema import States

Acceptance: TypeAlias = Literal["final-state", "empty-stack"]


class PushdownArrow(ReadingArrow):
    """A missing `read`, `pop` or `push` is the empty word. The top of the stack comes first."""

    pop: str | None = None
    push: str | None = None


class PushdownSpec(AutomatonSpec):
    """A pushdown automaton."""

    model: Literal["pushdown"]
    stack: str = Field(default="Z", description="The stack at the start, with its top first.")
    accept: Acceptance = Field(default="final-state", description="What must hold once the input is read.")
    initial: States
    final: States = []
    transitions: list[PushdownArrow]
