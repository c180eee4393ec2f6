"""`determinise` for Turing machines in its own terms: the path in hand, and the queue of those that wait."""

from ...translations.determinise_turing.encoding import TapeQueue, choose_marks
from ...translations.determinise_turing.queue import digits_beside
from ...translations.determinise_turing.search import tapes_needed
from ...translations.determinise_turing.sentences import BETWEEN_ENTRIES
from ...translations.sentences import Explanation
from .tape_terms import Codes, Job, Notation, TapeTerms

_OF_THE_QUEUE = [
    Job("front", "the next paths"),
    Job("back", "the paths after those"),
    Job("choices", "this path's ways on"),
    Job("kept", "a rejecting result"),
]


class QueueNotation(Notation):
    """A symbol is a code, or -1 if the machine does not have it."""

    workTapes: int
    headMark: int
    endMark: int
    digits: list[int]


class QueueTerms(TapeTerms[TapeQueue]):
    def _tapes_of_the_queue(self) -> int:
        """It depends only on the final and rejecting states, which every later stage keeps."""
        return tapes_needed(self.machine) - self.machine.tapes

    def jobs(self, tapes: int) -> list[Job] | None:
        of_the_queue = self._tapes_of_the_queue()
        if tapes <= of_the_queue:
            return None
        work = [Job(f"work {number}", "the path in hand") for number in range(1, tapes - of_the_queue + 1)]
        return work + _OF_THE_QUEUE[:of_the_queue]

    def is_at_rest(self, explanation: Explanation, is_entered: bool) -> bool:
        return explanation.name in BETWEEN_ENTRIES

    def notation(self, codes: Codes) -> QueueNotation:
        marks = choose_marks(self.stage.alphabet)
        return QueueNotation(
            kind="queue",
            workTapes=self.machine.tapes - self._tapes_of_the_queue(),
            headMark=codes.get(marks.head, -1),
            endMark=codes.get(marks.end, -1),
            digits=[codes.get(digit, -1) for digit in digits_beside(self.machine.blank)],
        )
