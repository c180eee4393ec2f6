"""Tursi: a rule on each line, as state, read, write, move and next state, and commands that start with #!."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from ...models.eilenberg import Machine
from ...models.errors import MachinesError, count, listing, quote, suggest
from ...models.names import Names
from ...models.remarks import about_state
from ..reading import Source
from ..rejection import suggests_reject
from ..start_state import start_from_option
from .overlaps import ANYTHING, on_symbol
from .table import Table
from .tursi_lines import COMMANDS, DEFAULT_BLANK, MOVES, NUMBER, fault_in, split

_MOST_CELLS = 10_000  # How far a move may go, and how far from the head a word may be put.
_RULE_REMEDY = "Write state, read, write, move and next state, such as q0 1 0 R q1. The symbol # is ##."


class _Action(NamedTuple):
    write: str
    cells: int  # How far to move. Left is negative.
    target: str
    line: int


@dataclass
class _Program:
    rules: dict[str, dict[str, _Action]] = field(default_factory=dict[str, dict[str, _Action]])
    start: str | None = None
    ends: list[str] | None = None
    blank: str | None = None
    wildcard: str | None = None
    tape: dict[int, str] = field(default_factory=dict[int, str])  # The head starts on cell 0.

    @property
    def actions(self) -> list[_Action]:
        return [action for by_symbol in self.rules.values() for action in by_symbol.values()]

    @property
    def entered(self) -> dict[str, None]:
        """The states that rules lead to, in order."""
        return dict.fromkeys(action.target for action in self.actions)

    @property
    def symbols(self) -> set[str]:
        read = {symbol for by_symbol in self.rules.values() for symbol in by_symbol}
        written = {action.write for action in self.actions}
        in_rules = {symbol for symbol in read | written if symbol != self.wildcard}
        return {*in_rules, *self.tape.values(), self.blank or DEFAULT_BLANK}


def read(source: Source) -> Machine:
    program = _parse(source)
    table = Table(_start_state(program, source), blank=_blank(program, source))
    for state in _end_states(program):
        table.add_final(state, rejects=suggests_reject(state))
    _add_rules(table, program, source)
    table.stop_in_final_states(source)
    table.reject_by_plain_words(source)
    default_input, input_style = _default_input(program, table.blank, source)
    table.note_lines(source)
    return table.machine(name=source.name, default_input=default_input, input_style=input_style)


def _parse(source: Source) -> _Program:
    program = _Program()
    for number, text in source.lines():
        line = split(text)
        try:
            if line.rule:
                _take_rule(program, line.rule, number)
            for name, *arguments in line.commands:
                _take_command(program, name, arguments)
        except MachinesError as error:
            error.line = number
            raise
    if not program.rules:
        raise MachinesError("no line is a rule", _RULE_REMEDY, line=1)
    return program


def _take_rule(program: _Program, fields: list[str], line: int) -> None:
    if fault := fault_in(fields):
        raise MachinesError(f"{quote(' '.join(fields))} is no rule of Tursi: {fault}", _RULE_REMEDY)
    state, symbol, write, move, target = fields
    by_symbol = program.rules.setdefault(state, {})
    if earlier := by_symbol.get(symbol):
        cause = f"line {earlier.line} already has a rule for {quote(state)} and {quote(symbol)}"
        raise MachinesError(cause, "Keep one of them, since Tursi has no choice.")
    cells = MOVES[move] if move in MOVES else _cells(move)
    by_symbol[symbol] = _Action(write, cells, target, line)


def _cells(text: str) -> int:
    if not re.fullmatch(NUMBER, text) or abs(int(text)) > _MOST_CELLS:
        remedy = f"Give a whole number between -{_MOST_CELLS} and {_MOST_CELLS}."
        raise MachinesError(f"{quote(text)} cannot be taken as a number of cells", remedy)
    return int(text)


def _take_command(program: _Program, name: str, arguments: list[str]) -> None:
    match name, arguments:
        case "start", [state]:
            program.start = state
        case "end", states:
            program.ends = [*(program.ends or []), *states]
        case "break", _:
            pass  # A pause changes no result.
        case "fill", [word]:
            if len(set(word)) > 1:
                cause = f"fill repeats {quote(word)} along the whole tape, and a tape here has one blank"
                raise MachinesError(cause, "Fill with one symbol, and put the cells that matter in a write.")
            program.blank = word[0]
        case "wildcard", [symbol]:
            if len(symbol) > 1:
                raise MachinesError(f"the wildcard {quote(symbol)} is not one character", "Give one, like ?.")
            program.wildcard = symbol
        case "write", [word]:
            _write(program, "0", word)
        case "write", [_, _, *_]:
            if len(arguments) % 2:
                raise MachinesError("write has a cell without a word", "Give pairs, as in write 0 ab 5 cd.")
            for place, word in zip(arguments[::2], arguments[1::2], strict=True):
                _write(program, place, word)
        case _ if name in COMMANDS:
            cause = f"the command {name} has {count(len(arguments), 'argument')}"
            raise MachinesError(cause, "Give it one. Start a comment after it with #.")
        case _:
            remedy = suggest(name, COMMANDS, f"The commands are {listing(COMMANDS)}.")
            raise MachinesError(f"Tursi has no command called {quote(name)}", remedy)


def _write(program: _Program, place: str, word: str) -> None:
    """At the place `5` the word starts on cell 5, and at `5<` it ends there."""
    first = _cells(place.removesuffix("<"))
    if place.endswith("<"):
        first -= len(word) - 1
    program.tape.update(enumerate(word, first))


def _start_state(program: _Program, source: Source) -> str:
    if program.start is not None:
        return program.start
    entered = program.entered
    never_entered = [state for state in program.rules if state not in entered]
    first = next(iter(program.rules))
    if len(never_entered) > 1:  # Tursi takes whichever its hash table gives first.
        unclear = MachinesError(
            f"there is no start command, and Tursi could start in any of {listing(never_entered)}",
            f"Add a line such as #! start {never_entered[0]}, or give --start.",
            line=min(action.line for action in program.rules[never_entered[1]].values()),
        )
        return start_from_option(source, program.rules | entered, unclear)
    start = never_entered[0] if never_entered else first
    if start != first and source.reading.start is None:
        text = (
            f"there is no start command, so the run starts in {quote(start)}, which no rule enters, "
            "as in Tursi. Name another state with --start"
        )
        source.warn(about_state(start, text))
    return start


def _end_states(program: _Program) -> list[str]:
    if program.ends is not None:
        return program.ends
    return [state for state in program.entered if state not in program.rules]


def _blank(program: _Program, source: Source) -> str:
    if program.blank is not None:
        return program.blank
    is_read = any(DEFAULT_BLANK in by_symbol for by_symbol in program.rules.values())
    if not is_read and program.wildcard is None and source.reading.blank is None:
        source.warn("there is no fill command, so the blank is *, which no rule reads. Name it with --blank")
    return DEFAULT_BLANK


def _add_rules(table: Table, program: _Program, source: Source) -> None:
    walks = _Walks(table, Names((*program.rules, *program.entered, table.initial, *table.final)))
    for state, by_symbol in program.rules.items():
        named = tuple(symbol for symbol in by_symbol if symbol != program.wildcard)
        for symbol, action in by_symbol.items():
            matched = ANYTHING._replace(symbols=named) if symbol == program.wildcard else on_symbol(symbol)
            write = None if action.write == program.wildcard else action.write
            move = _direction(action.cells)
            target = walks.state_before(action.target, move, abs(action.cells) - 1)
            table.add(state, (matched._replace(write=write, move=move),), target, action.line)
    far = [action.line for action in program.actions if abs(action.cells) > 1]
    if far:
        source.warn("a move over several cells takes a step for each cell, where Tursi counts one", min(far))


def _direction(cells: int) -> str:
    if cells == 0:
        return "S"
    return "R" if cells > 0 else "L"


class _Walks:
    """The states that make a long move, cell by cell. `q+2` goes two cells right, and enters `q`."""

    def __init__(self, table: Table, names: Names) -> None:
        self._table = table
        self._names = names
        self._walks: dict[tuple[str, str], list[str]] = {}  # Each lists its states by the cells left to go.

    def state_before(self, target: str, move: str, cells: int) -> str:
        if cells <= 0:
            return target
        walk = self._walks.setdefault((target, move), [target])
        sign = "+" if move == "R" else "-"
        while len(walk) <= cells:
            state = self._names.fresh(f"{target}{sign}{len(walk)}")
            self._table.add(state, (ANYTHING._replace(move=move),), walk[-1])
            walk.append(state)
        return walk[cells]


def _default_input(program: _Program, blank: str, source: Source) -> tuple[str | None, str | None]:
    """What the write commands put on the tape, and the style of input that can say it."""
    cells = [cell for cell, symbol in program.tape.items() if symbol != blank]
    if not cells:
        return None, None
    left = "".join(program.tape.get(cell, blank) for cell in range(min(cells), 0))
    right = "".join(program.tape.get(cell, blank) for cell in range(max(cells) + 1))
    if not left:
        return right, None
    if "*" not in program.symbols:
        return f"{left}*{right}", "morphett"
    source.warn(
        "write puts symbols left of the head, which an input cannot say while * is a symbol, so the file's "
        f"input is left out. Give the input {quote(left + right)} with --head {len(left)}"
    )
    return None, None
