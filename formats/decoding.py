"""Turn the bytes of a file into text, whatever its encoding and its line ends."""

import codecs
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from ..models.errors import MachinesError
from .lines import line_at

# UTF-32's little-endian mark starts with UTF-16's, so it comes first.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_ANY_MARK = b"|".join([codecs.BOM_UTF8, *_BYTE_ORDER_MARKS])
_BYTES_LOOKED_AT = 4096
_DOS_END_OF_FILE = "\x1a"


class Decoded(NamedTuple):
    text: str
    guessed_code_page: str | None = None


def decode(data: bytes, given: str | None, guess: bool) -> Decoded:
    """A byte-order mark outranks the encoding that is given. `guess` allows a code page as a last resort."""
    texts: list[str] = []
    guessed_code_page = None
    for part in _joined_files(data):
        try:
            decoded = _decode_one(part, given, guess)
            texts.append(_tidied(decoded.text))
        except MachinesError as error:
            lines_before = sum(text.count("\n") for text in texts)
            error.line = lines_before + (error.line or 1)
            raise
        guessed_code_page = guessed_code_page or decoded.guessed_code_page
    return Decoded("".join(texts), guessed_code_page)


def is_marked_as_unicode(data: bytes) -> bool:
    """Whether all of it is under byte-order marks, so that an encoding that is given does not count."""
    return _marked_encoding(data[:4]) is not None


def encoding_of(start: bytes, given: str | None) -> str:
    """The encoding of a file that starts with these bytes."""
    return _marked_encoding(start) or given or _unmarked_encoding(start)


def _joined_files(data: bytes) -> Iterator[bytes]:
    """A byte-order mark at the start of a line begins another file, which may have another encoding."""
    if data.isascii() and data:  # It holds no mark, and this is quick to see.
        yield data
        return
    start = 0
    while start < len(data):
        end = _end_of_file(data, start)
        yield data[start:end]
        start = end


def _end_of_file(data: bytes, start: int) -> int:
    encoding = _marked_encoding(data[start : start + 4]) or "utf-8"
    line_end = "\n".encode(encoding)
    line_end_before_mark = re.compile(b"%s(?=%s)" % (line_end, _ANY_MARK))
    for match in line_end_before_mark.finditer(data, start):
        is_between_characters = (match.end() - start) % len(line_end) == 0
        if is_between_characters:
            return match.end()
    return len(data)


def _decode_one(data: bytes, given: str | None, guess: bool) -> Decoded:
    encoding = encoding_of(data, given)
    try:
        return Decoded(_strictly_decoded(data, encoding))
    except UnicodeError as error:
        if guess and not given and encoding == "utf-8":
            return _in_a_code_page(data.removeprefix(codecs.BOM_UTF8))
        start = getattr(error, "start", 0)
        raise MachinesError(
            f"the byte 0x{data[start]:02x} is not valid {encoding.upper()}",
            "Save the file as UTF-8.",
            line=data.count(b"\n", 0, start) + 1,
        ) from None


def _strictly_decoded(data: bytes, encoding: str) -> str:
    text = data.decode(encoding)
    text.encode()  # This refuses half of a surrogate pair, which some codecs let through.
    return text


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return encoding
    return None


def _unmarked_encoding(data: bytes) -> str:
    """Text has no zero bytes in UTF-8, while in UTF-16 each ASCII character has one."""
    start = data[:_BYTES_LOOKED_AT]
    even_zeros = start[0::2].count(0)
    odd_zeros = start[1::2].count(0)
    if max(even_zeros, odd_zeros) <= len(start) / 8:
        return "utf-8"
    return "utf-16-le" if odd_zeros > even_zeros else "utf-16-be"


def _in_a_code_page(data: bytes) -> Decoded:
    if declared := re.match(rb"""\s*<\?xml[^>]*encoding=["']([\w-]+)""", data):
        with suppress(LookupError, ValueError):
            return Decoded(_strictly_decoded(data, declared[1].decode()))
    with suppress(UnicodeError):
        return Decoded(data.decode("cp1252"), "Windows-1252")
    return Decoded(data.decode("latin-1"), "Latin-1")


def _tidied(text: str) -> str:
    """The text with \\n for every line end, and without the marks that editors put around a file."""
    if "\0" in text:
        line = line_at(text, text.index("\0"))
        raise MachinesError("it holds a zero byte, so it is not text", "Give a text file.", line=line)
    text = text.lstrip("\ufeff")
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    if text.rstrip().endswith(_DOS_END_OF_FILE):  # An editor may have added a line end after the mark.
        text = text.rstrip().rstrip(_DOS_END_OF_FILE)
    return re.sub("\n\ufeff+", "\n", text) if "\ufeff" in text else text
