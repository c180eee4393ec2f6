"""Read a machine whose text was pasted, with invisible characters or within the fence of a code block.

An invisible character may be an accident of pasting, or a symbol that the machine really uses. So the
text is first read as it stands, and is cleaned only if that fails or loses rules. Either way, a character
that makes a difference is named at its line.
"""

import re
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple, TypeAlias

from ..models.eilenberg import Machine
from ..models.errors import MachinesError
from ..models.invisible import (
    INVISIBLE,
    SEPARATOR,
    STRAY,
    as_seen,
    has_invisible,
    lines_with,
    look_of,
    without_strays,
)
from ..models.late_patterns import compiled_late
from .declaration import Format
from .fences import has_fence, read_markdown
from .pasted_warnings import (
    PasteWarnings,
    describe_invisible,
    names_in,
    stray_in_input,
    with_invisible_described,
)
from .registry import JSON

_JSON_STRING = r'"[^"\\\n]*(?:\\.[^"\\\n]*)*"'
# An invisible character that is all there is between two quotes, or in one of JFLAP's elements.
_LONE_SYMBOL = rf"""'{INVISIBLE.pattern}'|"{INVISIBLE.pattern}\\?"|>{INVISIBLE.pattern}</(?:read|write)"""
_JSON_ESCAPE = compiled_late(r"\\\\|\\u(?P<hex>[0-9a-fA-F]{4})")
_XML_ESCAPE = compiled_late(r"&#(?:x(?P<hex>[0-9a-fA-F]{2,4})|(?P<decimal>[0-9]{3,5}));")
_INDENTATION = compiled_late(rf"^(?:[ \t]|{INVISIBLE.pattern})*", re.MULTILINE)


class Loaded(NamedTuple):
    machine: Machine
    format: Format
    text: str  # What the machine was read from, after any cleaning.
    warnings: list[str]


_Reader: TypeAlias = Callable[[str], Loaded]


def read_as_meant(text: str, read: _Reader) -> Loaded:
    if not has_fence(text):
        return _read_as_seen(text, read)
    loaded, warnings = read_markdown(text, lambda part: _read_as_seen(part, read))
    return loaded._replace(warnings=[*warnings, *loaded.warnings])


def _read_as_seen(text: str, read: _Reader) -> Loaded:
    unescaped = _unescaped(text)
    if not has_invisible(unescaped):
        return read(text)

    warnings = PasteWarnings(unescaped)
    try:
        as_it_stands = read(text)._replace(text=unescaped)
    except MachinesError:
        loaded = _read_cleaned(unescaped, read)
    else:
        loaded = _better_reading(as_it_stands, read, warnings)

    warnings.warn_of_cleaning(loaded.text)
    warnings.warn_of_names(loaded.machine, loaded.text)
    if loaded.format.line_ends_matter:
        warnings.warn_of_separators()
    from_reader = [with_invisible_described(warning, loaded.text) for warning in loaded.warnings]
    return loaded._replace(warnings=[*warnings.messages, *from_reader])


def input_warnings(text: str) -> list[str]:
    """An input is never cleaned, since any character can be a symbol on a tape."""
    if not INVISIBLE.search(text):
        return []
    return [stray_in_input(text, character, lines) for character, lines in lines_with(STRAY, text).items()]


def meaning_of(machine: Machine) -> str:
    """The spec as text, without the keys that only a person reads."""
    return machine.spec.model_dump_json(exclude={"name", "description", "positions"})


def _unescaped(text: str) -> str:
    """The text with the invisible characters themselves, where JFLAP saved &#8203; or a script \\u200b."""
    first = _first_visible_character(text)
    if first == "{":
        return _JSON_ESCAPE.sub(_unescape_if_invisible, text)
    if first == "<":
        return _XML_ESCAPE.sub(_unescape_if_invisible, text)
    return text


def _unescape_if_invisible(escape: re.Match[str]) -> str:
    if escape.lastgroup is None:  # This is an escaped backslash.
        return escape[0]
    base = 16 if escape.lastgroup == "hex" else 10
    character = chr(int(escape[escape.lastgroup], base))
    if INVISIBLE.match(character) and not SEPARATOR.match(character):
        return character
    return escape[0]


def _first_visible_character(text: str) -> str:
    return as_seen(text[:1000]).lstrip()[:1]


def _cleaned(text: str) -> str:
    """The text without stray characters, except those that stand alone as a symbol."""
    if " " not in text:  # Every space was replaced, so the one in ' ' was too.
        return without_strays(text)
    return _cleaned_outside(_LONE_SYMBOL, text)


def _cleaned_outside(pattern: str, text: str) -> str:
    return re.sub(f"({pattern})|{STRAY.pattern}", lambda match: match[1] or look_of(match[0]), text)


def _read_cleaned(text: str, read: _Reader) -> Loaded:
    """Read a text that cannot be read as it stands. JSON keeps its strings if it can."""
    if _first_visible_character(text) == "{":
        with suppress(MachinesError):
            return read(_cleaned_outside(_JSON_STRING, text))
    try:
        return read(_cleaned(text))
    except MachinesError as error:
        # A wrong indentation shows only on a later line.
        indentations = "\n".join(_INDENTATION.findall(text))
        error.remedy += describe_invisible(text, error.line) or describe_invisible(indentations, None)
        raise


def _better_reading(original: Loaded, read: _Reader, warnings: PasteWarnings) -> Loaded:
    """Choose between a text that can be read as it stands, and the same text cleaned."""
    if original.format is JSON:
        return original  # A spec is exact: whatever was stored in one is read back.
    cleaned_text = _cleaned(original.text)
    if cleaned_text == original.text:
        return original
    has_stray_in_a_name = any(STRAY.search(name) for name in names_in(original.machine))
    with suppress(MachinesError):
        cleaned = read(cleaned_text)
        same_meaning = meaning_of(cleaned.machine) == meaning_of(original.machine)
        if same_meaning and len(cleaned.warnings) >= len(original.warnings):
            return original
        if cleaned.format.is_lenient:
            rules_gained = _usable_rules(cleaned.machine) - _usable_rules(original.machine)
            if rules_gained > 0 or (rules_gained == 0 and not has_stray_in_a_name):
                return cleaned
    if not has_stray_in_a_name:  # Otherwise the warning that quotes the name says more.
        warnings.warn_of_kept_strays()
    return original


def _usable_rules(machine: Machine) -> int:
    """How many transitions can be reached, and lead to a state that is final or has a way out."""
    reachable = set(machine.reachable())
    dead_ends = set(machine.dead_ends())
    usable = [
        each for each in machine.transitions if each.source in reachable and each.target not in dead_ends
    ]
    return len(usable)
