"""Find the parts of a program that `tree2ram` wrote, in either layout.

In order, they are the constants, the input, the steps, the output, the allocator and one FAIL.
"""

import re
from collections.abc import Container
from dataclasses import dataclass

from ...models.ram.machine import RamMachine
from ...translations.tree2ram.layout import CELL, FIXED_REGISTERS, PAIR_TAG, TOP
from .ram_reading import labels_of

# By layout, how reading the input starts once TOP is set, and its number of lines.
_INPUT_STARTS = {
    1: ["LOAD =1", "STORE 5", "READ 0"],
    2: ["LOAD =1", "STORE 5", "LOAD *0", "STORE 8", "READ 0"],
}
_INPUT_LINES = {1: 30, 2: 26}
_LINES_BEFORE_WRITING = {1: 1, 2: 7}  # Those of the output before its first WRITE.


@dataclass(frozen=True)
class Parts:
    """A line counts from 0."""

    layout: int
    lines: list[str]
    labels: list[str]
    constants: set[int]  # The registers of their tags.
    heap_start: int
    input: range
    steps: range
    output: range
    allocator: range
    boundaries: set[int]  # The lines at which a step of the source starts.


def parts_of(machine: RamMachine, source_states: Container[str]) -> Parts | None:
    """None for a program that does not start as those of `tree2ram` do."""
    lines = [str(statement) for statement in machine.statements]
    labels = labels_of(machine)
    preset, first = _preset(lines)
    layouts = [
        number for number, start in _INPUT_STARTS.items() if lines[first : first + len(start)] == start
    ]
    if TOP not in preset or not layouts:
        return None
    layout = layouts[0]
    reading = range(first, min(len(lines), first + _INPUT_LINES[layout]))
    output = _output(lines, layout)
    allocator = _allocator(lines, labels, source_states, output.stop if output else reading.stop)
    if output and output.start < reading.stop:
        return None
    steps = range(reading.stop, output.start if output else allocator.start)

    def starts_a_step(label: str) -> bool:
        """`origin` may name only some of the source's states. In layout 2, all other labels end in _at."""
        return label in source_states or (layout == 2 and not re.fullmatch(r"|.*_at(_\d+)?", label))

    boundaries = {line for line in steps if starts_a_step(labels[line])}
    constants = set(_tags_of_constants(preset))
    return Parts(layout, lines, labels, constants, preset[TOP], reading, steps, output, allocator, boundaries)


def _preset(lines: list[str]) -> tuple[dict[int, int], int]:
    """The registers that the first lines set, up to TOP, and the number of those lines."""
    preset: dict[int, int] = {}
    value = 0
    for count, line in enumerate(lines):
        found = re.fullmatch(r"LOAD =(?P<value>\d{1,15})|STORE (?P<register>\d{1,15})", line)
        if found is None or TOP in preset:
            return preset, count
        if found["value"]:
            value = int(found["value"])
        else:
            preset[int(found["register"])] = value
    return preset, len(lines)


def _tags_of_constants(preset: dict[int, int]) -> list[int]:
    """A count may be 1 too, but it comes after its cell's tag."""
    tags: list[int] = []
    for register, value in sorted(preset.items()):
        next_unused = tags[-1] + CELL if tags else FIXED_REGISTERS
        if value == PAIR_TAG and register >= next_unused:
            tags.append(register)
    return tags


def _output(lines: list[str], layout: int) -> range:
    """It ends with the last HALT. Without a final state it is empty."""
    halts = [line for line, text in enumerate(lines) if text == "HALT"]
    writes = [line for line, text in enumerate(lines) if text.startswith("WRITE")]
    if not halts or not writes:
        return range(0)
    return range(max(0, writes[0] - _LINES_BEFORE_WRITING[layout]), halts[-1] + 1)


def _allocator(lines: list[str], labels: list[str], source_states: Container[str], after: int) -> range:
    end = len(lines) - 1 if lines[-1] == "FAIL" else len(lines)
    for line in range(after, end):
        if re.fullmatch(r"allocate|copy_\d+(_\d+)?", labels[line]) and labels[line] not in source_states:
            return range(line, end)
    return range(end, end)
