"""Split the lines of a Tursi file, and tell such a file from Morphett's, which has the same five columns.

Every text of unknown format is tested with this, so it imports nothing heavy.
"""

import re
from typing import NamedTuple

from ...models.late_patterns import compiled_late
from ..sample import Sample

COMMANDS = ("start", "end", "break", "fill", "write", "wildcard")
DEFAULT_BLANK = "*"
MOVES = dict.fromkeys("lL<", -1) | dict.fromkeys("rR>", 1) | dict.fromkeys("nNsS=", 0)
NUMBER = "[+-]?[0-9]{1,10}"
_PIECE = compiled_late("##|#!|#|[^#]+")


class Line(NamedTuple):
    rule: list[str]  # Its fields. There are none if the line has no rule.
    commands: list[list[str]]  # Each is a name, followed by its arguments.


def split(line: str) -> Line:
    """`##` is the symbol #, `#!` starts a command, and any other `#` starts a comment."""
    parts = [""]
    for piece in _PIECE.findall(line):
        if piece == "#":
            break
        if piece == "#!":
            parts.append("")
        else:
            parts[-1] += piece.replace("##", "#")
    rule, *commands = (part.split() for part in parts)
    return Line(rule, [command for command in commands if command])


def fault_in(rule: list[str]) -> str | None:
    """Why these fields are no rule."""
    if len(rule) != 5:
        return f"a rule has five fields, and this has {len(rule)}"
    _state, read, write, move, _target = rule
    if len(read) > 1 or len(write) > 1:
        return "a symbol is one character"
    if move not in MOVES and not re.fullmatch(NUMBER, move):
        return "a move is L, R, N or a number of cells"
    return None


def fits(text: str) -> bool | None:
    line = split(text)
    if line.rule:
        return fault_in(line.rule) is None
    if line.commands:
        return line.commands[0][0] in COMMANDS
    return None


def has_command(sample: Sample) -> bool:
    return any("#!" in line and split(line).commands and fits(line) for line in sample.lines)


def is_tursi(sample: Sample) -> bool:
    if has_command(sample):
        return sample.score(fits).share >= 0.5
    habits = _habits(sample)
    if habits is None:
        return False
    if habits.reads_underscore and (habits.has_state_0 or habits.enters_halt or not habits.reads_star):
        return False
    if habits.has_own_spelling:
        return True
    if habits.has_state_0:
        return False
    return habits.has_comments or (habits.reads_star and not habits.enters_halt)


def may_be_tursi(sample: Sample) -> bool:
    """Whether a text that is taken for Morphett's gives reason to doubt that."""
    habits = _habits(sample)
    if habits is None:
        return False
    if habits.has_own_spelling or habits.has_comments:
        return True
    is_complete = habits.has_state_0 and habits.enters_halt
    return habits.reads_star and not habits.reads_underscore and not is_complete


class _Habits(NamedTuple):
    """What hints at the simulator, in a file whose lines could all be Tursi's."""

    has_own_spelling: bool  # It has a rule that Morphett's page would skip.
    has_comments: bool
    reads_star: bool  # That is Tursi's blank, and Morphett's wildcard.
    reads_underscore: bool  # This and the next two are Morphett's blank, start and end.
    has_state_0: bool
    enters_halt: bool


def _habits(sample: Sample) -> _Habits | None:
    """None means that the text is not Tursi's."""
    rules: list[list[str]] = []
    has_own_spelling = False
    has_comments = False
    for line in sample.lines:
        rule = split(line).rule
        if not rule:
            has_comments = has_comments or "#" in line
            continue
        if fault_in(rule):
            return None
        rules.append(rule)
        if rule[3] not in "lLrR" or ";" in line or line.split() != rule:
            has_own_spelling = True
    if not rules:
        return None
    states, reads, _writes, moves, targets = (set(column) for column in zip(*rules, strict=True))
    if "*" in states | targets:  # That is Morphett's "any state".
        return None
    if all(move.isdigit() for move in moves) and DEFAULT_BLANK not in reads:
        return None  # These are rows of numbers, or rules with their columns in another order.
    return _Habits(
        has_own_spelling,
        has_comments,
        reads_star=DEFAULT_BLANK in reads,
        reads_underscore="_" in reads,
        has_state_0="0" in states,
        enters_halt=any(target.lower().startswith("halt") for target in targets),
    )
