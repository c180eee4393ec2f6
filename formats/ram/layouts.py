"""Split the text of a RAM program into labels, mnemonics and operands, whatever its layout."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from ...models.errors import MachinesError
from ...models.integers import show_integer
from ...models.ram.program import TAKE_A_VALUE
from ...translations.scheme.s_expressions import Datum, List, Symbol, read_data
from .dialect import SPELLINGS, is_mnemonic, textbook

_CONSTANT_MARK = "|".join(word for word in SPELLINGS if textbook(word)[0] in (*TAKE_A_VALUE, "STORE", "READ"))
# The first alternative is no comment: # before a digit, where an operand is due, marks a constant.
_COMMENT = re.compile(
    rf"(?P<constant>\b(?:{_CONSTANT_MARK})[ \t]*#(?=-?[0-9]))|(?P<directive>^[ \t]*;\..*)"
    r"|(?:;|#|//|--(?![\w-])|(?<![A-Za-z_-])--).*|/\*(?s:.*?)(?:\*/|\Z)",
    re.IGNORECASE | re.MULTILINE,
)
_LABEL = re.compile(r"\s*(?:([^\s:]+)\s*:|([0-9]+)(?:[.)]|\s(?=\s*[A-Za-z])))")
_INSTRUCTION = re.compile(r"([^\s=*^(#]*)\s*(.*)")
_FIELDS = re.compile(r"\s*+(?!--)([^\s,;#/]*)\s*,\s*([A-Za-z]+)\s*,\s*([=*^]?)\s*,([^,;]*)(?:,[^;]*)?(?:;|$)")
_BRACKETED = re.compile(r"\s*([A-Za-z]+)\s*\(([^()]*)\)\s*([^\s()]*)\s*")
_LISTS = re.compile(r"\(\s*\(\s*([^\s()]+)\s*([^\s()]*)")


@dataclass
class Line:
    """`word` is the mnemonic as it was written, `<input>`, a directive, or nothing."""

    number: int
    word: str = ""
    operand: str = ""
    labels: list[str] = field(default_factory=list[str])


def is_lisp(text: str) -> bool:
    """Whether this is one list of instructions. No Scheme program starts so."""
    match = _LISTS.match(re.sub(";.*", "", text).lstrip())
    return match is not None and any(map(is_mnemonic, match.groups()))


def fits(line: str) -> bool | None:
    if match := _FIELDS.match(line):
        return is_mnemonic(match[2])
    code = _without_comments(line)
    split = _plain(0, code)
    if not split.word or code.lstrip().startswith((";.", "*")):
        return None
    following = _INSTRUCTION.findall(split.operand)[0]
    return (
        split.word.lower() == "<input>"
        or (is_mnemonic(split.word) and (len(split.operand.split()) < 3 or split.word.upper() == "IF"))
        or (is_mnemonic(following[0]) and len(following[1].split()) < 3)
    )


def split_lines(text: str) -> list[Line]:
    if is_lisp(text):
        return list(_lisp(text))
    numbered = [each for each in enumerate(_without_comments(text).split("\n"), 1) if each[1].strip()]
    if any((match := _FIELDS.match(line)) and is_mnemonic(match[2]) for _, line in numbered):
        return list(_comma_separated(text))
    bracketed = [(number, _BRACKETED.fullmatch(line), line) for number, line in numbered]
    # In one dialect only an indirect operand has brackets, so here most lines must have them.
    if 2 * sum(match is not None for _, match, _ in bracketed) <= len(numbered) or any(
        match is None and "(" not in line and _plain(0, line).operand for _, match, line in bracketed
    ):
        return [_plain(*each) for each in numbered]
    return [
        Line(number, match[1], match[2].strip(), list(filter(None, [match[3]])))
        if match
        else _plain(number, line)
        for number, match, line in bracketed
    ]


def _without_comments(text: str) -> str:
    return _COMMENT.sub(
        lambda match: match[0] if match.lastgroup else "\n" * match[0].count("\n") or " ", text
    )


def _plain(number: int, text: str) -> Line:
    line, start = Line(number), 0
    if text.lstrip().startswith(";."):
        line.word, _, line.operand = " ".join(";".join(text.split(";")[:2]).split()).partition(" ")
        return line
    is_input = text.lstrip().lower().startswith("<input>")
    while not is_input and (label := _LABEL.match(text, start)):
        line.labels.append(label[1] or label[2])
        start = label.end()
    line.word, line.operand = split_instruction(text[start:])
    return line


def split_instruction(text: str) -> tuple[str, str]:
    word, operand = _INSTRUCTION.findall(" ".join(text.split()))[0]
    return (word, operand) if word else (operand, "")


def _comma_separated(text: str) -> Iterator[Line]:
    for number, line in enumerate(text.split("\n"), 1):
        start = 0
        while start < len(line) and (match := _FIELDS.match(line, start)):
            yield Line(number, match[2], match[3] + match[4].strip(), match[1].split())
            start = match.end()
        if _without_comments(line[start:]).strip():
            remedy = "Write the label, mnemonic, mode, operand and comment with commas between, and then a ;"
            raise MachinesError("this line does not have five fields", remedy, line=number)


def _lisp(text: str) -> Iterator[Line]:
    program, *others = read_data(text)
    remedy = "Write one list of instructions, such as ((READ 1) (end WRITE (= 2)))."
    if others or not isinstance(program, List):
        raise MachinesError("there is more than one list", remedy, line=getattr(others[0], "line", None))
    for item in program.items:
        if not isinstance(item, List) or not item.items or item.tail is not None:
            raise MachinesError("this is no instruction", remedy, line=getattr(item, "line", program.line))
        words = [_word(each, item.line) for each in item.items]
        labelled = len(words) == 3 or (
            len(words) == 2 and words[1].upper() in ("HALT", "END") and not _jumps(words[0])
        )
        yield Line(item.line, words[labelled], " ".join(words[labelled + 1 :]), words[:labelled])


def _jumps(word: str) -> bool:
    """`(jmp HALT)` has a label in the one simulator with this layout, whose mnemonics are capitals."""
    return word.isupper() and is_mnemonic(word)


def _word(datum: Datum, line: int, nested: bool = False) -> str:
    if isinstance(datum, List) and not nested and datum.tail is None:
        return " ".join(_word(each, line, nested=True) for each in datum.items)
    if isinstance(datum, Symbol):
        return datum.name
    if isinstance(datum, int) and not isinstance(datum, bool):
        return show_integer(datum)
    raise MachinesError("this is no operand", "Write 1, (= 1) or (^ 1).", line=line)
