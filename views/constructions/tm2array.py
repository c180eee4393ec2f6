"""`tm2array`: the tapes that the registers hold, and what each part of the program does."""

import re
from collections.abc import Container

from ...models.ram.machine import RamMachine
from ...translations.origin import origin_of
from ...translations.tm2array.encoding import Tm2Array
from ...translations.tm2array.input_output import head_register, reading
from ..tables import visible
from .ram_reading import RamReading, by_state, labels_of

_MOST_TAPES = 100
_JOB = re.compile(r"_(at|put|on\w*|right|do|test|guess|blank|code\d+)(_\d+)?")
_WRITING = {
    "": "The source has halted. It starts to write the output from tape 1.",
    "left": "Walks left to the first register that is 0, which lies beyond the used cells.",
    "right": "Walks right to the first register that is 0, which lies beyond the used cells.",
    "last": "Walks back to the last symbol that is not blank.",
    "first": "Walks on to the first symbol that is not blank.",
    "next": "Moves to the next cell of the output.",
    "cell": "Writes the code of a cell of the output, and looks whether the output goes on.",
    "end": "The output is written. It halts at the label of the source's final state.",
}


def read_tm2array(machine: RamMachine) -> RamReading | None:
    origin = origin_of(machine)
    assert origin is not None
    stage = origin.route[-1]
    assert isinstance(stage, Tm2Array)
    lines = [str(statement) for statement in machine.statements]
    if stage.tapes > _MOST_TAPES or lines[:2] != ["READ 0", f"MULT ={stage.stride}"]:
        return None
    labels = labels_of(machine)
    # Each line of the routine that holds more than a label is one instruction.
    first_block = sum(not line.endswith(":") for line in reading(stage))
    writing = _start_of_writing(stage, labels, origin.states)
    blocks = range(first_block, writing)
    boundaries = _boundaries(stage, lines, labels, blocks, origin.states)

    sentences = [
        "Reads the input, and stores the code of each symbol in the register of its cell."
    ] * first_block
    sentences += _of_blocks(stage, lines, blocks, boundaries)
    sentences += _of_writing(lines, labels, writing)
    view = {
        "kind": "tm2array",
        "alphabet": [visible(symbol) for symbol in stage.alphabet],
        "heads": [0, *(stage.position_register(tape) for tape in range(2, stage.tapes + 1))],
        "boundaries": sorted(boundaries),
    }
    return RamReading(
        by_state(machine, sentences, "The output is written, and the program has halted."), view
    )


def _start_of_writing(stage: Tm2Array, labels: list[str], named: Container[str]) -> int:
    """Its own label is left out if nothing jumps there, so it is found by its first loop."""
    loop, lines_before = ("write_cell", 1) if stage.output else ("write_left", 3)
    for line in reversed(range(len(labels))):
        if re.fullmatch(rf"{loop}(_\d+)?", labels[line]) and labels[line] not in named:
            return line - lines_before
    return len(labels)


def _boundaries(
    stage: Tm2Array, lines: list[str], labels: list[str], blocks: range, named: Container[str]
) -> set[int]:
    """The lines at which a state's block starts. After a longer route, `origin` names only some of them.

    A label inside a block is that of its state and a job. A block first stores or tests the head's position.
    """
    position = stage.address_register(1) if stage.left_end else stage.position_register(1)
    stores = (f"STORE {position}", f"STORE {head_register(stage)}")
    boundaries: set[int] = set()
    state = ""
    for line in blocks:
        label = labels[line]
        is_inside = not label or (label.startswith(state) and _JOB.fullmatch(label.removeprefix(state)))
        may_start = lines[line] in stores or lines[line].startswith(("JGTZ", "GUESS", "FAIL"))
        if label in named or (may_start and not is_inside and not label.startswith("stuck")):
            boundaries.add(line)
            state = label
    return boundaries


def _of_blocks(stage: Tm2Array, lines: list[str], blocks: range, boundaries: set[int]) -> list[str]:
    """A line is explained by the first instruction from it on that does more than calculate."""
    sentences: list[str] = []
    upcoming = ""
    for line in reversed(blocks):
        if line + 1 in boundaries or line + 1 == blocks.stop:
            upcoming = "Puts the position of the first head in the accumulator, for the next state."
        upcoming = _effect_of(stage, lines[line], lines[line + 1 : line + 2]) or upcoming
        if line in boundaries:
            sentences.append(
                "This is a state of the source. The accumulator holds the first head's position."
            )
        else:
            sentences.append(upcoming)
    return sentences[::-1]


def _effect_of(stage: Tm2Array, text: str, following: list[str]) -> str | None:
    mnemonic, _, operand = text.partition(" ")
    if text == "MULT =-1" or (mnemonic == "JGTZ" and following == ["MULT =-1"]):
        return "Turns a position into an address, by dropping its sign."
    if mnemonic == "STORE" and operand.startswith("*"):
        return "Writes a symbol's code into the register under a head."
    if mnemonic == "STORE":
        is_for_a_head = int(operand) <= stage.address_register(stage.tapes)
        return "Notes where a head is." if is_for_a_head else "Notes where the run ended, for the output."
    if mnemonic == "LOAD" and operand.startswith("*"):
        return "Loads the code of a cell's symbol."
    return {
        "JGTZ": "Branches on the symbol that was read, or on the side of cell 0 that a head is on.",
        "JZERO": "Looks whether the cell behind the head is in use. Only then does a blank need a mark.",
        "GUESS": "The source has a choice here, so the program guesses.",
        "JUMP": "Goes on: to a transition, or with the head's new position to the next state.",
        "FAIL": "No transition of the source applies, so the run is stuck.",
    }.get(mnemonic)


def _of_writing(lines: list[str], labels: list[str], first: int) -> list[str]:
    """A line goes with the last label at or before it. What follows the last loop is the end."""
    sentences: list[str] = []
    sentence = _WRITING[""]
    for line in range(first, len(lines)):
        if found := re.fullmatch(r"write_([a-z]+)(_\d+)?", labels[line]):
            sentence = _WRITING.get(found[1], sentence)
        is_stuck = lines[line].startswith(("FAIL", "GUESS"))
        sentences.append(
            "No transition of the source applies, so the run is stuck." if is_stuck else sentence
        )
    return sentences
