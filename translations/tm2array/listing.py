"""Collect the lines of a program that is meant to be read: with telling labels, and comments."""

import re
from collections.abc import Container, Sequence
from dataclasses import dataclass

from ...models.names import Names
from ...models.ram.program import TAKE_A_LABEL
from ..size import SizeLimit


@dataclass
class _Line:
    label: str
    instruction: str
    comment: str


class Listing:
    def __init__(self, limit: SizeLimit) -> None:
        self._limit = limit
        self._names = Names(gap="_")
        self._lines: list[_Line] = []
        self._next_label = ""
        self._next_comment = ""

    def label(self, wanted: str) -> str:
        """A fresh label. It is a plain identifier, which every simulator reads."""
        word = "_".join(re.findall("[A-Za-z0-9]+", wanted))
        return self._names.fresh(word if word[:1].isalpha() else f"q{word}")

    def place(self, label: str) -> None:
        """Give the next instruction its one label. A jump to there from just before it is dropped."""
        assert not self._next_label, "each label has an instruction of its own"
        if self._lines and self._lines[-1] == _Line("", f"JUMP {label}", ""):
            self._lines.pop()
        self._next_label = label

    def comment(self, text: str) -> None:
        """For the next instruction."""
        self._next_comment = text

    def emit(self, *instructions: str) -> None:
        self._limit.add(len(instructions))
        for instruction in instructions:
            self._lines.append(_Line(self._next_label, instruction, self._next_comment))
            self._next_label = self._next_comment = ""

    def labels_for(self, routine: Sequence[str]) -> dict[str, str]:
        """A fresh label for each label of a routine."""
        own = [line.partition(":")[0] for line in routine if ":" in line]
        return {label: self.label(label) for label in own}

    def routine(self, lines: Sequence[str], labels: dict[str, str]) -> None:
        for line in lines:
            code, _, comment = line.partition(" ; ")
            label, _, instruction = code.rpartition(":")
            if label:
                self.place(labels[label])
            if instruction:
                self.comment(comment)
                self.emit(" ".join(labels.get(word, word) for word in instruction.split()))

    def has(self, mnemonic: str) -> bool:
        return any(line.instruction.startswith(mnemonic) for line in self._lines)

    def jumps_to(self, label: str) -> bool:
        return any(line.instruction.endswith(f" {label}") for line in self._lines)

    def program(self, named: Container[str]) -> list[str]:
        """The labels that are named stay, and so do those that something jumps to."""
        words = (line.instruction.split() for line in self._lines)
        used = {each[1] for each in words if each[0] in TAKE_A_LABEL}
        texts: list[str] = []
        for line in self._lines:
            text = line.instruction
            if line.label in used or line.label in named:
                text = f"{line.label}: {text}"
            texts.append(f"{text}  ; {line.comment}" if line.comment else text)
        return texts
