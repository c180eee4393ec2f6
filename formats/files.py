"""The one place that reads files."""

import os
import sys

from ..models.errors import MachinesError, located
from .decoding import decode

MAX_FILE_BYTES = 256 << 20
STANDARD_INPUT = "-"


def display_name(path: str) -> str:
    return "standard input" if path == STANDARD_INPUT else path


def read_text(path: str, guess: bool = False) -> str:
    """A file's text, with \\n for every line end. `-` is standard input."""
    data = read_bytes(path)
    with located(file=display_name(path)):
        return decode(data, None, guess).text


def read_bytes(path: str) -> bytes:
    with located(file=display_name(path)):
        try:
            data = _read_up_to_the_limit(path)
        except (OSError, ValueError) as error:
            cause = f"cannot be read: {reason_of(error)}"
            raise MachinesError(cause, "Check the path and its permissions.") from None
        _check_size(len(data))
        return data


def _read_up_to_the_limit(path: str) -> bytes:
    if path == STANDARD_INPUT:
        return sys.stdin.buffer.read(MAX_FILE_BYTES + 1)
    with open(path, "rb") as file:
        size = os.fstat(file.fileno()).st_size
        _check_size(size)
        if size == 0:  # A pipe or a device has no size, and may never end.
            return file.read(MAX_FILE_BYTES + 1)
        return file.read()  # Asking for the whole limit would reserve that much memory for a small file.


def _check_size(size: int) -> None:
    if size > MAX_FILE_BYTES:
        cause = f"it is larger than the limit of {MAX_FILE_BYTES >> 20} MiB"
        raise MachinesError(cause, "Give a smaller file.")


def reason_of(error: Exception) -> str:
    if isinstance(error, OSError) and error.strerror:
        return error.strerror
    return str(error)
