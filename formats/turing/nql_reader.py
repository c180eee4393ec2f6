"""The tables that NQL compiles to. A line is `state = write move next write move next`, for 0 and then 1."""

import re

from ...models.eilenberg import Machine
from ...models.errors import MachinesError, quote
from ..reading import Source
from ..start_state import start_from_option
from .overlaps import on_symbol
from .table import Table

_START = "!ENTRY"
_HALT = "HALT"
_ACTION = r"\s+([01])\s+([LR])\s+(\S+)"
_LINE = re.compile(rf"(\S+)\s+={_ACTION}{_ACTION}")
_REMEDY = "Give each state one line, with write, move and next state for 0 and for 1: a = 1 R b 0 L HALT."


def fits(line: str) -> bool | None:
    line = line.strip()
    if not line or line.startswith("#"):
        return None
    return _LINE.fullmatch(line) is not None


def read(source: Source) -> Machine:
    table = Table(_START, blank="0", alphabet=["1"], final=[_HALT])
    line_of: dict[str, int] = {}
    for number, line in source.lines():
        if fits(line) is None:
            continue
        match = _LINE.fullmatch(line.strip())
        if match is None:
            raise MachinesError(f"{quote(line.strip())} is no line of an NQL table", _REMEDY, line=number)
        state = match[1]
        if state in line_of:
            cause = f"line {line_of[state]} already has the state {quote(state)}"
            raise MachinesError(cause, "Keep one of the two lines.", line=number)
        line_of[state] = number
        for symbol, (write, move, target) in (("0", match.group(2, 3, 4)), ("1", match.group(5, 6, 7))):
            table.add(state, (on_symbol(symbol, write, move),), target, number)
    if not line_of:
        raise MachinesError("there are only comments", _REMEDY, line=1)
    _check_targets(table, line_of)
    if _START not in line_of:
        cause = f"there is no state {_START}, in which NQL's machines start"
        unclear = MachinesError(cause, "Name the start state with --start.", line=min(line_of.values()))
        table.initial = start_from_option(source, line_of, unclear)
    table.note_lines(source)
    return table.machine(name=source.name)


def _check_targets(table: Table, line_of: dict[str, int]) -> None:
    """The compiler prints every state, so one that is missing means that the file is damaged."""
    for rule in table.rules:
        if rule.target not in line_of and rule.target != _HALT:
            raise MachinesError(
                f"the state {quote(rule.target)} has no line",
                f"Copy the whole table. The only state without a line is {_HALT}.",
                line=line_of[rule.source],
            )
