"""Characters that look like a space or like nothing. They come with text from a web page, a chat or a PDF."""

import re
import unicodedata

from .late_patterns import compiled_late

_ODD_SPACES = "\u00a0\u1680\u2000-\u200a\u202f\u205f\u3000"
# The soft hyphen, zero-width spaces and joiners, direction marks and the byte-order mark.
_ZERO_WIDTH = "\u00ad\u034f\u061c\u180e\u200b-\u200f\u202a-\u202e\u2060-\u2064\u2066-\u2069\ufeff"
# Some editors end a line at these. No simulator does.
_SEPARATORS = "\v\f\x85\u2028\u2029"
_CONTROL_NAMES = {"\v": "LINE TABULATION", "\f": "FORM FEED", "\x85": "NEXT LINE"}

INVISIBLE = compiled_late(f"[{_ODD_SPACES}{_ZERO_WIDTH}{_SEPARATORS}]")
ZERO_WIDTH = compiled_late(f"[{_ZERO_WIDTH}]")
SEPARATOR = compiled_late(f"[{_SEPARATORS}]")
# Between letters beyond ASCII a joiner is spelling, as in Persian words and in emoji.
_LETTER = f"[^\\x00-\\x7f{_ODD_SPACES}{_ZERO_WIDTH}{_SEPARATORS}]"
STRAY = compiled_late(f"{INVISIBLE.pattern}(?!(?<={_LETTER}[\u200c\u200d]){_LETTER})")


def has_invisible(text: str) -> bool:
    if text.isascii():  # Python knows this without looking, and finds one character faster than a pattern.
        return "\v" in text or "\f" in text
    return INVISIBLE.search(text) is not None


def name_of(character: str) -> str:
    """Such as U+00A0 NO-BREAK SPACE."""
    return f"U+{ord(character):04X} {_CONTROL_NAMES.get(character) or unicodedata.name(character)}"


def look_of(character: str) -> str:
    """What a person sees in place of an invisible character."""
    return "" if ZERO_WIDTH.match(character) else " "


def as_seen(text: str) -> str:
    if not has_invisible(text):
        return text
    return INVISIBLE.sub(lambda match: look_of(match[0]), text)


def without_strays(text: str, keep: str = "") -> str:
    """The text as it is seen, but with the joiners that are spelling, and the characters in `keep`."""
    return STRAY.sub(lambda match: match[0] if match[0] in keep else look_of(match[0]), text)


def lines_with(pattern: re.Pattern[str], text: str) -> dict[str, list[int]]:
    """Each invisible character that the pattern finds, with the numbers of its lines."""
    if not has_invisible(text):
        return {}
    found: dict[str, list[int]] = {}
    for number, line in enumerate(text.split("\n"), 1):
        for character in dict.fromkeys(pattern.findall(line)):
            found.setdefault(character, []).append(number)
    return found
