"""The inputs that are worth mutating: each reached something that no input before it had."""

from collections import deque
from typing import NamedTuple

from .comparison import SIDES, Trial
from .coverage import Coverage
from .spaces.chance import Chance

_RECENT = 8
_LONGEST_TEXT = 2000  # An example may be far longer, and would be slow to mutate.


class Kept(NamedTuple):
    text: str
    effort: float


class Discovery(NamedTuple):
    """An input that was the first to take some transitions of one side."""

    text: str
    side: int
    transitions: frozenset[int]


class Corpus:
    def __init__(self) -> None:
        # What the runs have reached on each side, even where the input was too large for the other.
        self.seen = (Coverage(), Coverage())
        self.kept: list[Kept] = []
        self.accepted: list[str] = []  # Those of the kept inputs that a side accepts.
        self.discoveries: deque[Discovery] = deque()  # The guide takes them out as it follows them up.
        self._noted = 0
        self._noted_as_accepted = 0

    @property
    def acceptance_is_rare(self) -> bool:
        return 4 * self._noted_as_accepted < self._noted

    def note(self, trial: Trial) -> None:
        self._noted += 1
        if trial.accepted:
            self._noted_as_accepted += 1
        is_worth_keeping = False
        for side in SIDES:
            reach = trial.reached[side]
            if not self.seen[side].is_new(reach):
                continue
            transitions = self.seen[side].new_transitions(reach)
            self.seen[side].add(reach)
            if len(trial.text) > _LONGEST_TEXT:
                continue
            if transitions:
                self.discoveries.append(Discovery(trial.text, side, transitions))
            # The mutants of an input on which the run does not end tend to be as costly as it is.
            if transitions or trial.has_ended(side):
                is_worth_keeping = True
        if is_worth_keeping:
            self.keep(trial)

    def keep(self, trial: Trial) -> None:
        self.kept.append(Kept(trial.text, trial.effort + trial.predicted))
        if trial.accepted:
            self.accepted.append(trial.text)

    def pick(self, chance: Chance) -> str:
        """Recent inputs lie at the edge of what is known, and cheap ones buy more mutants."""
        if chance.one_in(4):
            return chance.pick(self.kept[-_RECENT:]).text
        if self.accepted and chance.one_in(4):
            return chance.pick(self.accepted)
        one, other = chance.pick(self.kept), chance.pick(self.kept)
        return one.text if one.effort <= other.effort else other.text

    def usual_effort(self) -> float:
        """That of a kept input in the middle."""
        efforts = sorted(kept.effort for kept in self.kept)
        return efforts[len(efforts) // 2] if efforts else 0
