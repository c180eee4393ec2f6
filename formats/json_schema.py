"""The JSON Schema of spec files, generated from the pydantic models."""

import json

from pydantic.json_schema import models_json_schema

from ..models.build import MODELS


def json_schema() -> str:
    references, definitions = models_json_schema([(spec, "validation") for spec, _ in MODELS.values()])
    schema = {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "A machine spec",
        "oneOf": list(references.values()),
        **definitions,
    }
    return json.dumps(schema, indent=1, ensure_ascii=False) + "\n"
