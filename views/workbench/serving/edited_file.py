"""The one file that the server reads and writes."""

import hashlib
import os
import threading
from typing import NamedTuple

from ....formats.decoding import decode
from ....formats.files import read_bytes
from ....formats.writing import write_bytes
from ....models.errors import MachinesError, located
from .encoding import encoded_like

# The page holds the whole text in its editor, and sends it with every request.
MOST_BYTES = 16 << 20
_ABSENT = "absent"


class Contents(NamedTuple):
    data: bytes | None  # None if the file does not exist yet.
    version: str


class Saved(NamedTuple):
    version: str
    conflict: bool


class EditedFile:
    def __init__(self, name: str, encoding: str | None) -> None:
        self.name = os.path.basename(name)
        self.path = os.path.realpath(name)
        self._encoding = encoding
        self._saving = threading.Lock()

    def read(self) -> Contents:
        """The page knows nothing of --encoding, so with that option it gets the text as UTF-8."""
        data = self._on_disk()
        version = _version_of(data)
        if data is not None and self._encoding is not None:
            data = text_of(self.name, data, self._encoding).encode()
        return Contents(data, version)

    def save(self, text: str, version: str) -> Saved:
        """Nothing is written if the file has changed since that version."""
        with self._saving, located(file=self.name):
            old = self._on_disk()
            if _version_of(old) != version:
                return Saved(_version_of(old), conflict=True)
            if old is not None and not os.access(self.path, os.W_OK):
                raise MachinesError("it is read-only", "Allow writing to it, or download a copy.")
            new = encoded_like(text, old or b"", self._encoding)
            check_size(len(new))
            if new != old:
                self._write(new)
            return Saved(_version_of(new), conflict=False)

    def _write(self, data: bytes) -> None:
        try:
            write_bytes(self.path, data)
        except MachinesError as error:
            # The usual remedy is to name another file, which the page cannot do.
            raise MachinesError(error.cause, "Mend that and save again, or download a copy.") from None

    def _on_disk(self) -> bytes | None:
        if os.path.realpath(self.path) != self.path:
            raise self._replaced_by("a link")
        if not os.path.exists(self.path):
            return None
        if not os.path.isfile(self.path):
            raise self._replaced_by("something that is no file")
        with located(file=self.name):
            check_size(os.path.getsize(self.path))
        return read_bytes(self.path)

    def _replaced_by(self, what: str) -> MachinesError:
        cause = f"{self.name} has been replaced by {what}"
        return MachinesError(cause, "Download a copy of your work, and start `machines edit` again.")


def check_size(size: int) -> None:
    if size > MOST_BYTES:
        cause = f"it is larger than the workbench's limit of {MOST_BYTES >> 20} MiB"
        raise MachinesError(cause, "Use `machines view` to watch it run.")


def text_of(name: str, data: bytes, encoding: str | None) -> str:
    with located(file=name):
        return decode(data, encoding, guess=True).text


def _version_of(data: bytes | None) -> str:
    return _ABSENT if data is None else hashlib.sha256(data).hexdigest()
