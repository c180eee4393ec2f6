"""Proofs that a run of a tree machine never ends.

The search follows the run, and pauses after longer and longer stretches to guess a certificate.
"""

from collections.abc import Iterator

from ....models.tree.machine import TreeMachine
from ....models.tree.trees import Tree
from ..cycles import Cycle
from ..protocol import Budget, Certificate, Halting
from .finding_stretches import guess_stretch
from .history import History
from .running import Configuration
from .stretch import Stretch

_FIRST_PAUSE = 6


def _guesses(machine: TreeMachine, value: Tree, budget: Budget) -> Iterator[Certificate]:
    history = History(machine, value, budget)
    first_seen: dict[tuple[Configuration, ...], int] = {tuple(history.levels[0]): 0}
    next_pause = _FIRST_PAUSE
    while history.step():
        after = first_seen.setdefault(tuple(history.levels[-1]), history.steps)
        if after < history.steps:
            # The search of a nondeterministic machine would end here, as it has seen every configuration.
            if machine.deterministic:
                yield Cycle(after=after, period=history.steps - after)
            return
        if history.steps == next_pause:
            next_pause += next_pause // 2
            if stretch := guess_stretch(history):
                yield stretch


HALTING = Halting((Cycle, Stretch), _guesses)
