"""Find what a SPEC argument names, and load it."""

import os
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from .. import specs
from ..models import arguments
from ..models.collector import without_cycle_collection
from ..models.eilenberg import Machine
from ..models.errors import MachinesError, clip, located, suggest
from ..models.invisible import INVISIBLE, as_seen, name_of
from ..specs import SCHEMA_FILE
from ..translations.origin import build_with_origin
from .adjusting import adjust
from .declaration import BundledFormat, Format
from .decoding import decode, is_marked_as_unicode
from .fences import has_fence
from .files import STANDARD_INPUT, display_name, read_bytes, read_text
from .own_formats import is_our_spec, is_yaml_spec
from .pasted import Loaded, meaning_of, read_as_meant
from .reading import Clues, Reading, Source
from .recognition import recognise
from .registry import FORMATS, JSON, YAML_SPEC, format_to_read
from .source_lines import SourceLines
from .unused import Unused, unused_warnings

if TYPE_CHECKING:
    from .respelling import Respelling

_BUNDLED_FORMATS = {each.suffix: each for each in FORMATS.values() if isinstance(each, BundledFormat)}


class Opened(NamedTuple):
    """A machine with the options applied, and what became of them."""

    machine: Machine
    warnings: list[str]
    unused: Unused
    respelling: "Respelling | None"  # What --blank is to do to the machine's inputs.
    clues: Clues
    format: Format
    places: SourceLines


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


@arguments.checked(
    spec=arguments.SPEC,
    format=arguments.TEXT.or_none(),
    start=arguments.TEXT.or_none(),
    accept_by_halting=arguments.FLAG,
    blank=arguments.TEXT.or_none(),
    symbols=arguments.LETTERS,
    assume=arguments.TEXTS,
    encoding=arguments.TEXT.or_none(),
    reject=arguments.TEXTS,
)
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
    reject: str | Iterable[str] = (),
) -> Machine:
    """Load a path, `-` for standard input, a bundled machine's name, busy-beaver text, or a spec's data.

    The options are for what a file does not say. Each guess is told in a UserWarning.
    """
    reading = Reading(
        format, start, accept_by_halting, blank, symbols, _names(assume), encoding, _names(reject)
    )
    if isinstance(spec, Mapping):
        name = "the spec"
        opened = _open_data(spec, reading)
    else:
        name = os.fspath(spec)
        opened = open_spec(name, reading)
    for message in opened.warnings:
        warnings.warn(f"{name}: {message}", stacklevel=3)  # The check of the arguments lies between.
    return opened.machine


def _names(names: str | Iterable[str]) -> tuple[str, ...]:
    return (names,) if isinstance(names, str) else tuple(names)


@without_cycle_collection()
def _open_data(spec: Mapping[str, object], reading: Reading) -> Opened:
    source = Source("", reading=reading)
    if reading.format == JSON.name:
        source.used.add("--from")
    return _adjusted(build_with_origin(spec), source, JSON, "for this spec's data")


def open_spec(name: str, reading: Reading) -> Opened:
    """The machine that a SPEC argument names."""
    if reading.format is not None:
        format_to_read(reading.format)  # A wrong name is refused before any file is opened.
    if format := _format_of_inline_machine(name):
        with located(file=clip(name, 200)):
            return _open_text(Source(name, name, reading), format)
    path = _path_of(name)
    if path == name:
        return open_file(name, read_bytes(path), reading)
    with located(file=name):
        text = read_text(path, guess=False)
        return _open_text(Source(text, name, reading), _BUNDLED_FORMATS[Path(path).suffix])


def open_file(name: str, data: bytes, reading: Reading) -> Opened:
    with located(file=display_name(name)):
        text, code_page = decode(data, reading.encoding, guess=True)
        source = Source(text, _machine_name(name), reading)
        if is_marked_as_unicode(data):
            source.skip("--encoding", "for a file that starts with a byte-order mark")
        else:
            source.used.add("--encoding")
        opened = _open_text(source)
    if code_page and _code_page_matters(opened.machine, text):
        guess = (
            f"it is not Unicode, and was read as {code_page}. If names or symbols look wrong, give --encoding"
        )
        return opened._replace(warnings=[guess, *opened.warnings])
    return opened


