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
    paths = sorted(Path(specs.__file__).parent.iterdir())
    return {
        path.stem: path for path in paths if path.suffix in (".json", ".scm") and path.name != SCHEMA_FILE
    }


def catalogue() -> list[dict[str, str]]:
    """The name, model and description of each bundled machine, grouped by model."""
    rows: list[dict[str, str]] = []
    for name, path in bundled().items():
        text = path.read_text(encoding="utf-8")
        keys = (
            json.loads(text)
            if path.suffix == ".json"
            else {"model": "tree", "description": text[2:].split("\n")[0]}
        )
        rows.append({"name": name, "model": keys["model"], "description": keys["description"]})
    return sorted(rows, key=lambda row: row["model"], reverse=True)


@without_cycle_collection()
def load(spec: str | os.PathLike[str] | Mapping[str, Any]) -> Machine:
    """Load a path, `-` for standard input, a bundled machine's name, busy-beaver text, or a spec's data."""
    if isinstance(spec, Mapping):
        return build(spec)
    name = os.fspath(spec)
    if not os.path.exists(name) and resembles_busy_beaver(name):
        with located(file=clip(name, 200)):
            return read_busy_beaver(name)
    text = source_text(name)
    with located(file=display_name(name)):
        if not text or text.isspace():
            raise MachinesError("it is empty", 'A spec is a JSON object with a "model".')
        if text.lstrip().startswith(("(", ";", "#|")):
            from ..translations.scheme2tree import compile_scheme

            return compile_scheme(text, "program" if name == STANDARD_INPUT else Path(name).stem)
        return read_spec(text)


def source_text(name: str) -> str:
    """The text of a file, of standard input or of a bundled machine."""
    if name == STANDARD_INPUT or (os.path.exists(name) and not os.path.isdir(name)):
        return read_text(name)
    if name in (machines := bundled()):
        return read_text(str(machines[name]))
    with located(file=clip(name, 200)):
        if os.path.isdir(name):
            raise MachinesError("this is a folder", "Name a spec file in it.")
        remedy = "Give a path, a name from `machines list`, busy-beaver text, or - for standard input."
        raise MachinesError("there is no such file or bundled machine", suggest(name, machines, remedy))
