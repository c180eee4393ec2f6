"""What a transition of Automatarium reads: a set such as `ab` or `[a-c]`, or all but some, as in `!(a&b)`."""

import re
from string import ascii_lowercase, ascii_uppercase, digits
from typing import NamedTuple

from ...models.errors import MachinesError, quote

_RANGE_ORDER = digits + ascii_lowercase + ascii_uppercase
_RANGE = re.compile(r"\[(\w)-(\w)]", re.ASCII)
_EXCLUSION = re.compile(r"!(?:\((?P<listed>[^)]*)\)|(?P<range>\[[^]]+])|(?P<plain>[^()[\]]+|[([]))")


class Label(NamedTuple):
    symbols: tuple[str, ...]
    negated: bool


def parse_label(text: str) -> Label:
    if exclusion := _EXCLUSION.fullmatch(text):
        return Label(_excluded(exclusion), negated=True)
    symbols = _expanded(text)
    if _EXCLUSION.search("".join(symbols)):
        cause = f"{quote(text)} mixes an exclusion with other symbols"
        raise MachinesError(cause, "Write the exclusion alone, as !a, !(a&b) or ![a-c].")
    return Label(symbols, negated=False)


def _excluded(exclusion: re.Match[str]) -> tuple[str, ...]:
    if exclusion["range"]:
        return _expanded(exclusion["range"])
    symbols = exclusion["plain"] or exclusion["listed"].replace("&", "")
    if not symbols:
        raise MachinesError(f"{quote(exclusion[0])} excludes nothing", "List symbols, as in !(a&b).")
    return tuple(dict.fromkeys(symbols))


def _expanded(text: str) -> tuple[str, ...]:
    symbols = "".join(_RANGE.sub("", text).split())
    for match in _RANGE.finditer(text):
        first, last = map(_RANGE_ORDER.find, match.groups())
        if not 0 <= first <= last:
            remedy = "A range goes upwards, in the order 0 to 9, a to z, A to Z."
            raise MachinesError(f"{match[0]} is no range", remedy)
        symbols += _RANGE_ORDER[first : last + 1]
    return tuple(dict.fromkeys(symbols))
