"""Put pydantic's errors in the words of the spec format."""

import json
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ValidationError

from .errors import MachinesError, clip, listing, quote, suggest

_EXPECTED = {
    "string_type": "text in double quotes",
    "string_too_short": "text that is not empty",
    "int_type": "a whole number",
    "bool_type": "true or false",
    "list_type": "a list in [brackets]",
    "dict_type": "an object in {braces}",
    "model_type": "an object in {braces}",
    "model_attributes_type": "an object in {braces}",
}


Keys = TypeVar("Keys", bound=BaseModel)


def validated(keys: type[Keys], document: Mapping[str, object]) -> Keys:
    try:
        return keys.model_validate(dict(document))
    except ValidationError as error:
        raise _explain(error, keys) from None


def describe(value: object) -> str:
    return clip(json.dumps(value, ensure_ascii=False, default=repr))


def _explain(error: ValidationError, spec_type: type[BaseModel]) -> MachinesError:
    # A misspelt key is also reported as a missing one, and the misspelling says more.
    problem = min(error.errors(), key=lambda each: each["type"] != "extra_forbidden")
    kind, path = problem["type"], problem["loc"]
    if kind == "extra_forbidden":
        known = _keys_at(spec_type, path[:-1])
        remedy = suggest(str(path[-1]), known, f"The keys here are {listing(known, 20)}.")
        return MachinesError(f"unknown key {quote(str(path[-1]))}", remedy).at(*path)
    if kind == "missing":
        return MachinesError(f'the key "{path[-1]}" is missing', "Add it.").at(*path[:-1])
    message = problem["msg"].removeprefix("Input should be ").replace("'", '"')
    expected = problem["msg"] if kind == "expecting" else _EXPECTED.get(kind, message)
    return MachinesError(f"{describe(problem['input'])} is not allowed here", f"Expected {expected}.").at(
        *path
    )


def _keys_at(model: type[BaseModel], path: Sequence[str | int]) -> list[str]:
    models = [model]
    for key in path:
        fields = [
            each.model_fields[key] for each in models if isinstance(key, str) and key in each.model_fields
        ]
        models = [inner for field in fields for inner in _models_in(field.annotation)] or models
    keys = (field.alias or name for each in models for name, field in each.model_fields.items())
    return sorted(set(keys))


def _models_in(annotation: Any) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from _models_in(argument)
