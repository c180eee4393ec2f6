"""Write a machine for turingmachine.io, to be pasted into its editor."""

from collections.abc import Iterator

from ...models.eilenberg import Machine
from ..declaration import Written
from ..rejection import accepting_name, rejecting_name
from ..yaml_syntax.scalars import quoted, scalar
from .capacity import Capacity
from .rewriting import Rewriter, javascript_name
from .table import Rule
from .yaml_reader import NEVER

_CAPACITY = Capacity("turingmachine.io", has_stay=False)
# YAML allows a key 1,024 characters.
_LONGEST_NAME = 200
_MOST_SYMBOLS_IN_A_KEY = 100


def write(machine: Machine, given: str | None) -> Written:
    rewriter = Rewriter(machine, _CAPACITY, given)
    accepting = set(rewriter.table.accepting)
    rejecting = set(rewriter.table.reject)

    def name_for(state: str) -> str:
        name = javascript_name(state)[:_LONGEST_NAME]
        if state in rejecting:
            return rejecting_name(name)
        if state in accepting:
            return accepting_name(name)
        return name

    rewriter.rename_states(name_for)
    rewriter.spell_out()
    return Written("\n".join(_lines(rewriter)) + "\n", rewriter.notes)


def _lines(rewriter: Rewriter) -> Iterator[str]:
    table = rewriter.table
    final = set(table.final)
    for line in rewriter.legend:
        yield f"# {line}"
    if rewriter.title:
        yield f"name: {scalar(rewriter.title)}"
    word = rewriter.plain_input()
    if word is not None:
        yield f"input: {quoted(word)}"
    yield f"blank: {quoted(table.blank)}"
    yield f"start state: {scalar(table.initial)}"
    yield "table:"
    for state, rules in table.by_state().items():
        yield f"  {scalar(state)}:"
        for key, action in rule_entries(rules):
            yield f"    {key}: {action}"
        if not rules and state not in final:
            yield f"    {NEVER}: R  # No symbol matches this, so the run is stuck here."


def rule_entries(rules: list[Rule]) -> Iterator[tuple[str, str]]:
    """Symbols with the same action share a key. The comma has its own, since the site splits keys at it."""
    groups: dict[tuple[str, bool], list[str]] = {}
    for rule in rules:
        symbol = rule.operations[0].symbols[0]
        is_comma = symbol == ","
        groups.setdefault((_action(rule), is_comma), []).append(symbol)
    for (action, _), symbols in groups.items():
        for start in range(0, len(symbols), _MOST_SYMBOLS_IN_A_KEY):
            yield _key(symbols[start : start + _MOST_SYMBOLS_IN_A_KEY]), action


def _key(symbols: list[str]) -> str:
    listed = ", ".join(map(quoted, symbols))
    return listed if len(symbols) == 1 else f"[{listed}]"


def _action(rule: Rule) -> str:
    """The shortest of R, {R: next} and {write: 'a', R: next} that says it."""
    (operation,) = rule.operations
    keeps_state = rule.target == rule.source
    move = operation.move if keeps_state else f"{operation.move}: {scalar(rule.target)}"
    if operation.write and operation.write != operation.symbols[0]:
        return f"{{write: {quoted(operation.write)}, {move}}}"
    return move if keeps_state else f"{{{move}}}"
