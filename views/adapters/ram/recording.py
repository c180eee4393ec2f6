"""A RAM's program, and its registers along a trail, as the player's `ram.js` reads them."""

from collections.abc import Mapping
from typing import NamedTuple

from ....analysis.trails import Trail
from ....models.ram.machine import RamMachine
from ....models.ram.notation import show_number
from ....models.ram.semantics import Effect, Store
from ...constructions import caveat_for
from ...player.layout import ModelData

_MOST_DIGITS = 60
_NO_REGISTER = -1


class ProgramLine(NamedTuple):
    label: str
    statement: str


class RecordedRegisters(ModelData):
    """A value is an index into `numbers`, and a register is an index into `addresses`."""

    program: list[ProgramLine]
    addresses: list[str]
    contents: list[int]
    input: list[int]
    read: int  # How many numbers were read before the trail.
    output: list[int]
    written: int  # How many numbers were written before the trail.
    stores: list[int]  # For each step, the register that it set.
    values: list[int]  # For each step, the value that it set the register to.
    reads: list[int]  # For each step, how many numbers it read.
    writes: list[int]  # For each step, how many numbers it wrote.
    numbers: list[str]
    construction: Mapping[str, object] | None
    caveat: str


def record_registers(
    machine: RamMachine, construction: Mapping[str, object] | None, trail: Trail
) -> RecordedRegisters:
    start: Store = trail.data
    effects: list[Effect] = [
        trail.explorer.change(step.before, step.transition, step.after) for step in trail.steps()
    ]
    stored_to = {effect.register for effect in effects if effect.register is not None}
    addresses = sorted({0, *start.registers, *stored_to})
    register_at = {address: index for index, address in enumerate(addresses)}
    output = [*start.output, *(effect.value for effect in effects if effect.writes)]
    numbers: dict[str, int] = {}

    def value_of(number: int) -> int:
        return numbers.setdefault(show_number(number, _MOST_DIGITS), len(numbers))

    return RecordedRegisters(
        kind="registers",
        construction=construction,
        caveat=caveat_for(machine) if construction else "",
        program=_program(machine),
        addresses=[show_number(address, _MOST_DIGITS) for address in addresses],
        contents=[value_of(start.contents(address)) for address in addresses],
        input=[value_of(number) for number in start.input],
        read=start.read,
        output=[value_of(number) for number in output],
        written=len(start.output),
        stores=[_NO_REGISTER if each.register is None else register_at[each.register] for each in effects],
        values=[0 if effect.register is None else value_of(effect.value) for effect in effects],
        reads=[int(effect.reads) for effect in effects],
        writes=[int(effect.writes) for effect in effects],
        numbers=list(numbers),  # This comes last, since `value_of` adds to it.
    )


def _program(machine: RamMachine) -> list[ProgramLine]:
    return [
        ProgramLine(machine.name_of(state) or "", str(statement))
        for state, statement in zip(machine.places, machine.statements, strict=False)
    ]
