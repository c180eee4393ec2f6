"""How far work on sets of states may grow. An automaton of n states can have 2^n of them."""

from collections.abc import Callable
from typing import TypeAlias

from ..errors import MachinesError

MAX_STATES = 2**20
# Few states can fill the memory too, if each has many members or many moves.
MAX_ENTRIES = 30_000_000
_ENTRIES_BETWEEN_POLLS = 10_000

# It is called every few milliseconds during long work, and may raise an exception to end it.
Poll: TypeAlias = Callable[[], object]


class TooManyStates(MachinesError):
    """The automata are sound, but too large for an exact answer."""


class Allowance:
    def __init__(self, work: str, most_states: int, poll: Poll | None) -> None:
        """`work` is what an error calls it."""
        self._work = work
        self._most_states = most_states
        self._poll = poll
        self._entries = 0
        self._next_poll = _ENTRIES_BETWEEN_POLLS

    def spend(self, new_entries: int, states_so_far: int = 0) -> None:
        if states_so_far > self._most_states:
            raise self._beyond(f"{self._most_states:,} states")
        self._entries += new_entries
        if self._entries >= self._next_poll:
            self._next_poll = self._entries + _ENTRIES_BETWEEN_POLLS
            if self._entries > MAX_ENTRIES:
                raise self._beyond(f"{MAX_ENTRIES:,} moves and members of sets")
            if self._poll is not None:
                self._poll()

    def _beyond(self, limit: str) -> TooManyStates:
        return TooManyStates(
            f"{self._work} stops at {limit}, and this needs more",
            "Use a smaller automaton. This one can still be run as it is.",
        )
