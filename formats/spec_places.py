"""What may stand at each place in a spec, according to the JSON Schema of specs."""

import json
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from pathlib import Path

from pydantic.json_schema import JsonSchemaValue

from .. import specs


class Place:
    """A place has the schemas of all the kinds of value that it takes. An unknown key's place has none."""

    def __init__(self, schemas: Iterable[JsonSchemaValue]) -> None:
        self._kinds = [kind for schema in schemas for kind in _alternatives(schema)]
        self._types = {kind.get("type") for kind in self._kinds}
        # A long list of transitions asks for the same places again and again.
        self._key_places: dict[str, Place] = {}
        self._item_place: Place | None = None

    @staticmethod
    def of_spec() -> "Place":
        return Place([_whole_schema()])

    @property
    def exists(self) -> bool:
        return bool(self._kinds)

    def takes(self, json_type: str) -> bool:
        return json_type in self._types

    @property
    def takes_any_text(self) -> bool:
        """Whether it takes more than a name, a symbol or one of a few words."""
        texts = [kind for kind in self._kinds if kind.get("type") == "string"]
        return any(kind.keys().isdisjoint(("minLength", "enum", "const")) for kind in texts)

    def narrowed(self, texts: Mapping[str, str]) -> "Place":
        """Only the kinds of object that keys such as "model" leave, if they leave any."""
        kinds = [kind for kind in self._kinds if _has_its_constants(kind, texts)]
        return Place(kinds) if 0 < len(kinds) < len(self._kinds) else self

    def of_key(self, key: str) -> "Place":
        if key not in self._key_places:
            schemas = [_schema_of_key(kind, key) for kind in self._kinds]
            self._key_places[key] = Place(schema for schema in schemas if schema is not None)
        return self._key_places[key]

    def of_item(self) -> "Place":
        if self._item_place is None:
            self._item_place = Place(kind["items"] for kind in self._kinds if "items" in kind)
        return self._item_place


@cache
def _whole_schema() -> JsonSchemaValue:
    """To generate it anew would import every model and translation. A test holds this copy to them."""
    return json.loads((Path(specs.__file__).parent / specs.SCHEMA_FILE).read_text(encoding="utf-8"))


def _alternatives(schema: JsonSchemaValue) -> Iterator[JsonSchemaValue]:
    if "$ref" in schema:
        name = schema["$ref"].rpartition("/")[2]
        yield from _alternatives(_whole_schema()["$defs"][name])
    elif choices := schema.get("anyOf") or schema.get("oneOf"):
        for choice in choices:
            yield from _alternatives(choice)
    else:
        yield schema


def _schema_of_key(kind: JsonSchemaValue, key: str) -> JsonSchemaValue | None:
    schema = kind.get("properties", {}).get(key, kind.get("additionalProperties"))
    return None if isinstance(schema, bool) else schema


def _has_its_constants(kind: JsonSchemaValue, texts: Mapping[str, str]) -> bool:
    for key, schema in kind.get("properties", {}).items():
        if "const" in schema and key in texts and str(schema["const"]) != texts[key]:
            return False
    return True
