"""Put pydantic's errors in the words of the spec format."""

import json
from collections.abc import Iterator, Mapping, Sequence
from typing import TypeVar, get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from .errors import MachinesError, clip, listing, quote, suggest

_EXPECTED = {
    "string_type": "text in double quotes",
    "string_too_short": "text that is not empty",
    "too_short": "a list that is not empty",
    "int_type": "a whole number",
    "bool_type": "true or false",
    "list_type": "a list in [brackets]",
    "dict_type": "an object in {braces}",
    "model_type": "an object in {braces}",
    "model_attributes_type": "an object in {braces}",
}


Keys = TypeVar("Keys", bound=BaseModel)  # A pydantic model, which lists the keys that an object may have.


def validated(keys: type[Keys], document: Mapping[str, object]) -> Keys:
    try:
        return keys.model_validate(dict(document))
    except ValidationError as error:
        raise _explain(error, keys) from None


def describe(value: object) -> str:
    return clip(json.dumps(value, ensure_ascii=False, default=repr))


def _explain(error: ValidationError, spec_type: type[BaseModel]) -> MachinesError:
    problems = error.errors()
    # A misspelt key is also reported as a missing one, and the misspelling says more.
    for problem in problems:
        if problem["type"] == "extra_forbidden":
            return _unknown_key(spec_type, problem["loc"])
    problem = problems[0]
    path = problem["loc"]
    if problem["type"] == "missing":
        return MachinesError(f'the key "{path[-1]}" is missing', "Add it.").at(*path[:-1])
    cause = f"{describe(problem['input'])} is not allowed here"
    return MachinesError(cause, f"Expected {_expected(problem)}.").at(*path)


def _unknown_key(spec_type: type[BaseModel], path: Sequence[str | int]) -> MachinesError:
    key = str(path[-1])
    known = _keys_at(spec_type, path[:-1])
    remedy = suggest(key, known, f"The keys here are {listing(known, 20)}.")
    return MachinesError(f"unknown key {quote(key)}", remedy).at(*path)


def _expected(problem: ErrorDetails) -> str:
    if problem["type"] == "expecting":  # The message is our own, from `schema.expecting`.
        return problem["msg"]
    if problem["type"] in _EXPECTED:
        return _EXPECTED[problem["type"]]
    if problem["type"] in ("greater_than_equal", "less_than_equal"):
        return problem["msg"].replace("Input should be", "a number")
    return problem["msg"].removeprefix("Input should be ").replace("'", '"')


def _keys_at(model: type[BaseModel], path: Sequence[str | int]) -> list[str]:
    """The keys that the object at the end of this path may have."""
    models = [model]
    for key in path:
        inner_models: list[type[BaseModel]] = []
        for outer in models:
            if isinstance(key, str) and key in outer.model_fields:
                inner_models += _models_in(outer.model_fields[key].annotation)
        if inner_models:  # An index into a list leaves the models as they are.
            models = inner_models
    keys: set[str] = set()
    for each in models:
        keys.update(field.alias or name for name, field in each.model_fields.items())
    return sorted(keys)


def _models_in(annotation: object) -> Iterator[type[BaseModel]]:
    """The pydantic models that a type mentions, as `list[Example] | None` mentions `Example`."""
    arguments = get_args(annotation)
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in arguments:
        yield from _models_in(argument)
