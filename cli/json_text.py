"""JSON in pieces, so that a long tape need not be held a second time in order to be printed."""

import json
from collections.abc import Iterator
from itertools import islice
from typing import cast

_PIECE = 1 << 16  # Characters.
_ENTRIES_IN_A_PIECE = 1024  # A RAM may report a million registers.


def json_pieces(value: object, depth: int = 2) -> Iterator[str]:
    """Joined, they are `json.dumps(value)`. Dictionaries, with strings for keys, and lists are taken apart
    to the given depth, which reaches a run's output and tapes.
    """
    if isinstance(value, str) and len(value) > _PIECE:
        yield '"'
        for start in range(0, len(value), _PIECE):
            yield json.dumps(value[start : start + _PIECE])[1:-1]
        yield '"'
    elif isinstance(value, dict) and len(entries := cast("dict[str, object]", value)) > _ENTRIES_IN_A_PIECE:
        items = iter(entries.items())
        opening = "{"
        while batch := dict(islice(items, _ENTRIES_IN_A_PIECE)):
            yield opening + json.dumps(batch)[1:-1]
            opening = ", "
        yield "}"
    elif isinstance(value, dict) and depth:
        yield "{"
        for index, (key, item) in enumerate(cast("dict[str, object]", value).items()):
            yield f"{', ' if index else ''}{json.dumps(str(key))}: "
            yield from json_pieces(item, depth - 1)
        yield "}"
    elif isinstance(value, list) and depth:
        yield "["
        for index, item in enumerate(cast("list[object]", value)):
            if index:
                yield ", "
            yield from json_pieces(item, depth - 1)
        yield "]"
    else:
        yield json.dumps(value)
