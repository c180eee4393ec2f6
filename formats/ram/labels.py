"""Where a jump leads: to a label, in any letter case, or to an instruction by its number."""

import re

from ...models.errors import MachinesError, quote, suggest
from ..reading import Source
from .dialect import is_mnemonic
from .line import Line, split_instruction


def find_bare_labels(lines: list[Line]) -> None:
    """Where the first word of a line is a label without a colon, move it to the line's labels."""
    # Each line as it would be if its first word were a label.
    shifted = [split_instruction(line.number, line.operand) for line in lines]
    targets = {line.jump_target.casefold() for line in (*lines, *shifted) if line.jump_target}
    declared = {label.casefold() for line in lines for label in line.labels}
    missing = targets - declared
    for line, rest in zip(lines, shifted, strict=True):
        if line.word and not line.is_directive and _starts_with_label(line, rest, missing):
            line.labels.append(line.word)
            line.word = rest.word
            line.operand = rest.operand


def _starts_with_label(line: Line, rest: Line, missing: set[str]) -> bool:
    """`rest` is the line without its first word. `missing` holds the targets that no label declares."""
    is_jumped_to = line.word.casefold() in missing
    if is_mnemonic(rest.word):
        if rest.operand:  # loop LOAD 1
            return True
        if is_mnemonic(line.word):  # "end HALT" has a label, but "JUMP end" does not.
            return line.jump_target is None
        return is_jumped_to  # done HALT
    if rest.word:
        return False
    # The word stands alone. END is the one mnemonic that is also a common label.
    return is_jumped_to and (line.word.upper() == "END" or not is_mnemonic(line.word))


class Labels:
    def __init__(self, code: list[Line], source: Source) -> None:
        instructions = [line for line in code if line.word]
        self._numbers = _label_by_number(code, instructions, source)
        self._spellings: dict[str, list[str]] = {}
        for label in dict.fromkeys(label for line in code for label in line.labels):
            self._spellings.setdefault(_normalised(label), []).append(label)
        self._declared_on: dict[str, int] = {}

    def declare(self, line: Line) -> None:
        for label in line.labels:
            if label in self._declared_on:
                cause = f"the label {quote(label)} is already on line {self._declared_on[label]}"
                raise MachinesError(cause, "Rename one of the two.")
            if re.search("[;#:]", label):
                raise MachinesError(f"{quote(label)} cannot be a label", "Use letters, digits and _.")
            self._declared_on[label] = line.number

    def resolve(self, target: str) -> str:
        """The label that a jump means. Letter case counts only between labels that differ by it."""
        spellings = self._spellings.get(_normalised(target), [])
        if target in spellings:
            return target
        if len(spellings) == 1:
            return spellings[0]
        if self._numbers is not None and _is_number(target):
            remedy = f"They are numbered from {self._numbers.start} to {self._numbers.stop - 1}."
            raise MachinesError(f"there is no instruction {target}", remedy)
        known = (label for each in self._spellings.values() for label in each)
        remedy = suggest(target, known, f"Put {quote(target + ':')} before an instruction.")
        raise MachinesError(f"no line has the label {quote(target)}", remedy)


def _is_number(label: str) -> bool:
    return re.fullmatch("[0-9]{1,9}", label) is not None


def _normalised(label: str) -> str:
    return str(int(label)) if _is_number(label) else label.casefold()


def _label_by_number(code: list[Line], instructions: list[Line], source: Source) -> range | None:
    """If jumps name numbers that no line carries, count the instructions and label those that are named.

    The result is the numbers of all instructions, or None if they were not counted.
    """
    targets = {int(line.jump_target) for line in code if line.jump_target and _is_number(line.jump_target)}
    lines_carry_numbers = any(_is_number(label) for line in code for label in line.labels)
    if not targets or lines_carry_numbers:
        return None
    first = _first_number(instructions, targets, source)
    for number, line in enumerate(instructions, first):
        if number in targets:
            line.labels.insert(0, str(number))
    return range(first, first + len(instructions))


def _first_number(instructions: list[Line], targets: set[int], source: Source) -> int:
    """Whether instructions are counted from 0 or from 1. The jumps may show it, or the dialect may."""
    if source.assumes("lines-from-0"):
        return 0
    if source.assumes("lines-from-1"):
        return 1
    if 0 in targets or any(line.word.upper() == "LIMM" for line in instructions):
        return 0
    if len(instructions) in targets or any(line.operand.startswith("#") for line in instructions):
        return 1
    has_bare_read_or_write = any(
        line.word.upper() in ("READ", "WRITE") and not line.operand for line in instructions
    )
    first = 0 if has_bare_read_or_write else 1
    other = 1 - first
    source.warn(
        f"jumps name instructions by number, and these are counted from {first}. "
        f"To count from {other}, give --assume lines-from-{other}"
    )
    return first
