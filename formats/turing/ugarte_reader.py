"""turingmachinesimulator.com: each rule is a line for what it reads, and a line for what it does."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from ...models.eilenberg import Machine
from ...models.errors import MachinesError, count, quote
from ...models.turing.semantics import Operations
from ...models.turing.spec import MAX_TAPES
from ..reading import Source
from ..rejection import HALTS_AND_REJECTS
from .overlaps import on_symbol
from .table import Table

REJECTING_COMMENT = f"// {HALTS_AND_REJECTS}:"
_HEADER = re.compile(r"\s*(?P<key>name|init|accept)\s*:(?P<value>.*)", re.IGNORECASE)
_MOVES = {"<": "L", ">": "R", "-": "S", "l": "L", "r": "R"}


class _Header(NamedTuple):
    line: int | None
    value: str


class _Line(NamedTuple):
    """Half of a rule."""

    number: int
    fields: list[str]


@dataclass
class _File:
    headers: dict[str, _Header] = field(default_factory=dict[str, _Header])
    rule_lines: list[_Line] = field(default_factory=list[_Line])
    rejecting: list[str] = field(default_factory=list[str])

    def header(self, key: str) -> _Header:
        return self.headers.get(key, _Header(None, ""))

    def states_after(self, key: str) -> list[str]:
        header = self.header(key)
        states = [state for state in _fields(header.value) if state]
        if not states:
            remedy = f"Add a line such as {key}: q0"
            raise MachinesError(f"no state is named after {key}:", remedy, line=header.line)
        return states


def _fields(text: str) -> list[str]:
    """Commas separate the fields, and spaces mean nothing."""
    return "".join(text.split()).split(",")


def fits(line: str) -> bool | None:
    code = line.split("//")[0].strip()
    if not code:
        return None
    if header := _HEADER.match(code):
        return bool(header["value"].strip())
    state, *rest = _fields(code)
    if not state or not rest:
        return False
    return all(len(each) == 1 for each in rest)


def read(source: Source) -> Machine:
    file = _sort_lines(source)
    initial, *others = file.states_after("init")
    if others:
        raise MachinesError("init: names several states", "Name one.", line=file.header("init").line)
    table = Table(initial, tapes=_count_tapes(file.rule_lines))
    _add_rules(table, file.rule_lines)
    accepting = file.states_after("accept")
    without_rules = {state for state, rules in table.by_state().items() if not rules}
    table.final += dict.fromkeys(accepting)
    source.simulator_accepts_on_stop = True
    table.reject_by_name(source, "the simulator")
    for state in file.rejecting:
        if state in without_rules and state not in accepting:
            table.add_final(state, rejects=True)
    _note_lines(table, file, source)
    return table.machine(name=file.header("name").value or source.name)


def _note_lines(table: Table, file: _File, source: Source) -> None:
    table.note_lines(source)
    with_rules = {line.fields[0] for line in file.rule_lines[::2]}
    for key in ("accept", "init"):
        for state in file.states_after(key):
            if state not in with_rules:
                source.places.add_state(state, file.header(key).line)


def _sort_lines(source: Source) -> _File:
    file = _File()
    for number, line in source.lines():
        code, comment_mark, _ = line.partition("//")
        simulator_allows_comment = True
        if header := _HEADER.match(code):
            key = header["key"].lower()
            if key in file.headers and key != "name":
                source.warn(f"this replaces the earlier {key}: line", number)
            file.headers[key] = _Header(number, header["value"].strip())
            simulator_allows_comment = key == "name"
        elif code.strip():
            is_first_line_of_rule = len(file.rule_lines) % 2 == 0
            file.rule_lines.append(_Line(number, _fields(code)))
            simulator_allows_comment = is_first_line_of_rule
        elif line.strip().startswith(REJECTING_COMMENT):
            file.rejecting += _fields(line.partition(":")[2])
        if comment_mark and not simulator_allows_comment:
            source.warn("what follows // is read as a comment. The simulator may misread it here", number)
    return file


def _count_tapes(lines: list[_Line]) -> int:
    """The first rule decides."""
    if not lines:
        return 1
    _state, *reads = lines[0].fields
    if len(reads) > MAX_TAPES:
        raise MachinesError(f"this rule has over {MAX_TAPES:,} tapes", "Use fewer.", line=lines[0].number)
    return max(1, len(reads))


def _add_rules(table: Table, lines: list[_Line]) -> None:
    # For a state and its symbols, the two lines of the first rule that reads them.
    first_rules: dict[tuple[str, ...], tuple[_Line, _Line]] = {}
    for index in range(0, len(lines), 2):
        condition = lines[index]
        _check_fields(condition, table.tapes, 1, "a state and the symbol under each head")
        if index + 1 == len(lines):
            remedy = "Add a line with the next state, what to write and the moves."
            raise MachinesError("this rule has no second line", remedy, line=condition.number)
        action = lines[index + 1]
        _check_fields(
            action, table.tapes, 2, "the next state, then a symbol for each tape, then a move for each"
        )
        operations = _operations(condition, action)
        first_condition, first_action = first_rules.setdefault(tuple(condition.fields), (condition, action))
        if first_action.fields != action.fields:
            cause = f"the rule on line {first_condition.number} has the same state and symbols"
            raise MachinesError(
                cause, "Remove one. This format has no nondeterminism.", line=condition.number
            )
        table.add(condition.fields[0], operations, action.fields[0], condition.number)


def _operations(condition: _Line, action: _Line) -> Operations:
    _state, *reads = condition.fields
    _target, *effects = action.fields
    writes = effects[: len(reads)]
    moves = effects[len(reads) :]
    for move in moves:
        if move.lower() not in _MOVES:
            raise MachinesError(f"{quote(move)} is no move", "Write <, > or -.", line=action.number)
    return tuple(
        on_symbol(symbol, write, _MOVES[move.lower()])
        for symbol, write, move in zip(reads, writes, moves, strict=True)
    )


def _check_fields(line: _Line, tapes: int, fields_per_tape: int, shape: str) -> None:
    remedy = f"Write {shape}, with commas between them. A symbol is one character, and _ is the blank."
    needed = 1 + fields_per_tape * tapes
    if len(line.fields) != needed:
        cause = f"this has {count(len(line.fields), 'field')}, and needs {needed} for {count(tapes, 'tape')}"
        raise MachinesError(cause, remedy, line=line.number)
    state, *characters = line.fields
    if not state:
        raise MachinesError("the state is missing", remedy, line=line.number)
    for text in characters:
        if len(text) != 1:
            raise MachinesError(f"{quote(text)} is not one character", remedy, line=line.number)
