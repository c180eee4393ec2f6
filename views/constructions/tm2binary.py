"""`tm2binary` in its own terms: blocks of bits, each with the symbol that it stands for."""

from ...models.errors import clip
from ...translations.tm2binary.code import ONE, ZERO, Tm2Binary
from ..tables import visible
from .tape_terms import Codes, Job, Notation, StepByStepTerms

_LONGEST_SYMBOL = 30


class BitNotation(Notation):
    width: int
    symbols: list[tuple[str, str]]  # The bits of a block, and what they stand for.
    marked: bool  # Whether the first bit of a block on the first tape is a mark.


class Tm2BinaryTerms(StepByStepTerms[Tm2Binary]):
    def jobs(self, tapes: int) -> list[Job] | None:
        return self.jobs_in_source(tapes)

    def fits(self) -> bool:
        return self.machine.blank == ZERO and set(self.machine.alphabet) <= {ZERO, ONE}

    def notation(self, codes: Codes) -> BitNotation:
        stage = self.stage
        symbols = [(bits, clip(visible(symbol), _LONGEST_SYMBOL)) for bits, symbol in stage.symbols.items()]
        return BitNotation(kind="bits", width=stage.width, symbols=symbols, marked=stage.output is not None)
