"""The part of a RAM's data that a line of a trace can show."""

from bisect import insort
from itertools import islice

from ...models.ram.notation import Numbers
from ...models.ram.semantics import Store
from ..glimpses import REACH


class RamGlimpses:
    """For a run that starts with empty registers, and never removes an address from this table."""

    def __init__(self, registers: dict[int, int]) -> None:
        self._registers = registers
        self._addresses: list[int] = []  # In ascending order.

    def store(self, input: Numbers, read: int, output: list[int]) -> Store:
        """With only the lowest registers and the last outputs."""
        registers = self._registers
        # A dictionary keeps its order, so the addresses that are new are its last.
        for address in islice(reversed(registers), len(registers) - len(self._addresses)):
            insort(self._addresses, address)
        lowest = islice(filter(registers.__getitem__, self._addresses), REACH)
        return Store({address: registers[address] for address in lowest}, input, read, tuple(output[-REACH:]))
