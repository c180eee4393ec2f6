"""`fa2tm` and `pda2tm` in their own terms: the input that is read and unread, and the stack."""

from ...translations.automata.to_turing import Fa2Tm
from .tape_terms import Codes, Job, Notation, TapeTerms

_INPUT = Job("input", "never changed")


class Fa2TmTerms(TapeTerms[Fa2Tm]):
    def jobs(self, tapes: int) -> list[Job] | None:
        return [_INPUT] if tapes == 1 else None

    def notation(self, codes: Codes) -> Notation:
        return Notation(kind="automaton")


class Pda2TmTerms(Fa2TmTerms):
    def jobs(self, tapes: int) -> list[Job] | None:
        return [_INPUT, Job("stack", "its top is leftmost")] if tapes == 2 else None
