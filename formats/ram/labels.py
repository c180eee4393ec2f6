"""Where a jump leads: to a label, in any letter case, or to an instruction by its number."""

import re
from collections import defaultdict

from ...models.errors import MachinesError, quote, suggest
from ...models.ram.program import TAKE_A_LABEL
from ..reading import Source
from .dialect import textbook
from .layouts import Line

_NUMBER = re.compile("[0-9]{1,9}")


def jump_target(line: Line) -> str | None:
    return line.operand if textbook(line.word)[0] in TAKE_A_LABEL else None


def _folded(label: str) -> str:
    return str(int(label)) if _NUMBER.fullmatch(label) else label.casefold()


class Labels:
    def __init__(self, code: list[Line], source: Source) -> None:
        """Instructions that are jumped to by their number get that number as a label."""
        self._source = source
        self._first: int | None = None
        instructions = [line for line in code if line.word]
        targets = {int(target) for line in code if _NUMBER.fullmatch(target := jump_target(line) or "")}
        if targets and not any(_NUMBER.fullmatch(label) for line in code for label in line.labels):
            self._first = first = self._first_number(instructions, targets)
            for target in sorted(targets):
                if 0 <= target - first < len(instructions):
                    instructions[target - first].labels.insert(0, str(target))
        self._count = len(instructions)
        self._spellings: dict[str, list[str]] = defaultdict(list)
        for label in dict.fromkeys(label for line in code for label in line.labels):
            self._spellings[_folded(label)].append(label)
        self._lines: dict[str, int] = {}

    def _first_number(self, instructions: list[Line], targets: set[int]) -> int:
        source = self._source
        if source.assumes("lines-from-0") or source.assumes("lines-from-1"):
            return int(source.assumes("lines-from-1"))
        words = {
            line.word.upper() for line in instructions if not line.operand or line.word.upper() == "LIMM"
        }
        if 0 in targets or words & {"LIMM"}:
            return 0
        if len(instructions) in targets or any(line.operand.startswith("#") for line in instructions):
            return 1
        first = 0 if words & {"READ", "WRITE"} else 1
        source.warn(
            f"jumps name instructions by number, and these are counted from {first}. "
            f"To count from {1 - first}, give --assume lines-from-{1 - first}"
        )
        return first

    def declared(self, line: Line) -> list[str]:
        for label in line.labels:
            if label in self._lines:
                cause = f"the label {quote(label)} is already on line {self._lines[label]}"
                raise MachinesError(cause, "Rename one of the two.")
            if re.search("[;#:]", label):
                raise MachinesError(f"{quote(label)} cannot be a label", "Use letters, digits and _.")
            self._lines[label] = line.number
        return line.labels

    def resolve(self, target: str) -> str:
        spellings = self._spellings.get(_folded(target), [])
        if target in spellings or len(spellings) == 1:
            return target if target in spellings else spellings[0]
        if self._first is not None and _NUMBER.fullmatch(target):
            numbers = f"They are numbered from {self._first} to {self._first + self._count - 1}."
            raise MachinesError(f"there is no instruction {target}", numbers)
        known = (label for each in self._spellings.values() for label in each)
        remedy = suggest(target, known, f"Put {quote(target + ':')} before an instruction.")
        raise MachinesError(f"no line has the label {quote(target)}", remedy)
