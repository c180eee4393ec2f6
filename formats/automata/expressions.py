"""A file that is one line: a regular expression, as the key `regex` of a spec takes it."""

from ...models.automata.regex_printing import PythonSyntax
from ...models.automata.to_regex import to_regex
from ...models.eilenberg import Machine
from ...models.errors import MachinesError
from ...models.finite.machine import FiniteMachine
from ...translations.origin import build_with_origin
from ..declaration import Written
from ..reading import Source

_NO_WORD = "(?!)"


def only_line(source: Source) -> tuple[str, int]:
    """The text and the number of the one line that is not empty. White space around it does not count."""
    lines = [(text.strip(), number) for number, text in source.lines() if text.strip()]
    if len(lines) > 1:
        cause = "a regular expression is one line, and this is a second"
        raise MachinesError(cause, "Join the lines, or keep one of them.", line=lines[1][1])
    return lines[0]


def read(source: Source) -> Machine:
    text, line = only_line(source)
    return machine_of(text, line, source)


def machine_of(regex: str, line: int, source: Source) -> Machine:
    """The symbols of --symbols come first, since they say what a . or a [^a] stands for."""
    spec: dict[str, object] = {"model": "finite", "name": source.name, "regex": regex}
    if source.reading.symbols:
        spec["alphabet"] = list(dict.fromkeys(source.reading.symbols))
    try:
        machine = build_with_origin(spec)
    except MachinesError as error:
        if "alphabet" in error.remedy:
            error.remedy += " This file has no such key, so give --symbols."
        error.path = ()
        error.line = line
        raise
    if source.reading.with_lines:
        source.places.add_spec(machine, {("regex",): line})
    return machine


def write(machine: Machine, given: str | None) -> Written:
    assert isinstance(machine, FiniteMachine), "the format gives this only finite automata"
    expression = to_regex(machine.nfa(), PythonSyntax())
    return Written(f"{expression or _NO_WORD}\n", notes_on_input(given))


def notes_on_input(given: str | None) -> list[str]:
    return [] if given is None else ["a regular expression holds no input, so it is left out"]
