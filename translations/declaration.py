"""What a translation declares about itself. Routes, help, the schema and the docs are made from this."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Any

from ..models.eilenberg import Data, Machine
from ..models.notation import Value
from ..models.schema import Strict


class Stage(Strict):
    """A translation's entry in `origin`. In this plain one, inputs and outputs stand for themselves."""

    translation: str

    def encode(self, value: Value, /) -> Value:
        """An input of the source, as the result takes it."""
        return value

    def decode(self, value: Value, /) -> Value:
        """An output of the result, as the source gives it."""
        return value

    def decode_data(self, data: Data, /) -> Data:
        """All of the source's data, from the result's data between two source steps."""
        return data


class Proof(Enum):
    """How a tree that a translation works on stands for the source's data, where `--prove` can follow it."""

    SAME_TREE = auto()
    TAPES_AS_LISTS = auto()


@dataclass(frozen=True)
class Target:
    """What a translation makes of one machine."""

    keys: Mapping[str, Any]  # Those of the result's spec.
    states: Mapping[str, str | None]  # The source state that each state between two source steps stands for.
    encoding: Mapping[str, object] = field(default_factory=dict[str, object])  # The fields of its Stage.


@dataclass(frozen=True, kw_only=True)
class Declaration:
    """A name that may stand in a route. `source` and `target` are models."""

    name: str
    source: str
    target: str
    makes: str
    cost: str  # The steps of the result for each step of the source.


@dataclass(frozen=True, kw_only=True)
class Construction(Declaration):
    """It makes a machine, and leaves an entry in that machine's `origin`."""

    stage: type[Stage] = Stage
    tape_names: Sequence[str] = ()  # If it gives each tape of a Turing machine a job.


@dataclass(frozen=True, kw_only=True)
class Translation(Construction):
    # It takes a machine of the source model, and the symbols that inputs may hold beyond that one's alphabet.
    build: Callable[[Any, Sequence[str]], Target]
    proof: Proof | None = None
    step_for_step: bool = False
    stops_at_every_state: bool = True  # Whether each state of the source has one that stands for it.


@dataclass(frozen=True, kw_only=True)
class Compiler(Construction):
    """It takes the text of a program, and is run when that is loaded. `source` is the model of its values."""

    language: str
    suffix: str
    compile: Callable[[str, str], Machine]  # From the program's text and its name.


@dataclass(frozen=True, kw_only=True)
class Shorthand(Declaration):
    route: Sequence[Translation]
