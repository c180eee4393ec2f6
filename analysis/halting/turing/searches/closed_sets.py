"""Find a closed set, by trying summaries from coarse to fine."""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from ...protocol import Budget, Invalid
from ..checkers.steps import Run
from ..checkers.summaries import Grams, Landmarks, RepeatedWords, Summary

Check: TypeAlias = Callable[[Run, Summary, int, Budget], None]


class Setting(NamedTuple):
    summary: Summary
    history: int


SETTINGS = [
    Setting(Grams(length=1), 0),
    Setting(Landmarks(length=1), 0),
    Setting(Grams(length=2), 0),
    Setting(RepeatedWords(lengths=[1, 2], copies=2), 0),
    Setting(Grams(length=1), 1),
    Setting(Grams(length=3), 0),
    Setting(Landmarks(length=2), 0),
    Setting(Grams(length=2), 1),
    Setting(Grams(length=2), 2),
    Setting(RepeatedWords(lengths=[2], copies=2), 0),
    Setting(RepeatedWords(lengths=[3], copies=2), 0),
    Setting(Grams(length=5), 0),
    Setting(Grams(length=3), 2),
    Setting(RepeatedWords(lengths=[4], copies=2), 0),
    Setting(RepeatedWords(lengths=[1, 2, 3, 4, 5, 6], copies=3), 0),
    Setting(Grams(length=2), 4),
    Setting(Grams(length=3), 4),
    Setting(RepeatedWords(lengths=[5], copies=2), 0),
    Setting(RepeatedWords(lengths=[6], copies=2), 0),
    Setting(Grams(length=8), 0),
    Setting(Grams(length=4), 6),
    Setting(Grams(length=5), 8),
]


def guess_setting(run: Run, check: Check, effort: float) -> Setting | None:
    """The first that passes the check. No one setting gets more than a part of the effort."""
    end = run.budget.spent + effort
    for setting in SETTINGS:
        if run.budget.spent >= end:
            break
        part = _Part(effort / 3, run.budget)
        try:
            check(run, setting.summary, setting.history, part)
        except (Invalid, _PartSpent):
            continue
        return setting
    return None


class _PartSpent(Exception):
    pass


class _Part(Budget):
    """A part of a budget. When it is spent, other work can go on."""

    def __init__(self, effort: float, whole: Budget) -> None:
        super().__init__(effort)
        self._whole = whole

    def spend(self, effort: float) -> None:
        self._whole.spend(effort)
        self.spent += effort
        if self.spent > self.effort:
            raise _PartSpent
