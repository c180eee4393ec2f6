"""Busy-beaver text, such as 1RB1LB_1LA1RZ: a group for each state, three characters for each symbol."""

import re
from itertools import takewhile
from string import ascii_uppercase, digits

from ...models.eilenberg import Machine
from ...models.errors import MachinesError, caret, count, listing
from ...models.turing.machine import Operation
from ..reading import Source
from .rewriting import Capacity, Fitted
from .table import Table

_RULE = "[0-9][LR][A-Z]|---"
_UNDEFINED = "---"
_REMEDY = "Give each state a group with one rule, such as 1RB or ---, for each symbol, and join them with _."
_CAPACITY = Capacity("busy-beaver text", blank="0", only=digits, stays=False)


def resembles_busy_beaver(text: str) -> bool:
    return re.fullmatch(rf"(?:{_RULE})[0-9A-Z_-]*", text) is not None


def _first_word(line: str) -> str:
    """The machine on a line. What follows it, such as its score, is a remark."""
    line = line.strip()
    if line.startswith(("#", ";", "//")):
        return ""
    first, *others = re.split(r"[\s,]+", re.split("[;#]", line)[0])
    groups = takewhile(resembles_busy_beaver, () if "_" in first else others)  # With spaces for the _.
    return "_".join([first, *groups])


def fits(line: str) -> bool | None:
    word = _first_word(line)
    return resembles_busy_beaver(word) and (word == _UNDEFINED * 2 or bool(word.strip("-"))) if word else None


def read(source: Source) -> Machine:
    lines = [(number, line) for number, line in source.lines() if _first_word(line)]
    machines = [each for each in lines if fits(each[1])] or lines
    if not machines:
        raise MachinesError("there are only comments", _REMEDY)
    number, line = machines[0]
    if len(machines) > 1:
        source.warn(
            f"there are {len(machines):,} machines, and this one is read. Give another as text", number
        )
    for other, text in lines:
        if other != number and not fits(text):
            source.warn("this is no machine, and is skipped", other)
    try:
        return _machine(_first_word(line), source.assumes("undefined-halts"))
    except MachinesError as error:
        error.line = number if "\n" in source.text else None
        raise


def _machine(text: str, undefined_halts: bool) -> Machine:
    groups = text.split("_")
    symbols = max(1, len(groups[0]) // 3)
    if len(groups) > len(ascii_uppercase) or symbols > len(digits):
        raise MachinesError("busy-beaver text has at most 26 states and 10 symbols", "Write a spec file.")
    states = list(ascii_uppercase[: len(groups)])
    halting = ("1" if symbols > 1 else "0", "R", "halt" if "Z" in states else "Z")
    table = Table("A", blank="0", alphabet=list(digits[1:symbols]))
    offset = 0
    for state, group in zip(states, groups, strict=True):
        if len(group) != 3 * symbols:
            cause = f"the group of state {state} has {len(group)} characters, not {3 * symbols}"
            raise MachinesError(cause, _REMEDY, excerpt=caret(text, offset))
        for symbol in range(symbols):
            rule = group[3 * symbol : 3 * symbol + 3]
            if not re.fullmatch(_RULE, rule) or (rule != _UNDEFINED and int(rule[0]) >= symbols):
                cause = f"{rule} is not a rule of a machine with {count(symbols, 'symbol')}"
                raise MachinesError(cause, _REMEDY, excerpt=caret(text, offset + 3 * symbol))
            if rule != _UNDEFINED or undefined_halts:
                write, move, target = halting if rule == _UNDEFINED else rule
                table.add(state, (Operation((str(symbol),), False, write, move),), target)
        offset += len(group) + 1
    table.final = sorted({rule.target for rule in table.rules} - set(states))
    return table.machine(name=text)


def write(machine: Machine, given: str | None) -> tuple[str, list[str]]:
    fitted = Fitted(machine, _CAPACITY, given)
    table = fitted.table
    if table.initial in table.final:
        halting, table.initial = table.initial, fitted.fresh("start")
        table.add(table.initial, (Operation((), True, None, "R"),), halting)
        fitted.notes.append("the start state is final, so one step leads to it")
    accepting = [state for state in table.final if state not in table.reject]
    running = [state for state in table.by_state() if state not in accepting]
    if (needed := len(running) + bool(accepting)) > len(ascii_uppercase):
        raise MachinesError(
            f"busy-beaver text has 26 letters for states, and this machine needs {needed}",
            "Convert it to another format, such as morphett or yaml.",
        )
    if table.reject:
        fitted.notes.append(
            f"nothing halts and rejects here, so every rule of {listing(table.reject)} is ---"
        )
    letters = _letters(running, accepting)
    if renamed := [f"{state!r} is {letter}" for state, letter in letters.items() if state != letter]:
        fitted.notes.append(f"states were renamed: {listing(renamed)}")
    fitted.spell_out()
    fitted.mention_input()
    rules = {(letters[s], op.symbols[0]): f"{op.write}{op.move}{letters[t]}" for s, (op,), t in table.rules}
    symbols = digits[: max(2, len(table.alphabet))]
    groups = (
        "".join(rules.get((s, each), _UNDEFINED) for each in symbols) for s in ascii_uppercase[: len(running)]
    )
    return "_".join(groups) + "\n", fitted.notes


def _letters(running: list[str], accepting: list[str]) -> dict[str, str]:
    """A machine whose states are the right letters already keeps them."""
    first, rest = list(ascii_uppercase[: len(running)]), list(ascii_uppercase[len(running) :])
    lettered = running[0] == "A" and sorted(running) == first
    letters = dict(zip(first if lettered else running, first, strict=True))
    return letters | {state: state if state in rest else "Z" for state in accepting}
