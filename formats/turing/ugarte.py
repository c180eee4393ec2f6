"""turingmachinesimulator.com: each rule is a line for what it reads, and a line for what it does."""

import re
from collections.abc import Iterator

from ...models.eilenberg import Machine
from ...models.errors import MachinesError, count, quote
from ...models.turing.machine import Operation
from ...models.turing.spec import MAX_TAPES
from ..reading import Source
from ..rejection import HALTS_AND_REJECTS, accepting_name
from .rewriting import Capacity, Fitted, safe_name
from .table import Table

_HEADER = re.compile(r"\s*(name|init|accept)\s*:(.*)", re.IGNORECASE)
_MOVES = {"<": "L", ">": "R", "-": "S", "l": "L", "r": "R"}
_REJECTING = f"// {HALTS_AND_REJECTS}:"
_CAPACITY = Capacity("Ugarte's format", blank="_", reserved=", ", tapes=None)
_Line = tuple[int, list[str]]


def _fields(text: str) -> list[str]:
    return "".join(text.split()).split(",")


def fits(line: str) -> bool | None:
    if not (code := line.split("//")[0].strip()):
        return None
    if header := _HEADER.match(code):
        return bool(header[2].strip())
    state, *rest = _fields(code)
    return bool(state and rest) and all(len(each) == 1 for each in rest)


def read(source: Source) -> Machine:
    headers: dict[str, tuple[int, str]] = {}
    lines: list[_Line] = []
    rejecting: list[str] = []
    for number, line in source.lines():
        code, commented, _ = line.partition("//")
        header = _HEADER.match(code)
        if header:
            key = header[1].lower()
            if key in headers and key != "name":
                source.warn(f"this replaces the earlier {key}: line", number)
            headers[key] = number, header[2].strip()
        elif code.strip():
            lines.append((number, _fields(code)))
        elif line.strip().startswith(_REJECTING):
            rejecting += _fields(line.partition(":")[2])
        if commented and (header[1].lower() != "name" if header else code.strip() and len(lines) % 2 == 0):
            source.warn("what follows // is read as a comment. The simulator may misread it here", number)
    initial, *others = _states(headers, "init")
    if others:
        raise MachinesError("init: names several states", "Name one.", line=headers["init"][0])
    table = Table(initial, tapes=max(1, len(lines[0][1]) - 1) if lines else 1)
    _add_rules(table, lines)
    accepting, leaving = _states(headers, "accept"), table.by_state()
    table.accept_when_stopped(accepting)
    table.reject_by_name(source, "the simulator")
    table.halt_in((each for each in rejecting if leaving.get(each) == [] and each not in accepting), bool)
    return table.machine(name=headers.get("name", (0, ""))[1] or source.name)


def _states(headers: dict[str, tuple[int, str]], key: str) -> list[str]:
    line, text = headers.get(key, (None, ""))
    if not (states := list(filter(None, _fields(text)))):
        raise MachinesError(f"no state is named after {key}:", f"Add a line such as {key}: q0", line=line)
    return states


def _add_rules(table: Table, lines: list[_Line]) -> None:
    seen: dict[tuple[str, ...], _Line] = {}
    tapes = table.tapes
    if tapes > MAX_TAPES:
        raise MachinesError(f"this rule has over {MAX_TAPES:,} tapes", "Use fewer.", line=lines[0][0])
    for index in range(0, len(lines), 2):
        number, (state, *reads) = _checked(lines[index], tapes, "a state and the symbol under each head", 1)
        if index + 1 == len(lines):
            remedy = "Add a line with the next state, what to write and the moves."
            raise MachinesError("this rule has no second line", remedy, line=number)
        shape = "the next state, then a symbol for each tape, then a move for each"
        later, action = _checked(lines[index + 1], tapes, shape, 2)
        target, writes, moves = action[0], action[1 : tapes + 1], action[tapes + 1 :]
        for move in moves:
            if move.lower() not in _MOVES:
                raise MachinesError(f"{quote(move)} is no move", "Write <, > or -.", line=later)
        earlier = seen.setdefault((state, *reads), (number, action))
        if earlier[1] != action:
            cause = f"the rule on line {earlier[0]} has the same state and symbols"
            raise MachinesError(cause, "Remove one. This format has no nondeterminism.", line=number)
        each = zip(reads, writes, moves, strict=True)
        table.add(state, tuple(Operation((r,), False, w, _MOVES[m.lower()]) for r, w, m in each), target)


def _checked(line: _Line, tapes: int, shape: str, each: int) -> _Line:
    number, fields = line
    remedy = f"Write {shape}, with commas between them. A symbol is one character, and _ is the blank."
    if len(fields) != 1 + each * tapes:
        cause = (
            f"this has {count(len(fields), 'field')}, and needs {1 + each * tapes} for {count(tapes, 'tape')}"
        )
        raise MachinesError(cause, remedy, line=number)
    if not fields[0]:
        raise MachinesError("the state is missing", remedy, line=number)
    for field in fields[1:]:
        if len(field) != 1:
            raise MachinesError(f"{quote(field)} is not one character", remedy, line=number)
    return line


def write(machine: Machine, given: str | None) -> tuple[str, list[str]]:
    fitted = Fitted(machine, _CAPACITY, given)
    table = fitted.table
    accepting = set(table.final) - set(table.reject)

    def name(state: str) -> str:
        plain = safe_name(state, " ,:").replace("//", "__")
        return accepting_name(plain) if state in accepting else plain

    fitted.rename_states(name)
    fitted.spell_out()
    fitted.mention_input()
    if not table.rules:  # The simulator wants a rule, and takes the number of tapes from it.
        unused = fitted.fresh("unused")
        table.add(unused, (Operation(("_",), False, "_", "S"),) * table.tapes, unused)
    return "\n".join(_lines(fitted)) + "\n", fitted.notes


def _lines(fitted: Fitted) -> Iterator[str]:
    table, moves = fitted.table, {"L": "<", "R": ">", "S": "-"}
    yield from (f"// {line}" for line in fitted.legend)
    if table.reject:
        yield f"{_REJECTING} {', '.join(table.reject)}"
    yield f"name: {safe_name(fitted.title, '<>&:/') or 'machine'}"  # The page shows it as HTML.
    yield f"init: {table.initial}"
    accepting = [state for state in table.final if state not in table.reject]
    yield f"accept: {', '.join(accepting) or fitted.fresh('unreachable')}"
    for source, operations, target in table.rules:
        yield ""
        yield ",".join([source, *(op.symbols[0] for op in operations)])
        yield ",".join(
            [target, *(op.write or "" for op in operations), *(moves[op.move] for op in operations)]
        )
