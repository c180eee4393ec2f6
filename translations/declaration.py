"""What a translation declares about itself. Routes, help, the schema and the docs are made from this."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Any

from ..models.eilenberg import Data, Machine
from ..models.notation import Value
from ..models.schema import Strict


class BrokenInvariant(Exception):
    """In one phrase, what is wrong with the data of a translated machine between two source steps."""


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

    def given_to_build(self) -> Sequence[str]:
        """The second argument with which `build` makes the same result again, such as a fixed alphabet."""
        return getattr(self, "alphabet", ())

    def keeps_steps(self) -> bool:
        """Whether the result carries out the source's steps, so that the two can be followed side by side."""
        return True

    def invariant(self) -> Callable[[Data], None]:
        """A check of what the result's data must keep to between source steps, beyond what it decodes to.

        The check raises BrokenInvariant. It serves one run, and so may remember what it has seen.
        """
        return lambda _data: None


class Proof(Enum):
    """How the result's data stands for the source's, where `--prove` has a prover that can follow it."""

    SAME_TREE = auto()
    TAPES_AS_LISTS = auto()
    POLISH_WORD = auto()
    BLOCKS = auto()
    BITS = auto()
    HEAP = auto()
    ARRAY = auto()


@dataclass(frozen=True)
class Target:
    """What a translation makes of one machine."""

    # The keys of the result's spec, apart from those that all specs have.
    keys: Mapping[str, object]
    # The result's states that lie between two source steps, each with the source state that it stands for.
    # If the result is a RAM, its labels take the place of its states.
    states: Mapping[str, str | None]
    # The fields of the translation's Stage.
    encoding: Mapping[str, object] = field(default_factory=dict[str, object])


@dataclass(frozen=True, kw_only=True)
class Declaration:
    """A name that may stand in a route. `source` and `target` are the names of models."""

    name: str
    source: str
    target: str
    makes: str  # What the result is, in a few words.
    cost: str  # The steps of the result for each step of the source.


@dataclass(frozen=True, kw_only=True)
class Construction(Declaration):
    """A declaration that makes a machine, and leaves an entry in that machine's `origin`."""

    stage: type[Stage] = Stage
    tape_names: Sequence[str] = ()  # The job of each tape, if the result is a Turing machine with fixed jobs.
    keeps_tapes: bool = False  # Whether each tape of the result has the job of that tape of the source.
    # For a result that is a Turing machine: what its new states do, by their names (see `sentences.py`).
    sentences: Mapping[str, str] = field(default_factory=dict[str, str], compare=False)
    between_steps: str = ""  # What to say of a state that it takes over. A run may start or be stuck there.
    at_the_end: str = "The source has halted, and so has this machine."  # Of one that is final.


@dataclass(frozen=True, kw_only=True)
class Translation(Construction):
    """A construction that starts from a machine."""

    # It takes a machine of the source model, and the symbols that inputs may hold beyond that one's alphabet.
    # Each translation takes its own class of machine, which `source` names and a route checks.
    build: Callable[[Any, Sequence[str]], Target]
    proof: Proof | None = None  # None if `--prove` does not cover it.
    step_for_step: bool = False  # Whether each step of the source is exactly one step of the result.
    stops_at_every_state: bool = True  # Whether each state of the source has one that stands for it.
    # Whether the result searches the source's paths, and so has only one of its results. A route leaves such
    # a translation out where the machine is deterministic already.
    searches: bool = False
    # For one that searches: whether its result is sure to end on this raw input of the source.
    surely_ends: Callable[[Any, Value], bool] | None = None


@dataclass(frozen=True, kw_only=True)
class Compiler(Construction):
    """A construction that starts from the text of a program. It is run when the program is loaded.

    `source` is the model in whose notation the program's inputs and outputs are written.
    """

    language: str
    suffix: str
    compile: Callable[[str, str], Machine]  # It takes the program's text and its name.
    passes: Sequence[str]
    show_after: Callable[[str, str], str]  # It takes the program's text and a pass before the last.


@dataclass(frozen=True, kw_only=True)
class Shorthand(Declaration):
    """A name for several translations in a row."""

    route: Sequence[Translation]
