"""Decide when a machine is worth compiling. All amounts are effort, in estimated microseconds.

Nobody knows beforehand how long a run will be. So it is interpreted until that has cost half of what
compiling would, and is compiled then. In that way neither a short run nor a long one wastes much.
"""

from typing import NamedTuple

CHANGING_ENGINE = 800  # To set up a run on another engine.
_MOVING_AN_ITEM = 1.5  # To move one item of the data into the native engine, and out again.
_IMPORTING_WASMTIME = 80_000
# A large machine is compiled as shapes (see native/shapes.py), which costs little for each rule.
_SHAPES = 10**6
_SHAPES_FOR_EACH_RULE = 20
_NOTICEABLE_WAIT = 200_000


class CompileAccount(NamedTuple):
    """What has been `spent` on running a machine so far. It is compiled once that reaches `break_even`.

    Whoever spreads runs over several processes keeps an account and hands it to each run. So the choice of
    engine does not depend on which process had the earlier runs.
    """

    break_even: float
    spent: float = 0

    def after(self, effort: float) -> "CompileAccount":
        return CompileAccount(self.break_even, self.spent + effort)

    def after_compiling(self) -> "CompileAccount":
        """The machine is compiled, so later runs need not wait for that to pay."""
        return self.after(self.break_even)

    def rounded(self) -> "CompileAccount":
        """With nothing spent, or more than enough. It changes only once, so workers can go ahead with it."""
        return CompileAccount(self.break_even, float("inf") if self.spent >= self.break_even else 0)


class CompileCost:
    """What it takes to compile one machine."""

    def __init__(self, rules: int, microseconds_for_each: float) -> None:
        self._state_by_state = microseconds_for_each * rules
        as_shapes = _SHAPES + _SHAPES_FOR_EACH_RULE * rules
        self._cheapest = min(self._state_by_state, as_shapes)

    @property
    def may_be_noticeable(self) -> bool:
        """Whether the wait may be so long that Ctrl-C must work during it."""
        return self._state_by_state > _NOTICEABLE_WAIT

    def allows_counting(self, effort: float) -> bool:
        """Whether compiling with counters takes at most this effort, or no more than compiling without."""
        return self._state_by_state <= max(effort, self._cheapest)

    def new_account(self) -> CompileAccount:
        return CompileAccount(break_even=(_IMPORTING_WASMTIME + self._cheapest) / 2)

    def effort_before_handover(self, account: CompileAccount, items: int, profile: bool) -> float:
        """How long to interpret a run whose data has so many items, before the native engine pays."""
        break_even = account.break_even
        if profile:
            # Counters make every state different, so a profile gains nothing from shapes.
            break_even += (self._state_by_state - self._cheapest) / 2
        # Even a machine that is compiled already has to be given the data.
        moving = CHANGING_ENGINE + _MOVING_AN_ITEM * items
        return max(0, break_even - account.spent) + moving
