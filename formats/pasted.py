"""Read a machine whose text was pasted, with invisible characters or within the fence of a code block.

An invisible character may be an accident of pasting, or a symbol that the machine really uses. So the
text is first read as it stands, and is cleaned only if that fails or loses rules. Either way, a character
that makes a difference is named at its line.
"""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import NamedTuple

from ..models.eilenberg import Machine
from ..models.errors import MachinesError, count, quote
from ..models.invisible import (
    INVISIBLE,
    SEPARATOR,
    STRAY,
    as_seen,
    lines_with,
    look_of,
    name_of,
    without_strays,
)
from .reading import Source

# These skip what they do not understand, or take it for a new state, so damage gives no error.
_LENIENT_FORMATS = ("yaml", "morphett", "ugarte", "bb")
# In these a line end means nothing.
_FREE_FORMATS = ("json", "jflap")
_JSON_STRING = r'"[^"\\\n]*(?:\\.[^"\\\n]*)*"'
_LONE_SYMBOL = rf"""'{INVISIBLE.pattern}'|"{INVISIBLE.pattern}\\?"|>{INVISIBLE.pattern}</(?:read|write)"""
_JSON_ESCAPE = re.compile(r"\\\\|\\u(?P<hex>[0-9a-fA-F]{4})")
_XML_ESCAPE = re.compile(r"&#(?:x(?P<hex>[0-9a-fA-F]{2,4})|(?P<decimal>[0-9]{3,5}));")
_INDENTATION = re.compile(rf"^(?:[ \t]|{INVISIBLE.pattern})*", re.MULTILINE)
_FENCED = re.compile(r"(\s*)```[\w+-]*[ \t]*(\n.*\n)[ \t]*```\s*", re.DOTALL)


class Loaded(NamedTuple):
    machine: Machine
    format: str
    text: str
    warnings: list[str]


_Reader = Callable[[str], Loaded]


def read_as_meant(text: str, read: _Reader) -> Loaded:
    text = without_fence(text)
    written = _unescaped(text)
    if not INVISIBLE.search(written):
        return read(text)
    notes = Source(written)
    try:
        loaded = read(text)._replace(text=written)
    except MachinesError:
        loaded = _read_cleaned(written, read)
    else:
        loaded = _better_reading(loaded, read, notes)
    _warn_of_cleaning(loaded, notes)
    _warn_of_names(loaded, notes)
    if loaded.format not in _FREE_FORMATS:
        _warn_of_separators(notes)
    explained = [_with_suspects(warning, loaded.text) for warning in loaded.warnings]
    return loaded._replace(warnings=[*notes.warnings, *explained])


def without_fence(text: str) -> str:
    """What stands between the two ``` of a Markdown code block, on the same lines as before."""
    fenced = _FENCED.fullmatch(text)
    return fenced[1] + fenced[2] if fenced else text


def _unescaped(text: str) -> str:
    """With the invisible characters themselves, where JFLAP has saved &#8203; or a script \\u200b."""

    def unescape(match: re.Match[str]) -> str:
        if match.lastgroup is None:
            return match[0]
        character = chr(int(match[match.lastgroup], 16 if match.lastgroup == "hex" else 10))
        return character if INVISIBLE.match(character) and not SEPARATOR.match(character) else match[0]

    escape = {"{": _JSON_ESCAPE, "<": _XML_ESCAPE}.get(_first_mark(text))
    return escape.sub(unescape, text) if escape else text


def _first_mark(text: str) -> str:
    return as_seen(text[:1000]).lstrip()[:1]


def _cleaned(text: str, spared: str = _LONE_SYMBOL) -> str:
    """Without stray characters, except within what the pattern `spared` matches."""
    if spared == _LONE_SYMBOL and " " not in text:  # Every space was replaced, so the one in ' ' was too.
        return without_strays(text)
    return re.sub(f"({spared})|{STRAY.pattern}", lambda match: match[1] or look_of(match[0]), text)


def _read_cleaned(text: str, read: _Reader) -> Loaded:
    """For a text that cannot be read as it stands. JSON keeps its strings if it can."""
    if _first_mark(text) == "{":
        with suppress(MachinesError):
            return read(_cleaned(text, spared=_JSON_STRING))
    try:
        return read(_cleaned(text))
    except MachinesError as error:
        # A wrong indentation shows only on a later line.
        indentations = "\n".join(_INDENTATION.findall(text))
        error.remedy += _suspects(text, error.line) or _suspects(indentations, None)
        raise


def _with_suspects(warning: str, text: str) -> str:
    place = re.match("line ([0-9]+): ", warning)
    suspects = _suspects(text, int(place[1])) if place else ""
    return f"{warning}.{suspects.removesuffix('.')}" if suspects else warning


