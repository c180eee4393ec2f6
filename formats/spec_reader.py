"""Read our JSON, and find the line of whatever is wrong with it."""

import json
import re
from collections.abc import Iterator
from typing import Any, cast

from ..models.eilenberg import Machine
from ..models.errors import MachinesError, caret, quote
from ..translations.origin import build_with_origin

MAX_NESTING = 100
_TOKEN = re.compile(r'"[^"\\]*(?:\\.[^"\\]*)*"|[\[\]{},]|[^\s\[\]{},:"]+')


class _RepeatedKey(Exception):
    pass


def read_spec(text: str) -> Machine:
    document = _parse(text)
    try:
        if not isinstance(document, dict):
            remedy = 'A spec starts with { and has a "model".'
            raise MachinesError("this JSON is not an object", remedy, line=1)
        return build_with_origin(cast("dict[str, Any]", document))
    except MachinesError as error:
        error.line = _line_of(error.path, text)
        raise


def _parse(text: str) -> Any:
    try:
        document = json.loads(text, object_pairs_hook=_without_repeats)
        if re.search(r"\\u[dD][89a-fA-F]", text):
            json.dumps(document, ensure_ascii=False).encode()
        return document
    except json.JSONDecodeError as error:
        raise MachinesError(
            f"broken JSON at column {error.colno}: {error.msg.removesuffix(' at')}",
            "Look for a missing or extra comma, quote or bracket. JSON has no comments and no single quotes.",
            excerpt=caret(text, error.pos),
            line=error.lineno,
        ) from None
    except UnicodeError:
        raise MachinesError(
            "a \\u escape is half of a surrogate pair", "Write the character itself."
        ) from None
    except ValueError:
        raise MachinesError(
            "a number has thousands of digits", "Write a long input as text, in quotes."
        ) from None
    except (_RepeatedKey, RecursionError):
        # Python's parser gives no place for either, and the walk below raises at the first that it meets.
        for _ in _places(text):
            pass
        raise


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    members = dict(pairs)
    if len(members) < len(pairs):
        raise _RepeatedKey
    return members


def _line_of(path: tuple[str | int, ...], text: str) -> int | None:
    """The line of the longest start of the path that the text has."""
    best, offset = 0, None
    wanted = list(path)
    for place, start in _places(text):
        if len(place) > best and place == wanted[: len(place)]:
            best, offset = len(place), start
        elif best == len(path) > 0 and len(place) <= best:  # Past the culprit, which may nest too deeply.
            break
    return None if offset is None else text.count("\n", 0, offset) + 1


def _places(text: str) -> Iterator[tuple[list[str | int], int]]:
    """The path and the offset of each key and each item. Refuses repeated keys and deep nesting."""
    path: list[str | int] = []
    keys: list[set[str] | None] = []
    previous = ""
    for match in _TOKEN.finditer(text):
        token = match.group()
        error = None
        if token in "]}":
            del path[-1], keys[-1]
        elif keys and previous in ("[", "{", ","):
            if (seen := keys[-1]) is None:
                path[-1] = int(path[-1]) + 1
            else:
                key = path[-1] = json.loads(token)
                if key in seen:
                    error = MachinesError(f"the key {quote(key)} is repeated", "Keep one of them.").at(
                        *path[:-1]
                    )
                seen.add(key)
            yield path, match.start()
        if token in "[{":
            path.append(-1)
            keys.append(set() if token == "{" else None)
            if len(path) > MAX_NESTING:
                cause = f"the JSON is nested more than {MAX_NESTING} levels deep"
                error = MachinesError(cause, "A spec needs fewer than ten. Write trees as text, in quotes.")
        if error:
            error.line = text.count("\n", 0, match.start()) + 1
            raise error
        previous = token
