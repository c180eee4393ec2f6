"""Count the transitions of `tm2single` without writing them. Their number grows with the square of k."""

from collections.abc import Sequence

from ...models.turing.machine import TuringMachine
from ..assemblers.turing import Assembler, Op, Ops
from ..size import SizeLimit


class CountingAssembler(Assembler):
    """Refuses a result that would be too large. It counts a path of any length at once."""

    def __init__(self, machine: TuringMachine) -> None:
        super().__init__(tapes=1, reserved=machine.states)
        remedy = f"Use fewer tapes: each move of a head takes {2 * machine.tapes + 2:,} transitions or more."
        self._limit = SizeLimit(machine, "transitions", remedy)
        # The ending of a path is its last operation and its target.
        self._longest_with_ending: dict[tuple[Op, str], int] = {}
        self._start_states: dict[tuple[int, tuple[Op, str]], str] = {}

    def add(self, source: str, ops: Ops, target: str) -> None:
        self._limit.add(1)

    def path(self, steps: Sequence[Ops], target: str, stem: str) -> str:
        # Paths that end alike share their states, so only the longest of them is counted.
        last_operation = steps[-1][0]
        ending = (last_operation, target)
        counted = self._longest_with_ending.get(ending, 0)
        if len(steps) > counted:
            self._limit.add(len(steps) - counted)
            self._longest_with_ending[ending] = len(steps)
        key = (len(steps), ending)
        if key not in self._start_states:
            self._start_states[key] = self.names.numbered(stem)
        return self._start_states[key]
