"""Apply the options for reading to a machine that is loaded already, whatever format it came from.

A reader gives the machine as its file has it. Each model that has such options then changes the spec in its
own adapter, so a new format gets them all without a line of its own.
"""

from collections.abc import Callable
from typing import TypeAlias

from ..models.adapters import Adapters
from ..models.eilenberg import Machine
from ..models.registry import MODELS
from .reading import Source

_Adjust: TypeAlias = Callable[[Machine, Source], Machine]
_TRANSLATED = "for a translated machine. Give it when you translate the source"


def _turing() -> _Adjust:
    from .turing.adjusting import adjust

    return adjust


def _finite() -> _Adjust:
    from .automata.adjusting import adjust_automaton

    return adjust_automaton


def _pushdown() -> _Adjust:
    from .automata.adjusting import adjust_pushdown

    return adjust_pushdown


def _has_no_options(machine: Machine, source: Source) -> Machine:
    for option in source.reading.adjustments():
        source.skip(option, f"for a {MODELS[machine.model].title}")
    return machine


_ADJUST = Adapters[_Adjust](
    "read with options",
    turing=_turing,
    tree=lambda: _has_no_options,
    ram=lambda: _has_no_options,
    finite=_finite,
    pushdown=_pushdown,
)


def adjust(machine: Machine, source: Source) -> Machine:
    """The machine as `source.reading` wants it. The source gets the warnings, and the options that were used.

    For a machine without a file, make a source with no text: `Source("", reading=Reading(blank="B"))`.
    """
    options = source.reading.adjustments()
    if machine.spec.origin is not None:
        # Its origin tells how it stands for its source, which would be untrue of a changed machine.
        for option in options:
            source.skip(option, _TRANSLATED)
            if source.reading.among_several:  # It may apply to the machine's source, in the same command.
                source.warn(f"{option} does nothing {_TRANSLATED}")
        return machine
    if not (options or source.accepts_on_stop or source.reading.symbols or source.reading.accept):
        return machine
    return _ADJUST[machine.model](machine, source)
