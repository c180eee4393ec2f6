"""The spec file of a tree machine."""

from typing import Literal

from pydantic import Field

from ..arrows import Arrows
from ..schema import States
from ..spec import Arrow, Spec


class TreeArrow(Arrow):
    do: str = Field(description="An expression. One without stars is one step.")


class TreeSpec(Spec):
    """A tree machine: either `main`, or `initial`, `final` and `transitions`."""

    model: Literal["tree"]
    input: str = Field(default="tree", description="The shape of the intended inputs.")
    output: str = Field(default="tree", description="The shape by which outputs are printed.")
    symbols: list[str] = Field(default=[], description="Names for the numerals 2, 3, 4, …")
    define: dict[str, str] = {}
    main: str | None = None
    initial: States | None = None
    final: States | None = None
    reject: States | None = None
    transitions: Arrows[TreeArrow] | None = None
