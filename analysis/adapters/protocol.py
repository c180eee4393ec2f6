"""What a model's adapter provides. A method with a body need only be replaced by a model that differs.

A translated machine has two models. Its data is that of its own, so questions about a machine go to
`ADAPTERS[machine.model]`. Its inputs and outputs are those of its source, so questions about a notation go
to `ADAPTERS[notation.model]`, where the notation is the source's.
"""

from collections.abc import Collection, Hashable, Iterable, Sequence
from typing import NamedTuple, Protocol, TypeVar

from ...engines.watch import Progress
from ...models.eilenberg import Data, Machine
from ...models.notation import Notation, Value
from ...models.tree.trees import Numbering
from ..aiming.protocol import Aiming
from ..halting.protocol import NO_METHODS, Halting
from ..spaces.scale import Scale
from ..spaces.space import InputSpace

USUAL_BLANKS = frozenset("_ □")  # A table of tests may write a blank in these ways.

OwnMachine = TypeVar("OwnMachine", bound=Machine, contravariant=True)
OwnNotation = TypeVar("OwnNotation", bound=Notation, contravariant=True)


class LikelyInputs(NamedTuple):
    """The inputs without `marks`, which are symbols that a machine seems to have only for its own use."""

    space: InputSpace
    marks: set[str]


class Exact(NamedTuple):
    """What a comparison on all inputs found. If it was too large, it has neither a proof nor an input."""

    account: str  # What was proved and how, or why nothing was.
    proved: bool = False  # They accept the same inputs.
    input: str | None = None  # The shortest that only one accepts, and the first such in alphabetical order.
    taken: tuple[frozenset[int], ...] = ()  # With a proof: the transitions of each that some input takes.
    failed: bool = False  # The checker refused the proof, so the two must not be said to agree.


class Inputs(Protocol[OwnNotation]):
    """The inputs that are written in one notation. `examples` are those that the machine's spec gives."""

    def is_restricted(self) -> bool:
        """Whether the notation says which inputs are meant."""
        ...

    def space(self, alike: Sequence[OwnNotation], symbols: Collection[str]) -> InputSpace:
        """The inputs to test some machines on. They have these symbols, and these notations of this model."""
        ...

    def scale(self, machine: Machine, space: InputSpace, examples: list[str], own: list[str] | None) -> Scale:
        """What `measure` takes as the size of an input. `own` are the user's, if those are to be measured."""
        ...

    def symbols(self, machine: Machine) -> list[str]:
        """What the inputs are made of, if they are words."""
        return []

    def sure_symbols(self, machine: Machine) -> list[str]:
        """Those of its symbols that cannot be mere marks for its own use."""
        return self.symbols(machine)

    def word_pattern(self) -> str | None:
        """Its `input`, if that is a pattern for words as an automaton writes them."""
        return None

    def is_letter(self, symbol: str) -> bool:
        """Whether this character of an automaton's word means a symbol here, and no blank or separator."""
        return True

    def as_word(self, text: str) -> str | None:
        """An input as an automaton's word, in which each character is a symbol. None if it is not one."""
        return text

    def from_word(self, word: str) -> str:
        """An automaton's word of letters, as this notation writes it."""
        return word

    def rewritten(self, text: str, other: OwnNotation) -> str | None:
        """Another notation's input as this one writes it, or None if it cannot."""
        return text

    def likely(self, machine: Machine, examples: list[str]) -> LikelyInputs | None:
        """A guess at the inputs that are meant, where that is fewer than the notation allows."""
        return None

    def is_fair(self, text: str) -> bool:
        """Whether any right program can be expected to end soon on this generated input."""
        return True


class SharedNotation(Protocol):
    """How two machines read one input, and how their outputs are compared. A side is 0 or 1."""

    def parse(self, side: int, text: str) -> Value:
        """Raises MachinesError if that side refuses the input."""
        ...

    def output_key(self, side: int, output: Value, numbering: Numbering) -> Hashable:
        """Equal for two outputs exactly if they mean the same."""
        ...

    def is_meant(self, text: str, is_example: bool) -> bool:
        """Whether both should take this input, so that they do not agree if one refuses it."""
        return False


