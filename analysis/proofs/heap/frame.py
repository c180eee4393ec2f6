"""The code around the steps: it builds the constants, reads the input and writes the output.

The first part is straight, and is simply run. The two loops are the same in every translation. So they are
proved once, in the comments here, and the file must have them instruction for instruction.
"""

from collections import Counter
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter

from ....models.ram.machine import RamMachine
from ....models.ram.program import CONSTANT, DIRECT, Program, read_program
from ....translations.tree2ram.heap import CELL, COUNT, LEFT, PAIR_TAG, RIGHT, TOP, TREE, UNIT
from ..symbolic import Gap
from .trees import Name, Trees

_HOLE = 5

# Invariant at `letter`: the letters so far form the top of the input tree, in cells of count 1 that fill the
# heap. Register 5 points to the place of the next subtree. The right fields that are still empty form a list
# from register 8, innermost first, and the rest of the input is one word for each of those places in turn.
# A 1 fills the place with a new cell, whose left field is next and whose right field joins the list. A 0
# fills it with the unit, and takes the next place from the list. So the list runs out with the word.
_INPUT = """
letter: READ 0; JZERO unit
STORE *4; LOAD 4; STORE *5; ADD =1; STORE 5
ADD =1; STORE 2; LOAD 8; STORE *2; LOAD 2; STORE 8
ADD =1; STORE 2; ADD =1; STORE 4; LOAD =1; STORE *2; JUMP letter
unit: LOAD =9; STORE *5; LOAD 8; JZERO exit
STORE 5; LOAD *0; STORE 8; JUMP letter
exit:"""

# Invariant at `letter`: what remains to be written is the word of the tree in register 1, and then those of
# the trees on a stack above the heap. Register 4 points to its top, and its bottom is the 0 at the heap's
# end. Each round writes one letter. It changes only that stack and the registers 0, 1 and 4.
_OUTPUT = """
letter: LOAD *1; WRITE 0; JZERO unit
ADD 4; STORE 4; LOAD 1; ADD =2; LOAD *0; STORE *4
LOAD 1; ADD =1; LOAD *0; STORE 1; JUMP letter
unit: LOAD *4; STORE 1; LOAD 4; SUB =1; STORE 4; LOAD 1; JGTZ letter"""


@dataclass(frozen=True)
class Frame:
    """A place is the index of a statement."""

    program: Program
    after_input: int
    output: range  # The places of the output loop. There are none in a program that never writes.
    heap_start: int
    constants: dict[int, Name]  # By their addresses. The unit is among them.


def frame_of(machine: RamMachine, trees: Trees) -> Frame:
    program = read_program(machine.spec.model_dump(include={"program"})["program"])
    mnemonics = [statement.mnemonic for statement in program.statements]
    if "READ" not in mnemonics:
        raise Gap("it reads no input")
    reading = _match(program, mnemonics.index("READ"), _INPUT, "reads the input")
    output = range(0)
    if "WRITE" in mnemonics:
        output = _match(program, mnemonics.index("WRITE") - 1, _OUTPUT, "writes the output").places
    registers = _run_start(program, reading.places.start)
    heap_start = registers.pop(TOP, 0)
    if registers.pop(_HOLE, 0) != TREE or heap_start <= UNIT:
        raise Gap("the registers are not ready for the input")
    constants = _constants(registers, heap_start, trees)
    return Frame(program, reading.exit, output, heap_start, constants)


@dataclass(frozen=True)
class _Loop:
    places: range
    exit: int


def _match(program: Program, start: int, text: str, job: str) -> _Loop:
    """Only a jump to `exit` may lead anywhere."""
    loop = read_program(text.replace(";", "\n").splitlines())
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
    """The registers that do not hold 0 when the input loop begins, apart from the accumulator."""
    registers = {0: 0}
    for statement in program.statements[:end]:
        if (statement.mnemonic, statement.mode) == ("LOAD", CONSTANT):
            registers[0] = statement.number
        elif (statement.mnemonic, statement.mode) == ("STORE", DIRECT) and statement.number >= 0:
            registers[statement.number] = registers[0]
        else:
            raise Gap(f"{statement} stands before the input is read")
    return {address: value for address, value in registers.items() if address != 0 and value != 0}


def _constants(registers: dict[int, int], heap_start: int, trees: Trees) -> dict[int, Name]:
    """The registers must form cells below the heap, whose counts have one reference to spare."""
    cells: dict[int, tuple[int, int]] = {}
    next_unused = UNIT + 1
    for address in sorted(registers):
        if cells and address < next_unused:
            continue
        if registers[address] != PAIR_TAG or not next_unused <= address <= heap_start - CELL:
            raise Gap(f"register {address} is set at the start, and is part of no constant")
        cells[address] = (registers.get(address + LEFT, 0), registers.get(address + RIGHT, 0))
        next_unused = address + CELL
    try:
        children_first = list(TopologicalSorter(cells).static_order())
    except CycleError:
        raise Gap("the constants form a cycle") from None
    uses = Counter(subtree for subtrees in cells.values() for subtree in subtrees)
    names = {UNIT: trees.unit}
    for address in children_first:
        if address == UNIT:
            continue
        if address not in cells or registers.get(address + COUNT) != uses[address] + 1:
            raise Gap(f"there is no constant with the right count at {address}")
        left, right = cells[address]
        names[address] = trees.pair(names[left], names[right])
    return names
