"""A small assembler for RAMs, with fresh labels and registers."""

import re
from collections.abc import Sequence

from ...models.names import Names
from .ram_listing import tidy_listing


class RamAssembler:
    def __init__(self, registers: int) -> None:
        """The registers below this number are taken."""
        self.lines: list[str] = []
        self.top = registers  # The first register that is not taken.
        self._names = Names(gap="_")

    def emit(self, *lines: str) -> None:
        """Each line is an instruction, or a label and its colon."""
        self.lines += lines

    def label(self, wanted: str) -> str:
        """A fresh label. It is a plain identifier, which every simulator reads."""
        plain = re.sub(r"[^A-Za-z0-9]+", "_", wanted)
        return self._names.fresh(plain if plain[0].isalpha() else f"q{plain}")

    def reserve(self, registers: int = 1) -> int:
        """Take so many registers in a row, and give the first."""
        first = self.top
        self.top += registers
        return first

    def dispatch(self, labels: Sequence[str], stem: str, first: int = 0) -> None:
        """Jump to one of the labels by a binary search, since a RAM has no computed jump.

        The accumulator holds `first` for the first label, one more for the second, and so on.
        """
        if len(labels) == 1:
            self.emit(f"JUMP {labels[0]}")
            return
        middle = (len(labels) - 1) // 2
        lower, upper = labels[:middle], labels[middle + 1 :]
        if first + middle != 0:
            self.emit(f"SUB ={first + middle}")
        # The accumulator is now 0 for the middle label, negative below it and positive above it.
        self.emit(f"JZERO {labels[middle]}")
        if not lower:
            self.dispatch(upper, stem, 1)
        elif len(upper) == 1:
            self.emit(f"JGTZ {upper[0]}")
            self.dispatch(lower, stem, -middle)
        else:
            search_upper = self.label(stem)
            self.emit(f"JGTZ {search_upper}")
            self.dispatch(lower, stem, -middle)
            self.emit(f"{search_upper}:")
            self.dispatch(upper, stem, 1)

    def listing(self, named: Sequence[str]) -> list[str]:
        """The program. The named labels stay, and each must have an instruction of its own."""
        return tidy_listing(self.lines, set(named))
