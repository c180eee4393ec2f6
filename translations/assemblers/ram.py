"""A small assembler for RAMs: fresh labels and registers, and a listing without what is wasted."""

import re
from collections.abc import Sequence

from ...models.names import Names
from ...models.ram.program import TAKE_A_LABEL

_NEVER_GO_ON = ("JUMP", "HALT", "FAIL")


class RamAssembler:
    def __init__(self, registers: int) -> None:
        """The registers below this number are taken."""
        self.lines: list[str] = []
        self.top = registers
        self._names = Names(gap="_")

    def emit(self, *lines: str) -> None:
        """Each is an instruction, or a label and its colon."""
        self.lines += lines

    def label(self, wanted: str) -> str:
        """Labels are plain identifiers, which every simulator reads."""
        plain = re.sub(r"[^A-Za-z0-9]+", "_", wanted)
        return self._names.fresh(plain if plain[0].isalpha() else f"q{plain}")

    def reserve(self, registers: int = 1) -> int:
        self.top += registers
        return self.top - registers

    def dispatch(self, labels: Sequence[str], stem: str, first: int = 0) -> None:
        """Jump to one of the labels by a binary search. The accumulator holds `first` for the first."""
        middle = (len(labels) - 1) // 2
        if len(labels) > 1:
            self.emit(*[f"SUB ={first + middle}"] * bool(first + middle), f"JZERO {labels[middle]}")
            if middle:
                self.emit(f"JGTZ {(upper := labels[-1] if len(labels) == 3 else self.label(stem))}")
                self.dispatch(labels[:middle], stem, -middle)
                self.emit(*[f"{upper}:"] * (len(labels) > 3))
            self.dispatch(labels[middle + 1 :], stem, 1)
        else:
            self.emit(f"JUMP {labels[0]}")

    def listing(self, named: Sequence[str]) -> list[str]:
        """The program. The named labels stay, and each must have an instruction of its own."""
        labels, code = _gather(self.lines, set(named))
        for index, (label, mnemonic, operand) in enumerate(code):
            if mnemonic in TAKE_A_LABEL:
                code[index] = (label, mnemonic, labels[operand])
        while len(shorter := _tidy(code, set(named))) < len(code):
            code = shorter
        return [
            f"{label + ': ' if label else ''}{mnemonic} {operand}".strip()
            for label, mnemonic, operand in shorter
        ]


_Code = list[tuple[str, str, str]]


def _gather(lines: list[str], named: set[str]) -> tuple[dict[str, str], _Code]:
    """One label for each instruction, and what each label has become. A jump to a jump goes straight on."""
    labels: dict[str, str] = {}
    code: _Code = []
    waiting: list[str] = []
    for line in lines:
        if line.endswith(":"):
            waiting.append(line[:-1])
            continue
        mnemonic, _, operand = line.partition(" ")
        label = next((each for each in waiting if each in named), waiting[0] if waiting else "")
        labels |= dict.fromkeys(waiting, operand if mnemonic == "JUMP" and label not in named else label)
        code.append((label, mnemonic, operand))
        waiting = []
    for label, target in labels.items():
        while labels[target] != target:
            target = labels[target]
        labels[label] = target
    return labels, code


def _tidy(code: _Code, named: set[str]) -> _Code:
    """Without unused labels, dead code, jumps to the next line, and loads of what the accumulator holds."""
    used = named | {operand for _, mnemonic, operand in code if mnemonic in TAKE_A_LABEL}
    kept: _Code = []
    held: set[str] = set()
    for label, mnemonic, operand in code:
        if label in used:
            held.clear()
            if kept and kept[-1] == ("", "JUMP", label):
                kept.pop()
        elif (kept and kept[-1][1] in _NEVER_GO_ON) or (mnemonic == "LOAD" and operand in held):
            continue
        if mnemonic not in ("STORE", "WRITE", *TAKE_A_LABEL):
            held.clear()
        if mnemonic in ("LOAD", "STORE") and not operand.startswith("*"):
            held.add(operand)
        if operand.startswith("*") and operand[1:] in held:
            operand = "*0"
        kept.append((label if label in used else "", mnemonic, operand))
    return kept
