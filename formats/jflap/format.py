"""JFLAP's `.jff` files. Each model that they can hold has a reader and a writer in its own folder."""

import re
from collections.abc import Callable
from typing import TypeAlias

from ...models.adapters import Adapters
from ...models.eilenberg import Machine
from ..declaration import Claim, WritableFormat, Written
from ..reading import Source
from ..sample import Sample

# RAM programs may open with <input>, which is no tag.
_XML_OPENING = r"<(?!input>)([?!]|[A-Za-z][^<>\n]*>)"
_Write: TypeAlias = Callable[[Machine, str | None], Written]


def _turing_writer() -> _Write:
    from ..turing.jflap_writer import write

    return write


def _finite_writer() -> _Write:
    from ..automata.jflap_writer import write_finite

    return write_finite


def _pushdown_writer() -> _Write:
    from ..automata.jflap_writer import write_pushdown

    return write_pushdown


_WRITERS = Adapters[_Write](
    "written for JFLAP", turing=_turing_writer, finite=_finite_writer, pushdown=_pushdown_writer
)


class Jflap(WritableFormat):
    name = "jflap"
    title = "JFLAP"
    models = ("turing", "finite", "pushdown")
    options = ("--accept-by-halting", "--assume first-rule", "--assume any-rule")
    last_translations = ("tm2single",)
    line_ends_matter = False

    def claim(self, sample: Sample) -> Claim:
        if re.match(_XML_OPENING, sample.opening, re.IGNORECASE):
            return Claim.XML_TAG
        return Claim.NONE

    def read(self, source: Source) -> Machine:
        from .reader import read

        return read(source)

    def write(self, machine: Machine, given: str | None) -> Written:
        return _WRITERS[machine.model](machine, given)
