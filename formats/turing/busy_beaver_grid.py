"""Turn a busy beaver's table on several lines into its text on one.

    |   | 0   | 1   |        |   | A   | B   |        1RB 1LB
    | A | 1RB | 1LB |        | 0 | 1RB | 1LA |        1LA 1RZ
    | B | 1LA | 1RZ |        | 1 | 1LB | 1RZ |

Each of these is 1RB1LB_1LA1RZ. The bars and the heading may be missing.
"""

import re
from string import ascii_uppercase, digits
from typing import NamedTuple

from ...models.errors import MachinesError, count, quote
from .busy_beaver_lines import LONE_RULE, as_group, machine_on, symbols_written

_WORD = re.compile(r"[^\s|:*`]+")
_RULER = re.compile(r"\s*[|+][\s|+:=-]*")
_HEADING_WORDS = ("state", "states", "symbol", "read", "s/s")
_REMEDY = "Give each state a row, A first, with one rule such as 1RB or --- for each symbol, 0 first."


class _Row(NamedTuple):
    line: int
    label: str
    rules: list[str]


class Grid(NamedTuple):
    """The lines of a table's rows. Each row is a state, or else each is a symbol."""

    lines: list[int]
    rows_are_states: bool

    def line_of(self, state: str, symbol: str) -> int:
        row = ascii_uppercase.index(state) if self.rows_are_states else digits.index(symbol)
        return self.lines[row]


def is_labelled_row(line: str) -> bool:
    label, *rules = _words(line) or [""]
    return _is_label(label) and any(re.fullmatch(LONE_RULE, rule) for rule in rules)


def is_decoration(line: str) -> bool:
    """Whether it is the heading of a table, or a line drawn in one."""
    return _RULER.fullmatch(line) is not None or len(_heading(line)) > 1


def on_one_line(lines: dict[int, str], grids: dict[int, Grid]) -> dict[int, str]:
    """The lines by their numbers, with each table as one line of text. `grids` is told of each table."""
    joined: dict[int, str] = {}
    tables: list[tuple[list[str], list[_Row]]] = []  # The heading and the rows of each.
    heading: list[str] = []
    for number, line in lines.items():
        if is_labelled_row(line):
            label, *rules = _words(line)
            if label in "A0" or not tables:
                tables.append((heading, []))
                heading = []
            tables[-1][1].append(_Row(number, label, rules))
        elif is_decoration(line):
            heading = _heading(line) or heading
        else:
            joined[number] = line
    if not tables:
        return _with_plain_rows_joined(joined, grids)
    # Beside a table, a line of dashes is drawn in it, and is no machine without rules.
    joined = {number: line for number, line in joined.items() if line.strip("- \t")}
    for heading, rows in tables:
        joined[rows[0].line] = _labelled_table(heading, rows)
        grids[rows[0].line] = Grid([row.line for row in rows], rows[0].label in ascii_uppercase)
    return dict(sorted(joined.items()))


def _words(line: str) -> list[str]:
    return _WORD.findall(re.split("[;#]", line)[0])


def _is_label(word: str) -> bool:
    return re.fullmatch("[0-9A-Z]", word) is not None


def _heading(line: str) -> list[str]:
    """The labels of the columns, or none if the line is no heading."""
    words = [word for word in _words(line) if word.strip("-") and word.lower() not in _HEADING_WORDS]
    return words if all(map(_is_label, words)) else []


def _labelled_table(heading: list[str], rows: list[_Row]) -> str:
    rows_are_states = rows[0].label in ascii_uppercase
    down, across = (ascii_uppercase, digits) if rows_are_states else (digits, ascii_uppercase)
    for index, row in enumerate(rows):
        if down.find(row.label) != index:
            raise MachinesError(f"the row {row.label} is out of order", _REMEDY, line=row.line)
    _check_rules(rows)
    if heading and "".join(heading) != across[: len(rows[0].rules)]:
        cause = f"the columns are headed {' '.join(heading)}, which does not suit this row"
        raise MachinesError(cause, _REMEDY, line=rows[0].line)
    groups = [row.rules for row in rows]
    if not rows_are_states:
        groups = [list(column) for column in zip(*groups, strict=True)]
    return "_".join(map(as_group, groups))


def _with_plain_rows_joined(lines: dict[int, str], grids: dict[int, Grid]) -> dict[int, str]:
    """Lines without labels are states if the first has one rule for each symbol, and else whole machines."""
    rows = [_Row(number, "", _words(line)) for number, line in lines.items()]
    rows = [row for row in rows if row.rules and _starts_like_rule(row.rules[0])]
    if len(rows) < 2 or not re.fullmatch(LONE_RULE, rows[0].rules[0]):
        return lines
    if not re.search("[1-9]", machine_on(lines[rows[0].line])):
        return lines  # The first line writes only 0, so it is a whole machine with one symbol.
    rules = [rule for row in rows for rule in row.rules if re.fullmatch(LONE_RULE, rule)]
    if not 1 < len(rows[0].rules) <= symbols_written(rules):
        return lines
    _check_rules(rows)
    later = {row.line for row in rows[1:]}
    joined = {number: line for number, line in lines.items() if number not in later}
    joined[rows[0].line] = "_".join(as_group(row.rules) for row in rows)
    grids[rows[0].line] = Grid([row.line for row in rows], rows_are_states=True)
    return joined


def _starts_like_rule(word: str) -> bool:
    """A damaged row counts too, since it must not be skipped as a remark."""
    return re.match("[0-9][A-Za-z]", word) is not None or re.fullmatch(LONE_RULE, word) is not None


def _check_rules(rows: list[_Row]) -> None:
    width = len(rows[0].rules)
    for row in rows:
        for rule in row.rules:
            if not re.fullmatch(LONE_RULE, rule):
                raise MachinesError(f"{quote(rule)} is not a rule", _REMEDY, line=row.line)
        if len(row.rules) != width:
            cause = f"this row has {count(len(row.rules), 'rule')}, and the first has {width}"
            raise MachinesError(cause, _REMEDY, line=row.line)
