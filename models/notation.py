"""What each model's notation provides: how inputs are read and outputs are printed."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any, NamedTuple, Protocol, TypeAlias, runtime_checkable

from .errors import MachinesError

# An input or an output: a word, a tree or a list of numbers. Only a model's own code looks inside one.
Value: TypeAlias = Any


class Notation(Protocol):
    """A notation is a pydantic model, since a translated machine keeps its source's in `origin`.

    `names` holds the names that an input gives to its parts, so that the output can use them again.
    The free variables of a λ-term are such names.
    """

    @property
    def model(self) -> str: ...

    @property
    def input(self) -> str | None:
        """Which inputs the machine is meant for."""
        ...

    def check(self) -> None:
        """Refuse keys that do not make a notation."""

    def parse(self, text: str, names: list[str] | None = None) -> Value: ...

    def parse_output(self, text: str, names: list[str] | None = None) -> Value: ...

    def show(self, value: Value, /, names: Sequence[str] = (), memory: int = 0) -> str:
        """An output. One whose text would need more than `memory` bytes to write may be summarised."""
        ...

    def show_input(self, value: Value, /) -> str: ...

    def is_input(self, line: str) -> bool:
        """Whether a line in a file of inputs is one, and not a comment."""
        ...

    def has_outer_space(self, line: str) -> bool:
        """Whether a space or a tab at an end of this input counts, so that it may change the answer."""
        ...

    def join_inputs(self, texts: Sequence[str]) -> str:
        """One text for the inputs of several tapes."""
        ...

    def model_dump(self, *, exclude_defaults: bool = False) -> dict[str, Any]: ...


# For each state of a machine, the indices of the transitions that leave it.
Outgoing: TypeAlias = Mapping[str, Sequence[int]]


class StartConfiguration(NamedTuple):
    """An input that names the start state, taken apart."""

    state: str
    text: str
    head: int


@runtime_checkable
class HeadNotation(Protocol):
    """What a notation adds if its machines have a head, which may start anywhere."""

    def check_head(self, head: int) -> None:
        """Refuse a place where the head cannot start, whatever the input."""

    def parse_at(self, text: str, head: int) -> Value:
        """An input, with the head so many cells to the right of its first."""

    def show_at(self, value: Value, /) -> tuple[str, int | None]:
        """An input's text, and the place of the head if the text cannot say it."""
        ...

    def start_configuration(self, text: str, outgoing: Outgoing) -> StartConfiguration | None:
        """None if the input names no start state."""

    def check_translated_input(self, text: str, states: Collection[str | None]) -> None:
        """Refuse an input that names one of these states, since a translation has its start built in."""


def head_placed_twice(by: str) -> MachinesError:
    return MachinesError(
        f"the head is placed twice: by --head, and by {by} in the input", "Keep one of them."
    )


def one_input_only() -> MachinesError:
    return MachinesError("only a Turing machine has several tapes", "Give one input.")


def check_one_line(text: str, alphabet: Collection[str]) -> None:
    for end in "\r\n":
        if end in text and end not in alphabet:
            raise MachinesError(
                "the input has more than one line, and a line end is not one of the symbols",
                "Join the lines, or use --inputs to run each of them.",
            )
