"""Find busy-beaver text, such as 1RB1LB_1LA1RZ. It has a group for each state, with a rule for each symbol.

With spaces, the same machine is `1RB 1LB  1LA 1RZ`: one parts the rules, and two part the states.
Every SPEC argument that is not a file is tested with this, so it imports nothing heavy.
"""

import re
from itertools import takewhile

from ...models.late_patterns import compiled_late

UNDEFINED = "---"
RULE = f"[0-9][LR][A-Z]|{UNDEFINED}"  # What to write, the move and the next state.
# A rule that stands alone may also have _ for the halting state, or be ... where it is undefined.
LONE_RULE = rf"{RULE}|[0-9][LR]_|\.\.\."
# It runs to the last word that starts like a rule, so that a damaged rule does not end the machine early.
_SPACED = compiled_late(rf"(?:{LONE_RULE})(?=\s)[^|(,;#]*\s(?:[0-9][LRlr][^\s|(,;#]*|---|\.\.\.)")
_WIDE_GAP = compiled_late(r"\s\s+|\t")


def resembles_machine(text: str) -> bool:
    return re.fullmatch(rf"(?:{RULE})[0-9A-Z_-]*", text) is not None


def is_whole_machine(argument: str) -> bool:
    first, *others = argument.split() or [""]
    if not others:
        return resembles_machine(first)
    return all(resembles_machine(word) or word == "..." for word in (first, others[0]))


def machine_on(line: str) -> str:
    """What stands for the machine on a line. What follows it, such as its score, is a remark."""
    line = line.strip()
    if line.startswith(("#", ";", "//")):
        return ""
    spaced = _spaced_text(line)
    if symbols_written(spaced.split()) > 1:
        return "_".join(map(as_group, _states_in(spaced)))
    code = re.split("[;#]", line)[0]
    first, *others = re.split(r"[\s,]+", code)
    if "_" in first:
        return first
    # Spaces may stand between the groups, in place of _. With one symbol, each group is one rule.
    return "_".join([first, *takewhile(resembles_machine, others)])


def doubt_about(line: str) -> str | None:
    """A warning for a line whose spaces leave it open where a state ends."""
    spaced = _spaced_text(line.strip())
    symbols = symbols_written(spaced.split())
    remedy = "To say otherwise, join each state's rules without spaces, and the states with _"
    if symbols > 1 and not _has_both_gaps(spaced):
        return f"the spaces do not show where a state ends, so each is given {symbols} rules. {remedy}"
    if symbols == 1 and _has_both_gaps(spaced):
        return f"only 0 is written, so each rule is read as a state of its own. {remedy}"
    return None


def symbols_written(rules: list[str]) -> int:
    """How many symbols a machine needs for what these rules write."""
    return 1 + max((int(rule[0]) for rule in rules if re.match("[0-9]", rule)), default=0)


def as_group(rules: list[str]) -> str:
    return "".join(rules).replace("...", UNDEFINED).replace("_", "Z")


def _spaced_text(line: str) -> str:
    match = _SPACED.match(line)
    return match[0] if match else ""


def _has_both_gaps(spaced: str) -> bool:
    return 1 < len(_WIDE_GAP.split(spaced)) < len(spaced.split())


def _states_in(spaced: str) -> list[list[str]]:
    if _has_both_gaps(spaced):
        return [state.split() for state in _WIDE_GAP.split(spaced)]
    rules = spaced.split()
    size = symbols_written(rules)
    return [rules[first : first + size] for first in range(0, len(rules), size)]


def fits(line: str) -> bool | None:
    text = machine_on(line)
    if not text:
        return None
    if not text.strip("-"):
        # A row of dashes is an underline, unless it is the one state of a machine with no rules.
        return text == UNDEFINED * 2
    return resembles_machine(text)
