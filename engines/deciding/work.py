"""Count the effort of deciding one word, and stop at a limit."""

from ..options import Options
from ..watch import OUT_OF_EFFORT, Watch

_EFFORT_BETWEEN_CHECKS = 2000


class Stopped(Exception):
    """A limit was met, or the user interrupted the run."""

    def __init__(self, reason: str) -> None:
        self.reason = reason


class Work:
    def __init__(self, options: Options, watch: Watch, transitions: int) -> None:
        self.effort = 0.0
        self.is_traced = options.trace is not None
        self.wants_path = bool(options.trace or options.profile or options.costs or options.counting)
        # How often a search has taken each transition, on any path. It is empty unless that is wanted.
        self.tried = [0] * transitions if options.counting else []
        self.steps = 0  # How far the run has come, in steps and in the input.
        self.symbols_read = 0
        self._most_effort = options.effort
        self._watch = watch
        self._next_check = _EFFORT_BETWEEN_CHECKS

    def spend(self, effort: float) -> None:
        """Raises Stopped if the run may not go on."""
        self.effort += effort
        if self._most_effort and self.effort > self._most_effort:
            raise Stopped(OUT_OF_EFFORT)
        if self.effort >= self._next_check:
            self._next_check = self.effort + _EFFORT_BETWEEN_CHECKS
            if reason := self._watch.check(self.symbols_read, "symbols"):
                raise Stopped(reason)
