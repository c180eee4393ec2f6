"""Find what a SPEC argument names, and load it."""

import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from .. import specs
from ..models.build import build
from ..models.collector import without_cycle_collection
from ..models.eilenberg import Machine
from ..models.errors import MachinesError, clip, located, suggest
from .busy_beaver import read_busy_beaver, resembles_busy_beaver
from .files import STANDARD_INPUT, display_name, read_text
from .spec_reader import read_spec

SCHEMA_FILE = "machine.schema.json"


def bundled() -> dict[str, Path]:
    paths = sorted(Path(specs.__file__).parent.glob("*.json"))
    return {path.stem: path for path in paths if path.name != SCHEMA_FILE}


def catalogue() -> list[dict[str, str]]:
    """The name, model and description of each bundled machine, grouped by model."""
    documents = [json.loads(path.read_bytes()) for path in bundled().values()]
    rows = [{key: document[key] for key in ("name", "model", "description")} for document in documents]
    return sorted(rows, key=lambda row: row["model"], reverse=True)


@without_cycle_collection()
def load(spec: str | os.PathLike[str] | Mapping[str, Any]) -> Machine:
    """Load a path, `-` for standard input, a bundled machine's name, busy-beaver text, or a spec's data."""
    if isinstance(spec, Mapping):
        return build(spec)
    name = os.fspath(spec)
    with located(file=display_name(name)):
        if name == STANDARD_INPUT or (os.path.exists(name) and not os.path.isdir(name)):
            return _read(read_text(name))
        if name in (machines := bundled()):
            return _read(read_text(str(machines[name])))
    with located(file=clip(name, 200)):
        if resembles_busy_beaver(name):
            return read_busy_beaver(name)
        if os.path.isdir(name):
            raise MachinesError("this is a folder", "Name a spec file in it.")
        remedy = "Give a path, a name from `machines list`, busy-beaver text, or - for standard input."
        raise MachinesError("there is no such file or bundled machine", suggest(name, machines, remedy))


def _read(text: str) -> Machine:
    if not text or text.isspace():
        raise MachinesError("it is empty", 'A spec is a JSON object with a "model".')
    return read_spec(text)
