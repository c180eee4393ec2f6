"""One line of a RAM program, split into its parts."""

import re
from dataclasses import dataclass, field

from ...models.ram.program import TAKE_A_LABEL
from .dialect import textbook

INPUT_MARK = "<input>"
DIRECTIVE_MARK = ";."
_WORD_AND_OPERAND = re.compile(r"([^\s=*^(#]*)\s*(.*)")


@dataclass
class Line:
    """`word` is the mnemonic as it was written, `<input>`, a directive, or nothing."""

    number: int
    word: str = ""
    operand: str = ""
    labels: list[str] = field(default_factory=list[str])

    @property
    def is_directive(self) -> bool:
        """Whether it gives the input or a setting of the simulator, and so is no part of the program."""
        return self.word.lower().startswith((INPUT_MARK, DIRECTIVE_MARK))

    @property
    def jump_target(self) -> str | None:
        return self.operand if textbook(self.word).mnemonic in TAKE_A_LABEL else None


def split_instruction(number: int, text: str) -> Line:
    """A word ends at a space, or at the mark that starts its operand, as in LOAD=5."""
    word, operand = _WORD_AND_OPERAND.findall(" ".join(text.split()))[0]
    if not word:  # The text starts with such a mark. All of it is then an unknown mnemonic.
        return Line(number, word=operand)
    return Line(number, word, operand)
