"""The list of formats."""

from collections.abc import Callable
from typing import TypeAlias

from ..models.adapters import Adapters
from ..models.eilenberg import Machine
from ..models.errors import MachinesError, listing, quote, suggest
from .automata.formats import JflapExpression, Regex
from .automatarium.format import Automatarium
from .declaration import Format, WritableFormat
from .jflap.format import Jflap
from .own_formats import JsonSpec, Scheme, YamlSpec
from .ram.formats import RamProgram
from .turing.formats import TURING_FORMATS

JSON = JsonSpec()
YAML_SPEC = YamlSpec()
FORMATS: dict[str, Format] = {
    each.name: each
    for each in (
        JSON,
        YAML_SPEC,
        Scheme(),
        Jflap(),
        *TURING_FORMATS,
        Automatarium(),
        RamProgram(),
        Regex(),
        JflapExpression(),
    )
}

# It takes a machine and the text of --symbols. It gives the machine to write, and notes for the user.
_AddSymbols: TypeAlias = Callable[[Machine, str], tuple[Machine, list[str]]]


def _unchanged(machine: Machine, symbols: str) -> tuple[Machine, list[str]]:
    """The model has no alphabet, or takes the symbols as its file is read."""
    return machine, []


def _for_turing() -> _AddSymbols:
    from .turing.alphabet import with_symbols

    return with_symbols


ADD_SYMBOLS = Adapters[_AddSymbols](
    "converted",
    turing=_for_turing,
    tree=lambda: _unchanged,
    ram=lambda: _unchanged,
    finite=lambda: _unchanged,
    pushdown=lambda: _unchanged,
)


def format_to_read(name: str) -> Format:
    if name not in FORMATS:
        remedy = suggest(name, FORMATS, f"The formats are {listing(FORMATS, len(FORMATS))}.")
        raise MachinesError(f"there is no format called {quote(name)}", remedy)
    return FORMATS[name]


def formats_that_hold(model: str) -> list[WritableFormat]:
    writable = [each for each in FORMATS.values() if isinstance(each, WritableFormat)]
    return [each for each in writable if each.models is None or model in each.models]


def format_to_write(name: str) -> WritableFormat:
    writable = {each.name: each for each in FORMATS.values() if isinstance(each, WritableFormat)}
    if name not in writable:
        remedy = suggest(name, writable, f"The formats to write are {listing(writable)}.")
        raise MachinesError(f"there is no format called {quote(name)}", remedy)
    return writable[name]