@without_cycle_collection()
def _open_text(source: Source, format: Format | None = None) -> Opened:
    """A `format` is given for a machine whose format is known whatever --from says."""
    loaded, source = _read(source, format)
    source.warnings = loaded.warnings
    source.used |= set(loaded.format.options) - set(source.skipped)
    if source.reading.format == loaded.format.name:
        source.used.add("--from")
    source.skipped.setdefault("--from", f"since this is {loaded.format.title}")
    if format is not None:
        source.skip("--encoding", "for a machine that is no file of yours")
    return _adjusted(loaded.machine, source, loaded.format, f"in the format {loaded.format.name}")


def _adjusted(machine: Machine, source: Source, format: Format, usual_reason: str) -> Opened:
    machine = adjust(machine, source)
    machine.told_slips = tuple(source.told_slips)
    unused = {
        option: source.skipped.get(option, usual_reason)
        for option in source.reading.given_options()
        if option not in source.used
    }
    messages = list(source.warnings)
    if not source.reading.among_several:  # Otherwise the command warns, once it has seen all its files.
        messages += unused_warnings([unused])
    return Opened(machine, messages, unused, source.respelling, source.clues, format, source.places)


def read(name: str, reading: Reading) -> tuple[Machine, list[str]]:
    """The machine that a SPEC argument names, and the warnings about it."""
    opened = open_spec(name, reading)
    return opened.machine, opened.warnings


def read_file(name: str, data: bytes, reading: Reading) -> tuple[Machine, list[str]]:
    opened = open_file(name, data, reading)
    return opened.machine, opened.warnings


def _machine_name(path: str) -> str:
    """The name of a machine whose file gives it none."""
    if path == STANDARD_INPUT:
        return "machine"
    return Path(path).stem.encode(errors="replace").decode()  # A file's name need not be valid Unicode.


def _code_page_matters(machine: Machine, text: str) -> bool:
    """Whether a character beyond ASCII has gone from the text into a name or a symbol."""
    return any(not character.isascii() and character in text for character in set(meaning_of(machine)))


def _read(original: Source, known_format: Format | None = None) -> tuple[Loaded, Source]:
    """A pasted text may be read in several ways. This gives the chosen one, and what its reader found out."""
    sources: dict[Machine, Source] = {}

    def read_exactly(text: str) -> Loaded:
        if not text or text.isspace():
            raise MachinesError("it is empty", "Give a file that holds a machine.")
        format = known_format or _format_of(text, original.reading)
        source = replace(
            original,
            text=text,
            warnings=[],
            used=set(original.used),
            skipped=dict(original.skipped),
            clues=Clues(),
            told_slips=[],
            places=SourceLines(),
        )
        machine = format.read(source)
        sources[machine] = source
        return Loaded(machine, format, text, source.warnings)

    loaded = read_as_meant(original.text, read_exactly)
    return loaded, sources[loaded.machine]


def _format_of(text: str, reading: Reading) -> Format:
    if not reading.format:
        return recognise(text)
    if reading.among_several and is_our_spec(text):
        return JSON
    if reading.among_several and is_yaml_spec(text):
        return YAML_SPEC
    return format_to_read(reading.format)


def _format_of_inline_machine(name: str) -> Format | None:
    """The format of a SPEC argument that is itself a machine, as busy-beaver text is."""
    if os.path.exists(name):
        return None
    text = as_seen(name).strip()
    return next((format for format in FORMATS.values() if format.is_whole_machine(text)), None)


def bytes_of(name: str) -> bytes:
    """What `open_file` takes, for anything that a SPEC argument names."""
    if _format_of_inline_machine(name):
        return name.encode()
    return read_bytes(_path_of(name))


def source_text(name: str) -> str:
    """The text of a file, of standard input or of a bundled machine, as `open_spec` would take it."""
    text = read_text(_path_of(name), guess=True)
    if not INVISIBLE.search(text) and not has_fence(text):
        return text
    with located(file=display_name(name)):
        loaded, _ = _read(Source(text))
    return loaded.text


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
