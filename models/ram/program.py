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
# The modes of an operand, as they are written before its number.
CONSTANT = "="
DIRECT = ""
INDIRECT = "*"

_LINE = re.compile(r"\s*(?:(?P<label>[^\s:;#]+)\s*:\s*)?(?P<mnemonic>[^\s=*;#]*)\s*(?P<operand>[^;#]*)")
_OPERAND = re.compile(r"(?P<mode>[=*]?)\s*(?P<number>[-+]?[0-9]+)")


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


class _Line(NamedTuple):
    label: str | None
    statement: Statement | None


def read_program(lines: Sequence[str]) -> Program:
    """A line may be blank, hold only a label, and end in a comment."""
    program = Program([], {})
    known: dict[str, _Line] = {}  # A translated program repeats a few lines many times.
    jumps: dict[int, str] = {}  # For the index of each line that jumps, the label that it jumps to.
    for index, text in enumerate(lines):
        if text not in known:
            try:
                known[text] = _read_line(text)
            except MachinesError as error:
                raise error.at("program", index) from None
        label, statement = known[text]
        if label:
            if label in program.labels:
                raise _repeated_label(label, text).at("program", index)
            program.labels[label] = len(program.statements)
        if statement:
            program.statements.append(statement)
            if statement.label:
                jumps[index] = statement.label
    for index, label in jumps.items():
        if label not in program.labels:
            raise _missing_label(label, lines[index], program).at("program", index)
    return program


def lines_with_statements(lines: Sequence[str]) -> list[int]:
    """For each statement of a program, the index of its line."""
    with_statement = {text for text in set(lines) if _read_line(text).statement}
    return [index for index, text in enumerate(lines) if text in with_statement]


def _repeated_label(label: str, line: str) -> MachinesError:
    excerpt = caret(line, line.find(label))
    return MachinesError(f"the label {quote(label)} is repeated", "Rename one of the two.", excerpt=excerpt)


def _missing_label(label: str, line: str, program: Program) -> MachinesError:
    remedy = suggest(label, program.labels, f"Put {quote(label + ':')} before an instruction.")
    excerpt = caret(line, line.rfind(label))
    return MachinesError(f"no line has the label {quote(label)}", remedy, excerpt=excerpt)


def _read_line(line: str) -> _Line:
    if "\n" in line.strip() or "\r" in line.strip():
        raise MachinesError("this holds several lines", "Give each line as a text of its own.")
    parts = _LINE.match(line)
    assert parts, "each part is optional"
    written = parts["mnemonic"]
    operand = parts["operand"].strip()
    if not written and not operand:
        return _Line(parts["label"], None)
    mnemonic = written.upper()
    if mnemonic not in MNEMONICS:
        error = unknown_mnemonic(written)
        error.excerpt = caret(line, parts.start("mnemonic"))
        raise error
    try:
        return _Line(parts["label"], _statement(mnemonic, operand))
    except MachinesError as error:
        error.excerpt = caret(line, parts.start("operand"))
        raise


def _statement(mnemonic: str, operand: str) -> Statement:
    if mnemonic in TAKE_A_VALUE or mnemonic in TAKE_A_REGISTER:
        return _statement_with_number(mnemonic, operand)
    check_label_or_nothing(mnemonic, operand, written=mnemonic)
    return Statement(mnemonic, label=operand) if operand else Statement(mnemonic)


def _statement_with_number(mnemonic: str, operand: str) -> Statement:
    forms = "i for a register, or *i for the register that register i names."
    if mnemonic in TAKE_A_VALUE:
        forms = f"=i for a constant, {forms}"
    parts = _OPERAND.fullmatch(operand)
    if parts is None:
        cause = f"{quote(operand)} is no operand" if operand else f"{mnemonic} needs an operand"
        raise MachinesError(cause, f"Write {forms}")
    if parts["mode"] == CONSTANT and mnemonic in TAKE_A_REGISTER:
        raise constant_for_a_register(mnemonic, operand)
    return Statement(mnemonic, parts["mode"], parse_integer(parts["number"]))


# The readers of other simulators' programs share these. `written` is the mnemonic as a file spells it.


def unknown_mnemonic(written: str) -> MachinesError:
    choices = f"The mnemonics are {listing(MNEMONICS, 20)}, and a label ends in a colon."
    return MachinesError(f"unknown mnemonic {quote(written)}", suggest(written, MNEMONICS, choices))


def check_label_or_nothing(mnemonic: str, operand: str, written: str) -> None:
    """For an instruction that takes no number."""
    if mnemonic in TAKE_A_LABEL:
        if len(operand.split()) != 1:
            raise MachinesError(f"{written} takes one label", f"Write it as {written} loop.")
    elif operand:
        raise MachinesError(f"{written} takes no operand", "Remove it.")


def constant_for_a_register(written: str, operand: str) -> MachinesError:
    return MachinesError(
        f"{written} puts a value in a register, and {quote(operand)} is a constant",
        "Write i for a register, or *i for the register that register i names.",
    )
