"""A RAM program in any simulator's spelling, as a spec in the textbook's."""

import re
from typing import Any

from ...models.build import build
from ...models.eilenberg import Machine
from ...models.errors import MachinesError, listing, quote, suggest
from ...models.integers import show_integer
from ...models.names import Names
from ...models.ram.program import MNEMONICS, TAKE_A_LABEL, TAKE_A_REGISTER, TAKE_A_VALUE
from ..reading import Source
from ..rejection import is_named_reject
from . import dialect
from .arithmetic import assumed
from .labels import Labels, jump_target
from .layouts import Line, split_instruction, split_lines

_OPERAND = re.compile(r"(?P<mode>[=*^#]?)\s*(?P<number>[^\s()]+)|\(\s*(?P<pointer>[^\s()]+)\s*\)")
_MODES = {"": "", "=": "=", "#": "=", "*": "*", "^": "*"}


def read(source: Source) -> Machine:
    lines = split_lines(source.text)
    _find_bare_labels(lines)
    code = [line for line in lines if not _is_data(line)]
    labels = Labels(code, source)
    names = Names(label for line in code for label in line.labels)
    inputs: list[str] | None = None
    program: list[str] = []
    reject: list[str] = []
    pending: list[str] = []
    for line in lines:
        try:
            if _is_data(line):
                if (values := _inputs(line, source)) is not None:
                    inputs = [*(inputs or ()), *values]
                continue
            pending += labels.declared(line)
            if not line.word:
                continue
            first, *rest = assumed(*_statement(line, labels, source), names, source)
        except MachinesError as error:
            error.line = line.number
            error.excerpt = f"  {' '.join(source.text.split(chr(10))[line.number - 1].split())[:100]}"
            raise
        if line.word.upper() == "REJECT" and not any(map(is_named_reject, pending)):
            pending.append(names.fresh("reject"))
        reject += filter(is_named_reject, pending) if first == "HALT" else ()
        program += [
            *(f"{label}:" for label in pending[:-1]),
            f"{pending[-1]}: {first}" if pending else first,
            *rest,
        ]
        pending = []
    if not program:
        raise MachinesError("there is no instruction", "Write one on each line, such as READ 1.")
    keys: dict[str, Any] = {"reject": reject} if reject else {}
    keys |= {} if inputs is None else {"default_input": " ".join(inputs)}
    return build(
        {"model": "ram", "name": source.name, **keys, "program": program + [f"{each}:" for each in pending]}
    )


def _is_data(line: Line) -> bool:
    return line.word.lower().startswith(("<input>", ";."))


def _find_bare_labels(lines: list[Line]) -> None:
    """A first word without a colon is a label if something jumps to it, or if a whole instruction follows."""
    shifted = [Line(line.number, *split_instruction(line.operand)) for line in lines]
    targets = {target.casefold() for line in (*lines, *shifted) if (target := jump_target(line))}
    targets -= {label.casefold() for line in lines for label in line.labels}
    for line, rest in zip(lines, shifted, strict=True):
        follows, jumped_to = dialect.is_mnemonic(rest.word), line.word.casefold() in targets
        if follows and rest.operand:
            is_label = True
        elif dialect.is_mnemonic(line.word):  # Such as: end HALT
            is_label = (
                jump_target(line) is None
                if follows
                else line.word.upper() == "END" and jumped_to and not rest.word
            )
        else:
            is_label = jumped_to and (follows or not rest.word)
        if is_label and line.word and not _is_data(line):
            line.labels.append(line.word)
            line.word, line.operand = rest.word, rest.operand


def _inputs(line: Line, source: Source) -> list[str] | None:
    word, operand = line.word.upper(), line.operand
    if word.startswith("<INPUT>"):
        operand = f"{line.word[len('<input>') :]} {operand}"
    elif word != ";.INPUT_TAPE":
        if word == ";.SET" and re.fullmatch(r"INPUT_TAPE_UNDERFLOW zero|.* random", operand):
            cause = "the directive asks for a machine that makes up a value where it has none"
            raise MachinesError(cause, "Remove it, and give the input the zeros that the program reads.")
        if word == ";.SET" and operand.endswith(" error") and not operand.startswith("INPUT"):
            source.warn("this is ignored: registers start at 0, and running off the end halts", line.number)
        return None
    return [show_integer(_number(text)) for text in operand.replace(",", " ").split()]


def _number(text: str) -> int:
    if text.startswith(("'", '"')):
        raise MachinesError(
            "strings on the tape are not supported", "Registers and tapes hold integers here."
        )
    if (value := dialect.number(text)) is None:
        raise MachinesError(f"{quote(text)} is not an integer", "Write one such as 12 or -3.")
    return value


def _statement(line: Line, labels: Labels, source: Source) -> tuple[str, str]:
    word, operand = line.word.upper(), line.operand
    if word in dialect.FOREIGN:
        raise MachinesError(
            f"{word} is an instruction of {dialect.FOREIGN[word]}",
            f"Rewrite the program with {listing(MNEMONICS, 20)}.",
        )
    if word not in dialect.SPELLINGS:
        choices = f"The mnemonics are {listing(MNEMONICS, 20)}, and a label ends in a colon."
        raise MachinesError(f"unknown mnemonic {quote(line.word)}", suggest(word, MNEMONICS, choices))
    mnemonic, implied = dialect.textbook(word)
    if mnemonic in TAKE_A_LABEL:
        if len(operand.split()) != 1:
            raise MachinesError(f"{word} takes one label", f"Write it as {word} loop.")
        return mnemonic, labels.resolve(operand)
    if mnemonic not in TAKE_A_VALUE + TAKE_A_REGISTER:
        if operand:
            raise MachinesError(f"{word} takes no operand", "Remove it.")
        return mnemonic, ""
    if not operand and mnemonic in ("READ", "WRITE"):
        return mnemonic, "0"
    mode, number = _operand(word, operand, line, source)
    if mode and implied and mode != implied:
        raise MachinesError(f"{word} takes a plain number", "Remove the sign before it.")
    if "=" in (mode, implied) and mnemonic in TAKE_A_REGISTER:
        cause = f"{word} puts a value in a register, and {quote(operand)} is a constant"
        raise MachinesError(cause, "Write i for a register, or *i for the register that register i names.")
    return mnemonic, (mode or implied) + show_integer(number)


def _operand(word: str, text: str, line: Line, source: Source) -> tuple[str, int]:
    if re.search(r"[0-9]\s*\[.*\]", text):
        cause = f"{quote(text)} is an element of a vector register, and this machine has none"
        raise MachinesError(cause, "Keep the vector in registers from some address on, and reach it with *i.")
    if "'" in text or '"' in text:
        _number(text.lstrip("=# "))
    match = _OPERAND.fullmatch(text)
    if not match or (value := dialect.number(match["number"] or match["pointer"])) is None:
        cause = f"{quote(text)} is no operand" if text else f"{word} needs an operand"
        raise MachinesError(
            cause, "Write =i for a constant, i for a register, or *i for the one that i names."
        )
    if word == "DIV" and match["mode"] == "#" and not source.assumes("div-rounds-down"):
        message = (
            "DIV rounds toward zero here. The simulator that writes # rounds down: --assume div-rounds-down"
        )
        source.warn(message, line.number)
    if match["pointer"]:
        source.warn(
            f"{text} is read as indirect, like *{match['pointer']}, as other operands have no brackets",
            line.number,
        )
    return "*" if match["pointer"] else _MODES[match["mode"]], value
