"""The lines of a RAM program that give its input, or a setting of the simulator."""

import re

from ...models.errors import MachinesError
from ..reading import Source
from . import dialect
from .line import INPUT_MARK, Line


def read_directive(line: Line, source: Source) -> list[int] | None:
    """The values that the line puts on the input tape, or None if it is about something else."""
    word = line.word.upper()
    if word.startswith(INPUT_MARK.upper()):
        # No space need follow the mark, so the word may hold the first value.
        return _values(f"{line.word[len(INPUT_MARK) :]} {line.operand}")
    if word == ";.INPUT_TAPE":
        return _values(line.operand)
    if word == ";.SET":
        _check_setting(line, source)
    return None


def _values(text: str) -> list[int]:
    return [_value(each) for each in text.replace(",", " ").split()]


def _value(text: str) -> int:
    value = dialect.number(text)
    if value is None:
        raise dialect.not_an_integer(text)
    return value


def _check_setting(line: Line, source: Source) -> None:
    setting = line.operand
    if re.fullmatch(r"INPUT_TAPE_UNDERFLOW zero|.* random", setting):
        cause = "the directive asks for a machine that makes up a value where it has none"
        raise MachinesError(cause, "Remove it, and give the input the zeros that the program reads.")
    if setting.endswith(" error") and not setting.startswith("INPUT"):
        source.warn("this is ignored: registers start at 0, and running off the end halts", line.number)
