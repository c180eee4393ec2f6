"""The code around the steps: it builds the constants, reads the input and writes the output.

The first part is straight, and is simply run. The two loops must be those that `loops` knows to be right.
"""

from collections import Counter
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter

from ....models.ram.machine import RamMachine
from ....models.ram.program import CONSTANT, DIRECT, Program, read_program
from ....translations.tree2ram.layout import CELL, FIXED_REGISTERS, LAYOUTS, PAIR_TAG, TOP, TREE, Layout
from ..symbolic import Gap
from .loops import LOOPS
from .trees import Name, Trees


@dataclass(frozen=True)
class Frame:
    """A place is the index of a statement."""

    program: Program
    layout: Layout
    after_input: int
    output: range  # The places of the output loop. There are none in a program that never writes.
    heap_start: int
    constants: dict[int, Name]  # By their addresses. The unit is among them.


def frame_of(machine: RamMachine, layout_number: int, trees: Trees) -> Frame:
    layout, loops = LAYOUTS[layout_number], LOOPS[layout_number]
    program = read_program(machine.spec.model_dump(include={"program"})["program"])
    if _first(program, "READ") is None:
        raise Gap("it reads no input")
    reading = _match(program, "READ", loops.input, "reads the input")
    output = range(0)
    if _first(program, "WRITE") is not None:
        output = _match(program, "WRITE", loops.output, "writes the output").places
    registers = _run_start(program, reading.places.start)
    heap_start = registers.pop(TOP, 0)
    if registers.pop(loops.pointing_at_root, 0) != TREE or heap_start < FIXED_REGISTERS:
        raise Gap("the registers are not ready for the input")
    registers.pop(0, 0)  # The loop overwrites the accumulator.
    constants = _constants(registers, heap_start, layout, trees)
    return Frame(program, layout, reading.exit, output, heap_start, constants)


@dataclass(frozen=True)
class _Loop:
    places: range
    exit: int


def _first(program: Program, mnemonic: str) -> int | None:
    return next((place for place, each in enumerate(program.statements) if each.mnemonic == mnemonic), None)


def _match(program: Program, mnemonic: str, text: str, job: str) -> _Loop:
    """The loop is sought round the first instruction with the mnemonic. Only `exit` may lead anywhere."""
    loop = read_program(text.replace(";", "\n").splitlines())
    in_program, in_loop = _first(program, mnemonic), _first(loop, mnemonic)
    assert in_program is not None and in_loop is not None
    start = in_program - in_loop
    places = range(start, start + len(loop.statements))
    unknown_loop = Gap(f"the loop that {job} is not the one that is known to be right")
    if start < 0 or places.stop > len(program.statements):
        raise unknown_loop
    exit_place = places.stop
    for place, wanted in zip(places, loop.statements, strict=True):
        found = program.statements[place]
        if found._replace(label="") != wanted._replace(label=""):
            raise unknown_loop
        if wanted.label == "exit":
            exit_place = program.labels[found.label]
        elif wanted.label and program.labels[found.label] != start + loop.labels[wanted.label]:
            raise unknown_loop
    return _Loop(places, exit_place)


def _run_start(program: Program, end: int) -> dict[int, int]:
    """The registers that do not hold 0 when the input loop begins."""
    registers = {0: 0}
    for statement in program.statements[:end]:
        if (statement.mnemonic, statement.mode) == ("LOAD", CONSTANT):
            registers[0] = statement.number
        elif (statement.mnemonic, statement.mode) == ("STORE", DIRECT) and statement.number >= 0:
            registers[statement.number] = registers[0]
        else:
            raise Gap(f"{statement} stands before the input is read")
    return {address: value for address, value in registers.items() if value != 0}


def _constants(registers: dict[int, int], heap_start: int, layout: Layout, trees: Trees) -> dict[int, Name]:
    """The registers must form cells below the heap, whose counts have one reference to spare."""
    cells: dict[int, tuple[int, int]] = {}
    next_unused = FIXED_REGISTERS
    for address in sorted(registers):
        if cells and address < next_unused:
            continue
        if registers[address] != PAIR_TAG or not next_unused <= address <= heap_start - CELL:
            raise Gap(f"register {address} is set at the start, and is part of no constant")
        cell = address - layout.tag
        cells[cell] = (registers.get(cell + layout.left, 0), registers.get(cell + layout.right, 0))
        next_unused = address + CELL
    try:
        children_first = list(TopologicalSorter(cells).static_order())
    except CycleError:
        raise Gap("the constants form a cycle") from None
    uses = Counter(subtree for subtrees in cells.values() for subtree in subtrees)
    names = {layout.unit: trees.unit}
    for address in children_first:
        if address == layout.unit:
            continue
        references = registers.get(address + layout.count, 0) + layout.uncounted
        if address not in cells or references != uses[address] + 1:
            raise Gap(f"there is no constant with the right count at {address}")
        left, right = cells[address]
        names[address] = trees.pair(names[left], names[right])
    return names
