"""Write our JSON: always the same bytes for the same machine, with one transition on a line."""

import json

from pydantic import JsonValue

from ..models.eilenberg import Machine
from ..models.spec import FORMAT
from ..translations.origin import build_with_origin

_FIRST_KEYS = ("$schema", "format", "model", "name", "description")
_LAST_KEYS = ("transitions", "program", "examples", "positions", "origin")
_TRANSITION_KEYS = ("from", "read", "pop", "push", "write", "move", "do", "to", "name")
ONE_ITEM_A_LINE = ("define", *_LAST_KEYS)
_compact = json.JSONEncoder(ensure_ascii=False).encode


def with_keys(machine: Machine, **keys: object) -> Machine:
    """A machine whose spec has these keys in place of its own."""
    return build_with_origin(machine.spec.document() | keys)


def spec_text(machine: Machine) -> str:
    members = [
        f" {_compact(key)}: {_value_text(key, value)}" for key, value in ordered_document(machine).items()
    ]
    return "{\n" + ",\n".join(members) + "\n}\n"


def ordered_document(machine: Machine) -> dict[str, JsonValue]:
    own_keys = machine.spec.document()
    if transitions := own_keys.get("transitions"):
        own_keys["transitions"] = [_in_order(transition) for transition in transitions]
    document: dict[str, JsonValue] = {"format": FORMAT, **own_keys}
    middle_keys = [key for key in document if key not in _FIRST_KEYS + _LAST_KEYS]
    order = [*_FIRST_KEYS, *middle_keys, *_LAST_KEYS]
    return {key: document[key] for key in order if key in document}


def _in_order(transition: dict[str, JsonValue]) -> dict[str, JsonValue]:
    return {key: transition[key] for key in _TRANSITION_KEYS if key in transition}


def _value_text(key: str, value: JsonValue) -> str:
    if key in ONE_ITEM_A_LINE and value:
        if isinstance(value, dict):
            members = [f"{_compact(name)}: {_compact(item)}" for name, item in value.items()]
            return "{\n  " + ",\n  ".join(members) + "\n }"
        if isinstance(value, list):
            return "[\n  " + ",\n  ".join(map(_compact, value)) + "\n ]"
    return _compact(value)
