"""Find busy-beaver text, such as 1RB1LB_1LA1RZ. It has a group for each state, with a rule for each symbol.

Every SPEC argument that is not a file is tested with this, so it imports nothing heavy.
"""

import re
from itertools import takewhile

UNDEFINED = "---"
RULE = f"[0-9][LR][A-Z]|{UNDEFINED}"  # What to write, the move and the next state.


def resembles_machine(text: str) -> bool:
    return re.fullmatch(rf"(?:{RULE})[0-9A-Z_-]*", text) is not None


def machine_on(line: str) -> str:
    """What stands for the machine on a line. What follows it, such as its score, is a remark."""
    line = line.strip()
    if line.startswith(("#", ";", "//")):
        return ""
    code = re.split("[;#]", line)[0]
    first, *others = re.split(r"[\s,]+", code)
    if "_" in first:
        return first
    # Spaces may stand between the groups, in place of _.
    return "_".join([first, *takewhile(resembles_machine, others)])


def fits(line: str) -> bool | None:
    text = machine_on(line)
    if not text:
        return None
    if not text.strip("-"):
        # A row of dashes is an underline, unless it is the one state of a machine with no rules.
        return text == UNDEFINED * 2
    return resembles_machine(text)
