"""The layout in which a RAM program is one Lisp list, such as ((READ 1) (end WRITE (= 2)))."""

import re

from ...models.errors import MachinesError
from ...models.integers import show_integer
from ...translations.scheme.s_expressions import Datum, List, Symbol, read_data
from .dialect import is_mnemonic
from .line import Line

_FIRST_TWO_WORDS = re.compile(r"\(\s*\(\s*([^\s()]+)\s*([^\s()]*)")
_REMEDY = "Write one list of instructions, such as ((READ 1) (end WRITE (= 2)))."


def is_lisp(text: str) -> bool:
    """Whether this is one list of instructions. No Scheme program starts so."""
    match = _FIRST_TWO_WORDS.match(re.sub(";.*", "", text).lstrip())
    return match is not None and any(map(is_mnemonic, match.groups()))


def lisp_lines(text: str) -> list[Line]:
    program, *others = read_data(text)
    if others or not isinstance(program, List):
        raise MachinesError("there is more than one list", _REMEDY, line=getattr(others[0], "line", None))
    lines: list[Line] = []
    for item in program.items:
        if not isinstance(item, List) or not item.items or item.tail is not None:
            raise MachinesError("this is no instruction", _REMEDY, line=getattr(item, "line", program.line))
        words = [_text(each, item.line) for each in item.items]
        labels = [words.pop(0)] if _starts_with_label(words) else []
        word, *operand = words
        lines.append(Line(item.line, word, " ".join(operand), labels))
    return lines


def _starts_with_label(words: list[str]) -> bool:
    if len(words) == 2 and words[1].upper() in ("HALT", "END"):
        # The one simulator with this layout has its mnemonics in capitals. So (jmp HALT) has the label jmp.
        return not (words[0].isupper() and is_mnemonic(words[0]))
    return len(words) == 3


def _text(datum: Datum, line: int) -> str:
    if isinstance(datum, List) and datum.tail is None:
        return " ".join(_atom_text(item, line) for item in datum.items)
    return _atom_text(datum, line)


def _atom_text(datum: Datum, line: int) -> str:
    if isinstance(datum, Symbol):
        return datum.name
    if isinstance(datum, int) and not isinstance(datum, bool):
        return show_integer(datum)
    raise MachinesError("this is no operand", "Write 1, (= 1) or (^ 1).", line=line)
