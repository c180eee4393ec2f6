"""The regular expression in a spec's `input`: Python's syntax, read into our own regular expressions."""

import importlib
import re
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from .errors import MachinesError, caret
from .regex import Alternation, Concatenation, Letter, Regex, Repetition

MAX_REPEAT = 1000
_MAX_RANGE = 100
_CATEGORIES = {
    "CATEGORY_DIGIT": r"\d",
    "CATEGORY_NOT_DIGIT": r"\D",
    "CATEGORY_SPACE": r"\s",
    "CATEGORY_NOT_SPACE": r"\S",
    "CATEGORY_WORD": r"\w",
    "CATEGORY_NOT_WORD": r"\W",
}
_REMEDY = "Write a regular expression of characters, [classes], (groups), |, *, +, ? and {m,n}."


@dataclass(frozen=True)
class Characters:
    """A character class. `named` holds the members that the pattern spells out."""

    pattern: str
    named: str = ""

    def __contains__(self, character: str) -> bool:
        return re.fullmatch(self.pattern, character) is not None


@dataclass(frozen=True)
class WordPattern:
    regex: Regex[Characters]
    named: str


def parse_word_pattern(text: str) -> WordPattern:
    # The standard library's own parser, so that the syntax is exactly that of `re`. It has no public name.
    parser: Any = importlib.import_module("re._parser")
    named: list[str] = []
    try:
        with warnings.catch_warnings(action="ignore"):
            parsed = parser.parse(text)
        if parsed.state.flags & re.IGNORECASE:
            raise MachinesError("the regular expression asks to ignore case", "Name both cases: [aA].")
        regex = _sequence(parsed, named)
    except re.error as error:
        excerpt = caret(text, error.pos or 0)
        raise MachinesError(f"bad regular expression: {error.msg}", _REMEDY, excerpt=excerpt) from None
    except (RecursionError, OverflowError, ValueError):
        raise MachinesError("the regular expression is too large", _REMEDY) from None
    return WordPattern(regex, "".join(dict.fromkeys("".join(named))))


def _sequence(items: Any, named: list[str]) -> Regex[Characters]:
    return Concatenation(tuple(part for kind, item in items for part in _item(kind.name, item, named)))


def _item(kind: str, item: Any, named: list[str]) -> Iterator[Regex[Characters]]:
    match kind:
        case "LITERAL" | "NOT_LITERAL" | "IN" | "ANY":
            characters = _characters(kind, item)
            named.append(characters.named)
            yield Letter(characters)
        case "BRANCH":
            yield Alternation(tuple(_sequence(branch, named) for branch in item[1]))
        case "SUBPATTERN" if not item[1]:
            yield _sequence(item[3], named)
        case "MAX_REPEAT" | "MIN_REPEAT":
            least, most, body = item[0], item[1], _sequence(item[2], named)
            endless = str(most) == "MAXREPEAT"
            if (least if endless else most) > MAX_REPEAT:
                raise MachinesError(f"a repetition counts beyond {MAX_REPEAT}", "Use * or +.")
            yield from [body] * least
            rest: Regex[Characters] = Repetition(body) if endless else Concatenation(())
            for _ in range(0 if endless else most - least):
                rest = Alternation((Concatenation(()), Concatenation((body, rest))))
            yield rest
        case "AT" if "BOUNDARY" not in item.name:
            pass  # The whole input must match, so ^ and $ add nothing.
        case _:
            raise MachinesError("look-arounds, back-references and flags cannot guide inputs", _REMEDY)


def _characters(kind: str, item: Any) -> Characters:
    if kind == "ANY":
        return Characters(".")
    if kind != "IN":
        escaped = re.escape(chr(item))
        return Characters(escaped, chr(item)) if kind == "LITERAL" else Characters(f"[^{escaped}]")
    pattern = named = ""
    for member, value in item:
        if member.name == "NEGATE":
            pattern += "^"
        elif member.name == "CATEGORY":
            pattern += _CATEGORIES[value.name]
            named += {"CATEGORY_DIGIT": "0123456789", "CATEGORY_SPACE": " "}.get(value.name, "")
        else:
            low, high = value if member.name == "RANGE" else (value, value)
            pattern += f"{re.escape(chr(low))}-{re.escape(chr(high))}"
            named += "".join(map(chr, range(low, min(high, low + _MAX_RANGE) + 1)))
    return Characters(f"[{pattern}]", "" if pattern.startswith("^") else named)
