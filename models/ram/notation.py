"""How a RAM's inputs and outputs are written: integers with spaces between them."""

import re
from collections.abc import Sequence
from math import log10
from typing import Literal, TypeAlias

from ..automata.word_patterns import parse_word_pattern
from ..errors import MachinesError, caret, located, quote
from ..integers import parse_integer, show_integer
from ..invisible import without_strays
from ..notation import one_input_only
from ..schema import Strict

Numbers: TypeAlias = Sequence[int]
MAX_PRINTED_DIGITS = MAX_PRINTED_NUMBERS = 10**7
_BATCH = 4096
_TOKEN = re.compile(
    r"(?P<number>[-+]?[0-9]+(?![^\s,]))"  # An integer, followed by a space, a comma or the end.
    r"|(?P<gap>,\s*(?=,))"  # Two commas with nothing between them.
    r"|[^\s,]+"  # Any other word.
)


class NumberNotation(Strict):
    model: Literal["ram"]
    input: str | None = None

    def check(self) -> None:
        if self.input is not None:
            with located("input"):
                parse_word_pattern(self.input)

    def parse(self, text: str, names: list[str] | None = None) -> Numbers:
        text = without_strays(text)
        numbers: list[int] = []
        for token in _TOKEN.finditer(text):
            if token.lastgroup != "number":
                raise _not_a_number(token)
            numbers.append(parse_integer(token.group()))
        return tuple(numbers)

    def parse_output(self, text: str, names: list[str] | None = None) -> Numbers:
        return self.parse(text)

    def is_input(self, line: str) -> bool:
        return True

    def has_outer_space(self, line: str) -> bool:
        return False

    def join_inputs(self, texts: Sequence[str]) -> str:
        raise one_input_only()

    def show(self, numbers: Numbers, names: Sequence[str] = (), memory: int = 0) -> str:
        if len(numbers) > MAX_PRINTED_NUMBERS:
            return f"<a list of {len(numbers):,} numbers, too large to print>"
        # A string for each number, all at once, would take many times the memory of the text.
        batches = (numbers[start : start + _BATCH] for start in range(0, len(numbers), _BATCH))
        return " ".join(" ".join(map(show_number, batch)) for batch in batches)

    def show_input(self, numbers: Numbers) -> str:
        return self.show(numbers)


def show_number(number: int, most_digits: int = MAX_PRINTED_DIGITS) -> str:
    digits = int(number.bit_length() * log10(2))
    if digits <= most_digits:
        return show_integer(number)
    sign = "-" if number < 0 else ""
    return f"{sign}<a number of about {digits:,} digits>"


def _not_a_number(token: re.Match[str]) -> MachinesError:
    if token.lastgroup == "gap":
        cause = "a number is missing between two commas"
    else:
        cause = f"{quote(token.group())} is not an integer"
    remedy = "Write integers with spaces or commas between them, such as 3 -1 4."
    return MachinesError(cause, remedy, excerpt=caret(token.string, token.start()))
