"""The format that holds RAM programs, in every simulator's dialect."""

from ...models.eilenberg import Machine
from ..declaration import Claim, LineFormat, WritableFormat, Written
from ..reading import Source
from ..sample import Sample


class RamProgram(WritableFormat, LineFormat):
    name = "ram"
    title = "a RAM program"
    models = ("ram",)
    options = (
        "--assume lines-from-0",
        "--assume lines-from-1",
        "--assume div-rounds-down",
        "--assume sub-stops-at-0",
    )
    strictness = 0

    def claim(self, sample: Sample) -> Claim:
        if not sample.opening.startswith(("(", "#|")):
            return Claim.NONE
        from .lisp import is_lisp

        return Claim.BRACKET_AND_WORD if is_lisp(sample.text) else Claim.NONE

    def fits(self, line: str) -> bool | None:
        from .layouts import fits

        return fits(line)

    def read(self, source: Source) -> Machine:
        from .reader import read

        return read(source)

    def write(self, machine: Machine, given: str | None) -> Written:
        from .writer import write

        return write(machine, given)
