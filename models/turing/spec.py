"""The spec file of a Turing machine."""

from typing import Annotated, Literal, TypeAlias

from pydantic import Field

from ..arrows import Arrows
from ..schema import Name, States, Strict, expecting
from ..spec import Arrow, Spec

MAX_TAPES = 1000


class In(Strict):
    symbols: list[Name] = Field(alias="in")


class Not(Strict):
    symbols: list[Name] = Field(alias="not")


Read: TypeAlias = Name | In | Not | None
Write: TypeAlias = Name | None
Move: TypeAlias = Literal["L", "R", "S"]
LeftEnd: TypeAlias = Literal["stay", "stuck"]
Output: TypeAlias = Literal["from-head", "from-start"]
_EACH_TAPE = ", or a list of those with one for each tape"


class TuringArrow(Arrow):
    """A missing `read`, `write` or `move` means anything, keep, stay."""

    read: Annotated[
        Read | list[Read], expecting('a symbol in quotes, {"in": [...]}, {"not": [...]} or null' + _EACH_TAPE)
    ] = None
    write: Annotated[Write | list[Write], expecting("a symbol in quotes or null" + _EACH_TAPE)] = None
    move: Annotated[Move | list[Move] | None, expecting('"L", "R" or "S"' + _EACH_TAPE)] = None


class TuringSpec(Spec):
    """A Turing machine. Its tapes are infinite both ways, unless they have a left end."""

    model: Literal["turing"]
    input: str | None = Field(default=None, description="A regular expression for the intended inputs.")
    tapes: int = Field(default=1, ge=1, le=MAX_TAPES)
    blank: Name = "_"
    alphabet: list[Name] = Field(default=[], description="Symbols beyond those that transitions name.")
    closed_alphabet: bool = Field(default=False, description="Refuse inputs with other symbols.")
    input_style: Literal["morphett", "busy-beaver"] | None = Field(
        default=None,
        description="morphett: in an input, a space is the blank and * stands before the head. "
        "busy-beaver: a letter in an input is the start state, and stands before the head.",
    )
    left_end: LeftEnd | None = Field(
        default=None, description="Each tape begins at its first input cell. What a left move does there."
    )
    output: Output | None = Field(
        default=None, description="The output is one word up to a blank, and not all of tape 1."
    )
    initial: States
    final: States
    reject: States | None = None
    transitions: Arrows[TuringArrow]
