"""Find inputs for the transitions that no input has taken yet, and tell which of them none can take."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from ...engines.watch import Progress
from ...models.eilenberg import Machine


class Aimed(NamedTuple):
    inputs: list[str]  # In the notation of the machine's source.
    unreachable: frozenset[int]  # Those of the wanted transitions that certainly no input takes.
    effort: float


def aim(
    machine: Machine,
    wanted: Collection[int],
    known: Sequence[str],
    effort: float,
    progress: Progress | None = None,
) -> Aimed:
    """`wanted` are indices of transitions, and `known` are some of the inputs that were tried."""
    reachable = set(machine.reachable())
    cut_off = frozenset(index for index in wanted if machine.transitions[index].source not in reachable)
    return Aimed([], cut_off, len(machine.transitions))
