"""A project of Automatarium keeps its ids, comments, tests and settings."""

import copy
import json
from collections.abc import Callable, Iterator
from typing import Any, TypeAlias

from .....formats.automatarium.labels import parse_label
from .....formats.automatarium.project import Arrow, Project, parsed
from .....models.eilenberg import Machine
from .....models.finite.semantics import Words
from .....models.pushdown.semantics import Move
from .....models.turing.machine import TuringMachine
from .....models.turing.semantics import Operations
from ..changes import Change
from .nested import NestedText
from .rules import rule_changes
from .splices import CannotPatch, Patched

_Row: TypeAlias = dict[str, Any]


def _finite(words: Words, machine: Machine) -> _Row:
    return {"read": words[0]}


def _pushdown(move: Move, machine: Machine) -> _Row:
    return {"read": move.words[0], "pop": move.pop, "push": move.push}


def _turing(operations: Operations, machine: TuringMachine) -> _Row:
    (operation,) = operations
    if operation.write is None:
        raise CannotPatch
    read = f"!({'&'.join(operation.symbols)})" if operation.negated else operation.symbols[0]
    texts = {"read": read, "write": operation.write}
    return {key: "" if text == machine.blank else text for key, text in texts.items()} | {
        "direction": operation.move
    }


_FIELDS: dict[str, Callable[[Any, Any], _Row]] = {"finite": _finite, "pushdown": _pushdown, "turing": _turing}


def patch(text: str, change: Change) -> Iterator[Patched]:
    nested = NestedText(text, is_yaml=False)
    old = json.loads(text)
    project = copy.deepcopy(old)
    names = parsed(Project[Arrow], old).state_names()
    ids = {change.new_name(name): number for number, name in names.items()}
    _change_states(project, names, change)
    if change.after.initial[0] in ids:
        project["initialState"] = ids[change.after.initial[0]]
    _change_rules(project, ids, change)
    nested.update(old, project)
    yield Patched(nested.result(), [])


def _change_states(project: _Row, names: dict[int, str], change: Change) -> None:
    kept, moved = change.kept_states(), change.moved_states()
    project["states"] = [state for state in project["states"] if names[state["id"]] in kept]
    for state in project["states"]:
        old = names[state["id"]]
        if kept[old] != old:
            state["name"] = kept[old]
        if (old in change.before.final) != (kept[old] in change.after.final):
            state["isFinal"] = kept[old] in change.after.final
        if place := moved.get(old):
            state["x"], state["y"] = place
    for number, name in enumerate(change.added_states(), max(names, default=-1) + 1):
        x, y = change.after.spec.positions[name] or (0, 0)
        project["states"].append({"id": number, "name": name, "x": x, "y": y, "isFinal": False})


def _change_rules(project: _Row, ids: dict[str, int], change: Change) -> None:
    """A row that reads several symbols keeps those that are not removed."""
    changes = rule_changes(change)
    if any(
        state not in ids for rule in changes.removed + changes.added for state in (rule.source, rule.target)
    ):
        raise CannotPatch
    fields = _FIELDS[change.after.model]
    removed, added = (
        [
            {"from": ids[rule.source], "to": ids[rule.target], **fields(rule.instruction, change.after)}
            for rule in rules
        ]
        for rules in (changes.removed, changes.added)
    )
    gone = {ids.get(state) for state in change.removed_states()}
    first_free = (
        max((row["id"] for row in project["transitions"] if isinstance(row.get("id"), int)), default=-1) + 1
    )
    rows: list[_Row] = []
    for row in project["transitions"]:
        reads = _reads(row.get("read") or "")
        left = [read for read in reads if not any(_says(row | {"read": read}, rule) for rule in removed)]
        if left and row["from"] not in gone and row["to"] not in gone:
            rows.append(row if left == reads else row | {"read": "".join(left)})
    project["transitions"] = rows + [{"id": number, **row} for number, row in enumerate(added, first_free)]


def _reads(text: str) -> list[str]:
    label = parse_label(text)
    if label.negated:
        return [f"!({'&'.join(sorted(label.symbols))})"]
    return list(label.symbols) or [""]


def _says(row: _Row, rule: _Row) -> bool:
    return all(row.get(key) == value or (value == "" and row.get(key) is None) for key, value in rule.items())
