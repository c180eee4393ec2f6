"""Busy-beaver text, such as 1RB1LB_1LA1RZ: a group for each state, three characters for each symbol."""

import re
from string import ascii_uppercase

from ..models.build import build
from ..models.eilenberg import Machine
from ..models.errors import MachinesError, caret

_RULE = "[0-9][LR][A-Z]|---"
_REMEDY = "Give each state a group with one rule, such as 1RB or ---, for each symbol, and join them with _."


def resembles_busy_beaver(text: str) -> bool:
    return re.fullmatch(rf"(?:{_RULE})[0-9A-Z_-]*", text) is not None


def read_busy_beaver(text: str) -> Machine:
    groups = text.split("_")
    symbols = len(groups[0]) // 3
    if len(groups) > len(ascii_uppercase) or symbols > 10:
        raise MachinesError("busy-beaver text has at most 26 states and 10 symbols", "Write a spec file.")
    states = list(ascii_uppercase[: len(groups)])
    transitions: list[dict[str, str]] = []
    offset = 0
    for state, group in zip(states, groups, strict=True):
        if len(group) != 3 * symbols:
            cause = f"the group of state {state} has {len(group)} characters, not {3 * symbols}"
            raise MachinesError(cause, _REMEDY, excerpt=caret(text, offset))
        for symbol in range(symbols):
            rule = group[3 * symbol : 3 * symbol + 3]
            if not re.fullmatch(_RULE, rule) or (rule != "---" and int(rule[0]) >= symbols):
                cause = f"{rule} is not a rule of a machine with {symbols} symbols"
                raise MachinesError(cause, _REMEDY, excerpt=caret(text, offset + 3 * symbol))
            if rule != "---":
                write, move, target = rule
                transitions.append(
                    {"from": state, "read": str(symbol), "write": write, "move": move, "to": target}
                )
        offset += len(group) + 1
    return build(
        {
            "model": "turing",
            "name": text,
            "blank": "0",
            "alphabet": [str(symbol) for symbol in range(1, symbols)],
            "initial": "A",
            "final": sorted({transition["to"] for transition in transitions} - set(states)),
            "transitions": transitions,
        }
    )
