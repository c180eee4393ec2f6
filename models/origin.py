"""The record that a translated machine keeps of how to speak its source's notation."""

from typing import Annotated, ClassVar, Literal, TypeAlias

from pydantic import Field

from .errors import MachinesError, located
from .ram.notation import NumberNotation
from .schema import Name, Strict
from .tree.notation import TreeNotation
from .turing.notation import TapeNotation

Notation: TypeAlias = TapeNotation | TreeNotation | NumberNotation


class Tm2Tree(Strict):
    """Each tape is (L,R). The symbols of `alphabet`, the blank first, are the numerals 2, 3, 4, …"""

    models: ClassVar[tuple[str, str]] = ("turing", "tree")
    translation: Literal["tm2tree"]
    tapes: int = Field(ge=1, le=10**4)
    alphabet: list[Name] = Field(min_length=1)


class Tree2Tree(Strict):
    """The tree stands for itself."""

    models: ClassVar[tuple[str, str]] = ("tree", "tree")
    translation: Literal["tree2phi", "phi2psi", "scheme2tree"]


class Tree2Tm(Strict):
    """The tree is its Polish word, on tape 1."""

    models: ClassVar[tuple[str, str]] = ("tree", "turing")
    translation: Literal["tree2tm"]


class Tree2Ram(Strict):
    """The tree is its Polish word, with 1 for p and 0 for u."""

    models: ClassVar[tuple[str, str]] = ("tree", "ram")
    translation: Literal["tree2ram"]


class Ram2Tree(Strict):
    """The tree is (memory,input,output), and a number is (sign,bits), with the lowest bit first."""

    models: ClassVar[tuple[str, str]] = ("ram", "tree")
    translation: Literal["ram2tree"]


class Ram2Tm(Strict):
    """Tape 1 holds numbers, each as + or - and then its bits, the lowest first."""

    models: ClassVar[tuple[str, str]] = ("ram", "turing")
    translation: Literal["ram2tm"]


class Tm2Single(Strict):
    """Each position is a block: a cell for the fence, then a cell for each tape's head and its symbol."""

    models: ClassVar[tuple[str, str]] = ("turing", "turing")
    translation: Literal["tm2single"]
    alphabet: list[Name] = Field(min_length=1, description="The source's, with the blank first.")
    marks: list[Name] = Field(description="The fence, then each head. Empty if the source has one tape.")


Stage: TypeAlias = Tm2Tree | Tree2Tree | Tree2Tm | Tree2Ram | Ram2Tree | Ram2Tm | Tm2Single


class Origin(Strict):
    """Where a translated machine came from."""

    source: Notation = Field(discriminator="model", description="How the first source reads and prints.")
    route: list[Annotated[Stage, Field(discriminator="translation")]] = Field(min_length=1)
    states: dict[str, str | None] = Field(description="The source state that a state stands for, if any.")

    def check(self, model: str) -> None:
        """Refuse a route that does not lead from the source's model to this one."""
        with located("origin", "source"):
            self.source.check()
        entered = [stage.models[0] for stage in self.route] + [model]
        left = [self.source.model] + [stage.models[1] for stage in self.route]
        if entered != left:
            raise MachinesError(
                f"this route does not lead from a {self.source.model} machine to a {model} machine",
                'Translate the source again, or remove "origin".',
            ).at("origin", "route")
