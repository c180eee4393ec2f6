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
    accounts: tuple[CompileAccount, ...]


class Learner:
    """It gathers experience of two machines from the effort of their runs."""

    def __init__(self, runners: tuple[Runner, Runner]) -> None:
        self._accounts = [runner.executor.new_account for runner in runners]
        self._greatest_effort = 0.0
        self.experience = Experience(faster_side=0, slowdown=1, accounts=tuple(self._accounts))

    def learn(self, efforts: list[float], agreed: bool) -> None:
        self._accounts = [
            account.after(effort) for account, effort in zip(self._accounts, efforts, strict=True)
        ]
        faster_side, slowdown, _ = self.experience
        # The costliest input on which both did the same says most about larger ones.
        if agreed and sum(efforts) > self._greatest_effort:
            self._greatest_effort = sum(efforts)
            slowdown = _nearest_power_of_two((max(efforts) + 1) / (min(efforts) + 1))
            faster_side = efforts.index(min(efforts)) if slowdown > 1 else 0
        self.experience = Experience(
            faster_side, slowdown, tuple(account.rounded() for account in self._accounts)
        )


def _nearest_power_of_two(number: float) -> float:
    return 2 ** round(log2(number))
