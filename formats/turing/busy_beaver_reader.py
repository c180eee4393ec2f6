"""Read busy-beaver text. The states are A, B, C and so on. The symbols are digits, and 0 is the blank."""

import re
from functools import lru_cache
from string import ascii_uppercase, digits

from ...models.build import build
from ...models.eilenberg import Machine
from ...models.errors import MachinesError, caret, count
from ...models.turing.machine import TuringMachine
from ...models.turing.spec import TuringArrow
from ..reading import Source
from .busy_beaver_grid import Grid, on_one_line
from .busy_beaver_lines import RULE, UNDEFINED, doubt_about, fits, machine_on

_RULE_LENGTH = 3
_ONE_RULE = re.compile(RULE)
_REMEDY = "Give each state a group with one rule, such as 1RB or ---, for each symbol, and join them with _."


def read(source: Source) -> Machine:
    grids: dict[int, Grid] = {}
    lines = on_one_line({number: line for number, line in source.lines() if machine_on(line)}, grids)
    if not lines:
        raise MachinesError("there are only comments", _REMEDY)
    # If no line is a machine, the first is read all the same, so that the error says what is wrong with it.
    candidates = [number for number, line in lines.items() if fits(line)] or list(lines)
    chosen = candidates[0]
    if len(candidates) > 1:
        message = f"there are {len(candidates):,} machines, and this one is read. Give another as text"
        source.warn(message, chosen)
    for number, line in lines.items():
        if number != chosen and not fits(line):
            source.warn("this is no machine, and is skipped", number)
    if doubt := doubt_about(lines[chosen]):
        source.warn(doubt, chosen)
    try:
        machine = machine_of(machine_on(lines[chosen]), source.assumes("undefined-halts"))
    except MachinesError as error:
        error.line = chosen if "\n" in source.text or source.reading.with_lines else None
        raise
    grid = grids.get(chosen)
    for state, (operation,), _, _ in machine.transitions:
        line = grid.line_of(state, operation.symbols[0]) if grid else chosen
        source.places.add_transition(state, line)
    return machine


def machine_of(text: str, undefined_halts: bool) -> TuringMachine:
    """The text is the machine and nothing else, with _ between its groups."""
    groups = text.split("_")
    symbol_count = max(1, len(groups[0]) // _RULE_LENGTH)
    if len(groups) > len(ascii_uppercase) or symbol_count > len(digits):
        raise MachinesError("busy-beaver text has at most 26 states and 10 symbols", "Write a spec file.")
    states = list(ascii_uppercase[: len(groups)])
    symbols = digits[:symbol_count]
    arrows: list[TuringArrow] = []
    offset = 0
    for state, group in zip(states, groups, strict=True):
        if len(group) != _RULE_LENGTH * symbol_count:
            cause = (
                f"the group of state {state} has {len(group)} characters, not {_RULE_LENGTH * symbol_count}"
            )
            raise MachinesError(cause, _REMEDY, excerpt=caret(text, offset))
        for symbol in symbols:
            rule = _rule_at(text, offset, symbols)
            offset += _RULE_LENGTH
            if rule != UNDEFINED:
                arrows.append(_arrow(state, symbol, *rule))
            elif undefined_halts:  # It is read as 1RZ, as far as the machine allows that.
                write = "1" if "1" in symbols else "0"
                target = "halt" if "Z" in states else "Z"
                arrows.append(_arrow(state, symbol, write, "R", target))
        offset += len("_")
    document: dict[str, object] = {
        "model": "turing",
        "name": text,
        "input_style": "busy-beaver",
        "blank": "0",
        "initial": "A",
        "final": sorted({arrow.to for arrow in arrows}.difference(states)),
        "transitions": arrows,
    }
    if symbol_count > 1:
        document["alphabet"] = list(symbols[1:])
    machine = build(document)
    assert isinstance(machine, TuringMachine)
    return machine


@lru_cache(maxsize=4096)
def _arrow(state: str, symbol: str, write: str, move: str, target: str) -> TuringArrow:
    """The machines of a list have few different transitions among them, and each is validated once."""
    keys = {"from": state, "read": symbol, "write": write, "move": move, "to": target}
    return TuringArrow.model_validate(keys)


def _rule_at(text: str, offset: int, symbols: str) -> str:
    rule = text[offset : offset + _RULE_LENGTH]
    if rule == UNDEFINED or (_ONE_RULE.fullmatch(rule) and rule[0] in symbols):
        return rule
    cause = f"{rule} is not a rule of a machine with {count(len(symbols), 'symbol')}"
    raise MachinesError(cause, _REMEDY, excerpt=caret(text, offset))
