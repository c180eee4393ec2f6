"""The adapters of the translations that make a RAM."""

from ...models.ram.machine import RamMachine
from ...translations.origin import stages_of
from .ram_reading import RamReading


def ram_reading_of(machine: RamMachine) -> RamReading:
    """The adapters are imported here, since most RAMs need none."""
    stages = stages_of(machine)
    reading = None
    match stages[-1].translation if stages else None:
        case "tree2ram" | "determinise":
            from .tree2ram import read_tree2ram

            reading = read_tree2ram(machine)
        case "tm2array":
            from .tm2array import read_tm2array

            reading = read_tm2array(machine)
        case _:
            pass
    return reading or RamReading({}, None)