class TableNotation(Protocol):
    """How one machine reads the inputs and outputs in a table of tests, which was written for no machine."""

    def parse(self, text: str) -> Value:
        """Raises MachinesError if the machine refuses the input."""
        ...

    def is_output(self, output: Value, expected: str) -> bool: ...


class ModelAdapter(Protocol[OwnMachine, OwnNotation]):
    counting_slowdown: float  # How much slower a run is while it counts its space.
    output_in_words: str = "its output"
    has_output: bool = True  # Otherwise only acceptance is compared.
    is_compared_exactly: bool = False  # Whether it has `compare_exactly`.

    # Questions about a machine and its data.

    def facts(self, machine: OwnMachine) -> dict[str, object]:
        """What `info` says beyond, or in place of, what it says of every machine."""
        return {}

    def tapes(self, machine: OwnMachine) -> int | None:
        """None for a model without tapes."""
        return None

    def conventions(self, machine: OwnMachine) -> dict[str, str | None]:
        """The keys of its spec that choose among the meanings which books give to the same transitions."""
        return {}

    def unshared_start(self, machine: OwnMachine, value: Value, /) -> Data:
        """The data that a run starts with, in which no part stands in two places."""
        return machine.start(value)

    def data_key(self, machine: OwnMachine, state: str, data: Data, numbering: Numbering, /) -> Hashable:
        """Equal for the data of two configurations exactly if no run could tell them apart.

        It leaves out where the data lies, which `position_key` has.
        """
        ...

    def position_key(self, machine: OwnMachine, data: Data, /) -> Hashable:
        """As much of where the data lies as can matter to this machine. The data may be another's."""
        return None

    def data_size(self, data: Data, /) -> int:
        """The work of making that key, where a register counts as one."""
        ...

    def space_of_input(self, value: Value, /) -> int:
        """How much of a run's space is this raw input's own."""
        return 0

    def places(self, machine: OwnMachine) -> Sequence[int]:
        """For each transition, the place in the file of what it was made from."""
        return range(len(machine.transitions))

    def transition_name(self, machine: OwnMachine, index: int) -> str:
        """What a list of untaken transitions calls one."""
        return machine.label(index)

    def constants(self, machine: OwnMachine) -> list[int]:
        """The numbers that the machine names, since inputs near those are worth trying."""
        return []

    def check_comparable(self, left: OwnMachine, right: OwnMachine) -> None:
        """Refuse two machines for which equal keys would not mean the same."""
        return None

    def compare_exactly(
        self, left: OwnMachine, right: OwnMachine, pattern: str | None, progress: Progress | None
    ) -> Exact | None:
        """Whether the two accept the same of the words that match the pattern. Without one, all count."""
        return None

    def uses_final_states(self, machine: OwnMachine) -> bool:
        """Whether a run needs a final state for a result."""
        return True

    def warnings(self, machine: OwnMachine) -> Iterable[str]:
        """Those for `check` that take an analysis to find."""
        return ()

    def aiming(self) -> Aiming[OwnMachine, OwnNotation]:
        """The way to find inputs for the transitions that none has taken."""
        ...

    def halting(self) -> Halting:
        """The ways to prove that a run never ends."""
        return NO_METHODS

    # Questions about a notation.

    def inputs(self, notation: OwnNotation) -> Inputs[OwnNotation]: ...

    def shared_notation(
        self, left: OwnNotation, right: OwnNotation, guide: OwnNotation
    ) -> SharedNotation | None:
        """Inputs are written as the guide writes them. None if the two can only be compared as text."""
        ...

    def table_notation(self, notation: OwnNotation, blanks: Collection[str]) -> TableNotation | None:
        """`blanks` are the teacher's symbols for a blank. None if a table is in the notation itself."""
        return None

    def blanks(self, notation: OwnNotation) -> list[str]:
        """How it writes a blank, if it has one."""
        return []

    def is_summary(self, printed: str) -> bool:
        """Whether this text only describes an output that was too large to print."""
        return "<a " in printed

    def notation_key(self, notation: OwnNotation) -> object:
        """Equal for two notations only if they read and print alike."""
        return notation.model_dump()

    def notation_facts(self, notation: OwnNotation) -> dict[str, object]:
        """What `info` says of a notation, beyond its `input`."""
        return {}

    def source_name(self, notation: OwnNotation) -> str:
        """What `info` calls the source of a translated machine."""
        return notation.model
