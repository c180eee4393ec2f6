"""Write a machine for turingmachine.io, to be pasted into its editor."""

import re
from collections.abc import Iterator

from ...models.eilenberg import Machine
from ..rejection import accepting_name, rejecting_name
from .rewriting import Capacity, Fitted, safe_name
from .table import Rule
from .yaml_reader import NEVER

_CAPACITY = Capacity("turingmachine.io", stays=False)
_WORDS = ("null", "true", "false", "yes", "no", "on", "off", "y", "n")


def write(machine: Machine, given: str | None) -> tuple[str, list[str]]:
    fitted = Fitted(machine, _CAPACITY, given)
    final, reject = set(fitted.table.final), set(fitted.table.reject)

    def name(state: str) -> str:
        shown = safe_name(state)[:200]
        return (
            rejecting_name(shown) if state in reject else accepting_name(shown) if state in final else shown
        )

    fitted.rename_states(name)
    fitted.spell_out()
    return "\n".join(_code(fitted)) + "\n", fitted.notes


def _code(fitted: Fitted) -> Iterator[str]:
    table, final = fitted.table, set(fitted.table.final)
    yield from (f"# {line}" for line in fitted.legend)
    if fitted.title:
        yield f"name: {_scalar(fitted.title)}"
    if (word := fitted.plain_input()) is not None:
        yield f"input: {_quoted(word)}"
    yield f"blank: {_quoted(table.blank)}"
    yield f"start state: {_scalar(table.initial)}"
    yield "table:"
    for state, rules in table.by_state().items():
        yield f"  {_scalar(state)}:"
        yield from (f"    {line}" for line in _rules(rules))
        if not rules and state not in final:
            yield f"    {NEVER}: R  # No symbol matches this, so the run is stuck here."


def _rules(rules: list[Rule]) -> Iterator[str]:
    keys: dict[tuple[str, bool], list[str]] = {}
    for source, (op,), target in rules:
        parts = [] if op.write == op.symbols[0] else [f"write: {_quoted(op.write or '')}"]
        parts.append(op.move if target == source else f"{op.move}: {_scalar(target)}")
        action = op.move if parts == [op.move] else f"{{{', '.join(parts)}}}"
        keys.setdefault((action, op.symbols[0] == ","), []).append(_quoted(op.symbols[0]))
    for (action, _), symbols in keys.items():
        for start in range(0, len(symbols), 100):  # YAML allows a key 1,024 characters.
            some = symbols[start : start + 100]
            yield f"{some[0] if len(some) == 1 else '[' + ', '.join(some) + ']'}: {action}"


def _scalar(text: str) -> str:
    plain = re.fullmatch(r"[A-Za-z][A-Za-z0-9_-]*", text) and text.lower() not in _WORDS
    return text if plain else _quoted(text)


def _quoted(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"
