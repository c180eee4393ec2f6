"""The JSON Schema of spec files, generated from the pydantic models of the models and the translations."""

import json
from collections.abc import Sequence
from typing import Any, Literal

from pydantic import BaseModel, create_model
from pydantic.json_schema import JsonSchemaValue, models_json_schema

from ..models.registry import MODELS
from ..translations.declaration import Construction
from ..translations.origin import OriginKeys
from ..translations.registry import constructions


def json_schema() -> str:
    return json.dumps(schema_of_specs(), indent=1, ensure_ascii=False) + "\n"


def schema_of_specs() -> JsonSchemaValue:
    specs = [model.spec for model in MODELS.values()]
    notations = [model.notation for model in MODELS.values()]
    stages = [_stage_of(each) for each in constructions()]
    parts: list[type[BaseModel]] = [*specs, *notations, *stages, OriginKeys]
    references, schema = models_json_schema([(part, "validation") for part in parts])

    def one_of(choices: Sequence[type[BaseModel]]) -> JsonSchemaValue:
        return {"oneOf": [references[choice, "validation"] for choice in choices]}

    # A model keeps "origin" as plain data, so what that holds is filled in here.
    definitions = schema["$defs"]
    origin = definitions[OriginKeys.__name__]["properties"]
    origin["source"] |= one_of(notations)
    # Stages that share a name may have the same keys too, so an entry may fit several.
    origin["route"]["items"] = {"anyOf": one_of(stages)["oneOf"]}
    for spec in specs:
        own = definitions[spec.__name__]["properties"]["origin"]
        own["anyOf"] = [references[OriginKeys, "validation"], {"type": "null"}]
    header = {"$schema": "https://json-schema.org/draft/2020-12/schema", "title": "A machine spec"}
    return header | one_of(specs) | schema


def _stage_of(construction: Construction) -> type[BaseModel]:
    """The construction's entry in `origin`, with its own name as the only value of "translation"."""
    name = construction.name
    stage = construction.stage
    # Pydantic's types for fields that are made at run time allow nothing narrower than Any.
    fields: dict[str, Any] = {"translation": (Literal[name], ...)}
    return create_model(f"{name}_from_{construction.source}", __base__=stage, __doc__=stage.__doc__, **fields)
