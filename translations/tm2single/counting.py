"""Count the transitions of `tm2single` without writing them."""

from ...models.turing.machine import TuringMachine
from ..assemblers.turing import Assembler, Ops
from ..size import SizeLimit

_REMEDY = "Let each state read fewer tapes: the result has states for each case that a state tells apart."


class CountingAssembler(Assembler):
    """Refuses a result that would be too large."""

    def __init__(self, machine: TuringMachine) -> None:
        super().__init__(tapes=1, reserved=machine.states)
        self._limit = SizeLimit(machine, "transitions", _REMEDY)

    def add(self, source: str, ops: Ops, target: str) -> None:
        self._limit.add(1)
