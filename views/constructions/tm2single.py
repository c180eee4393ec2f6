"""`tm2single` in its own terms: a track for each tape of the source, with the mark of its head."""

from typing import TypedDict

from ...translations.sentences import Explanation
from ...translations.tm2single import blocks, fenced
from ...translations.tm2single.sentences import GROWING
from ...translations.tm2single.stage import Tm2Single
from .tape_terms import Codes, Job, Notation, StepByStepTerms


class Track(TypedDict):
    name: str
    symbolCell: int  # The places in a block.
    signCell: int
    ways: dict[int, str]  # What each sign says of the head: L, S or R, or nothing.


class TrackNotation(Notation):
    blockLength: int
    leftEnd: int  # The symbol with which the row starts.
    hasEnds: bool  # Whether that stands before the first block, and another after the last.
    alphabet: list[int]  # The symbols of the source.
    tracks: list[Track]


class Tm2SingleTerms(StepByStepTerms[Tm2Single]):
    def is_shown(self) -> bool:
        return bool(self.stage.marks)

    def jobs(self, tapes: int) -> list[Job] | None:
        return [Job("the tape", "all tracks, in blocks")] if tapes == 1 else None

    def fits(self) -> bool:
        return super().fits() and self.stage.alphabet[0] == self.machine.blank and len(self.stage.marks) > 1

    def is_at_rest(self, explanation: Explanation, is_entered: bool) -> bool:
        """While a block is added, its cells hold a return address, which could be taken for signs."""
        return explanation.name not in GROWING

    def notation(self, codes: Codes) -> TrackNotation:
        layout = self.stage.blocks()
        names = [job.name for job in self.jobs_in_source(layout.tapes)]
        if isinstance(layout, blocks.Blocks):
            tracks = [_with_signs(layout, tape, name, codes) for tape, name in enumerate(names)]
        else:
            tracks = [self._with_marks(tape, name, codes) for tape, name in enumerate(names)]
        return TrackNotation(
            kind="tracks",
            blockLength=layout.length,
            leftEnd=codes.get(self.stage.marks[0], -1),
            hasEnds=isinstance(layout, blocks.Blocks),
            alphabet=[codes[symbol] for symbol in self.stage.alphabet if symbol in codes],
            tracks=tracks,
        )

    def _with_marks(self, tape: int, name: str, codes: Codes) -> Track:
        meanings = {self.machine.blank: "", self.stage.marks[1 + tape]: blocks.HERE}
        ways = {codes[mark]: way for mark, way in meanings.items() if mark in codes}
        return Track(
            name=name, symbolCell=fenced.symbol_cell(tape), signCell=fenced.mark_cell(tape), ways=ways
        )


def _with_signs(layout: blocks.Blocks, tape: int, name: str, codes: Codes) -> Track:
    ways = {codes[sign]: way for way in "LSR" for sign in layout.signs(tape, way) if sign in codes}
    return Track(name=name, symbolCell=blocks.symbol_cell(tape), signCell=blocks.sign_cell(tape), ways=ways)
