"""Write a spec in YAML, with one transition on a line, so that any YAML parser reads the same data."""

import json
from collections.abc import Iterator

from pydantic import JsonValue

from ..models.eilenberg import Machine
from .spec_writer import ONE_ITEM_A_LINE, ordered_document
from .yaml_syntax.scalars import scalar

_LONGEST_PLAIN_KEY = 1000  # YAML wants a ? before a key of more than 1,024 characters.


def spec_yaml_text(machine: Machine) -> str:
    lines: list[str] = []
    for key, value in ordered_document(machine).items():
        if key in ONE_ITEM_A_LINE and value:
            lines.append(f"{key}:")
            lines += (f"  {line}" for line in _item_lines(value))
        else:
            lines.append(f"{_key(key)}: {inline(value)}")
    return "\n".join(lines) + "\n"


def _item_lines(value: JsonValue) -> Iterator[str]:
    if isinstance(value, list):
        yield from (f"- {inline(item)}" for item in value)
    elif isinstance(value, dict) and not any(_key(key).startswith("?") for key in value):
        yield from (f"{_key(key)}: {inline(item)}" for key, item in value.items())
    else:
        yield inline(value)


def inline(value: JsonValue) -> str:
    if isinstance(value, str):
        return scalar(value)
    if isinstance(value, list):
        return "[" + ", ".join(map(inline, value)) + "]"
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_key(key)}: {inline(item)}" for key, item in value.items()) + "}"
    return json.dumps(value)


def _key(key: str) -> str:
    text = scalar(key)
    return f"? {text}" if len(text.encode()) > _LONGEST_PLAIN_KEY else text