def _suspects(text: str, line: int | None) -> str:
    """Sentences on the invisible characters at the line of an error, or anywhere if it has no line."""
    sentences = [
        f" Line {line or lines[0]} holds {name_of(character)}, which cannot be seen."
        for character, lines in lines_with(INVISIBLE, text).items()
        if line is None or line in lines
    ]
    return "".join(sentences[:3])


def _better_reading(written: Loaded, read: _Reader, notes: Source) -> Loaded:
    """For a text that can be read as it stands."""
    if written.format == "json" or (text := _cleaned(written.text)) == written.text:
        return written  # A spec is exact: whatever was stored in one is read back.
    in_names = any(map(STRAY.search, _names(written.machine)))
    with suppress(MachinesError):
        cleaned = read(text)
        if _meaning(cleaned) == _meaning(written) and len(cleaned.warnings) >= len(written.warnings):
            return written
        if cleaned.format in _LENIENT_FORMATS:
            gain = _usable_rules(cleaned.machine) - _usable_rules(written.machine)
            if gain > 0 or (gain == 0 and not in_names):
                return cleaned
    if not in_names:  # Otherwise the warning that quotes the name says more.
        for character, lines in lines_with(STRAY, written.text).items():
            message = f"{name_of(character)} is kept{_elsewhere(lines)}. Delete it unless it is meant"
            notes.warn(message, lines[0])
    return written


def _meaning(loaded: Loaded) -> str:
    return loaded.machine.spec.model_dump_json(exclude={"name", "description"})


def _usable_rules(machine: Machine) -> int:
    """How many transitions can be reached, and lead to a state that is final or has a way out."""
    targets: dict[str, list[str]] = {}
    for transition in machine.transitions:
        targets.setdefault(transition.source, []).append(transition.target)
    reached, waiting, usable = set(machine.initial), list(machine.initial), 0
    while waiting:
        for target in targets.get(waiting.pop(), ()):
            if target in targets or target in machine.final:
                usable += 1
            if target not in reached:
                reached.add(target)
                waiting.append(target)
    return usable


def _names(machine: Machine) -> Iterator[str]:
    """The states, the symbols and the inputs: the texts in which each character counts."""
    yield from machine.states
    notation = machine.notation.model_dump()
    yield from notation.get("alphabet", ())
    yield from notation.get("symbols", ())
    yield notation.get("input") or ""
    yield machine.spec.default_input or ""
    yield from (example.input for example in machine.spec.examples)


def _warn_of_cleaning(loaded: Loaded, notes: Source) -> None:
    if loaded.text == notes.text:
        return
    before, after = notes.text.split("\n"), loaded.text.split("\n")
    for character, lines in lines_with(STRAY, notes.text).items():
        if changed := [n for n in lines if before[n - 1].count(character) > after[n - 1].count(character)]:
            fate = "read as a space" if look_of(character) else "left out"
            notes.warn(f"{name_of(character)} is {fate}{_elsewhere(changed)}", changed[0])


def _warn_of_names(loaded: Loaded, notes: Source) -> None:
    alike: dict[str, list[str]] = {}
    for name in dict.fromkeys(_names(loaded.machine)):
        alike.setdefault(as_seen(name), []).append(name)
    for seen, names in alike.items():
        for name in names:
            twin = next((other for other in names if other != name), None) if seen else None
            found = (INVISIBLE if twin else STRAY).search(name)
            if not found or notes.is_full or (line := _line_of(name, found[0], loaded.text)) is None:
                continue
            if twin:
                fact = f"{quote(name)} and {quote(twin)} look alike, but differ by {name_of(found[0])}"
            else:
                fact = f"{quote(name)} holds {name_of(found[0])}, which counts like any other character"
            notes.warn(f"{fact}. Retype it unless that is meant", line)


def _line_of(name: str, character: str, text: str) -> int | None:
    """A reader may have added to the name, and a symbol may come from an option and not from the text."""
    for wanted in (f'"{name}"', f"'{name}'", f">{name}<", name, character):
        if (offset := text.find(wanted)) >= 0:
            return text.count("\n", 0, offset) + 1
    return None


def _warn_of_separators(notes: Source) -> None:
    """What follows one may look like a rule of its own, and yet be part of a comment."""
    for number, line in notes.lines():
        if found := SEPARATOR.search(line.strip()):
            message = f"{name_of(found[0])} is within this line. If the line should end there, press Enter"
            notes.warn(message, number)


def _elsewhere(lines: list[int]) -> str:
    return f", here and on {count(len(lines) - 1, 'more line')}" if lines[1:] else ""


def input_warnings(text: str) -> list[str]:
    """An input is never guessed at, since any character can be a symbol on a tape."""
    if not INVISIBLE.search(text):
        return []
    return [
        (f"line {lines[0]}: " if "\n" in text else "")
        + f"there is an invisible {name_of(character)}{_elsewhere(lines)}. Retype it unless that is meant"
        for character, lines in lines_with(STRAY, text).items()
    ]
