"""The inputs that are worth mutating: each reached something that no input before it had."""

from collections import deque
from typing import NamedTuple

from .comparison import SIDES, Trial
from .coverage import Coverage
from .spaces.chance import Chance

_RECENT = 8
_RIVALS = 3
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
        self.accepted: list[Kept] = []  # Those of the kept inputs that a side accepts.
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
        kept = Kept(trial.text, trial.effort + trial.predicted)
        self.kept.append(kept)
        if trial.accepted:
            self.accepted.append(kept)

    def pick(self, chance: Chance) -> str:
        """Recent inputs lie at the edge of what is known, and accepted ones go deepest into a machine."""
        if chance.one_in(5):
            return _by_cheapness(self.kept[-_RECENT:], chance)
        if self.accepted and chance.one_in(4):
            return _by_cheapness(self.accepted, chance)
        return _by_cheapness(self.kept, chance)

    def usual_effort(self) -> float:
        """That of a kept input in the middle."""
        efforts = sorted(kept.effort for kept in self.kept)
        return efforts[len(efforts) // 2] if efforts else 0


def _by_cheapness(choices: list[Kept], chance: Chance) -> str:
    """Of a few inputs, each is chosen in inverse proportion to its effort. So all get about as much work."""
    chosen = chance.pick(choices)
    total_weight = 1 / (1 + chosen.effort)
    for _ in range(_RIVALS):
        rival = chance.pick(choices)
        weight = 1 / (1 + rival.effort)
        total_weight += weight
        if chance.fraction() * total_weight < weight:
            chosen = rival
    return chosen.text
