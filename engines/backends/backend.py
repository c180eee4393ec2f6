"""What the engines may ask about a model."""

from collections.abc import Callable, Hashable
from typing import TypeAlias, TypedDict

from ...models.eilenberg import Data, Limits, Machine
from ...models.errors import MachinesError
from ...models.notation import Value
from ..options import Decider
from ..protocols import NativeProgram, NativeSearch, Program, Stepper, Unsupported

KeyOf: TypeAlias = Callable[[Data], Hashable]


class RunFields(TypedDict, total=False):
    """The fields of a `Run` that only some models have."""

    tapes: list[str]
    heads: list[int]
    nonblank: int
    registers: dict[str, str]


class Backend:
    """The backend of one machine.

    As it stands, it runs any model whose data and outputs are hashable, on the definition alone.
    A model overrides what it has more of.
    """

    def __init__(self, machine: Machine) -> None:
        self.machine = machine

    def run_fields(self, data: Data, spare_bytes: int) -> RunFields:
        """What the model adds to the report of a run that ended with this data."""
        return {}

    def bytes_to_start(self, value: Value, engine: str) -> int:
        """The memory that a run on this engine takes at once, beyond what the size of the input explains."""
        return 0

    # These are for the fast engines.

    compile_microseconds: float = 0  # An estimate for compiling one rule.

    def rule_count(self) -> int:
        """A transition is one rule, unless its instruction has cases."""
        return len(self.machine.transitions)

    def decider(self) -> Decider | None:
        """A way to decide every run. All engines but the definition then use it."""
        return None

    def python_program(self) -> Program | None:
        return None

    def native_program(self) -> NativeProgram:
        """This compiles nothing yet."""
        raise Unsupported("the model has no native engine")

    def suits_native(self, stepper: Stepper, limits: Limits, costs: bool) -> bool:
        """Whether the native engine would be quicker at the next steps. If not, `auto` asks again later."""
        return True

    def native_search(self, start: Data) -> NativeSearch:
        raise Unsupported("the model has no native search")

    def items_to_move(self, data: Data) -> int:
        """A quick guess at how many items of the data would have to be moved to the native engine."""
        return 0

    # These are for the definition engine. None of them decides what a step does.

    def key_maker(self) -> KeyOf:
        """A function for one search, which gives two data the same key exactly if they are equal."""
        return lambda data: data

    def output_key(self, data: Data, key_of: KeyOf) -> Hashable:
        """Equal for two data exactly if their outputs are."""
        return self.machine.output(data)

    def data_to_count(self, data: Data, costs: object) -> Data:
        """The data to start from, if the run is to be charged to this counter."""
        return data

    def charge(self, costs: object, transition: int, before: Data, after: Data) -> None:
        """Tell the model's counter of one step."""
        raise MachinesError(
            f"the costs of a {self.machine.model} machine cannot be counted", "Run it without --costs."
        )

    def refuse_large_numbers(self, state: str, data: Data, limits: Limits) -> None:
        """Raise TooLarge if the next step would make a number beyond the limits."""

    def printable(self, data: Data, spare_bytes: int) -> Data:
        """The data, or an `Unread` if printing it would take more memory than is left."""
        return data

    def definition_microseconds(self, state: str, data: Data) -> float:
        """An estimate for the part of a step that grows with the data or with the instructions."""
        return 0
