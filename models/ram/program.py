"""Read the lines of a program into statements, and resolve their labels."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..errors import MachinesError, caret, listing, quote, suggest
from ..integers import parse_integer
from .notation import show_number

ARITHMETIC = ("ADD", "SUB", "MULT", "DIV")
TAKE_A_VALUE = ("LOAD", *ARITHMETIC, "WRITE")
TAKE_A_REGISTER = ("STORE", "READ")
TAKE_A_LABEL = ("JUMP", "JGTZ", "JZERO", "GUESS")
MNEMONICS = (*TAKE_A_VALUE, *TAKE_A_REGISTER, *TAKE_A_LABEL, "HALT", "FAIL")
CONSTANT, DIRECT, INDIRECT = "=", "", "*"

_LINE = re.compile(r"\s*(?:(?P<label>[^\s:;#]+)\s*:\s*)?(?P<mnemonic>[^\s=*;#]*)\s*(?P<operand>[^;#]*)")
_OPERAND = re.compile(r"([=*]?)\s*([-+]?[0-9]+)")


class Statement(NamedTuple):
    """`mode` and `number` are the operand, or `label` is."""

    mnemonic: str
    mode: str = DIRECT
    number: int = 0
    label: str = ""

    def __str__(self) -> str:
        if self.mnemonic in TAKE_A_VALUE + TAKE_A_REGISTER:
            return f"{self.mnemonic} {self.mode}{show_number(self.number, 60)}"
        return f"{self.mnemonic} {self.label}".strip()


@dataclass(frozen=True)
class Program:
    statements: list[Statement]
    labels: dict[str, int]  # A label after the last statement has the number of statements.


def read_program(lines: Sequence[str]) -> Program:
    """A line may be blank, hold only a label, and end in a comment."""
    program = Program([], {})
    places: list[int] = []
    known: dict[str, tuple[str | None, Statement | None]] = {}
    for index, line in enumerate(lines):
        try:
            label, statement = known[line] = known.get(line) or _read_line(line)
            if label in program.labels:
                raise MachinesError(
                    f"the label {quote(label)} is repeated",
                    "Rename one of the two.",
                    excerpt=caret(line, line.find(label)),
                )
        except MachinesError as error:
            raise error.at("program", index) from None
        if label:
            program.labels[label] = len(program.statements)
        if statement:
            program.statements.append(statement)
            places.append(index)
    for index, statement in zip(places, program.statements, strict=True):
        if statement.label and statement.label not in program.labels:
            label, line = statement.label, lines[index]
            remedy = suggest(label, program.labels, f"Put {quote(label + ':')} before an instruction.")
            excerpt = caret(line, line.rfind(label))
            raise MachinesError(f"no line has the label {quote(label)}", remedy, excerpt=excerpt).at(
                "program", index
            )
    return program


def _read_line(line: str) -> tuple[str | None, Statement | None]:
    if "\n" in line.strip() or "\r" in line.strip():
        raise MachinesError("this holds several lines", "Give each line as a text of its own.")
    parts = _LINE.match(line)
    assert parts, "each part is optional"
    written, operand = parts["mnemonic"], parts["operand"].strip()
    mnemonic = written.upper()
    if not written and not operand:
        return parts["label"], None

    def refuse(cause: str, remedy: str, part: str = "operand") -> MachinesError:
        return MachinesError(cause, remedy, excerpt=caret(line, parts.start(part)))

    if mnemonic not in MNEMONICS:
        choices = f"The mnemonics are {listing(MNEMONICS, 20)}, and a label ends in a colon."
        raise refuse(f"unknown mnemonic {quote(written)}", suggest(written, MNEMONICS, choices), "mnemonic")
    if mnemonic in TAKE_A_LABEL:
        if len(operand.split()) != 1:
            raise refuse(f"{mnemonic} takes one label", f"Write it as {mnemonic} loop.")
        return parts["label"], Statement(mnemonic, label=operand)
    if mnemonic not in TAKE_A_VALUE + TAKE_A_REGISTER:
        if operand:
            raise refuse(f"{mnemonic} takes no operand", "Remove it.")
        return parts["label"], Statement(mnemonic)
    forms = "i for a register, or *i for the register that register i names."
    if not (match := _OPERAND.fullmatch(operand)):
        cause = f"{quote(operand)} is no operand" if operand else f"{mnemonic} needs an operand"
        raise refuse(cause, "Write " + "=i for a constant, " * (mnemonic in TAKE_A_VALUE) + forms)
    if match[1] == CONSTANT and mnemonic in TAKE_A_REGISTER:
        raise refuse(
            f"{mnemonic} puts a value in a register, and {quote(operand)} is a constant", f"Write {forms}"
        )
    return parts["label"], Statement(mnemonic, match[1], parse_integer(match[2]))
