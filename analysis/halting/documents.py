"""A certificate as a user holds it: JSON that names a run, and gives the proof that it is endless."""

import json
import re
from typing import Any, Literal, NamedTuple, cast

from pydantic import ValidationError

from ...models.errors import MachinesError, caret, listing, located, quote
from ...models.registry import MODELS
from ...models.schema import Name, Strict
from ...models.validation import describe, validated
from ..adapters import ADAPTERS
from .protocol import Certificate, Invalid

VERSION = 1
MOST_CHARACTERS = 4 << 20  # Beside the input, which may be as long as any other.
_INPUT = re.compile(r'"input"\s*:\s*(?=")')
_OUT_OF_RANGE = ("greater_than", "greater_than_equal", "less_than", "less_than_equal")
_REMEDY = "Write it again with: machines halts SPEC --certificate FILE"


class Start(NamedTuple):
    """Which run of a machine is meant."""

    input: str = ""  # In the user's notation. A tab separates the inputs of several tapes.
    head: int | None = None
    state: str | None = None  # In place of the machine's own initial state.

    def __str__(self) -> str:
        phrases = [f"the input {quote(self.input)}" if self.input else "the empty input"]
        if self.head is not None:
            phrases.append(f"with the head on cell {describe(self.head)}")
        if self.state is not None:
            phrases.append(f"from the state {quote(self.state)}")
        return ", ".join(phrases)


class Document(Strict):
    version: Literal[1]
    input: str
    head: int | None = None
    start: Name | None = None
    through_source: bool = False  # Whether the proof is about the machine that this one was translated from.
    model: str  # That of the machine which the proof is about.
    proof: dict[str, Any]

    @property
    def run(self) -> Start:
        return Start(self.input, self.head, self.start)

    def certificate(self) -> Certificate:
        """Raises MachinesError if the proof is damaged, and Invalid if a number in it is out of range."""
        with located("proof"):
            try:
                return self._kind().model_validate_json(json.dumps(self.proof))
            except ValidationError as error:
                problem = error.errors()[0]
            place = problem["loc"]
            if problem["type"] in _OUT_OF_RANGE:
                key = quote(".".join(map(str, place)))
                raise Invalid(f"{describe(problem['input'])} cannot be its {key}")
            cause = problem["msg"].lower()
            if problem["type"] == "union_tag_invalid":  # That message would repeat the text, however long.
                cause = f"{describe(problem['input']['kind'])} is no kind"
            raise MachinesError(f"the proof is damaged: {cause}", _REMEDY).at(*place)

    def _kind(self) -> type[Certificate]:
        kinds = ADAPTERS[self.model].halting().certificates
        names = [kind.model_fields["method"].default for kind in kinds]
        method = self.proof.get("method")
        if method not in names:
            cause = f"{describe(method)} is no method for a {MODELS[self.model].title}"
            raise MachinesError(cause, f"The methods are: {listing(names) or 'none'}.").at("method")
        return kinds[names.index(method)]


def document_of(certificate: Certificate, model: str, start: Start, through_source: bool) -> dict[str, Any]:
    document: dict[str, Any] = {"version": VERSION, "input": start.input}
    if start.head is not None:
        document["head"] = start.head
    if start.state is not None:
        document["start"] = start.state
    if through_source:
        document["through_source"] = True
    return {**document, "model": model, "proof": certificate.model_dump(mode="json", by_alias=True)}


def read_document(text: str) -> Document:
    """The text may also be all that `halts --json` printed."""
    _check_size(text)
    try:
        keys = _parse(text)
        if "halts" in keys and "certificate" not in keys:
            raise MachinesError("this answer holds no certificate", "Only a run that never stops has one.")
        if "halts" in keys:
            keys = _as_object(keys["certificate"])
        return _validated(keys)
    except RecursionError:
        raise MachinesError("this is no certificate: it is nested too deeply", _REMEDY) from None


def _check_size(text: str) -> None:
    """Parsing takes time, and many times the memory of the text."""
    size = len(text)
    if size > MOST_CHARACTERS and (found := _INPUT.search(text, 0, MOST_CHARACTERS)):
        try:
            _, end = json.JSONDecoder().raw_decode(text, found.end())
        except json.JSONDecodeError:
            end = found.end()
        size -= end - found.end()
    if size > MOST_CHARACTERS:
        cause = f"this is no certificate: beside its input, it is larger than {MOST_CHARACTERS >> 20} MiB"
        raise MachinesError(cause, _REMEDY)


def _parse(text: str) -> dict[str, Any]:
    if not text.strip():
        raise MachinesError("this is no certificate: it is empty", _REMEDY)
    try:
        parsed = json.loads(text, object_pairs_hook=_without_repeats)
        json.dumps(parsed, ensure_ascii=False).encode()
    except json.JSONDecodeError as error:
        cause = f"this is no certificate: broken JSON at column {error.colno}"
        raise MachinesError(cause, _REMEDY, excerpt=caret(text, error.pos), line=error.lineno) from None
    except UnicodeError:
        raise MachinesError("a \\u escape is half of a surrogate pair", _REMEDY) from None
    except ValueError:
        raise MachinesError("this is no certificate: a number has thousands of digits", _REMEDY) from None
    return _as_object(parsed)


def _without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
    """With two inputs, a reader might believe the one that was not checked."""
    members: dict[str, object] = {}
    for key, value in pairs:
        if key in members:
            raise MachinesError(f"the key {quote(key)} is repeated", _REMEDY)
        members[key] = value
    return members


def _as_object(parsed: Any) -> dict[str, Any]:
    if not isinstance(parsed, dict):
        raise MachinesError("this is no certificate: it is not a JSON object", _REMEDY)
    return cast("dict[str, Any]", parsed)


def _validated(keys: dict[str, Any]) -> Document:
    if "version" not in keys or "proof" not in keys:
        remedy = "Give the machine first, and then the file that `halts --certificate` wrote."
        raise MachinesError('this is no certificate: it needs the keys "version" and "proof"', remedy)
    if keys["version"] != VERSION:
        cause = f"its version is {describe(keys['version'])}, and only {VERSION} can be read"
        raise MachinesError(cause, _REMEDY)
    document = validated(Document, keys)
    if document.model not in MODELS:
        raise MachinesError(f"{quote(document.model)} is no model", _REMEDY).at("model")
    return document
