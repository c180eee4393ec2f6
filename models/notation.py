"""What each model's notation provides: how inputs are read and outputs are printed."""

from collections.abc import Sequence
from typing import Any, Protocol, TypeAlias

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

    def join_inputs(self, texts: Sequence[str]) -> str:
        """One text for the inputs of several tapes."""
        ...

    def model_dump(self, *, exclude_defaults: bool = False) -> dict[str, Any]: ...


def one_input_only() -> MachinesError:
    return MachinesError("only a Turing machine has several tapes", "Give one input.")
