"""Find what a SPEC argument names, and load it."""

import os
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path

from .. import specs
from ..models.collector import without_cycle_collection
from ..models.eilenberg import Machine
from ..models.errors import MachinesError, clip, located, suggest
from ..models.invisible import INVISIBLE, as_seen, name_of
from ..translations.origin import build_with_origin
from .declaration import BundledFormat, Format
from .decoding import decode
from .files import STANDARD_INPUT, display_name, read_bytes, read_text
from .own_formats import is_our_spec
from .pasted import Loaded, meaning_of, read_as_meant, without_fence
from .reading import Reading, Source
from .recognition import recognise
from .registry import FORMATS, JSON, format_to_read

SCHEMA_FILE = "machine.schema.json"
_BUNDLED_FORMATS = {each.suffix: each for each in FORMATS.values() if isinstance(each, BundledFormat)}


def bundled() -> dict[str, Path]:
    paths = sorted(Path(specs.__file__).parent.iterdir())
    return {path.stem: path for path in paths if path.suffix in _BUNDLED_FORMATS and path.name != SCHEMA_FILE}


def catalogue() -> list[dict[str, str]]:
    """The name, model and description of each bundled machine, grouped by model."""
    rows: list[dict[str, str]] = []
    for name, path in bundled().items():
        summary = _BUNDLED_FORMATS[path.suffix].summary(path.read_text(encoding="utf-8"))
        rows.append({"name": name, **summary})
    return sorted(rows, key=lambda row: row["model"], reverse=True)


def load(
    spec: str | os.PathLike[str] | Mapping[str, object],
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
    name = os.fspath(spec)
    reading = Reading(format, start, accept_by_halting, blank, symbols, assumed, encoding)
    machine, messages = read(name, reading)
    for message in messages:
        warnings.warn(f"{name}: {message}", stacklevel=2)
    return machine


def read(name: str, reading: Reading) -> tuple[Machine, list[str]]:
    """The machine that a SPEC argument names, and the warnings about it."""
    if reading.format is not None:
        format_to_read(reading.format)  # A wrong name is refused before any file is opened.
    if format := _format_of_inline_machine(name):
        with located(file=clip(name, 200)):
            loaded = _read(name, name, replace(reading, format=format.name))
        return loaded.machine, loaded.warnings
    path = _path_of(name)
    if path != name:  # The machine is a bundled one, so the options are meant for some other file.
        reading = replace(reading, among_several=True)
    return read_file(name, read_bytes(path), reading)


def read_file(name: str, data: bytes, reading: Reading) -> tuple[Machine, list[str]]:
    with located(file=display_name(name)):
        text, code_page = decode(data, reading.encoding, guess=True)
        loaded = _read(text, _machine_name(name), reading)
    if code_page and _code_page_matters(loaded.machine, text):
        guess = (
            f"it is not Unicode, and was read as {code_page}. If names or symbols look wrong, give --encoding"
        )
        return loaded.machine, [guess, *loaded.warnings]
    return loaded.machine, loaded.warnings


def _machine_name(path: str) -> str:
    """The name of a machine whose file gives it none."""
    if path == STANDARD_INPUT:
        return "machine"
    return Path(path).stem.encode(errors="replace").decode()  # A file's name need not be valid Unicode.


def _code_page_matters(machine: Machine, text: str) -> bool:
    """Whether a character beyond ASCII has gone from the text into a name or a symbol."""
    return any(not character.isascii() and character in text for character in set(meaning_of(machine)))


@without_cycle_collection()
def _read(text: str, name: str, reading: Reading) -> Loaded:
    return read_as_meant(text, lambda text: _read_exactly(text, name, reading))


def _read_exactly(text: str, name: str, reading: Reading) -> Loaded:
    if not text or text.isspace():
        raise MachinesError("it is empty", "Give a file that holds a machine.")
    format = _format_of(text, reading)
    source = Source(text, name, reading)
    if not reading.among_several:
        for option in reading.given_options():
            if option not in format.options:
                source.warn(f"{option} does nothing in the format {format.name}")
    return Loaded(format.read(source), format, text, source.warnings)


def _format_of(text: str, reading: Reading) -> Format:
    if not reading.format:
        return recognise(text)
    if reading.among_several and is_our_spec(text):
        return JSON
    return format_to_read(reading.format)


def _format_of_inline_machine(name: str) -> Format | None:
    """The format of a SPEC argument that is itself a machine, as busy-beaver text is."""
    if os.path.exists(name):
        return None
    text = as_seen(name).strip()
    return next((format for format in FORMATS.values() if format.is_whole_machine(text)), None)


def bytes_of(name: str) -> bytes:
    """What `read_file` takes, for anything that a SPEC argument names."""
    if _format_of_inline_machine(name):
        return name.encode()
    return read_bytes(_path_of(name))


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
    machines = bundled()
    if name in machines:
        return str(machines[name])
    with located(file=clip(name, 200)):
        if os.path.isdir(name):
            raise MachinesError("this is a folder", "Name a spec file in it.")
        remedy = "Give a path, a name from `machines list`, busy-beaver text, or - for standard input."
        if found := INVISIBLE.search(name):
            remedy = f"The name holds {name_of(found[0])}, which cannot be seen. {remedy}"
        raise MachinesError("there is no such file or bundled machine", suggest(name, machines, remedy))
