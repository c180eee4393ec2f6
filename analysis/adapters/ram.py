"""What this layer knows of RAMs."""

from collections.abc import Hashable, Iterable

from ...models.ram.machine import RamMachine
from ...models.ram.notation import NumberNotation, Numbers
from ...models.ram.program import CONSTANT
from ...models.ram.semantics import Store
from ...models.tree.trees import Numbering
from ..aiming.protocol import Aiming
from ..halting.protocol import Halting
from .protocol import ModelAdapter, SharedNotation
from .ram_inputs import NumberInputs


class RamAdapter(ModelAdapter[RamMachine, NumberNotation]):
    counting_slowdown = 6

    def facts(self, machine: RamMachine) -> dict[str, object]:
        return {
            "instructions": len(machine.statements),
            "initial": _labels(machine, machine.initial),
            "final": _labels(machine, machine.final),
            "reject": _labels(machine, machine.reject),
        }

    def data_key(self, machine: RamMachine, state: str, store: Store, numbering: Numbering) -> Hashable:
        output = tuple(store.output)
        if state in machine.final:  # A translation may drop all but the output when it halts.
            return (output,)
        unread = tuple(store.input[store.read :])
        return output, frozenset(store.registers.items()), unread

    def data_size(self, store: Store) -> int:
        return len(store.registers) + len(store.input) + len(store.output)

    def aiming(self) -> Aiming[RamMachine, NumberNotation]:
        from ..aiming.ram import RamAiming

        return RamAiming()

    def halting(self) -> Halting:
        from ..halting.ram import HALTING

        return HALTING

    def places(self, machine: RamMachine) -> list[int]:
        """Those of the instructions. Both ways of a jump have the same place."""
        place_of = {state: place for place, state in enumerate(machine.places)}
        return [place_of[transition.source] for transition in machine.transitions]

    def transition_name(self, machine: RamMachine, index: int) -> str:
        transition = machine.transitions[index]
        if len(machine.outgoing[transition.source]) == 1:
            return machine.label(index)
        way = "jumping" if transition.instruction.jumps else "going on"
        return f"{machine.label(index)} ({way})"

    def constants(self, machine: RamMachine) -> list[int]:
        return sorted({statement.number for statement in machine.statements if statement.mode == CONSTANT})

    def inputs(self, notation: NumberNotation) -> NumberInputs:
        return NumberInputs(notation)

    def shared_notation(
        self, left: NumberNotation, right: NumberNotation, guide: NumberNotation
    ) -> SharedNotation:
        return _SharedNumbers(guide)


class _SharedNumbers(SharedNotation):
    """All RAMs read and write numbers alike."""

    def __init__(self, notation: NumberNotation) -> None:
        self._notation = notation

    def parse(self, side: int, text: str) -> Numbers:
        return self._notation.parse(text)

    def output_key(self, side: int, output: Numbers, numbering: Numbering) -> Hashable:
        return tuple(output)


def _labels(machine: RamMachine, states: Iterable[str]) -> list[str]:
    """A user knows only those states of a RAM that have a label."""
    names = (machine.name_of(state) for state in states)
    return [name for name in names if name]
