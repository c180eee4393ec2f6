"""Find what a SPEC argument names, and load it."""

import json
import os
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from .. import specs
from ..models.collector import without_cycle_collection
from ..models.eilenberg import Machine
from ..models.errors import MachinesError, clip, located, suggest
from ..models.invisible import INVISIBLE, as_seen, name_of
from ..translations.origin import build_with_origin
from .files import STANDARD_INPUT, decode, display_name, read_bytes, read_text
from .pasted import Loaded, read_as_meant, without_fence
from .reading import Reading, Source
from .recognition import check_name, is_our_spec, read_as, recognise
from .turing.busy_beaver import resembles_busy_beaver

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


def load(
    spec: str | os.PathLike[str] | Mapping[str, Any],
    *,
    format: str | None = None,
    start: str | None = None,
    accept_by_halting: bool = False,
    blank: str | None = None,
    symbols: str = "",
    assume: str | Iterable[str] = (),
    encoding: str | None = None,
) -> Machine:
    """Load a path, `-` for standard input, a bundled machine's name, busy-beaver text, or a spec's data.

    The options are for what another simulator's file cannot say. Each guess is told in a UserWarning.
    """
    if isinstance(spec, Mapping):
        with without_cycle_collection():
            return build_with_origin(spec)
    assumed = (assume,) if isinstance(assume, str) else tuple(assume)
    machine, found = read(
        os.fspath(spec), Reading(format, start, accept_by_halting, blank, symbols, assumed, encoding)
    )
    for warning in found:
        warnings.warn(f"{os.fspath(spec)}: {warning}", stacklevel=2)
    return machine


def read(name: str, reading: Reading) -> tuple[Machine, list[str]]:
    """The machine that a SPEC argument names, and the warnings about it."""
    if reading.format is not None:
        check_name(reading.format)
    if _is_busy_beaver_text(name):
        with located(file=clip(name, 200)):
            loaded = _read(name, name, replace(reading, format="bb"))
        return loaded.machine, loaded.warnings
    path = _path_of(name)
    return read_file(
        name, read_bytes(path), reading if path == name else replace(reading, among_several=True)
    )


def read_file(name: str, data: bytes, reading: Reading) -> tuple[Machine, list[str]]:
    with located(file=display_name(name)):
        text, guessed = decode(data, reading.encoding, guess=True)
        stem = "machine" if name == STANDARD_INPUT else Path(name).stem.encode(errors="replace").decode()
        machine, _, _, found = _read(text, stem, reading)
    kept = machine.spec.model_dump_json(exclude={"name", "description"}) if guessed else ""
    if any(not each.isascii() and each in text for each in set(kept)):
        found.insert(
            0,
            f"it is not Unicode, and was read as {guessed}. If names or symbols look wrong, give --encoding",
        )
    return machine, found


@without_cycle_collection()
def _read(text: str, name: str, reading: Reading) -> Loaded:
    return read_as_meant(text, lambda text: _read_exactly(text, name, reading))


def _read_exactly(text: str, name: str, reading: Reading) -> Loaded:
    if not text or text.isspace():
        raise MachinesError("it is empty", "Give a file that holds a machine.")
    given = None if reading.among_several and is_our_spec(text) else reading.format
    format, source = given or recognise(text), Source(text, name, reading)
    for option in reading.idle_options(format):
        source.warn(f"{option} does nothing in the format {format}")
    return Loaded(read_as(format, source), format, text, source.warnings)


def _is_busy_beaver_text(name: str) -> bool:
    return not os.path.exists(name) and resembles_busy_beaver(as_seen(name).strip())


def bytes_of(name: str) -> bytes:
    """What `read_file` takes, for anything that a SPEC argument names."""
    return name.encode() if _is_busy_beaver_text(name) else read_bytes(_path_of(name))


def source_text(name: str) -> str:
    """The text of a file, of standard input or of a bundled machine, as `read` would take it."""
    text = read_text(_path_of(name), guess=True)
    if not INVISIBLE.search(text):
        return without_fence(text)
    with located(file=display_name(name)):
        return _read(text, "machine", Reading()).text


def _path_of(name: str) -> str:
    if name == STANDARD_INPUT or (os.path.exists(name) and not os.path.isdir(name)):
        return name
    if name in (machines := bundled()):
        return str(machines[name])
    with located(file=clip(name, 200)):
        if os.path.isdir(name):
            raise MachinesError("this is a folder", "Name a spec file in it.")
        remedy = "Give a path, a name from `machines list`, busy-beaver text, or - for standard input."
        if found := INVISIBLE.search(name):
            remedy = f"The name holds {name_of(found[0])}, which cannot be seen. {remedy}"
        raise MachinesError("there is no such file or bundled machine", suggest(name, machines, remedy))
