"""What the command was asked to edit."""

import hashlib
import os
from dataclasses import dataclass, replace
from difflib import get_close_matches
from pathlib import Path

from ....formats.files import STANDARD_INPUT, display_name
from ....formats.loading import bundled, bytes_of
from ....formats.reading import Reading
from ....formats.registry import format_to_read
from ....formats.writing import check_writable, descriptor_named_by
from ....models.errors import MachinesError, located, quote
from ..examples import example_sheet
from .edited_file import EditedFile, check_size, text_of


@dataclass(frozen=True)
class Subject:
    """It has a file, or a text that is never written to, or neither."""

    reading: Reading
    file: EditedFile | None = None
    name: str = ""
    text: str | None = None

    def key(self) -> str:
        """Hexadecimal digits that are the same whenever this is edited."""
        identity = self.file.path if self.file else self.text or ""
        return hashlib.sha256(identity.encode(errors="replace")).hexdigest()[:16]

    def for_the_page(self) -> dict[str, object]:
        reading = _options_for_the_page(self.reading)
        opening = {"name": self.name, "text": self.text, "reading": reading}
        return {
            "fileName": _valid(self.file.name) if self.file else None,
            "opening": None if self.text is None else opening,
            "reading": reading,
            "storageKey": self.key(),
        }


def subject_of(spec: str | None, reading: Reading) -> Subject:
    """A machine with errors is welcome. What is no text, or could never be saved, is refused."""
    if reading.format is not None:
        format_to_read(reading.format)
    if spec is None:
        return Subject(reading)
    if spec != STANDARD_INPUT and os.path.isfile(spec) and descriptor_named_by(spec) is None:
        file = EditedFile(spec, reading.encoding)
        text_of(spec, file.read().data or b"", None)
        return Subject(reading, file)
    if spec in bundled():
        sheet = example_sheet(spec)
        return Subject(replace(reading, format=None), name=sheet.name, text=sheet.text)
    try:
        data = bytes_of(spec)
    except MachinesError:
        if spec == STANDARD_INPUT or os.path.exists(spec):
            raise
        check_writable(spec)
        return Subject(reading, EditedFile(spec, reading.encoding))
    with located(file=display_name(spec)):
        check_size(len(data))
    return Subject(reading, name="machine", text=text_of(display_name(spec), data, reading.encoding))


def note_on_a_new_file(spec: str) -> str:
    """The name may be a slip for that of a file beside it, or of a bundled machine."""
    path = Path(spec)
    meant = {name: name for name in bundled()}
    meant |= {each.name: str(each) for each in path.parent.glob("*") if os.path.isfile(each)}
    note = f"{spec} does not exist yet, and saving will make it."
    for typed in (path.name, path.stem):
        if near := get_close_matches(typed, meant, n=1, cutoff=0.75):
            return f"{note} Did you mean {quote(meant[near[0]])}?"
    return note


def _options_for_the_page(reading: Reading) -> dict[str, object]:
    options = {
        "format": reading.format,
        "start": reading.start,
        "blank": reading.blank,
        "symbols": reading.symbols,
        "acceptByHalting": reading.accept_by_halting,
        "assume": reading.assume,
        "reject": reading.reject,
    }
    return {name: value for name, value in options.items() if value}


def _valid(name: str) -> str:
    """A file's name need not be valid Unicode."""
    return name.encode(errors="replace").decode()
