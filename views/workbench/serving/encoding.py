"""Turn an edited text back into bytes, in the manner of the file that it replaces."""

import codecs
import re
from contextlib import suppress

from ....formats.decoding import decode, encoding_of, is_marked_as_unicode
from ....models.errors import MachinesError

_BYTE_ORDER_MARK = "\ufeff"


def encoded_like(text: str, old: bytes, given: str | None) -> bytes:
    """It keeps the line ends, and the encoding if the text reads back the same from it. Else it is UTF-8."""
    meant = decode(text.encode(), "utf-8", guess=False).text
    encoding = _encoding_of_file(old, given)
    written = meant.replace("\n", _commonest_line_end(old.decode(encoding, "replace")))
    if is_marked_as_unicode(old) or old.startswith(codecs.BOM_UTF8):
        written = _BYTE_ORDER_MARK + written
    elif given is None and not encoding.startswith("utf-16"):
        encoding = _declared_by_xml(meant) or encoding
    with suppress(UnicodeError, MachinesError):
        data = written.encode(encoding)
        if decode(data, given, guess=True).text == meant:
            return data
    if given is not None:  # With the same option, the file would be misread from now on.
        remedy = "Remove the characters that it lacks, or download a copy, which is in UTF-8."
        raise MachinesError(f"the text cannot be written in {given} (--encoding)", remedy)
    return written.encode()


def _encoding_of_file(data: bytes, given: str | None) -> str:
    encoding = encoding_of(data, given)
    for candidate in (encoding, "cp1252"):
        with suppress(UnicodeError):
            data.decode(candidate)
            return candidate
    return "latin-1"


def _declared_by_xml(text: str) -> str | None:
    """JFLAP believes the declaration. One that names UTF-16 is often false, and counts for nothing here."""
    if declared := re.match(r"""\s*<\?xml[^>]*encoding=["']([\w-]+)""", text):
        with suppress(LookupError, ValueError):
            if "<".encode(declared[1]) == b"<":
                return declared[1]
    return None


def _commonest_line_end(text: str) -> str:
    found = re.findall("\r\n|\r|\n", text)
    return max(("\n", "\r\n", "\r"), key=found.count)
