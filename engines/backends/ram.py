"""RAMs on the engines."""

from collections.abc import Mapping
from functools import cached_property
from itertools import islice
from math import log10

from ...models.eilenberg import Limits, Machine
from ...models.integers import show_integer
from ...models.ram import semantics
from ...models.ram.costs import RamCosts
from ...models.ram.machine import RamMachine
from ...models.ram.notation import MAX_PRINTED_DIGITS
from ...models.ram.semantics import Store
from ..protocols import NativeProgram, Stepper
from ..python.ram import RamProgram, RamStepper
from .backend import Backend, RunFields

_INPUTS_FOR_AN_ITEM = 10  # Inputs are moved in bulk.
_BYTES_OF_A_REPORTED_REGISTER = 300


class RamBackend(Backend):
    compile_microseconds = 50

    def __init__(self, machine: Machine) -> None:
        assert isinstance(machine, RamMachine)
        super().__init__(machine)
        self._ram = machine

    def run_fields(self, data: Store, spare_bytes: int) -> RunFields:
        texts = _register_texts(data.registers, most=spare_bytes // _BYTES_OF_A_REPORTED_REGISTER)
        return {} if texts is None else {"registers": texts}

    @cached_property
    def _program(self) -> RamProgram:
        return RamProgram(self._ram)

    def python_program(self) -> RamProgram:
        return self._program

    def native_program(self) -> NativeProgram:
        from ..native.ram import NativeRam

        return NativeRam(self._program)

    def suits_native(self, stepper: Stepper, limits: Limits, costs: bool) -> bool:
        from ..native.ram_lookahead import fits_for_a_while
        from ..native.ram_memory import most_registers

        assert isinstance(stepper, RamStepper)
        return fits_for_a_while(stepper, most_registers(limits, costs))

    def items_to_move(self, data: Store) -> int:
        return len(data.input) // _INPUTS_FOR_AN_ITEM

    def charge(self, costs: object, transition: int, before: Store, after: Store) -> None:
        assert isinstance(costs, RamCosts)
        costs.count(self._ram.transitions[transition].instruction.statement, before.contents, before.incoming)

    def refuse_large_numbers(self, state: str, data: Store, limits: Limits) -> None:
        """`Machine.apply` knows no limits, so the step is first tried with them."""
        for index in self._ram.outgoing[state]:
            instruction = self._ram.transitions[index].instruction
            if semantics.applies(instruction, data.contents, data.incoming):
                semantics.effect(instruction.statement, data.contents, data.incoming, limits.number_bits)

    def definition_microseconds(self, state: str, data: Store) -> float:
        return 0.1 * len(data.registers) + 0.01 * len(data.output)


def _register_texts(registers: Mapping[int, int], most: int) -> dict[str, str] | None:
    """In the order of their addresses, or None if they are too many or too long to print."""
    addresses = list(islice(registers, most + 1))
    if len(addresses) > most:
        return None
    spare_bits = MAX_PRINTED_DIGITS / log10(2) - sum(map(int.bit_length, addresses))
    if spare_bits < 0:
        return None
    addresses.sort()
    values = list(map(registers.__getitem__, addresses))
    if sum(map(int.bit_length, values)) > spare_bits:
        return None
    return dict(zip(map(show_integer, addresses), map(show_integer, values), strict=True))
