"""Work is counted as effort: microseconds that are estimated from steps. A clock would make reports vary."""

from dataclasses import replace
from math import log2, sqrt
from typing import NamedTuple

from ..engines.compile_account import CompileAccount
from ..engines.execution import Options
from ..engines.running import Runner
from ..engines.watch import Progress
from ..models.eilenberg import Limits

EFFORT_OF_A_SECOND = 1e6
_SHORT = 8  # Up to this length, the length of an input says nothing about the slowdown.


def options_within(
    limits: Limits, effort: float, all_results: bool = False, progress: Progress | None = None
) -> Options:
    """The options for a run that may take this much effort."""
    # Steps say little about the time that very long numbers take, so their length is limited too.
    bits = int(20 * sqrt(effort)) + 256
    limits = replace(limits, configurations=0, bits=bits)
    return Options(limits, all_results=all_results, progress=progress, effort=effort)


class Experience(NamedTuple):
    """What earlier inputs have shown. It is coarse, so that it seldom changes and workers can go ahead."""

    faster_side: int
    slowdown: float  # How many times as much effort the other side takes.
    length: float  # That of the input which showed the slowdown.
    accounts: tuple[CompileAccount, ...]

    def predicted(self, effort_of_faster: float, length: int) -> float:
        """The effort of the slower side. A translation's steps tend to get slower as the data grows."""
        growth = min(max(1, length / self.length), self.slowdown)
        return self.slowdown * growth * effort_of_faster


class Learner:
    """It gathers experience of two machines from the effort of their runs."""

    def __init__(self, runners: tuple[Runner, Runner]) -> None:
        self._accounts = [runner.executor.new_account for runner in runners]
        self._greatest_effort = 0.0
        self.experience = Experience(faster_side=0, slowdown=1, length=_SHORT, accounts=tuple(self._accounts))

    def learn(self, efforts: list[float], agreed: bool, text: str) -> None:
        self._accounts = [
            account.after(effort) for account, effort in zip(self._accounts, efforts, strict=True)
        ]
        faster_side, slowdown, length, _ = self.experience
        # The costliest input on which both did the same says most about larger ones.
        if agreed and sum(efforts) > self._greatest_effort:
            self._greatest_effort = sum(efforts)
            slowdown = _nearest_power_of_two((max(efforts) + 1) / (min(efforts) + 1))
            faster_side = efforts.index(min(efforts)) if slowdown > 1 else 0
            length = _nearest_power_of_two(max(len(text), _SHORT))
        self.experience = Experience(
            faster_side, slowdown, length, tuple(account.rounded() for account in self._accounts)
        )


def _nearest_power_of_two(number: float) -> float:
    return 2 ** round(log2(number))
