"""Write our JSON: always the same bytes for the same machine, with one transition on a line."""

import json
from typing import Any, cast

from ..models.eilenberg import Machine
from ..models.spec import FORMAT

_FIRST_KEYS = ("$schema", "format", "model", "name", "description")
_LAST_KEYS = ("transitions", "program", "examples", "origin")
_TRANSITION_KEYS = ("from", "read", "write", "move", "do", "to", "name")
_ONE_ITEM_A_LINE = ("define", *_LAST_KEYS)
_compact = json.JSONEncoder(ensure_ascii=False).encode


def spec_text(machine: Machine) -> str:
    document = {"format": FORMAT, **machine.spec.document()}
    if transitions := cast("list[dict[str, Any]] | None", document.get("transitions")):
        document["transitions"] = [{key: t[key] for key in _TRANSITION_KEYS if key in t} for t in transitions]
    order = [*_FIRST_KEYS, *(key for key in document if key not in _FIRST_KEYS + _LAST_KEYS), *_LAST_KEYS]
    members = [f" {_compact(key)}: {_value(key, document[key])}" for key in order if key in document]
    return "{\n" + ",\n".join(members) + "\n}\n"


def _value(key: str, value: Any) -> str:
    if key not in _ONE_ITEM_A_LINE or not value:
        return _compact(value)
    if isinstance(value, dict):
        members = (
            f"{_compact(name)}: {_compact(item)}" for name, item in cast("dict[str, Any]", value).items()
        )
        return "{\n  " + ",\n  ".join(members) + "\n }"
    return "[\n  " + ",\n  ".join(map(_compact, value)) + "\n ]"
