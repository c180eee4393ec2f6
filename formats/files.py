"""The one place that reads text files."""

import codecs
import os
import re
import sys
from collections.abc import Iterator
from contextlib import suppress

from ..models.errors import MachinesError, located

MAX_FILE_BYTES = 256 << 20
STANDARD_INPUT = "-"
# UTF-32's little-endian mark starts with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)


def display_name(path: str) -> str:
    return "standard input" if path == STANDARD_INPUT else path


def read_text(path: str, guess: bool = False) -> str:
    """A file's text, with \\n for every line end. `-` is standard input."""
    with located(file=display_name(path)):
        return decode(_read_bytes(path), None, guess)[0]


def read_bytes(path: str) -> bytes:
    with located(file=display_name(path)):
        return _read_bytes(path)


def _read_bytes(path: str) -> bytes:
    try:
        if path == STANDARD_INPUT:
            data = sys.stdin.buffer.read(MAX_FILE_BYTES + 1)
        else:
            with open(path, "rb") as file:
                size = os.fstat(file.fileno()).st_size
                # Asking for the whole limit would reserve that much memory for a small file.
                data = (
                    None if size > MAX_FILE_BYTES else file.read() if size else file.read(MAX_FILE_BYTES + 1)
                )
    except (OSError, ValueError) as error:
        raise MachinesError(
            f"cannot be read: {reason_of(error)}", "Check the path and its permissions."
        ) from None
    if data is None or len(data) > MAX_FILE_BYTES:
        raise MachinesError(
            f"it is larger than the limit of {MAX_FILE_BYTES >> 20} MiB", "Give a smaller file."
        )
    return data


def decode(data: bytes, given: str | None, guess: bool) -> tuple[str, str | None]:
    """The text, and the code page if one had to be guessed. A byte-order mark outranks what is given."""
    texts: list[str] = []
    guessed = None
    for part in _joined_files(data):
        try:
            text, code_page = _decode_one(part, given, guess)
        except MachinesError as error:
            error.line = (error.line or 1) + sum(text.count("\n") for text in texts)
            raise
        texts.append(text)
        guessed = guessed or code_page
    return "".join(texts), guessed


def _joined_files(data: bytes) -> Iterator[bytes]:
    """A byte-order mark at the start of a line begins another file, which may have another encoding."""
    any_mark = b"|".join([codecs.BOM_UTF8, *(mark for mark, _ in _MARKS)])
    start = 0
    while start < len(data):
        encoding = _marked(data[start : start + 4]) or "utf-8"
        line_end = "\n".encode(encoding)
        end = len(data)
        for joint in re.compile(b"%s(?=%s)" % (line_end, any_mark)).finditer(data, start):
            if (joint.end() - start) % len(line_end) == 0:
                end = joint.end()
                break
        yield data[start:end]
        start = end


def _marked(data: bytes) -> str | None:
    return next((name for mark, name in _MARKS if data.startswith(mark)), None)


def _decode_one(data: bytes, given: str | None, guess: bool) -> tuple[str, str | None]:
    encoding, guessed = _marked(data) or given or _unmarked(data), None
    try:
        text = data.decode(encoding)
        text.encode()
    except UnicodeError as error:
        if not guess or given or encoding != "utf-8":
            start = getattr(error, "start", 0)
            raise MachinesError(
                f"the byte 0x{data[start]:02x} is not valid {encoding.upper()}",
                "Save the file as UTF-8.",
                line=data.count(b"\n", 0, start) + 1,
            ) from None
        text, guessed = _in_a_code_page(data.removeprefix(codecs.BOM_UTF8))
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise MachinesError("it holds a zero byte, so it is not text", "Give a text file.", line=line)
    text = text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n").removesuffix("\x1a")
    return re.sub("\n\ufeff+", "\n", text), guessed


def _in_a_code_page(data: bytes) -> tuple[str, str | None]:
    if declared := re.match(rb"""\s*<\?xml[^>]*encoding=["']([\w-]+)""", data):
        with suppress(LookupError, ValueError):
            text = data.decode(declared[1].decode())
            return text.encode().decode(), None
    with suppress(UnicodeError):
        return data.decode("cp1252"), "Windows-1252"
    return data.decode("latin-1"), "Latin-1"


def _unmarked(data: bytes) -> str:
    """Text has no zero bytes in UTF-8, while in UTF-16 each ASCII character has one."""
    even, odd = data[0:4096:2].count(0), data[1:4096:2].count(0)
    if 8 * max(even, odd) <= min(len(data), 4096):
        return "utf-8"
    return "utf-16-le" if odd > even else "utf-16-be"


def reason_of(error: Exception) -> str:
    return (error.strerror if isinstance(error, OSError) else None) or str(error)
