"""The formats that hold a finite automaton as a regular expression."""

import re

from ...models.eilenberg import Machine
from ...models.errors import MachinesError
from ...models.late_patterns import compiled_late
from ..declaration import Claim, WritableFormat, Written
from ..jflap.format import Jflap
from ..reading import Source
from ..sample import Sample

_ONE_LINE_OF_SIGNS = compiled_late(r"\s*+(?=\S*[*|])[\w()\[\]{}*|+?!,.\\^-]++\s*")


class Regex(WritableFormat):
    name = "regex"
    title = "a regular expression"
    models = ("finite",)

    def claim(self, sample: Sample) -> Claim:
        return Claim.BRACKET_AND_WORD if _ONE_LINE_OF_SIGNS.fullmatch(sample.text) else Claim.NONE

    def read(self, source: Source) -> Machine:
        from .expressions import read

        if source.reading.format is None and _may_be_from_a_book(source.text):
            raise MachinesError(
                "this looks like a regular expression, but its signs could mean two things",
                "Give --from regex if + is one or more, as in Python. "
                "Give --from jflap-re if + is a choice, and ! or λ the empty word.",
                line=1,
            )
        return read(source)

    def write(self, machine: Machine, given: str | None) -> Written:
        from .expressions import write

        return write(machine, given)


def _may_be_from_a_book(text: str) -> bool:
    has_signs_of_python = re.search(r"[|?\[{\\]", text) is not None
    return re.search("[λε]", text) is not None or (
        re.search("[+!]", text) is not None and not has_signs_of_python
    )


class JflapExpression(WritableFormat):
    """It claims nothing, since the format `jflap` reads these files too."""

    name = "jflap-re"
    title = "JFLAP's regular expression"
    models = ("finite",)

    def read(self, source: Source) -> Machine:
        from .expressions import only_line
        from .jflap_expressions import read_expression

        if Jflap().claim(Sample(source.text)) > Claim.NONE:
            return Jflap().read(source)
        return read_expression(*only_line(source), source)

    def write(self, machine: Machine, given: str | None) -> Written:
        from .jflap_expressions import write

        return write(machine, given)
